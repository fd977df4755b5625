package fusefolio.internal.verify;

import fusefolio.Certificate;
import fusefolio.internal.support.Text;

/** The figures of a {@link Certificate}. */
record Residuals(
    double feasibility,
    double stationarity,
    double complementarity,
    double[] rows,
    double[] differences)
    implements Certificate {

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
    String figures =
        Text.format(
            "feasibility %s, stationarity %s, complementarity %s",
            Text.number(feasibility, 2),
            Text.number(stationarity, 2),
            Text.number(complementarity, 2));
    String tolerance = Text.number(TOLERANCE);
    return isOptimal()
        ? "Certified optimal: every optimality condition holds to "
            + tolerance
            + " ("
            + figures
            + ")."
        : "NOT certified optimal: the optimality conditions do not hold to "
            + tolerance
            + " ("
            + figures
            + ").";
  }
}
