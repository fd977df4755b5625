package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A model as the chains of its {@link Layout}. Variable {@code i} of each block belongs to chain
 * {@code i}, which may start at a fixed value. An edge leads into each variable from the one before
 * it, with a cost for a rise and one for a fall. Only the blocks' Hessians and the {@link
 * CouplingRows} join one chain to another.
 *
 * <p>Arrays have the model's numbering. A row that forbids a fall, or any change, becomes a cost
 * that none can pay, and two variables that a row defines as an edge's rise and fall become that
 * edge's costs.
 */
final class Chains {
  static final int NONE = -1;

  final Model model;
  final BlockQuadratic loss;
  final Layout layout;
  final int width;
  final int length;

  /** The first variable of the blocks, and the one after their last. */
  final int begin;

  final int end;

  /** The cost of a unit's rise into each variable, and of its fall. */
  final double[] rise;

  final double[] fall;

  /**
   * Each edge's difference, the row that forbids its fall, and the row that defines its parts; or
   * {@link #NONE}.
   */
  final int[] difference;

  final int[] ban;
  final int[] definition;

  /** The edge of each variable from {@link #end} on. */
  final int[] edgeOfPart;

  /** The rows that are none of those. */
  final IntArrayList others = new IntArrayList();

  private Chains(Model model, BlockQuadratic loss, Layout layout) {
    this.layout = layout;
    this.model = model;
    this.loss = loss;
    width = loss.stride();
    length = loss.blocks().size();
    begin = loss.skipped() * width;
    end = begin + length * width;
    rise = new double[end];
    fall = new double[end];
    difference = unset(end);
    ban = unset(end);
    definition = unset(end);
    edgeOfPart = unset(model.size() - end);
  }

  private static int[] unset(int size) {
    int[] values = new int[size];
    Arrays.fill(values, NONE);
    return values;
  }

  /** Returns null without a layout, for a loss that is not quadratic, or with other variables. */
  static @Nullable Chains of(Model model) {
    Layout layout = model.layout();
    if (layout == null || !(model.loss() instanceof BlockQuadratic loss)) {
      return null;
    }
    Chains chains = new Chains(model, loss, layout);
    chains.readDifferences();
    return chains.readRows() == chains.edgeOfPart.length ? chains : null;
  }

  /** Returns the value that a chain starts from. */
  double origin(int chain) {
    return begin == 0 ? 0 : model.lower()[chain];
  }

  /** Returns how far a point rises into a variable. */
  double change(double[] x, int variable) {
    return variable < width ? 0 : x[variable] - x[variable - width];
  }

  private void readDifferences() {
    Sparse differences = model.differences();
    for (int e = 0; e < differences.rows(); e++) {
      int edge = differences.index()[differences.start()[e] + 1];
      difference[edge] = e;
      rise[edge] = model.differenceWeight()[e];
      fall[edge] = rise[edge];
    }
  }

  /** Returns the number of variables that are parts of edges. */
  private int readRows() {
    int parts = 0;
    for (int r = 0; r < layout.kinds().length; r++) {
      int edge = layout.edges()[r];
      if (layout.kinds()[r] == Layout.Kind.BAN && ban[edge] == NONE) {
        ban[edge] = r;
      } else if (layout.kinds()[r] == Layout.Kind.SPLIT) {
        definition[edge] = r;
        edgeOfPart[risePart(edge) - end] = edge;
        edgeOfPart[risePart(edge) + 1 - end] = edge;
        rise[edge] = loss.linear()[risePart(edge)];
        fall[edge] = loss.linear()[risePart(edge) + 1];
        parts += 2;
      } else {
        others.add(r);
      }
    }
    return parts;
  }

  /** Returns the variable of an edge's rise. That of its fall is the next one. */
  int risePart(int edge) {
    Sparse rows = model.rows().linear();
    return rows.index()[rows.start()[definition[edge]] + 2];
  }

  /**
   * Makes each forbidden change cost so much more. If that is too little, the answer breaks the ban
   * and is not certified.
   */
  void priceBans(double cost) {
    for (int v = begin; v < end; v++) {
      if (ban[v] != NONE) {
        fall[v] += cost;
        rise[v] += model.rows().isEquality(ban[v]) ? cost : 0;
      }
    }
  }
}
