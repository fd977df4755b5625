package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The variables of a model as the chains of its {@link Layout}, with all that each one costs alone.
 * A chain may start at a fixed value. The edge into each variable has a cost for a rise and one for
 * a fall. Only the blocks' Hessians and the {@link CouplingRows} join one chain to another.
 */
final class Chains {
  final int width;
  final int length;

  /** The first variable of the blocks, and the one after their last. */
  final int begin;

  final int end;

  final List<Symmetric> blocks;
  final double constant;

  /** By variable. They may be longer than {@link #end}. */
  final double[] lower;

  final double[] upper;
  final double[] weight;
  final double[] linear;

  /** The cost of a unit's rise into each variable, and of its fall. {@link Edges} fills them. */
  final double[] rise;

  final double[] fall;

  Chains(Model model, BlockQuadratic loss) {
    width = loss.stride();
    blocks = loss.blocks();
    length = blocks.size();
    begin = loss.skipped() * width;
    end = begin + length * width;
    constant = loss.constant();
    lower = model.lower();
    upper = model.upper();
    weight = model.weight();
    linear = loss.linear();
    rise = new double[end];
    fall = new double[end];
  }

  /** Takes some rising chains of others, and the variables of those. */
  Chains(Chains whole, int[] members, int[] variables) {
    width = members.length;
    length = whole.length;
    begin = whole.begin == 0 ? 0 : width;
    end = variables.length;
    constant = whole.constant;
    lower = Vectors.select(whole.lower, variables);
    upper = Vectors.select(whole.upper, variables);
    weight = Vectors.select(whole.weight, variables);
    linear = Vectors.select(whole.linear, variables);
    rise = Vectors.select(whole.rise, variables);
    fall = Vectors.select(whole.fall, variables);
    blocks = new ArrayList<>();
    for (int j = 0; j < length; j++) {
      blocks.add(whole.repeats(j) ? blocks.get(j - 1) : select(whole.blocks.get(j), members));
    }
  }

  private static Symmetric select(Symmetric block, int[] members) {
    int inside = members.length;
    while (inside > 0 && members[inside - 1] >= block.size()) {
      inside--;
    }
    return block.select(Arrays.copyOf(members, inside), new double[inside]);
  }

  /** Tells whether a block is the very matrix before it. */
  @SuppressWarnings("ReferenceEquality")
  boolean repeats(int block) {
    return block > 0 && blocks.get(block) == blocks.get(block - 1);
  }

  /** Returns the value that a chain starts from. */
  double origin(int chain) {
    return begin == 0 ? 0 : lower[chain];
  }

  /** Returns how far a point rises into a variable. */
  double change(double[] x, int variable) {
    return variable < width ? 0 : x[variable] - x[variable - width];
  }
}
