package fusefolio.internal.counts;

import fusefolio.Certificate;
import fusefolio.internal.support.Text;
import fusefolio.internal.verify.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The certificate of a plan from a search. Its bound covers every choice of assets. Its residuals
 * and multipliers are those of the chosen ones.
 *
 * @param value what the search minimised
 * @param unavoidable the part of that which every plan pays, and which would flatter the gap
 * @param measure what the value is, in words
 * @param years the time over which the value is a share of wealth, or NaN if it is none
 */
public record SearchCertificate(
    Verdict chosen,
    double value,
    double bound,
    double unavoidable,
    String measure,
    double years,
    int solves)
    implements Certificate {

  @Override
  public double errorBound() {
    return Math.max(0, value - bound);
  }

  @Override
  public double gap() {
    double whole =
        errorBound() == 0 ? 0 : errorBound() / (Math.abs(value) + chosen.resolution() / TOLERANCE);
    return whole <= TOLERANCE
        ? whole
        : Math.max(whole, errorBound() / Math.abs(value - unavoidable));
  }

  @Override
  public double feasibility() {
    return chosen.feasibility();
  }

  @Override
  public double stationarity() {
    return chosen.stationarity();
  }

  @Override
  public double complementarity() {
    return chosen.complementarity();
  }

  @Override
  public double[] constraintMultipliers() {
    return chosen.constraintMultipliers();
  }

  @Override
  public double[] differenceMultipliers() {
    return chosen.differenceMultipliers();
  }

  /** Returns a gap as a percentage, rounded up. */
  public static String percent(double gap) {
    return Double.isFinite(gap)
        ? Text.number(
                BigDecimal.valueOf(100 * gap)
                    .round(new MathContext(2, RoundingMode.UP))
                    .doubleValue())
            + "%"
        : "an unknown share";
  }

  @Override
  public String toString() {
    return isOptimal()
        ? Text.format(
            "Proven optimal: a search of %s has shown that no choice of assets improves %s (gap"
                + " %s).",
            Text.count(solves, "solve"), measure, Text.number(gap(), 2))
        : Text.format(
            "Within %s of the best possible: no choice of assets improves %s by more%s. A search of"
                + " %s did not prove this one optimal; a larger searchBudget may.",
            percent(gap()),
            measure,
            Double.isNaN(years)
                ? ""
                : ", which is " + percent(errorBound() / years) + " of wealth a year",
            Text.count(solves, "solve"));
  }
}
