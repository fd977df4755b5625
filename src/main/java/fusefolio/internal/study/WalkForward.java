package fusefolio.internal.study;

import fusefolio.Caution;
import fusefolio.OnFailure;
import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Pick;
import fusefolio.internal.backtest.Setup;
import fusefolio.internal.backtest.Strategies;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.estimate.Span;
import fusefolio.internal.estimate.Timing;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One account that follows, in each span, the strategy with the best score on all the rows before.
 * The chosen strategy plans from what the account holds, so a switch is paid for and keeps the
 * limits on trading. It takes over as the span begins, and then keeps to its own dates.
 */
public final class WalkForward {
  private final StudyRun study;
  private final List<double[]> excess;
  private final Map<String, Walk> walks = new HashMap<>();
  private final List<Schedule.Slot> slots = new ArrayList<>();
  private final List<Moments> known = new ArrayList<>();
  private final List<Setup> setups = new ArrayList<>();
  private final List<Pick> picks = new ArrayList<>();

  private WalkForward(StudyRun study) {
    this.study = study;
    excess = study.trials.stream().map(trial -> trial.excess(study.score)).toList();
  }

  public static BacktestRun of(StudyRun study, Period span) {
    Survey survey = study.trials.get(0).entrant().history().survey();
    Panel data = survey.returns();
    if (!data.isDated()) {
      throw Checks.invalid("walkForward counts calendar time, and the returns have no dates.");
    }
    for (Trial trial : study.trials) {
      if (!trial.entrant().history().returns().isLike(data)) {
        throw Checks.invalid(
            "walkForward moves one account between the strategies, and %s has other returns than"
                + " %s. Make all from the same, and narrow one with universe(members) or startAt.",
            Text.quote(trial.name()), Text.quote(study.trials.get(0).name()));
      }
    }
    return new WalkForward(study).run(survey, span);
  }

  private BacktestRun run(Survey survey, Period span) {
    String name = "The span of walkForward";
    List<LocalDate> dates = study.timeline().dates();
    LocalDate start = dates.get(1);
    int first = survey.returns().firstRowFrom(start);
    int end = first + dates.size() - 1;
    Timing spans =
        Timing.DEFAULT
            .withWindow(Span.ofRows("window", 2, 2))
            .withEvery(Span.of(name, span).on(survey, name))
            .withStart(start.toString());
    int chosen = 0;
    for (Schedule.Slot own : new Schedule(survey, spans).slots()) {
      Interrupts.check();
      if (own.row() > first && own.row() < end) {
        chosen = best(own.row() - first, chosen);
        follow(chosen, score(chosen, own.row() - first), own.row(), Math.min(end, own.end()), end);
      }
    }
    if (slots.isEmpty()) {
      throw Checks.invalid(
          "The study runs from %s to %s, which leaves no trade after a first span of %s. Give a"
              + " shorter span.",
          start, dates.get(dates.size() - 1), span);
    }
    for (int j = 0; j < slots.size(); j++) {
      Schedule.Slot slot = slots.get(j);
      slots.set(j, slot.earning(slot.row(), j + 1 < slots.size() ? slots.get(j + 1).row() : end));
    }
    Walk walk =
        new Walk(
            slots.get(0).row() - setups.get(0).delay(),
            slots,
            known,
            setups,
            main(),
            OnFailure.HOLD);
    List<Track> tracks = new ArrayList<>(Strategies.all(walk));
    Track plan = tracks.get(0);
    List<Caution> cautions =
        new ArrayList<>(study.failed("were never candidates, even before they failed"));
    cautions.addAll(plan.cautions());
    tracks.set(0, plan.with(cautions, plan.largestGap()));
    return new BacktestRun(walk, tracks, null, picks);
  }

  private double score(int trial, int rows) {
    return study.score.of(Arrays.copyOf(excess.get(trial), rows), study.rowsPerYear);
  }

  /** The strategy in use stays unless another is better. */
  private int best(int rows, int inUse) {
    int best = inUse;
    double highest = score(inUse, rows);
    for (int k = 0; k < excess.size(); k++) {
      double own = score(k, rows);
      if (own > highest || (Double.isNaN(highest) && !Double.isNaN(own))) {
        best = k;
        highest = own;
      }
    }
    return best;
  }

  /** Takes a trial's dates that are decided in a span of rows. */
  private void follow(int chosen, double score, int from, int to, int end) {
    Trial trial = study.trials.get(chosen);
    Walk walk = walks.computeIfAbsent(trial.name(), name -> study.walk(trial));
    Setup own = walk.main().settledOn(walk.known().get(0));
    Setup setup = new Setup(trial.name(), own.rolling(), own.policy());
    int date = slots.size();
    int fill = from + setup.delay();
    boolean takesOver = date == 0 || !setups.get(date - 1).name().equals(setup.name());
    if (takesOver && fill < end && walk.slots().stream().noneMatch(slot -> slot.row() == fill)) {
      Schedule.Slot extra = setup.rolling().slotAt(from);
      Moments moments = setup.rolling().causal(List.of(extra)).get(0);
      add(
          extra.earning(fill, end),
          fill == from ? moments : moments.from(walk.returns(), fill),
          setup);
    }
    for (int j = 0; j < walk.slots().size(); j++) {
      Schedule.Slot slot = walk.slots().get(j);
      int decided = slot.row() - setup.delay();
      if (decided >= from && decided < to && slot.row() < end) {
        add(slot, walk.known().get(j), setup);
      }
    }
    if (slots.size() > date) {
      picks.add(new Pick(date, trial.name(), study.score.shown(score), study.score.column));
    }
  }

  /** A date is passed over while trades that were decided earlier have yet to fill. */
  private void add(Schedule.Slot slot, Moments moments, Setup setup) {
    if (slots.isEmpty() || slot.row() > slots.get(slots.size() - 1).row()) {
      slots.add(slot);
      known.add(moments);
      setups.add(setup);
    }
  }

  /** The account has a benchmark only if all the strategies track the same. */
  private Setup main() {
    Setup first = setups.get(0);
    Objective objective = study.trials.get(0).entrant().policy().objective();
    boolean alike =
        study.trials.stream()
            .allMatch(own -> own.entrant().policy().objective().tracksLike(objective));
    return alike
        ? first
        : first.with(first.policy().with(first.policy().objective().trackingNothing()));
  }
}
