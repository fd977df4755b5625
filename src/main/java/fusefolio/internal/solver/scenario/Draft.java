package fusefolio.internal.solver.scenario;

import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.LossWithCost;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.solver.simplex.Programme;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A programme that is being written: a model in blocks, and the variables and hinges that its risks
 * add.
 */
final class Draft {
  private final Model model;
  private final List<Symmetric> blocks;
  private final BlockQuadratic quadratic;
  private final DoubleArrayList linear;
  private final DoubleArrayList lower;
  private final DoubleArrayList upper;
  private final DoubleArrayList start;
  private final List<Programme.Hinge> hinges = new ArrayList<>();

  /**
   * Takes a reach that bounds every variable of the blocks, so that the programme has a minimum.
   */
  Draft(Model model, double[] from, double reach) {
    this.model = model;
    quadratic = (BlockQuadratic) model.loss().base();
    blocks = new ArrayList<>(quadratic.blocks());
    linear = new DoubleArrayList(quadratic.linear());
    lower = new DoubleArrayList(model.lower());
    upper = new DoubleArrayList(model.upper());
    start = new DoubleArrayList(from);
    for (int v = 0; v < quadratic.end(); v++) {
      double middle = Vectors.clamp(0, model.lower()[v], model.upper()[v]);
      lower.set(v, Double.isFinite(model.lower()[v]) ? model.lower()[v] : middle - reach);
      upper.set(v, Double.isFinite(model.upper()[v]) ? model.upper()[v] : middle + reach);
    }
  }

  /** Adds a variable with a cost, and returns it. */
  int variable(double least, double cost, double value) {
    lower.add(least);
    upper.add(Double.POSITIVE_INFINITY);
    linear.add(cost);
    start.add(value);
    return start.size() - 1;
  }

  /** Adds a hinge, and returns its number. */
  int add(Programme.Hinge hinge) {
    hinges.add(hinge);
    return hinges.size() - 1;
  }

  void addCosts(double factor, double[] costs) {
    Vectors.addScaled(linear.elements(), factor, costs);
  }

  /** Gives a Hessian to the block that begins at a variable. */
  void curve(int from, Symmetric hessian) {
    blocks.set(from / quadratic.stride() - quadratic.skipped(), hessian);
  }

  /** Returns a row times the start. */
  double atStart(double[] row) {
    return Vectors.dot(row, 0, start.elements(), 0, row.length);
  }

  double[] start() {
    return start.toDoubleArray();
  }

  Programme programme() {
    int size = start.size();
    Rows rows = model.rows();
    Loss loss =
        new BlockQuadratic(
            blocks, quadratic.stride(), quadratic.skipped(), linear.toDoubleArray(), 0, true);
    return new Programme(
        new Model(
            LossWithCost.of(loss, model.loss().cost()),
            Arrays.copyOf(model.weight(), size),
            lower.toDoubleArray(),
            upper.toDoubleArray(),
            model.differences().widened(size),
            model.differenceWeight(),
            new Rows(
                rows.linear().widened(size),
                rows.absolute().widened(size),
                rows.lower(),
                rows.upper())),
        hinges);
  }
}
