package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Fade;
import fusefolio.internal.estimate.MeanEstimator;
import fusefolio.internal.estimate.Origin;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well one forecast ranked the assets in each of the periods after it.
 *
 * @param coefficients the information coefficient by horizon: the mean over the dates of the rank
 *     correlation between the forecast and that one period's returns
 * @param errors their standard errors
 * @param assumed the decay that the plans assumed
 */
public record Skill(Fade fade, double[] coefficients, double[] errors, double assumed) {
  private static final int LEAST_HORIZON = 6;
  private static final int MOST_HORIZON = 24;

  /** Returns one for each forecast that the expected returns add up from; none if those change. */
  public static List<Skill> of(Walk walk) {
    if (walk.switches()) {
      return List.of();
    }
    int horizon = Math.min(MOST_HORIZON, Math.max(LEAST_HORIZON, walk.main().ahead()));
    List<double[]> earned = walk.slots().stream().map(slot -> earned(walk, slot)).toList();
    List<double[]> ranked = earned.stream().map(Skill::ranks).toList();
    List<Origin.Part> parts = walk.known().get(0).origin().forecasts();
    List<Skill> all = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      MeanEstimator source = parts.get(part).source();
      List<double[]> values = Fade.values(walk.known(), part);
      List<double[]> ranks = values.stream().map(Skill::ranks).toList();
      Skill skill =
          new Skill(
              Fade.of(source, values, horizon),
              new double[horizon],
              new double[horizon],
              source.decay() * walk.policy().objective().decay());
      for (int k = 0; k < horizon; k++) {
        int lag = k;
        double[] each =
            IntStream.range(lag, values.size())
                .mapToDouble(j -> spearman(ranks.get(j - lag), ranked.get(j)))
                .filter(Double::isFinite)
                .toArray();
        skill.coefficients[k] = Figures.mean(each);
        skill.errors[k] = Figures.deviation(each) / Math.sqrt(each.length);
      }
      all.add(skill);
    }
    return all;
  }

  /** An asset has no return in a period if it has none in the first row. */
  private static double[] earned(Walk walk, Schedule.Slot slot) {
    double[] growth = walk.returns().rows()[slot.row()].clone();
    for (int t = slot.row() + 1; t < slot.end(); t++) {
      double[] row = Replay.earned(walk, t - walk.first());
      Arrays.setAll(growth, i -> growth[i] + row[i] + growth[i] * row[i]);
    }
    return growth;
  }

  /** Ties share their mean rank, and NaN stays. */
  private static double[] ranks(double[] values) {
    Interrupts.check();
    int[] order = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    DoubleArrays.radixSortIndirect(order, values, false);
    double[] ranks = Vectors.filled(values.length, Double.NaN);
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      for (int k = from; k < to; k++) {
        ranks[order[k]] = (from + to + 1) / 2.0;
      }
    }
    return ranks;
  }

  /** Ranks anew where the two do not cover the same assets. */
  private static double spearman(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(i -> Double.isNaN(a[i]) == Double.isNaN(b[i]))
        ? Figures.correlation(a, b)
        : Figures.correlation(ranks(where(a, b)), ranks(where(b, a)));
  }

  private static double[] where(double[] values, double[] other) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Double.isNaN(other[i]) ? Double.NaN : values[i])
        .toArray();
  }
}
