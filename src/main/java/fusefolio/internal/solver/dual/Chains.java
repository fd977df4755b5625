package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A model read as chains. Variable {@code i} of each block belongs to chain {@code i}, which may
 * start at a fixed value. An edge leads into each variable from the one before it, with a cost for
 * a rise and one for a fall. Only the blocks' Hessians and the {@link Ties} join one chain to
 * another.
 *
 * <p>Arrays have the model's numbering. A row that forbids a fall, or any change, becomes a cost
 * that none can pay, and two variables that a row defines as an edge's rise and fall become that
 * edge's costs.
 */
final class Chains {
  static final int NONE = -1;

  final Model model;
  final BlockQuadratic loss;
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

  private Chains(Model model, BlockQuadratic loss) {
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

  /** Returns null for a model of another shape. */
  static @Nullable Chains of(Model model) {
    if (!(model.loss() instanceof BlockQuadratic loss)
        || !loss.commonUnit()
        || loss.skipped() > 1) {
      return null;
    }
    Chains chains = new Chains(model, loss);
    return chains.startsFixed() && chains.readDifferences() && chains.readRows() ? chains : null;
  }

  /** Returns the value that a chain starts from. */
  double origin(int chain) {
    return begin == 0 ? 0 : model.lower()[chain];
  }

  /** Returns how far a point rises into a variable. */
  double change(double[] x, int variable) {
    return variable < width ? 0 : x[variable] - x[variable - width];
  }

  private boolean startsFixed() {
    return Arrays.equals(model.lower(), 0, begin, model.upper(), 0, begin);
  }

  /** Returns the edge whose change is the first two entries of a row, or {@link #NONE}. */
  private int edge(Sparse matrix, int row) {
    int k = matrix.start()[row];
    int head = matrix.index()[k + 1];
    return matrix.value()[k] == -1
            && matrix.value()[k + 1] == 1
            && head == matrix.index()[k] + width
            && head < end
        ? head
        : NONE;
  }

  private boolean readDifferences() {
    Sparse differences = model.differences();
    for (int e = 0; e < differences.rows(); e++) {
      int edge = differences.length(e) == 2 ? edge(differences, e) : NONE;
      if (edge == NONE || difference[edge] != NONE) {
        return false;
      }
      difference[edge] = e;
      rise[edge] = model.differenceWeight()[e];
      fall[edge] = rise[edge];
    }
    return true;
  }

  private boolean readRows() {
    Rows rows = model.rows();
    for (int r = 0; r < rows.count(); r++) {
      int entries = rows.linear().length(r);
      int edge =
          entries >= 2 && rows.absolute().length(r) == 0 && rows.lower()[r] == 0
              ? edge(rows.linear(), r)
              : NONE;
      if (edge != NONE
          && entries == 2
          && (rows.upper()[r] == Double.POSITIVE_INFINITY || rows.upper()[r] == 0)
          && ban[edge] == NONE) {
        ban[edge] = r;
      } else if (edge != NONE && entries == 4 && rows.upper()[r] == 0 && definesParts(r, edge)) {
        definition[edge] = r;
        edgeOfPart[risePart(edge) - end] = edge;
        edgeOfPart[risePart(edge) + 1 - end] = edge;
        rise[edge] = loss.linear()[risePart(edge)];
        fall[edge] = loss.linear()[risePart(edge) + 1];
      } else {
        others.add(r);
      }
    }
    return Arrays.stream(edgeOfPart).noneMatch(edge -> edge == NONE);
  }

  /** Returns the variable of an edge's rise. That of its fall is the next one. */
  int risePart(int edge) {
    Sparse rows = model.rows().linear();
    return rows.index()[rows.start()[definition[edge]] + 2];
  }

  private boolean definesParts(int row, int edge) {
    Sparse rows = model.rows().linear();
    int k = rows.start()[row] + 2;
    int part = rows.index()[k];
    return rows.value()[k] == -1
        && rows.value()[k + 1] == 1
        && rows.index()[k + 1] == part + 1
        && isNewPart(part)
        && isNewPart(part + 1)
        && difference[edge] == NONE
        && definition[edge] == NONE;
  }

  private boolean isNewPart(int variable) {
    return variable >= end
        && edgeOfPart[variable - end] == NONE
        && model.lower()[variable] == 0
        && model.upper()[variable] == Double.POSITIVE_INFINITY
        && model.weight()[variable] == 0
        && loss.linear()[variable] >= 0;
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
