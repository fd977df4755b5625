package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class CalendarTest {
  private static Portfolio on(LocalDate from, LocalDate to, Predicate<LocalDate> open) {
    List<LocalDate> dates = from.datesUntil(to).filter(open).toList();
    SplittableRandom random = new SplittableRandom(1);
    Table table = Table.create(DateColumn.create("Date", dates));
    for (String asset : List.of("X", "Y")) {
      table.addColumns(DoubleColumn.create(asset, random.doubles(dates.size(), -0.01, 0.011)));
    }
    return Portfolio.fromReturns(table).window(10);
  }

  private static Portfolio weekdays() {
    return on(
        LocalDate.of(2022, 11, 9),
        LocalDate.of(2024, 1, 20),
        day -> day.getDayOfWeek().getValue() < 6 && day.getDayOfYear() > 2);
  }

  @Test
  void rebalancesOnFirstTradingDays() {
    assertThat(weekdays().rebalanceEvery(Frequency.MONTHLY).backtest().periods())
        .hasSize(14)
        .startsWith("2022-12-01", "2023-01-03", "2023-02-01", "2023-03-01", "2023-04-03")
        .endsWith("2024-01-03");
    assertThat(weekdays().rebalanceEvery(Frequency.QUARTERLY).solve().periods())
        .containsExactly("2023-01-03", "2023-04-03", "2023-07-03", "2023-10-02", "2024-01-03");
    assertThat(weekdays().rebalanceEvery(Frequency.YEARLY).solve().periods())
        .containsExactly("2023-01-03", "2024-01-03");
    assertThat(
            weekdays()
                .rebalanceEvery(Frequency.WEEKLY)
                .startAt("2022-12-21")
                .periods(3)
                .solve()
                .periods())
        .containsExactly("2022-12-26", "2023-01-03", "2023-01-09");
  }

  @Test
  void aWeekFromSundayToThursdayBeginsOnSunday() {
    Portfolio model =
        on(
            LocalDate.of(2024, 1, 1),
            LocalDate.of(2024, 2, 1),
            day ->
                day.getDayOfWeek() != DayOfWeek.FRIDAY && day.getDayOfWeek() != DayOfWeek.SATURDAY);
    assertThat(model.rebalanceEvery(Frequency.WEEKLY).solve().periods())
        .containsExactly("2024-01-21", "2024-01-28");
  }

  @Test
  void monthlyRowsKeepToQuartersAndRefuseWeeks() {
    Portfolio model =
        on(
            LocalDate.of(2020, 1, 1),
            LocalDate.of(2021, 8, 1),
            day -> day.getDayOfMonth() == day.lengthOfMonth());
    assertThat(model.rebalanceEvery(Frequency.QUARTERLY).solve().periods())
        .containsExactly("2021-01-31", "2021-04-30", "2021-07-31");
    assertInvalid(
        () -> model.rebalanceEvery(Frequency.WEEKLY).solve(), "weekly", "the data are monthly");
    assertInvalid(() -> model.rebalanceEvery(Frequency.UNDATED), "undated");
  }

  @Test
  void theCommandLineTakesTheWord() throws IOException {
    JsonNode result =
        new ObjectMapper()
            .readTree(
                Run.of("backtest --from 2021 --window 60 --rebalance-every Quarterly --json")
                    .out());
    assertThat(result.get("periods").valueStream().map(JsonNode::asText))
        .startsWith("2021-04-01", "2021-07-01", "2021-10-01", "2022-01-03");
  }

  @Test
  void aPlanAheadCountsTheRowsOfThePast() {
    Portfolio model =
        on(
            LocalDate.of(2022, 1, 1),
            LocalDate.of(2024, 1, 1),
            day -> day.getDayOfWeek() != DayOfWeek.SUNDAY);
    Plan plan =
        model
            .rebalanceEvery(60)
            .planAhead(1)
            .cash(0.1)
            .weightBounds("Cash", 1, 1)
            .noTarget()
            .solve();
    assertThat(plan.finalWealth()).isCloseTo(Math.pow(1.1, 70 / 365.25), within(1e-12));
  }

  @Test
  void aShortPaysForTheWeekend() {
    Table table =
        Table.create(
            DateColumn.create(
                "Date",
                IntStream.of(1, 2, 3, 4, 5, 8)
                    .mapToObj(day -> LocalDate.of(2024, 1, day))
                    .toList()),
            DoubleColumn.create("X", 0.01, -0.02, 0.01, 0.02, -0.01, 0),
            DoubleColumn.create("Y", 0.02, 0.01, -0.01, 0, 0.01, 0));
    Backtest test =
        Portfolio.fromReturns(table)
            .window(5)
            .rebalanceEvery(1)
            .weightBounds("X", -0.5, -0.5)
            .borrowCost(0.1)
            .tradingCosts(0)
            .noTarget()
            .backtest();
    assertThat(test.summary().doubleColumn("Costs").get(0))
        .isCloseTo(0.5 * 0.1 * 3 / 365.25, within(1e-12));
  }
}
