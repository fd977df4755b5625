package fusefolio.internal.view.result;

import fusefolio.internal.backtest.Skill;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.MeanEstimator;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import java.util.List;
import java.util.function.IntFunction;

/** Each forecast's information coefficient by horizon, and how fast it faded. */
public final class SkillTable {
  private SkillTable() {}

  /** Tells whether a backtest runs on a signal of the user's own. */
  static boolean matters(Walk walk) {
    return !walk.switches()
        && walk.rolling().history().mean().parts().stream().anyMatch(MeanEstimator::isSignal);
  }

  public static Frame of(Walk walk) {
    List<Skill> all = Skill.of(walk);
    int horizon = all.isEmpty() ? 1 : all.get(0).coefficients().length;
    IntFunction<Skill> skill = k -> all.get(k / horizon);
    return new Frame(
            "Rank correlation with the return of each period ahead, and what was left of the"
                + " forecast",
            all.size() * horizon)
        .counts("Forecast", k -> k / horizon + 1)
        .counts("Period", k -> k % horizon + 1)
        .numbers("IC", k -> skill.apply(k).coefficients()[k % horizon])
        .numbers(
            "t",
            Digits.FIXED,
            k ->
                Figures.perRisk(
                    skill.apply(k).coefficients()[k % horizon],
                    skill.apply(k).errors()[k % horizon]))
        .percent("Left %", k -> skill.apply(k).fade().left()[k % horizon])
        .percent(
            "Assumed %",
            k ->
                k % horizon < walk.main().ahead()
                    ? Math.pow(skill.apply(k).assumed(), k % horizon)
                    : Double.NaN);
  }
}
