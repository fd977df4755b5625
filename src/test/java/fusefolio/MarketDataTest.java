package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class MarketDataTest {
  private static final double NAN = Double.NaN;

  /** GAP misses a day, LATE lists on the third, and GONE ends on the third. */
  private static final Prices PRICES =
      Prices.of(
          Table.create(
              "t",
              DateColumn.create(
                  "Date",
                  LocalDate.of(2020, 1, 29),
                  LocalDate.of(2020, 1, 30),
                  LocalDate.of(2020, 1, 31),
                  LocalDate.of(2020, 2, 3)),
              DoubleColumn.create("GAP", 8, NAN, 10, 5),
              DoubleColumn.create("LATE", NAN, NAN, 4, 5),
              DoubleColumn.create("GONE", 2, 3, 6, NAN)));

  private static String values(MarketData<?> data) {
    return Arrays.deepToString(data.matrix().toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FILL | [[0.0, NaN, 0.5], [0.25, NaN, 1.0], [-0.5, 0.25, NaN]] | 1 zero return in 1 asset",
        "FILL_TO_END | [[0.0, NaN, 0.5], [0.25, NaN, 1.0], [-0.5, 0.25, 0.0]] | 2 zero returns in 2"
            + " assets",
        "EXCLUDE | [[NaN, NaN, 0.5], [NaN, NaN, 1.0], [-0.5, 0.25, NaN]] | GAP (2020-02-03)",
        "DROP_DATES | [[0.25, NaN, 2.0], [-0.5, 0.25, NaN]] | 1 date removed",
        "DROP_ASSETS | [[NaN, 0.5], [NaN, 1.0], [0.25, NaN]] | 1 asset removed: GAP",
      })
  void eachPolicySaysWhatItDid(Gaps policy, String expected, String note) {
    assertThat(values(PRICES.toReturns(policy))).isEqualTo(expected);
    assertThat(PRICES.toReturns(policy).toString()).contains(note);
  }

  @Test
  void failNamesTheGap() {
    assertInvalid(() -> PRICES.toReturns(Gaps.FAIL), "'GAP' at 2020-01-30");
  }

  @Test
  void showsGapsListingsAndJumps() {
    assertThat(PRICES.toString())
        .contains(
            "1 missing value in GAP (1)",
            "LATE (2020-01-31)",
            "GONE (2020-01-31)",
            "'GONE' at 2020-01-31 (+100%)");
  }

  @Test
  void resamplingCompounds() {
    assertThat(values(PRICES.toReturns().resample(Frequency.MONTHLY)))
        .isEqualTo("[[0.25, NaN, 2.0], [-0.5, 0.25, NaN]]");
    assertThat(values(PRICES.resample(Frequency.WEEKLY)))
        .isEqualTo("[[10.0, 4.0, 6.0], [5.0, 5.0, NaN]]");
    assertInvalid(
        () ->
            PRICES
                .resample(Frequency.MONTHLY)
                .resample(Frequency.DAILY)
                .resample(Frequency.UNDATED),
        "Cannot resample");
  }

  @Test
  void selectsByNameAndDate() {
    assertThat(values(PRICES.select("gone", "GAP").between("2020-01-31", "2020-02")))
        .isEqualTo("[[6.0, 10.0], [NaN, 5.0]]");
    assertThat(PRICES.dropMostVolatile(1).assets()).containsExactly("LATE", "GONE");
    assertInvalid(() -> PRICES.drop("GAP", "NOPE"), "NOPE", "GAP, LATE, GONE");
    assertInvalid(() -> PRICES.between("2021", "2022"), "2020-01-29 to 2020-02-03");
  }

  @Test
  void anAssetIsHeldOnlyWithAWholeWindowAndIsSoldWhenItEnds() {
    double[][] rows = RandomMarket.returns(new SplittableRandom(1), 60, 5, 0.05);
    for (int t = 0; t < 60; t++) {
      rows[t][0] = t < 15 ? NAN : rows[t][0];
      rows[t][1] = t >= 40 ? NAN : rows[t][1];
      rows[t][2] = t == 25 ? NAN : rows[t][2];
    }
    Portfolio model =
        Portfolio.fromReturns(Returns.of(rows).gaps(Gaps.EXCLUDE))
            .window(20)
            .rebalanceEvery(10)
            .fusedLasso(0, 0);
    Plan plan = model.solve();

    List<String> held =
        Arrays.stream(plan.holdings().toArray())
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToObj(value -> value == 0 ? "." : "x")
                        .collect(Collectors.joining()))
            .toList();
    assertThat(held).containsExactly(".xxxx", ".x.xx", "x..xx", "x.xxx");
    assertThat(model.solve(Solver.PAPER_SBSA.withTolerance(1e-7).withFista(1e-9, 5000)).objective())
        .isCloseTo(plan.objective(), withinPercentage(0.01));
  }
}
