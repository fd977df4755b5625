package fusefolio.internal.formulation;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Finds by sums alone that a box has no plan. A search meets many such boxes, and a solver's proof
 * costs a hundred times more.
 *
 * @param model a model in weights, with {@code width} assets in each period
 * @param invested what each period's weights add up to
 */
record Presolve(Model model, int width, double invested) {

  /** Tells whether reaching a box takes more turnover than the cap allows. */
  static boolean needsMoreTurnover(Mandate mandate, double[] current, Box box) {
    double cap = mandate.mostTurnover();
    if (mandate.holdings == null || Double.isInfinite(cap)) {
      return false;
    }
    double turnover = 0;
    double rest = mandate.policy.counts().invested();
    for (int i = 0; i < mandate.risky; i++) {
      double nearest = Vectors.clamp(current[i], box.low()[0][i], box.high()[0][i]);
      turnover += Math.abs(nearest - current[i]);
      rest -= nearest;
    }
    double cash =
        mandate.risky < current.length
            ? Vectors.clamp(rest, box.low()[0][mandate.risky], box.high()[0][mandate.risky])
            : 0;
    return turnover + Math.abs(rest - cash) > cap + Feasibility.SLACK;
  }

  /**
   * Moves a start into the bounds and the budgets, and returns false if those, or they and one more
   * row, cannot hold.
   */
  boolean admit(double[] start, int skipped, int periods) {
    Arrays.setAll(start, v -> Vectors.clamp(start[v], model.lower()[v], model.upper()[v]));
    for (int block = skipped; block < skipped + periods; block++) {
      if (!balance(start, block * width)) {
        return false;
      }
    }
    Rows rows = model.rows();
    for (int r = 0; r < rows.count(); r++) {
      if (rows.absolute().length(r) == 0) {
        int block = rows.linear().index()[rows.linear().start()[r]] / width;
        int last = rows.linear().index()[rows.linear().start()[r + 1] - 1] / width;
        if (block == last
            && block < skipped + periods
            && !canHold(r, block * width, rows.value(r, start))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean balance(double[] start, int from) {
    double lack = invested - Vectors.sum(Arrays.copyOfRange(start, from, from + width));
    double[] ends = lack > 0 ? model.upper() : model.lower();
    double[] room = new double[width];
    Arrays.setAll(room, i -> Math.min(Math.abs(lack), Math.abs(ends[from + i] - start[from + i])));
    double total = Vectors.sum(room);
    for (int i = 0; Math.abs(lack) > Feasibility.SLACK && total > 0 && i < width; i++) {
      start[from + i] += lack * room[i] / total;
    }
    return total >= Math.abs(lack) - Feasibility.SLACK;
  }

  /** Fills the assets from their lower bounds, first those that help a broken row most. */
  private boolean canHold(int row, int from, double value) {
    double limit = Vectors.clamp(value, model.rows().lower()[row], model.rows().upper()[row]);
    double[] low = Arrays.copyOfRange(model.lower(), from, from + width);
    double left = invested - Vectors.sum(low);
    if (Math.abs(limit - value) <= Feasibility.SLACK || !(left < LimitSums.OPEN)) {
      return true;
    }
    double sign = Math.signum(limit - value);
    double[] help = new double[width];
    Sparse rows = model.rows().linear();
    for (int k = rows.start()[row]; k < rows.start()[row + 1]; k++) {
      help[rows.index()[k] - from] += sign * rows.value()[k];
    }
    int[] order = Vectors.indices(width);
    IntArrays.quickSort(order, (a, b) -> Double.compare(help[b], help[a]));
    double most = Vectors.dot(help, low);
    for (int i : order) {
      double part = Math.max(0, Math.min(left, model.upper()[from + i] - low[i]));
      most += part * help[i];
      left -= part;
    }
    return most >= sign * limit - Feasibility.SLACK * (1 + model.rows().norm(row));
  }
}
