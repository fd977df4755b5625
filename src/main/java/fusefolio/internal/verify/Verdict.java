package fusefolio.internal.verify;

import fusefolio.Certificate;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.support.Text;

/**
 * The figures of a {@link Certificate}, with the objective that they are about.
 *
 * @param resolution the change that the last bits of the answer and the data can make in the
 *     objective
 */
public record Verdict(
    double objective,
    double errorBound,
    double resolution,
    double feasibility,
    double stationarity,
    double complementarity,
    double[] rows,
    double[] differences)
    implements Certificate {

  @Override
  public double gap() {
    if (errorBound == 0 || Double.isInfinite(errorBound)) {
      return errorBound;
    }
    double gap = errorBound / (Math.abs(objective) + resolution / TOLERANCE);
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }

  /**
   * Tells whether no better verdict is worth looking for: this one is optimal, and leans on the
   * resolution only for an objective that is zero to it.
   */
  public boolean isSharp() {
    return isOptimal()
        && (errorBound <= TOLERANCE * Math.abs(objective) || Math.abs(objective) <= resolution);
  }

  /** Returns this verdict with the feasibility that another found. */
  public Verdict withFeasibilityOf(Verdict other) {
    return new Verdict(
        objective,
        errorBound,
        resolution,
        other.feasibility,
        stationarity,
        complementarity,
        rows,
        differences);
  }

  /** Returns this verdict with the multipliers of the same point in a larger model. */
  public Verdict withMultipliersOf(Candidate point) {
    return new Verdict(
        objective,
        errorBound,
        resolution,
        feasibility,
        stationarity,
        complementarity,
        point.rowMultipliers(),
        point.differenceMultipliers());
  }

  @Override
  public double[] constraintMultipliers() {
    return rows.clone();
  }

  @Override
  public double[] differenceMultipliers() {
    return differences.clone();
  }

  @Override
  public String toString() {
    String bound =
        Double.isInfinite(errorBound)
            ? "the objective's error has no bound"
            : "the objective is within " + Text.number(errorBound, 2) + " of the minimum";
    return Text.format(
        "%s: %s (gap %s, feasibility %s, stationarity %s, complementarity %s%s).",
        isOptimal() ? "Certified optimal" : "NOT certified optimal",
        bound,
        Double.isInfinite(gap()) ? "unknown" : Text.number(gap(), 2),
        Text.number(feasibility, 2),
        Text.number(stationarity, 2),
        Text.number(complementarity, 2),
        isOptimal() ? "" : "; each must be " + Text.number(TOLERANCE) + " or less");
  }
}
