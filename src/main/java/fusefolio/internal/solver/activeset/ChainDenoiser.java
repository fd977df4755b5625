package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.solver.form.ChainProgramme;
import fusefolio.internal.solver.form.Links;
import fusefolio.internal.solver.form.Prepared;
import fusefolio.internal.support.Interrupts;
import org.jspecify.annotations.Nullable;

/** Starts the active set on a model that denoises along one chain, from its dynamic programme. */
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

  private static double[] denoise(double[] curvature, double[] signal, double[] penalty) {
    Interrupts.check();
    ChainProgramme programme = new ChainProgramme(signal.length, false);
    programme.start(0, 0, 0);
    for (int i = 0; i < signal.length; i++) {
      double next = i + 1 < signal.length ? penalty[i] : 0;
      programme.add(
          curvature[i],
          -curvature[i] * signal[i],
          0,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          next,
          next);
    }
    return programme.finish();
  }
}
