package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The differences and the rows of a model that are about single edges. On the way in they become
 * the edges' costs: a ban is a cost that none can pay, and a rise and a fall that are variables
 * bring their own. On the way out they get their multipliers.
 */
final class Edges {
  private final Model model;
  private final Layout layout;
  private final Chains chains;

  /** The row that forbids each edge's fall, or {@link Layout#NONE}; empty if there is none. */
  private int[] ban = {};

  /** The edge of each variable after the blocks. */
  final int[] edgeOfPart;

  private int parts;

  /** The rows that are about no edge, or that the chains cannot keep alone. */
  final IntArrayList others = new IntArrayList();

  Edges(Model model, Layout layout, Chains chains) {
    this.model = model;
    this.layout = layout;
    this.chains = chains;
    edgeOfPart = new int[model.size() - chains.end];
    for (int e = 0; e < model.differences().rows(); e++) {
      chains.rise[edgeOfDifference(e)] = model.differenceWeight()[e];
      chains.fall[edgeOfDifference(e)] = model.differenceWeight()[e];
    }
    for (int r = 0; r < layout.kinds().length; r++) {
      int edge = layout.edges()[r];
      if (layout.kinds()[r] == Layout.Kind.SPLIT) {
        int part = risePart(r);
        Arrays.fill(edgeOfPart, part - chains.end, part + 2 - chains.end, edge);
        chains.rise[edge] = chains.linear[part];
        chains.fall[edge] = chains.linear[part + 1];
        parts += 2;
      } else if (layout.kinds()[r] != Layout.Kind.BAN || !addBan(edge, r)) {
        others.add(r);
      }
    }
  }

  /** Returns false if the edge has one already. */
  private boolean addBan(int edge, int row) {
    if (ban.length == 0) {
      ban = new int[chains.end];
      Arrays.fill(ban, Layout.NONE);
    }
    boolean first = ban[edge] == Layout.NONE;
    ban[edge] = first ? row : ban[edge];
    return first;
  }

  /** Tells whether every variable is in a chain, or is the rise or the fall of an edge. */
  boolean coverAllVariables() {
    return parts == edgeOfPart.length;
  }

  private int edgeOfDifference(int e) {
    return model.differences().index()[model.differences().start()[e] + 1];
  }

  /** Returns the variable that a row makes an edge's rise. That of its fall is the next one. */
  private int risePart(int row) {
    Sparse rows = model.rows().linear();
    return rows.index()[rows.start()[row] + 2];
  }

  /**
   * Makes each forbidden change cost so much more. If that is too little, the answer breaks the ban
   * and is not certified.
   */
  void priceBans(double cost) {
    for (int v = 0; v < ban.length; v++) {
      if (ban[v] != Layout.NONE) {
        chains.fall[v] += cost;
        chains.rise[v] += model.rows().isEquality(ban[v]) ? cost : 0;
      }
    }
  }

  /**
   * Returns a point of the chains with all of the model's multipliers. That of each edge goes to
   * its difference or its split, and the rest to its ban.
   *
   * @param y the multipliers of the {@link #others}
   * @param z those of the edges, which are used up
   */
  Candidate candidate(double[] x, double[] y, double[] z, DualPrices prices) {
    Candidate point = Candidate.at(model, Arrays.copyOf(x, model.size()));
    for (int v = chains.begin; v < chains.end; v++) {
      point.values()[v] += 0.0; // Turns −0.0 into 0.0.
    }
    for (int row = 0; row < y.length; row++) {
      point.rowMultipliers()[others.getInt(row)] = y[row];
    }
    for (int e = 0; e < model.differences().rows(); e++) {
      int v = edgeOfDifference(e);
      double most = model.differenceWeight()[e];
      point.differenceMultipliers()[e] = Vectors.clamp(z[v], -most, most);
      z[v] -= point.differenceMultipliers()[e];
    }
    for (int r = 0; parts > 0 && r < layout.kinds().length; r++) {
      if (layout.kinds()[r] == Layout.Kind.SPLIT) {
        int v = layout.edges()[r];
        int part = risePart(r);
        double more = prices.onChange(v);
        point.rowMultipliers()[r] =
            Vectors.clamp(z[v], -chains.linear[part + 1] - more, chains.linear[part] + more);
        point.values()[part + (chains.change(x, v) < 0 ? 1 : 0)] = Math.abs(chains.change(x, v));
        z[v] -= point.rowMultipliers()[r];
      }
    }
    for (int v = 0; v < ban.length; v++) {
      if (ban[v] != Layout.NONE) {
        point.rowMultipliers()[ban[v]] = z[v];
      }
    }
    return point;
  }
}
