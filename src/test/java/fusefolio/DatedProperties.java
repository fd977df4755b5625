package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** A date sees only what was known by then. */
class DatedProperties {
  private static final List<LocalDate> DATES = DatedMarket.DATES;

  private static List<String> rowsUpTo(Table table, LocalDate last) {
    return table.stream()
        .filter(row -> !row.getDate(0).isAfter(last))
        .map(
            row ->
                IntStream.range(0, row.columnCount()).mapToObj(row::getObject).toList().toString())
        .toList();
  }

  private static Backtest test(
      DatedMarket market, long seed, DatedMarket.Input input, boolean walks) {
    boolean tracks = input == DatedMarket.Input.TRACKED || seed % 2 == 0;
    Portfolio model = market.model(tracks).tradeDelay((int) (seed % 3));
    Backtest test =
        walks
            ? Study.of(
                    model,
                    Study.vary("Gamma", Portfolio::maximizeUtility, 2.0, 8.0),
                    Study.vary("Every", (own, rows) -> own.rebalanceEvery(rows), 2, 5))
                .walkForward(Period.ofMonths(6))
            : model.backtest();
    return test.beside(
        Benchmark.weights("Outside", market.numbers(DatedMarket.Input.OUTSIDE_WEIGHTS, 0.05, 0.2)));
  }

  @ParameterizedTest
  @EnumSource
  void aChangeAfterADateMovesNothingBeforeIt(DatedMarket.Input input) {
    for (boolean walks : List.of(false, true)) {
      boolean movesLater = false;
      long first = Integer.toUnsignedLong(input.name().hashCode());
      for (long seed = first; seed < first + (walks ? 2 : 3); seed++) {
        int last =
            new SplittableRandom(seed).nextInt(DatedMarket.WINDOW + 10, DatedMarket.ROWS - 16);
        Backtest one =
            test(new DatedMarket(seed, input, DatedMarket.ROWS, seed % 2 == 0), seed, input, walks);
        Backtest other =
            test(new DatedMarket(seed, input, last, seed % 2 == 0), seed, input, walks);
        // The trades at a close carry the next row's date. Only a return or a rate that is earned
        // moves that row.
        LocalDate next = DATES.get(last + 1);
        LocalDate earned = input == DatedMarket.Input.RETURNS ? DATES.get(last) : next;
        assertThat(rowsUpTo(other.weights(), next))
            .isNotEmpty()
            .isEqualTo(rowsUpTo(one.weights(), next));
        assertThat(rowsUpTo(other.choices(), next)).isEqualTo(rowsUpTo(one.choices(), next));
        assertThat(rowsUpTo(other.wealth(), earned)).isEqualTo(rowsUpTo(one.wealth(), earned));
        assertThat(rowsUpTo(other.tearSheet().window(4).rollingSharpe(), earned))
            .isEqualTo(rowsUpTo(one.tearSheet().window(4).rollingSharpe(), earned));
        movesLater |=
            !rowsUpTo(other.tearSheet().rollingSharpe(), LocalDate.MAX)
                .equals(rowsUpTo(one.tearSheet().rollingSharpe(), LocalDate.MAX));
      }
      assertThat(movesLater).as("%s has an effect", input).isTrue();
    }
  }

  /** Returns one date of a long table, without its dates. */
  private static Table on(Table table, LocalDate date) {
    return table.where(table.dateColumn(0).isEqualTo(date)).removeColumns(0);
  }

  @Property(tries = 25, seed = "23", shrinking = ShrinkingMode.OFF)
  void todaysPlanIsThatOfTodaysValuesWithoutDates(@ForAll @IntRange(max = 1_000_000) int seed) {
    int row = new SplittableRandom(seed).nextInt(DatedMarket.WINDOW, DatedMarket.ROWS - 1);
    DatedMarket tall = new DatedMarket(seed, DatedMarket.Input.RETURNS, DatedMarket.ROWS, false);
    DatedMarket wide = new DatedMarket(seed, DatedMarket.Input.RETURNS, DatedMarket.ROWS, true);
    LocalDate today = DATES.get(row);
    Returns past = tall.returns().between(DATES.get(0).toString(), today.toString());
    Map<String, Double> held = Map.of("S0", 4e5, "S3", 6e5);
    Map<String, Double> expected =
        tall.model(past, table -> on(table, today))
            .cash(tall.draw(DatedMarket.Input.CASH, row, 0, 0, 0.04))
            .track(on(tall.numbers(DatedMarket.Input.TRACKED, 50, 150), today))
            .currentHoldings(held)
            .decide()
            .firstWeights();
    for (DatedMarket market : List.of(tall, wide)) {
      Map<String, Double> found =
          market
              .model(past, table -> table)
              .cash(market.rates(DatedMarket.Input.CASH, 0, 0.04))
              .track(market.numbers(DatedMarket.Input.TRACKED, 50, 150))
              .currentHoldings(held)
              .decide()
              .firstWeights();
      assertThat(found).containsOnlyKeys(expected.keySet());
      expected.forEach(
          (name, weight) -> assertThat(found.get(name)).isCloseTo(weight, within(1e-7)));
    }
  }

  @Property(tries = 10, seed = "24", shrinking = ShrinkingMode.OFF)
  void ordersAndStudiesInHindsightTakeEveryInput(@ForAll @IntRange(max = 1_000_000) int seed) {
    DatedMarket market = new DatedMarket(seed, DatedMarket.Input.RETURNS, DatedMarket.ROWS, true);
    Table prices =
        DatedMarket.wide(DatedMarket.ASSETS, (t, i) -> 20.0 + i + Math.sin(t * (i + 1.0)));
    Orders orders =
        market
            .model(seed % 2 == 0)
            .orders(
                Account.of(Map.of("S0", 9000, "S6", 9000)),
                Prices.of(prices, ReadOptions.defaults().wide().trusted()));
    for (Row order : orders.table()) {
      int asset = DatedMarket.ASSETS.indexOf(order.getString("Asset"));
      double points = market.draw(DatedMarket.Input.COSTS, DatedMarket.ROWS - 1, asset, 5, 40);
      assertThat(order.getDouble("Fee"))
          .isGreaterThan(1e-4 * points * Math.abs(order.getDouble("Value")) - 0.01);
    }
    Table weights =
        Portfolio.fromReturns(market.returns())
            .window(DatedMarket.WINDOW)
            .rebalanceEvery(12)
            .covariance(
                Covariance.factorModel(
                    on(market.exposures(), DATES.get(0)),
                    on(market.factorCovariance(), DATES.get(0)),
                    on(
                        DatedMarket.tall(DatedMarket.ASSETS, List.of("Variance"), (t, i) -> 1e-3),
                        DATES.get(0))))
            .track(market.numbers(DatedMarket.Input.TRACKED, 50, 150))
            .fusedLasso(0, 0)
            .solve()
            .weights();
    for (int j = 0; j < weights.rowCount(); j++) {
      int row = DatedMarket.WINDOW + 12 * j - 1;
      double[] values =
          IntStream.range(0, 7)
              .mapToDouble(i -> market.draw(DatedMarket.Input.TRACKED, row, i, 50, 150))
              .toArray();
      assertThat(weights.doubleColumn("S2").get(j))
          .isCloseTo(values[2] / Vectors.sum(values), within(1e-7));
    }
  }
}
