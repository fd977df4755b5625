package fusefolio.internal.study;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.DeflatedSharpe;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.statistics.Overfitting;
import fusefolio.internal.tuning.Score;
import java.util.List;

/**
 * How much of a study's winner may be luck.
 *
 * @param deflated of its Sharpe ratio, or under a benchmark of its information ratio
 * @param lead the same test of its Sharpe ratio's lead over equal weights. In a rising market any
 *     long portfolio passes the first test, skill or not. This one takes no more of the trials'
 *     variance for luck than noise can have. Under a benchmark it is the first again
 * @param overfitting the probability of backtest overfitting
 */
public record Luck(DeflatedSharpe deflated, DeflatedSharpe lead, double overfitting) {
  private static final DeflatedSharpe UNTESTED = new DeflatedSharpe(Double.NaN, Double.NaN);

  /** The least tracking error is no ratio, and has only the test of overfitting. */
  public static Luck of(StudyRun study) {
    Score score = study.score;
    List<double[]> all = study.trials.stream().map(trial -> trial.excess(score)).toList();
    double[] winner = study.ranked().get(0).excess(score);
    DeflatedSharpe deflated =
        score == Score.TRACKING ? UNTESTED : deflated(winner, all, Double.POSITIVE_INFINITY);
    double[] equal = study.equalWeights.excess(Score.SHARPE);
    return new Luck(
        deflated,
        score == Score.SHARPE
            ? deflated(
                lead(winner, equal),
                all.stream().map(own -> lead(own, equal)).toList(),
                1.0 / (equal.length - 1))
            : deflated,
        Overfitting.probability(all, score::of));
  }

  private static DeflatedSharpe deflated(double[] winner, List<double[]> all, double most) {
    return DeflatedSharpe.of(winner, all.stream().mapToDouble(Figures::sharpe).toArray(), most);
  }

  /** Returns the difference of two series at the same risk, whose mean is that of their ratios. */
  private static double[] lead(double[] own, double[] rival) {
    return Vectors.difference(
        own, Vectors.scaled(rival, Figures.deviation(own) / Figures.deviation(rival)));
  }

  public boolean isSignificant() {
    return deflated.isSignificant() && lead.isSignificant();
  }
}
