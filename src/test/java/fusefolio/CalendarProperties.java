package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import tech.tablesaw.api.Table;

/** What grows by 10% a year in truth must be reported so, whichever days it is quoted on. */
class CalendarProperties {
  private static final LocalDate ZERO = LocalDate.of(2000, 1, 1);

  /** Months count as twelfths of a year, so a date may be this many days from where it counts. */
  private static final int STAMP_DAYS = 9;

  private static Predicate<LocalDate> calendar(SplittableRandom random, int kind) {
    int phase = random.nextInt(28);
    double holidays = 0.1 * random.nextDouble();
    Predicate<LocalDate> weekday = day -> day.getDayOfWeek().getValue() < 6;
    return switch (kind) {
      case 0 -> day -> true;
      case 1 -> weekday;
      case 2 -> weekday.and(day -> random.nextDouble() > holidays);
      case 3 -> day -> day.getDayOfWeek() != DayOfWeek.SUNDAY;
      case 4 ->
          day -> day.getDayOfWeek() == DayOfWeek.TUESDAY || day.getDayOfWeek() == DayOfWeek.FRIDAY;
      case 5, 6, 7 -> day -> (day.toEpochDay() + phase) % (7 << (kind - 5)) == 0;
      case 8 -> day -> day.getDayOfMonth() == 1 || day.getDayOfMonth() == 15;
      case 9 -> day -> day.getDayOfMonth() == 1 + phase;
      case 10 -> day -> day.equals(day.with(TemporalAdjusters.lastInMonth(DayOfWeek.FRIDAY)));
      case 11, 12, 13 ->
          day ->
              day.getDayOfMonth() == day.lengthOfMonth()
                  && day.getMonthValue() % new int[] {2, 3, 6}[kind - 11] == 0;
      default -> day -> random.nextInt(10) == 0;
    };
  }

  private static Path write(Path folder, String name, List<LocalDate> dates) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".csv"),
        dates.stream()
            .map(
                day -> day + "," + 100 * Math.pow(1.1, ChronoUnit.DAYS.between(ZERO, day) / 365.25))
            .collect(Collectors.joining("\n", "Date," + name + "\n", "\n")));
  }

  private static Returns steady(SplittableRandom random, int... kinds) throws IOException {
    Path folder = Files.createTempDirectory("calendars");
    LocalDate from = ZERO.plusDays(random.nextInt(4000));
    List<Path> files = new ArrayList<>();
    for (int kind : kinds) {
      files.add(
          write(
              folder,
              "Fund" + files.size(),
              from.datesUntil(from.plusYears(12)).filter(calendar(random, kind)).toList()));
    }
    Returns returns = Prices.read(files).toReturns();
    for (Path file : files) {
      Files.delete(file);
    }
    Files.delete(folder);
    return returns;
  }

  private static Returns twins(Returns one) {
    Table table = one.table();
    return Returns.of(
        table.addColumns(table.column(1).copy().setName("Twin")), ReadOptions.defaults().trusted());
  }

  private static double years(List<LocalDate> dates, int from, int to) {
    return ChronoUnit.DAYS.between(dates.get(from), dates.get(to)) / 365.25;
  }

  @Property(tries = 90, seed = "14")
  void anAssetAndCashEarnTenPercentOnAnyCalendar(
      @ForAll long seed, @ForAll @IntRange(max = 14) int kind) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Returns returns = twins(steady(random, kind));
    int rows = returns.dates().size();
    int window = rows / 4;
    Portfolio model =
        Portfolio.fromReturns(returns)
            .window(window)
            .rebalanceEvery(rows / 8)
            .tradingCosts(0)
            .noTarget()
            .fusedLasso(0, 0);
    double years = years(returns.dates(), window - 1, rows - 1);
    // The stamps' slack moves the time, and with it the 9.5% of the logarithm.
    double slack = kind >= 9 && kind <= 13 ? 11 * STAMP_DAYS / 365.25 / years : 1e-9;
    assertThat(model.backtest().summary().doubleColumn("Return %").asDoubleArray())
        .containsOnly(new double[] {10}, within(slack));

    Portfolio inCash = model.cash(0.1).weightBounds("Cash", 1, 1);
    assertThat(
            100
                    * Math.pow(
                        inCash.backtest().summary().doubleColumn("Final wealth").get(0), 1 / years)
                - 100)
        .isCloseTo(10, within(slack));
    double planned = years(returns.dates(), window - 1, window - 1 + 5 * (rows / 8));
    assertThat(100 * Math.pow(inCash.periods(5).solve().finalWealth(), 1 / planned) - 100)
        .isCloseTo(10, within(slack * years / planned));
  }

  @Property(tries = 120, seed = "14")
  void aJoinOfCalendarsEarnsTenPercent(
      @ForAll long seed,
      @ForAll @IntRange(max = 11) int first,
      @ForAll @IntRange(max = 11) int second)
      throws IOException {
    Returns returns = steady(new SplittableRandom(seed), first, second);
    Table summary =
        Portfolio.fromReturns(returns)
            .window(Period.ofYears(2))
            .rebalanceEvery(Period.ofYears(10))
            .tradingCosts(0)
            .noTarget()
            .fusedLasso(0, 0)
            .backtest()
            .summary();
    // The slower series may be two months old at either end of the ten years.
    assertThat(summary.doubleColumn("Return %").get(1))
        .as("calendars %d and %d", first, second)
        .isCloseTo(10, within(11 * 2 / 120.0));
  }

  @Property(tries = 40, seed = "14")
  void oneRhythmOnTwoDaysGivesOneRowEach(@ForAll long seed, @ForAll boolean weekly)
      throws IOException {
    Returns returns = steady(new SplittableRandom(seed), weekly ? 5 : 9, weekly ? 5 : 10);
    assertThat(returns.frequency()).isEqualTo(weekly ? Frequency.WEEKLY : Frequency.MONTHLY);
    assertThat(returns.dates().size()).isCloseTo(weekly ? 626 : 144, within(2));
  }
}
