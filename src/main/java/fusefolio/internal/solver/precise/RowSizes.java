package fusefolio.internal.solver.precise;

import fusefolio.Certificate;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Separable;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The natural sizes that the constraints alone give the variables and the rows. They tell a limit
 * that is what rounding left of a zero, such as 3e-17 beside limits near one, from a small limit.
 */
public final class RowSizes {
  /** A limit under this share of its row's size is a residue, unless it is a whole number. */
  private static final double RESIDUE = 1e-11;

  /** The rounding that other rows pass on to one whose own terms are small. */
  private static final double PASSED_ON = 2e-15;

  private final Model model;
  private final Rows rows;
  private final double[] variable;

  public RowSizes(Model model) {
    this.model = model;
    rows = model.rows();
    double[] zeros = new double[model.size()];
    variable =
        PreciseMethod.sizes(
            Model.withoutDifferences(
                Separable.linear(zeros), zeros, model.lower(), model.upper(), rows));
  }

  /** Returns the size of a row's terms, or one for an empty row. */
  public double of(int row) {
    double terms = rows.terms(row, variable);
    return terms > 0 ? terms : 1;
  }

  /** Returns how far each row may be missed, beside the largest size that a limit demands. */
  public double[] leeway() {
    return leeway(demanded());
  }

  /** Returns the miss of each row that is no more than a hair beside that size. */
  public double[] hair() {
    double[] hair = leeway();
    double scale = demanded();
    Arrays.setAll(hair, r -> hair[r] + Certificate.TOLERANCE * scale * of(r));
    return hair;
  }

  private double demanded() {
    return largest((low, high) -> Vectors.clamp(0, low, high));
  }

  /** Returns the leeway beside a point, unless the point has outgrown all the limits. */
  double[] leewayAt(double[] point) {
    double ofLimits = largest((low, high) -> Math.max(magnitude(low), magnitude(high)));
    double ofPoint = Vectors.largest(Vectors.quotient(point, variable));
    return leeway(ofLimits > 0 ? Math.min(ofLimits, ofPoint) : ofPoint);
  }

  private static double magnitude(double limit) {
    return Double.isFinite(limit) ? Math.abs(limit) : 0;
  }

  /** Returns the largest size, in natural units, that the limits of a row or a variable have. */
  private double largest(DoubleBinaryOperator size) {
    return DoubleStream.concat(
            IntStream.range(0, rows.count())
                .mapToDouble(r -> size.applyAsDouble(rows.lower()[r], rows.upper()[r]) / of(r)),
            IntStream.range(0, variable.length)
                .mapToDouble(
                    i -> size.applyAsDouble(model.lower()[i], model.upper()[i]) / variable[i]))
        .map(Math::abs)
        .reduce(0, Math::max);
  }

  /** A row may be missed as far as the residues reach together. */
  private double[] leeway(double scale) {
    double level = PASSED_ON * scale;
    for (int r = 0; r < rows.count(); r++) {
      double limit = Vectors.clamp(0, rows.lower()[r], rows.upper()[r]);
      double share = Math.abs(limit) / of(r);
      level += share <= RESIDUE * scale && !Vectors.isWhole(limit) ? share : 0;
    }
    double[] leeway = new double[rows.count()];
    for (int r = 0; r < leeway.length; r++) {
      leeway[r] = level * of(r);
    }
    return leeway;
  }
}
