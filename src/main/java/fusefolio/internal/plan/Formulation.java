package fusefolio.internal.plan;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import java.util.Arrays;

/** Writes a portfolio as a {@link Model}. The variables run period by period, an asset each. */
final class Formulation {
  private final Forecast forecast;
  private final int width;
  private final int size;

  Formulation(Forecast forecast) {
    this.forecast = forecast;
    width = forecast.width();
    size = width * forecast.length();
  }

  Model model(double initial, double target, Terms.Penalties penalties) {
    Loss risk =
        new BlockQuadratic(
            forecast.periods().stream().map(Moments::covariance).toList(),
            width,
            0,
            new double[size]);
    Sparse.Builder changes = new Sparse.Builder(2 * size);
    for (int i = width; i < size; i++) {
      changes.add(i - width, -1);
      changes.add(i, 1);
      changes.endRow();
    }
    return new Model(
        risk,
        Vectors.filled(size, penalties.holding()),
        bound(Double.NEGATIVE_INFINITY),
        bound(Double.POSITIVE_INFINITY),
        changes.build(size),
        Vectors.filled(size - width, penalties.trading()),
        budget(initial, target));
  }

  private double[] bound(double ifAvailable) {
    double[] bound = new double[size];
    Arrays.setAll(bound, i -> forecast.period(i / width).available()[i % width] ? ifAvailable : 0);
    return bound;
  }

  private Rows budget(double initial, double target) {
    Rows.Builder rows = new Rows.Builder(2 * size);
    int periods = forecast.length();
    for (int j = 0; j <= periods; j++) {
      for (int i = 0; j > 0 && i < width; i++) {
        rows.add(
            (j - 1) * width + i,
            (j < periods ? -1 : 1) * (1 + forecast.period(j - 1).returns()[i]));
      }
      for (int i = 0; j < periods && i < width; i++) {
        rows.add(j * width + i, 1);
      }
      double value = j == 0 ? initial : j == periods ? target : 0;
      rows.endRow(value, value);
    }
    return rows.build(size);
  }

  /**
   * Returns a start that holds the calmest asset and the most promising one, so that the first face
   * can meet every row.
   */
  double[] start(Naive naive) {
    double[] start = new double[size];
    int calm = 0;
    int best = 0;
    double[] variance = new double[width];
    double[] gain = new double[width];
    for (Moments period : forecast.periods()) {
      for (int i = 0; i < width; i++) {
        variance[i] += period.covariance().diagonal(i);
        gain[i] += period.returns()[i];
      }
    }
    for (int i = 0; i < width; i++) {
      if (variance[i] < variance[calm]) {
        calm = i;
      }
      if (gain[i] > gain[best]) {
        best = i;
      }
    }
    for (int j = 0; j < forecast.length(); j++) {
      double wealth = Vectors.sum(naive.holdings()[j]);
      start[j * width + calm] += wealth / 2;
      start[j * width + best] += wealth / 2;
    }
    return start;
  }

  double[][] holdings(double[] values) {
    double[][] holdings = new double[forecast.length()][];
    for (int j = 0; j < holdings.length; j++) {
      holdings[j] = Arrays.copyOfRange(values, j * width, (j + 1) * width);
    }
    return holdings;
  }
}
