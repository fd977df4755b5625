package fusefolio.internal.problem;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sizes that residuals are measured against. They follow the data, so a change in the unit of
 * money, of time or of one feature changes no relative residual.
 */
public final class Scales {
  /**
   * Variables that rows tie together share a unit, so the curvature root of a riskless one is
   * raised to this share of the mean root.
   */
  private static final double TIED_FLOOR = 1e-2;

  /**
   * Rounding in a gradient is about 1e-15 of its terms, so against this share it stays near 1e-12.
   */
  private static final double CANCELLED_SHARE = 1e-3;

  /** The square root of the Hessian's diagonal, with zeros raised. */
  private final double[] root;

  /** What one of each variable is in the model's own units, or null where they are those. */
  private final double @Nullable [] unit;

  private final double meanRoot;
  private final double pullAtZero;
  private final double naturalSize;

  private Scales(Scales original, double[] unit) {
    this.unit = unit;
    root = Vectors.product(original.root, unit, unit.length);
    meanRoot = original.meanRoot;
    pullAtZero = original.pullAtZero;
    naturalSize = original.naturalSize;
  }

  /** Returns the same scales for variables {@code x} with {@code u = unit ∘ x}. */
  public Scales inUnits(double[] units) {
    return new Scales(this, units);
  }

  /** Returns what one of a variable is in the model's own units. */
  public double unit(int i) {
    return unit == null ? 1 : unit[i];
  }

  public Scales(Model model) {
    unit = null;
    root = Arrays.copyOf(model.loss().diagonal(), model.size());
    double sum = 0;
    int curved = 0;
    for (int i = 0; i < root.length; i++) {
      if (root[i] > 0) {
        root[i] = Math.sqrt(root[i]);
        sum += root[i];
        curved++;
      }
    }
    double[] gradient = model.loss().gradientAtZero();
    double demanded = demandedSize(model.rows());
    meanRoot = curved > 0 ? sum / curved : flatRoot(model, gradient, demanded);
    double floor = model.rows().count() > 0 ? TIED_FLOOR * meanRoot : 0;
    for (int i = 0; i < root.length; i++) {
      root[i] = root[i] <= 0 ? meanRoot : root[i] < floor ? floor : root[i];
    }
    double pull = 0;
    for (int i = 0; i < gradient.length; i++) {
      if (Math.abs(gradient[i]) > pull * root[i]) {
        pull = Math.abs(gradient[i]) / root[i];
      }
    }
    pullAtZero = pull;
    naturalSize = demanded > 0 ? demanded : pull / Vectors.largest(root);
  }

  /** Returns the largest size that a row's limit demands of its variables. */
  private static double demandedSize(Rows rows) {
    double size = 0;
    for (int r = 0; r < rows.count(); r++) {
      double nearest = Vectors.clamp(0, rows.lower()[r], rows.upper()[r]);
      if (nearest != 0) {
        size = Math.max(size, Math.abs(nearest) / rows.norm(r));
      }
    }
    return size;
  }

  /** Stands in for the root where the loss has no curvature at all. */
  private static double flatRoot(Model model, double[] gradient, double demanded) {
    double slope =
        Math.max(
            Vectors.largest(gradient),
            Math.max(Vectors.largest(model.weight()), Vectors.largest(model.differenceWeight())));
    return slope > 0 ? Math.sqrt(slope / (demanded > 0 ? demanded : 1)) : 1;
  }

  /** Returns a typical entry of the Hessian's diagonal. */
  public double curvature() {
    return meanRoot * meanRoot;
  }

  /**
   * Returns the root of a variable's curvature; its gradient is of the size {@code root(i) · pull}.
   */
  public double root(int i) {
    return root[i];
  }

  /**
   * Returns the size of the loss's gradient at {@code u}, for a variable of unit curvature. Where
   * its terms cancel, a share of their size stands in for it.
   */
  public double pull(double[] u, double[] gradient) {
    double terms = pullOfTerms(u);
    double pull = CANCELLED_SHARE * terms;
    for (int i = 0; i < root.length; i++) {
      if (Math.abs(gradient[i]) > pull * root[i]) {
        pull = Math.abs(gradient[i]) / root[i];
      }
    }
    return Math.min(pull, terms);
  }

  private double pullOfTerms(double[] u) {
    double pull = pullAtZero;
    for (int i = 0; i < root.length; i++) {
      double own = root[i] * Math.abs(u[i]);
      if (own > pull) {
        pull = own;
      }
    }
    return pull;
  }

  /**
   * Tells whether some variable is over {@code factor} times the size that the data suggest for it.
   */
  public boolean exceeds(double[] u, double factor) {
    if (pullAtZero == 0) {
      return false;
    }
    for (int i = 0; i < root.length; i++) {
      if (Math.abs(u[i]) * root[i] > factor * (pullAtZero + naturalSize * root[i])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the size of the variables at {@code u}, and never less than the data suggest. */
  public double size(double[] u) {
    double size =
        Math.max(
            naturalSize,
            Vectors.largest(
                unit == null ? u : Vectors.product(u, unit, Math.min(u.length, unit.length))));
    return size == 0 ? 1 : size;
  }
}
