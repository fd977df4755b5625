package fusefolio.internal.estimate;

import fusefolio.Caution;
import fusefolio.internal.linalg.EmbeddedSymmetric;
import fusefolio.internal.series.Ageing;
import fusefolio.internal.series.Clock;
import fusefolio.internal.series.DataCautions;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.Frequencies;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Jumps;
import fusefolio.internal.series.Occasion;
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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

  /** The periods over which today's plan measures how fast a signal fades. */
  private static final int RECENT_PERIODS = 120;

  private final History history;
  private final Panel returns;
  private final Schedule schedule;

  public Rolling(History history) {
    this.history = history;
    returns = history.returns();
    schedule = new Schedule(history.survey(), history.timing());
  }

  private Universe universe() {
    return new Universe(history.survey(), history.members());
  }

  public History history() {
    return history;
  }

  public List<Schedule.Slot> slots() {
    return schedule.slots();
  }

  /** Returns a period that begins with any row which has a whole window before it. */
  public Schedule.Slot slotAt(int row) {
    return schedule.slot(row, row + 1);
  }

  /** See {@link Schedule#years}. */
  public double years(int from, int to) {
    return schedule.years(from, to);
  }

  /** Returns the moments of all periods, for one plan that sees them all. */
  Forecast inSample() {
    List<Schedule.Slot> slots = schedule.slotsInSample();
    checkSize(slots.size());
    List<Moments> periods = estimateAll(slots, Universe::withHindsight, null);
    List<Caution> cautions = new ArrayList<>(List.of(hindsight(periods)));
    cautions.addAll(cautions(slots, slots.get(slots.size() - 1).row()));
    if (history.mean().parts().stream().anyMatch(part -> part.decay() < 1)) {
      cautions.add(
          Remark.unused(
              "A forecast's decay is not used, since each period of an in-sample plan has its own"
                  + " forecast. Use planAhead."));
    }
    return new Forecast(
        returns.assets(),
        periods,
        Forecast.Hindsight.IN_SAMPLE,
        settings(periods),
        cautions,
        List.of());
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
    return estimateAll(slots, Universe::fromThePast, null);
  }

  /** Does the same with the risk of other moments, whose history {@link History#hasRiskOf} this. */
  public List<Moments> causal(List<Schedule.Slot> slots, List<Moments> risks) {
    return estimateAll(slots, Universe::fromThePast, risks);
  }

  private List<Moments> estimateAll(
      List<Schedule.Slot> slots,
      BiFunction<Universe, Schedule.Slot, Universe.Window> window,
      @Nullable List<Moments> risks) {
    int width = returns.width();
    // A covariance that is not formed costs only a pass over its window.
    double perRow = width <= CovarianceEstimator.DENSE_LIMIT ? width * width : width;
    double work = perRow * slots.size() * (slots.get(0).row() - slots.get(0).from());
    IntFunction<List<Moments>> task =
        k -> {
          Estimators own = estimators();
          Universe universe = universe();
          return IntStream.range(k * STRETCH, Math.min(slots.size(), (k + 1) * STRETCH))
              .mapToObj(
                  j ->
                      estimate(
                          slots.get(j),
                          window.apply(universe, slots.get(j)),
                          own,
                          risks == null ? null : risks.get(j)))
              .toList();
        };
    int stretches = (slots.size() + STRETCH - 1) / STRETCH;
    List<List<Moments>> all =
        isBuiltIn() && work > PARALLEL_WORK
            ? Parallel.map("Estimating", stretches, task)
            : Parallel.inTurn("Estimating", stretches, task);
    return all.stream().flatMap(List::stream).toList();
  }

  /** Tells whether it calls no function of the user's, which need not be safe for threads. */
  public boolean isBuiltIn() {
    return history.covariance().builtIn() && history.mean().builtIn();
  }

  /** The covariance of the assets, and that of their returns less an index's. */
  private record Estimators(
      Function<Panel, CovarianceEstimator.Estimate> own,
      Function<Panel, CovarianceEstimator.Estimate> relative) {}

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
    Moments latest = estimate(slot, universe().fromThePast(slot), estimators(), null);
    List<Caution> cautions = new ArrayList<>(cautions(List.of(slot), slot.row()));
    DataCautions.ended(history.survey(), slot.from()).ifPresent(cautions::add);
    if (history.timing().start() != null || history.timing().periods() != null) {
      cautions.add(
          Remark.unused(
              "This plan starts when the data end, so startAt and periods are not used. Cut the"
                  + " data to plan from an earlier date, and set its length with planAhead."));
    }
    return new Forecast(
        returns.assets(),
        ahead(latest, count).periods(),
        Forecast.Hindsight.CAUSAL,
        settings(List.of(latest)),
        cautions,
        fades(slot, latest, count));
  }

  /** Looks at dated signals on the last dates that are a period apart. */
  private List<Fade> fades(Schedule.Slot slot, Moments latest, int periods) {
    List<Fade> fades = new ArrayList<>();
    int step = (int) Math.max(1, Math.round(slot.expectedRows()));
    int last = slot.row() - 1;
    for (MeanEstimator part : history.mean().parts()) {
      Signals signals = part.signals();
      List<double[]> past = new ArrayList<>();
      for (int k = Math.min(RECENT_PERIODS, last / step); signals != null && k >= 0; k--) {
        double[] values = signals.on(returns.assets(), returns.dates().get(last - k * step));
        Arrays.setAll(values, i -> latest.available()[i] ? values[i] : Double.NaN);
        past.add(values);
      }
      if (signals != null) {
        fades.add(Fade.of(part, past, periods));
      }
    }
    return fades;
  }

  /** Returns a causal forecast that expects the same of each period. */
  public Forecast ahead(Moments first, int count) {
    checkSize(count);
    SizeLimits.yearsAhead(count * first.years());
    List<Moments> periods = new ArrayList<>(List.of(first));
    for (int k = 1; k < count; k++) {
      LocalDate date = first.date() == null ? null : later(first.date(), k * first.years());
      periods.add(
          first
              .faded(k)
              .on(date == null ? first.label() + " + " + k : date.toString(), date, date));
    }
    return new Forecast(
        returns.assets(), periods, Forecast.Hindsight.CAUSAL, List.of(), List.of(), List.of());
  }

  /** Returns what to say of a result for these periods that uses the rows before {@code end}. */
  private List<Caution> cautions(List<Schedule.Slot> slots, int end) {
    List<Caution> found = new ArrayList<>(cautions(slots, slots.get(0).from(), end));
    if (history.timing().delay() > 0) {
      found.add(Remark.unused("tradeDelay is not used, since only a backtest fills trades."));
    }
    return found;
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
    IndexSeries index = history.index();
    return Stream.of(
            history.survey().cautions(from, end),
            index == null
                ? List.<Caution>of()
                : Jumps.caution(index.panel().slice(from, end)).stream().toList(),
            ofTracking(),
            ofDatedInputs(slots))
        .flatMap(List::stream)
        .toList();
  }

  private List<Caution> ofDatedInputs(List<Schedule.Slot> slots) {
    Universe universe = universe();
    List<Occasion> occasions = new ArrayList<>();
    for (Schedule.Slot slot : returns.isDated() ? slots : List.<Schedule.Slot>of()) {
      int row = slot.row() - 1;
      occasions.add(
          new Occasion(
              returns.dates().get(row),
              returns.assets(),
              universe.membersAt(row).and(i -> history.survey().listings().isListed(row, i))));
    }
    List<Caution> found = new ArrayList<>(universe.cautions(occasions));
    for (MeanEstimator part : history.mean().parts()) {
      found.addAll(part.signals() == null ? List.of() : part.signals().review(occasions));
    }
    FactorSource model = history.covariance().model();
    for (DatedTable table : model == null ? List.<DatedTable>of() : model.inputs()) {
      found.addAll(Ageing.of(table, occasions));
    }
    return found;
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
                    + MeanEstimator.describe(history.mean().parts())
                    + (given == null
                        ? ""
                        : "; your " + Text.count(given.rows().length, "scenario"))));
    return Stream.of(
            returns.caveats(), schedule.settings(), estimators, universe().describe(periods))
        .flatMap(List::stream)
        .toList();
  }

  private Moments estimate(
      Schedule.Slot slot, Universe.Window window, Estimators estimators, @Nullable Moments risk) {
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
    Moments known = risk != null ? risk : riskOf(slot, window, panel, estimators);
    List<Origin.Part> parts =
        history
            .mean()
            .of(
                slot,
                panel,
                known.covariance() instanceof EmbeddedSymmetric among
                    ? among.part()
                    : known.covariance(),
                assets,
                returns.width());
    return known.expecting(parts);
  }

  /** Returns a period's moments, with no returns yet. */
  private Moments riskOf(
      Schedule.Slot slot, Universe.Window window, Panel panel, Estimators estimators) {
    int[] assets = window.assets();
    int width = returns.width();
    CovarianceEstimator.Estimate own = estimators.own.apply(panel);
    Supplier<FactorModel> factors = own.factors();
    boolean[] available = new boolean[width];
    Arrays.stream(assets).forEach(i -> available[i] = true);
    IndexSeries index = history.index();
    double[] indexReturns = index == null ? null : index.between(slot.from(), slot.row());
    int row = Math.min(slot.row(), returns.length() - 1);
    return new Moments(
        returns.labels().get(row),
        returns.isDated() ? returns.dates().get(row) : null,
        returns.isDated() ? Frequencies.firstDay(returns.dates(), slot.row()) : null,
        EmbeddedSymmetric.of(own.matrix(), assets, width),
        new double[0],
        available,
        slot.years(),
        slot.expectedRows(),
        indexReturns == null
            ? null
            : Tracking.estimate(
                estimators.relative, panel, indexReturns, assets, width, slot.expectedRows()),
        history.scenarios().of(returns.slice(slot.from(), slot.row()), window, index, indexReturns),
        new Origin(
            returns.isDated() ? returns.dates().get(slot.row() - 1) : null,
            window.isMember(),
            factors == null ? null : () -> factors.get().among(returns.assets(), assets),
            List.of()));
  }
}
