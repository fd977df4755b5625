package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Partition;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;

/** Moves an interior point onto a face, with exact zeros and exactly equal neighbours. */
public final class Crossover {
  private Crossover() {}

  /**
   * Gives fused variables their mean, puts variables at their kinks, and keeps the multipliers of
   * the rows that are at a limit.
   */
  public static Candidate onFace(Model model, Hinges hinges, int[] sides, double[] x, double[] z) {
    Candidate result = Candidate.at(model, new double[model.size()]);
    if (!Double.isFinite(Vectors.largest(x) + Vectors.largest(z))) {
      return result;
    }
    Sparse forms = hinges.forms;
    Partition fused = new Partition(model.size());
    for (int h = 0; h < z.length; h++) {
      int k = forms.start()[h];
      if (sides[h] == 0
          && hinges.source[h] == Hinges.Source.EDGE
          && forms.length(h) == 2
          && forms.value()[k] == -forms.value()[k + 1]) {
        fused.join(forms.index()[k], forms.index()[k + 1]);
      }
      if (sides[h] == 0 && hinges.source[h] == Hinges.Source.ROW) {
        result.rowMultipliers()[hinges.index[h]] = z[h];
      }
    }
    double[] value = new double[model.size()];
    int[] size = new int[model.size()];
    for (int i = 0; i < value.length; i++) {
      int root = fused.root(i);
      value[root] += (x[i] - value[root]) / ++size[root];
    }
    for (int h = 0; h < z.length; h++) {
      if (sides[h] == 0 && hinges.source[h] == Hinges.Source.VARIABLE) {
        value[fused.root(hinges.index[h])] = hinges.offset[h];
      }
    }
    for (int i = 0; i < value.length; i++) {
      if (model.lower()[i] == model.upper()[i]) {
        value[fused.root(i)] = model.lower()[i];
      }
    }
    for (int i = 0; i < value.length; i++) {
      result.values()[i] = value[fused.root(i)];
    }
    return result;
  }
}
