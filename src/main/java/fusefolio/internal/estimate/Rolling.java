package fusefolio.internal.estimate;

import fusefolio.Caution;
import fusefolio.internal.linalg.EmbeddedSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.series.Clock;
import fusefolio.internal.series.DataCautions;
import fusefolio.internal.series.Frequencies;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Jumps;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Estimates each period's moments from the window before it. */
public final class Rolling {
  /** Estimates with fewer multiplications than this, a few milliseconds, are not worth a thread. */
  private static final double PARALLEL_WORK = 1e7;

  /**
   * The dates whose windows are rolled on from one another. It does not depend on the threads, so
   * no result does.
   */
  private static final int STRETCH = 16;

  private final History history;
  private final Panel returns;
  private final Schedule schedule;
  private final Universe universe;

  public Rolling(History history) {
    this.history = history;
    returns = history.returns();
    schedule = new Schedule(history.survey(), history.timing());
    universe = new Universe(history.survey());
  }

  public List<Schedule.Slot> slots() {
    return schedule.slots();
  }

  /** See {@link Schedule#years}. */
  public double years(int from, int to) {
    return schedule.years(from, to);
  }

  /** Returns the moments of all periods, for one plan that sees them all. */
  Forecast inSample() {
    List<Schedule.Slot> slots = schedule.slotsInSample();
    checkSize(slots.size());
    List<Moments> periods = estimateAll(slots, universe::withHindsight);
    List<Caution> cautions = new ArrayList<>(List.of(hindsight(periods)));
    cautions.addAll(cautions(slots, slots.get(slots.size() - 1).row()));
    return new Forecast(
        returns.assets(),
        periods,
        Forecast.Hindsight.IN_SAMPLE,
        settings(periods),
        history.covariance().model(),
        cautions);
  }

  private static Caution hindsight(List<Moments> periods) {
    return Remark.of(
        Caution.Kind.HINDSIGHT,
        "In-sample: this is a study in hindsight, which starts on %s. %s For what to hold today,"
            + " use decide().",
        periods.get(0).label(),
        periods.size() > 1
            ? "All periods were solved together, so early holdings depend on later data, and nobody"
                + " could have followed it."
            : "Its assets are those that were to last.");
  }

  /** Returns the moments that were known on each of the given dates. */
  public List<Moments> causal(List<Schedule.Slot> slots) {
    return estimateAll(slots, universe::fromThePast);
  }

  private List<Moments> estimateAll(
      List<Schedule.Slot> slots, Function<Schedule.Slot, Universe.Window> window) {
    int width = returns.width();
    // A covariance that is not formed costs only a pass over its window.
    double perRow = width <= CovarianceEstimator.DENSE_LIMIT ? width * width : width;
    double work = perRow * slots.size() * (slots.get(0).row() - slots.get(0).from());
    IntFunction<List<Moments>> task =
        k -> {
          Estimators own = estimators();
          return slots.subList(k * STRETCH, Math.min(slots.size(), (k + 1) * STRETCH)).stream()
              .map(slot -> estimate(slot, window.apply(slot), own))
              .toList();
        };
    int stretches = (slots.size() + STRETCH - 1) / STRETCH;
    // A user's own estimator need not be safe for threads.
    boolean builtIn = history.covariance().builtIn() && history.mean().builtIn();
    List<List<Moments>> all =
        builtIn && work > PARALLEL_WORK
            ? Parallel.map("Estimating", stretches, task)
            : Parallel.inTurn("Estimating", stretches, task);
    return all.stream().flatMap(List::stream).toList();
  }

  /** The covariance of the assets, and that of their returns less an index's. */
  private record Estimators(Function<Panel, Symmetric> own, Function<Panel, Symmetric> relative) {}

  private Estimators estimators() {
    CovarianceEstimator covariance =
        history.scenarios().isTheRisk() && history.covariance().equals(CovarianceEstimator.SAMPLE)
            ? CovarianceEstimator.UNFORMED
            : history.covariance();
    return new Estimators(covariance.series().get(), Tracking.series(covariance));
  }

  /** Returns the periods after the data's last date. */
  Forecast fromTheEnd(int count) {
    Schedule.Slot slot = schedule.afterTheEnd();
    Moments latest = estimate(slot, universe.fromThePast(slot), estimators());
    List<Caution> cautions = new ArrayList<>(cautions(List.of(slot), slot.row()));
    DataCautions.ended(history.survey(), slot.from()).ifPresent(cautions::add);
    if (history.timing().start() != null || history.timing().periods() != null) {
      cautions.add(
          Remark.unused(
              "This plan starts when the data end, so startAt and periods are not used. Cut the"
                  + " data to plan from an earlier date, and set its length with planAhead."));
    }
    return ahead(latest, count, settings(List.of(latest)), cautions);
  }

  /** Returns a causal forecast that expects the same of each period. */
  public Forecast ahead(Moments first, int count) {
    return ahead(first, count, List.of(), List.of());
  }

  private Forecast ahead(
      Moments first, int count, List<Map.Entry<String, String>> settings, List<Caution> cautions) {
    checkSize(count);
    SizeLimits.yearsAhead(count * first.years());
    List<Moments> periods = new ArrayList<>(List.of(first));
    for (int k = 1; k < count; k++) {
      LocalDate date = first.date() == null ? null : later(first.date(), k * first.years());
      periods.add(first.on(date == null ? first.label() + +k : date.toString(), date));
    }
    return new Forecast(
        returns.assets(),
        periods,
        Forecast.Hindsight.CAUSAL,
        settings,
        history.covariance().model(),
        cautions);
  }

  /** Returns what to say of a result for these periods that uses the rows before {@code end}. */
  private List<Caution> cautions(List<Schedule.Slot> slots, int end) {
    return cautions(slots, slots.get(0).from(), end);
  }

  /**
   * Does the same for a backtest. A flaw from before its first date is left unsaid if it reaches
   * the estimates of under a tenth of the dates.
   */
  public List<Caution> cautionsOfBacktest(List<Schedule.Slot> slots, int end) {
    List<Caution> found =
        new ArrayList<>(
            cautions(
                slots, Math.min(slots.get(0).row(), slots.get(slots.size() / 10).from()), end));
    if (history.scenarios().table() != null) {
      found.add(
          new Remark(
              Caution.Kind.HINDSIGHT,
              "Every date of this backtest uses your scenarios. If they draw on what came later, it"
                  + " has hindsight."));
    }
    return found;
  }

  private List<Caution> cautions(List<Schedule.Slot> slots, int from, int end) {
    Stream<MeanEstimator.Occasion> occasions =
        slots.stream()
            .filter(slot -> returns.isDated())
            .map(
                slot ->
                    new MeanEstimator.Occasion(
                        returns.dates().get(slot.row() - 1),
                        returns.assets(),
                        i -> history.survey().listings().isListed(slot.row() - 1, i)));
    IndexSeries index = history.index();
    return Stream.of(
            history.survey().cautions(from, end),
            index == null
                ? List.<Caution>of()
                : Jumps.caution(index.panel().slice(from, end)).stream().toList(),
            ofTracking(),
            history.mean().review().apply(occasions))
        .flatMap(List::stream)
        .toList();
  }

  private List<Caution> ofTracking() {
    return history.index() == null || Tracking.takesAnyReturns(history.covariance())
        ? List.of()
        : List.of(
            Remark.unused(
                "Your own covariance does not cover the index, so the tracking error comes from the"
                    + " window's sample covariance. Track weights to use your own."));
  }

  public @Nullable IndexSeries index() {
    return history.index();
  }

  private void checkSize(int periods) {
    SizeLimits.weights((long) returns.width() * periods);
  }

  private static LocalDate later(LocalDate date, double years) {
    long months = Math.round(12 * years);
    return months > 0 && Math.abs(12 * years - months) < 1e-6
        ? date.plusMonths(months)
        : date.plusDays(Math.max(1, Math.round(Clock.DAYS_PER_YEAR * years)));
  }

  /** Says how the moments were made. */
  public List<Map.Entry<String, String>> settings(List<Moments> periods) {
    ScenarioTable given = history.scenarios().table();
    List<Map.Entry<String, String>> estimators =
        List.of(
            Map.entry(
                "Estimates",
                "covariance: "
                    + history.covariance().name()
                    + "; mean: "
                    + history.mean().name()
                    + (given == null
                        ? ""
                        : "; your " + Text.count(given.rows().length, "scenario"))));
    return Stream.of(returns.caveats(), schedule.settings(), estimators, Universe.describe(periods))
        .flatMap(List::stream)
        .toList();
  }

  private Moments estimate(Schedule.Slot slot, Universe.Window window, Estimators estimators) {
    Interrupts.check();
    int[] assets = window.assets();
    Panel rows = returns.slice(slot.from(), slot.row());
    Panel panel =
        new Panel(
            assets.length == returns.width()
                ? returns.assets()
                : Arrays.stream(assets).mapToObj(returns.assets()::get).toList(),
            rows.labels(),
            rows.dates(),
            window.rows(),
            returns.policy(),
            List.of());
    Symmetric own = estimators.own.apply(panel);
    double[] mean =
        history
            .mean()
            .estimate()
            .apply(
                new MeanEstimator.Sample(
                    panel, () -> own, slot.expectedRows() / slot.years(), history.cashRate()));
    double[] expected = new double[returns.width()];
    boolean[] available = new boolean[returns.width()];
    for (int k = 0; k < assets.length; k++) {
      expected[assets[k]] = history.mean().over(slot, mean[k]);
      available[assets[k]] = true;
    }
    Symmetric covariance = EmbeddedSymmetric.of(own, assets, returns.width());
    IndexSeries index = history.index();
    double[] indexReturns = index == null ? null : index.between(slot.from(), slot.row());
    int row = Math.min(slot.row(), returns.length() - 1);
    return new Moments(
        returns.labels().get(row),
        returns.isDated() ? returns.dates().get(row) : null,
        returns.isDated() ? Frequencies.firstDay(returns.dates(), slot.row()) : null,
        covariance,
        expected,
        available,
        slot.years(),
        slot.expectedRows(),
        indexReturns == null
            ? null
            : Tracking.estimate(
                estimators.relative,
                panel,
                indexReturns,
                assets,
                returns.width(),
                slot.expectedRows()),
        history.scenarios().of(rows, window, index, indexReturns));
  }
}
