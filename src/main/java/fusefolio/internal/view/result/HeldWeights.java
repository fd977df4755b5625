package fusefolio.internal.view.result;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.DateSpan;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The weights of one date, by name. */
public final class HeldWeights {
  private HeldWeights() {}

  /** Returns those that are not zero, the largest in size first. */
  public static Map<String, Double> of(List<String> assets, double[] weights) {
    Map<String, Double> held = new LinkedHashMap<>();
    for (int i : Weights.largestFirst(new double[][] {weights}, 0)) {
      held.put(assets.get(i), weights[i]);
    }
    return Collections.unmodifiableMap(held);
  }

  /**
   * Returns the weights of the first row in a year, a month or a day, or if it has none, those of
   * the period that runs then.
   *
   * @param end the day on which the last weights end
   */
  public static Map<String, Double> on(
      Panel weights, List<Moments> periods, String date, Supplier<LocalDate> end) {
    int row = DateSpan.firstRow(weights, "The date", date);
    if (weights.isDated()) {
      DateSpan span = DateSpan.parse("The date", date);
      if (row == weights.length() || weights.dates().get(row).isAfter(span.last())) {
        row =
            (int)
                    periods.stream()
                        .filter(
                            period -> !Objects.requireNonNull(period.opens()).isAfter(span.last()))
                        .count()
                - 1;
      }
      if (row < 0 || span.first().isAfter(end.get())) {
        throw Checks.invalid(
            "There are no weights on %s. They run from %s to %s.",
            Text.quote(date), Objects.requireNonNull(periods.get(0).opens()), end.get());
      }
    }
    return of(weights.assets(), weights.rows()[row]);
  }
}
