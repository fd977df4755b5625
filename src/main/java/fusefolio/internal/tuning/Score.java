package fusefolio.internal.tuning;

import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.statistics.Figures;

/**
 * What tuning judges a backtest by, after costs. A plan that tracks is judged against its
 * benchmark.
 */
public enum Score {
  SHARPE("Sharpe", "Sharpe ratio"),
  INFORMATION("Information ratio", "information ratio"),
  TRACKING("Tracking error %", "tracking error in %");

  public final String column;
  public final String words;

  Score(String column, String words) {
    this.column = column;
    this.words = words;
  }

  public static Score of(Policy policy) {
    Objective objective = policy.objective();
    return !objective.tracks() ? SHARPE : objective.seeksReturn() ? INFORMATION : TRACKING;
  }

  /** Returns the score, of which more is better. */
  double of(Walk walk, Track track) {
    double[] over =
        this == SHARPE ? walk.riskFree() : Rivals.tracked(walk).orElseThrow().apply(walk).returns();
    return of(track.over(over), walk.rowsPerYear());
  }

  /** Takes the returns over the risk-free rate, or over the benchmark. */
  public double of(double[] excess, double rowsPerYear) {
    return Math.sqrt(rowsPerYear) * of(Figures.mean(excess), Figures.deviation(excess));
  }

  /** Takes their mean and their deviation, and returns the score for one row. */
  public double of(double mean, double deviation) {
    return this == TRACKING ? -100 * deviation : Figures.perRisk(mean, deviation);
  }

  /** Returns a score as users read it. */
  public double shown(double score) {
    return this == TRACKING ? -score : score;
  }
}
