package fusefolio.internal.tuning;

import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;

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
    double perYear = walk.rowsPerYear();
    if (this == SHARPE) {
      return track.sharpeRatio(perYear, walk.interest());
    }
    Track benchmark = Rivals.tracked(walk).orElseThrow().apply(walk);
    return this == TRACKING
        ? -100 * track.trackingError(benchmark, perYear)
        : track.informationRatio(benchmark, perYear);
  }

  /** Returns a score as users read it. */
  public double shown(double score) {
    return this == TRACKING ? -score : score;
  }
}
