package fusefolio.internal.attribution;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.Figures;
import java.util.Arrays;

/**
 * What each row of a span counts for. Returns compound and their parts only add up, so Frongello's
 * method grows a row's parts by what the plan earned before it, and by what the benchmark earned
 * after it. They then add up to the compounded return, or to the lead. Without a benchmark each is
 * the money that it made, over the wealth at the start.
 */
final class Linking {
  private final int from;
  private final double[] growth;
  private final double[] deviations;

  /** Takes the returns of all rows, with zero after a ruin, and zero for no benchmark. */
  Linking(double[] plan, double[] benchmark, int from, int to) {
    this.from = from;
    growth = new double[to - from];
    double before = 1;
    for (int t = from; t < to; t++) {
      growth[t - from] = before;
      before *= 1 + plan[t];
    }
    double after = 1;
    for (int t = to - 1; t >= from; t--) {
      growth[t - from] *= after;
      after *= 1 + benchmark[t];
    }
    double[] active = Arrays.copyOfRange(Vectors.difference(plan, benchmark), from, to);
    double[] centred =
        Vectors.difference(active, Vectors.filled(active.length, Figures.mean(active)));
    double deviation = Figures.deviation(active);
    deviations =
        Vectors.scaled(centred, Figures.perRisk(1 / deviation / (active.length - 1), deviation));
  }

  double growth(int row) {
    return growth[row - from];
  }

  /** Adds what a part earned in a row. */
  void add(Part part, int row, double earned) {
    if (earned != 0) {
      part.contribution += growth[row - from] * earned;
      part.risk += deviations[row - from] * earned;
    }
  }

  /** Adds a row's weights to a part's means. */
  void hold(Part part, double weight, double benchmarkWeight) {
    part.weight += weight / growth.length;
    part.benchmarkWeight += benchmarkWeight / growth.length;
  }
}
