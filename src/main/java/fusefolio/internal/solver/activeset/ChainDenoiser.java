package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.solver.form.Links;
import fusefolio.internal.solver.form.Prepared;
import fusefolio.internal.support.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Johnson's dynamic programme for {@code min Σ ½ a[i] (x[i] − y[i])² + Σ t[i] |x[i + 1] − x[i]|},
 * in linear time. It carries the derivative of the cost so far as a piecewise linear function,
 * clipped at each edge.
 */
public final class ChainDenoiser {
  private ChainDenoiser() {}

  /**
   * Returns a start for a model that denoises along one chain, or null for any other. Shrinking the
   * programme's answer towards zero is exact for uniform weights, and near for others.
   */
  public static double @Nullable [] start(Prepared prepared) {
    Model model = prepared.model();
    Links links = prepared.links();
    if (!(model.loss() instanceof Separable loss)
        || model.rows().count() > 0
        || links.count() != model.size() - 1) {
      return null;
    }
    for (int e = 0; e < links.count(); e++) {
      if (links.tail[e] != e || links.head[e] != e + 1) {
        return null;
      }
    }
    for (int i = 0; i < model.size(); i++) {
      if (!(loss.curvature()[i] > 0) || loss.linear()[i] != 0) {
        return null;
      }
    }
    double[] x = denoise(loss.curvature(), loss.centre(), links.weight);
    for (int i = 0; i < x.length; i++) {
      double threshold = model.weight()[i] / loss.curvature()[i];
      x[i] -= Vectors.clamp(x[i], -threshold, threshold);
    }
    return x;
  }

  private static double[] denoise(double[] a, double[] y, double[] t) {
    Interrupts.check();
    int n = y.length;
    // The knots from `left` to `right`, each with the jumps of the derivative's slope and offset
    // there.
    double[] knot = new double[2 * n];
    double[] slopeJump = new double[2 * n];
    double[] offsetJump = new double[2 * n];
    double[] x = new double[n];
    double[] ceiling = new double[n];
    int left = n;
    int right = n - 1;
    for (int i = 0; i < n; i++) {
      double before = i == 0 ? 0 : t[i - 1];
      double after = i == n - 1 ? 0 : t[i];
      double slope = a[i];
      double offset = -a[i] * y[i] - before;
      for (; left <= right && slope * knot[left] + offset < -after; left++) {
        slope += slopeJump[left];
        offset += offsetJump[left];
      }
      x[i] = (-after - offset) / slope;
      double rightSlope = a[i];
      double rightOffset = -a[i] * y[i] + before;
      for (; left <= right && rightSlope * knot[right] + rightOffset > after; right--) {
        rightSlope -= slopeJump[right];
        rightOffset -= offsetJump[right];
      }
      ceiling[i] = Math.max(x[i], (after - rightOffset) / rightSlope);
      knot[--left] = x[i];
      slopeJump[left] = slope;
      offsetJump[left] = offset + after;
      knot[++right] = ceiling[i];
      slopeJump[right] = -rightSlope;
      offsetJump[right] = after - rightOffset;
    }
    for (int i = n - 2; i >= 0; i--) {
      x[i] = Vectors.clamp(x[i + 1], x[i], ceiling[i]);
    }
    return x;
  }
}
