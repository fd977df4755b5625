package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Rate;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * How expected returns are made.
 *
 * @param parts the forecasts that are added up
 * @param riskFree the rate under the returns that a market implies
 */
public record Expectations(List<MeanEstimator> parts, Rate riskFree) {
  static final Expectations USUAL =
      new Expectations(List.of(MeanEstimator.SAMPLE), Rate.Fixed.ZERO);

  boolean builtIn() {
    return parts.stream().allMatch(MeanEstimator::builtIn);
  }

  /** Returns each part's returns over a period, at the places of the window's assets. */
  List<Origin.Part> of(
      Schedule.Slot slot, Panel window, Symmetric covariance, int[] places, int width) {
    LocalDate close = window.isDated() ? window.dates().get(window.length() - 1) : null;
    MeanEstimator.Sample sample =
        new MeanEstimator.Sample(
            window, () -> covariance, slot.expectedRows() / slot.years(), riskFree.on(close));
    List<Origin.Part> all = new ArrayList<>();
    for (MeanEstimator part : parts) {
      double[] mean = part.estimate().apply(sample);
      double[] returns = new double[width];
      for (int k = 0; k < places.length; k++) {
        returns[places[k]] = part.over(slot, mean[k]);
      }
      all.add(new Origin.Part(part, returns));
    }
    return all;
  }

  static double[] sum(List<Origin.Part> parts) {
    double[] sum = parts.size() == 1 ? parts.get(0).returns() : parts.get(0).returns().clone();
    for (int k = 1; k < parts.size(); k++) {
      Vectors.addScaled(sum, 1, parts.get(k).returns());
    }
    return sum;
  }
}
