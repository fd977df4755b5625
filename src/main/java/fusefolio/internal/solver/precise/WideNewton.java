package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideFactor;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The equations in 32 digits. The variables, the Hessian's factors and the hinges are all nodes of
 * one sparse matrix.
 */
final class WideNewton implements Newton {

  /**
   * Proximal terms, in natural units. With the firm one on both sides the factor is stable in any
   * order, and a direction that is flat but for the rounding of the data stays at rest. The faint
   * one resolves all that the data hold.
   */
  private static final double FIRM = 1e-14;

  private static final double FAINT = 1e-28;

  private final Model model;
  private final Hinges hinges;
  private final Units units;
  private final boolean deep;
  private final int size;

  /** Whether the factor can take the faint term on the variables, and on the hinges. */
  private final boolean faintVariables;

  private final boolean faintHinges;

  private Curvature curvature;
  private Sparse offDiagonal;
  private WideFactor factor;

  /** The diagonal that the equations have, which may be fainter than the factor's. */
  private WideVector diagonal = WideVector.zeros(0);

  private boolean factorIsExact;

  /** A deep system has the faint term throughout; any other has it only on the differences. */
  WideNewton(Model model, Hinges hinges, Units units, boolean deep) {
    this.model = model;
    this.hinges = hinges;
    this.units = units;
    this.deep = deep;
    size = hinges.forms.columns();
    faintVariables =
        deep && IntStream.range(0, hinges.count()).allMatch(h -> hinges.forms.length(h) <= 1);
    double[] least = model.loss().leastCurvature();
    faintHinges =
        IntStream.range(0, size)
            .allMatch(i -> i < least.length && least[i] > FIRM * units.stiffness(i));
    curvature = curvatureAt(WideVector.zeros(size));
    offDiagonal = assemble();
    factor = new WideFactor(offDiagonal);
  }

  private Curvature curvatureAt(WideVector x) {
    Curvature exact = model.loss().curvature(x.slice(0, model.size()));
    return deep ? exact : exact.condensed();
  }

  /** Returns the multiplications in one factorisation. */
  double work() {
    return factor.work();
  }

  @Override
  public boolean isFixed(int variable) {
    return variable < model.size() && model.lower()[variable] == model.upper()[variable];
  }

  /** Numbers the nodes: the variables, then the hinges, then the factors. */
  private Sparse assemble() {
    Sparse.Builder stacked = new Sparse.Builder(hinges.forms.entries());
    for (Sparse part : List.of(hinges.forms, curvature.factors())) {
      for (int r = 0; r < part.rows(); r++) {
        stacked.addAll(part, r);
        stacked.endRow();
      }
    }
    Sparse rows = stacked.build(size);
    Sparse columns = rows.transpose();
    Sparse.Builder all = new Sparse.Builder(2 * rows.entries() + curvature.direct().entries());
    for (int i = 0; i < size; i++) {
      Interrupts.check();
      if (i < model.size()) {
        all.addOffDiagonal(curvature.direct(), i);
      }
      for (int k = columns.start()[i]; k < columns.start()[i + 1]; k++) {
        all.add(size + columns.index()[k], columns.value()[k]);
      }
      all.endRow();
    }
    for (int r = 0; r < rows.rows(); r++) {
      all.addAll(rows, r);
      all.endRow();
    }
    return all.build(size + rows.rows());
  }

  /**
   * Factors at a point, with the given compliance {@code κ} of each hinge, and a proximal term on
   * each variable whose stiffness is {@code tether} in natural units.
   */
  @Override
  public void factor(WideVector x, double[] compliances, double tether) {
    if (!model.loss().isQuadratic()) {
      curvature = curvatureAt(x);
      if (curvature.direct().entries() > 0) {
        Sparse next = assemble();
        factor = next.hasEntriesOf(offDiagonal) ? factor : new WideFactor(next);
        offDiagonal = next;
      }
    }
    diagonal = WideVector.of(Arrays.copyOf(curvature.direct().diagonal(), offDiagonal.rows()));
    WideVector stable = diagonal.copy();
    factorIsExact = true;
    for (int i = 0; i < size; i++) {
      addProximal(
          stable,
          i,
          (isFixed(i) ? SLACK : tether) * units.stiffness(i),
          units.stiffness(i),
          deep,
          faintVariables);
    }
    for (int h = 0; h < hinges.count(); h++) {
      boolean alone = hinges.source[h] == Hinges.Source.VARIABLE;
      boolean faint = deep || alone || (faintHinges && hinges.source[h] == Hinges.Source.EDGE);
      addProximal(
          stable, size + h, -compliances[h], -units.compliance(h), faint, alone || faintHinges);
    }
    for (int t = 0; t < curvature.weights().length; t++) {
      int node = size + hinges.count() + t;
      diagonal.addQuotient(node, -1, 0, Math.max(curvature.weights()[t], 1 / (SLACK * SLACK)));
      stable.set(node, diagonal.high()[node], diagonal.low()[node]);
    }
    factorIsExact &= factor.factor(stable) == 0;
  }

  private void addProximal(
      WideVector stable,
      int node,
      double own,
      double unit,
      boolean wantsFaint,
      boolean canBeFaint) {
    diagonal.add(node, own + (wantsFaint ? FAINT : FIRM) * unit, 0);
    stable.add(node, own + (wantsFaint && canBeFaint ? FAINT : FIRM) * unit, 0);
    factorIsExact &= canBeFaint || !wantsFaint;
  }

  @Override
  public Step solve(WideVector force, WideVector gap) {
    WideVector right = WideVector.zeros(offDiagonal.rows());
    right.addScaled(-1, force);
    right.paste(size, gap);
    WideVector solution = factor.solve(right);
    if (deep && !factorIsExact) {
      solution = Krylov.solve(x -> factor.solve(times(x)), solution, weights());
    }
    WideVector dx = solution.slice(0, size);
    for (int i = 0; i < size; i++) {
      if (isFixed(i)) {
        dx.set(i, 0, 0);
      }
    }
    return new Step(dx, solution.slice(size, size + hinges.count()));
  }

  private WideVector times(WideVector x) {
    WideVector product = x.times(offDiagonal);
    for (int k = 0; k < x.size(); k++) {
      product.addProduct(k, diagonal.high()[k], x.high()[k], x.low()[k]);
      product.addProduct(k, diagonal.low()[k], x.high()[k], 0);
    }
    return product;
  }

  /** Returns what brings each node's unknown to natural units. */
  private double[] weights() {
    double[] weights = new double[offDiagonal.rows()];
    for (int i = 0; i < size; i++) {
      weights[i] = 1 / units.variable()[i];
    }
    for (int h = 0; h < hinges.count(); h++) {
      weights[size + h] = units.hinge()[h] / units.objective();
    }
    return weights;
  }

  @Override
  public double bend(double[] dx) {
    return curvature.bend(dx);
  }

  @Override
  public double exactness() {
    return 1e-29;
  }
}
