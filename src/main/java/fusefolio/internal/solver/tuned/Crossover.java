package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Partition;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;

/** Moves an interior point onto a face, so that the {@link ActiveSet} can start from it. */
final class Crossover {
  private Crossover() {}

  /**
   * Gives fused variables their mean, puts variables at their kinks, and keeps the multipliers of
   * the rows that are at a limit.
   */
  static Candidate onFace(
      Model model, Links links, Hinges hinges, boolean[] offKink, double[] x, double[] z) {
    Candidate result = Candidate.at(model, new double[model.size()]);
    if (!Double.isFinite(Vectors.largest(x) + Vectors.largest(z))) {
      return result;
    }
    Partition fused = new Partition(model.size());
    for (int h = 0; h < z.length; h++) {
      if (!offKink[h] && hinges.source[h] == Hinges.Source.EDGE) {
        fused.join(links.tail[hinges.index[h]], links.head[hinges.index[h]]);
      }
      if (!offKink[h] && hinges.source[h] == Hinges.Source.ROW) {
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
      if (!offKink[h] && hinges.source[h] == Hinges.Source.VARIABLE) {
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
