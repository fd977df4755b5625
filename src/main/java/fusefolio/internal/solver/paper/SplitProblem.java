package fusefolio.internal.solver.paper;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The subproblem (4.1), {@code min G(x) + Σ δ[i] |x[i]|}, where {@code x = [u; d]}, {@code G = f +
 * λ/2 |Mx − sᵏ|²} and {@code M = [A 0; D −I]}.
 */
final class SplitProblem {
  private static final int POWER_ITERATIONS = 50;

  /** δ of (3.8). */
  final double[] weight;

  /**
   * The Lipschitz constant of {@code ∇G}. FISTA raises it if a loss that is not quadratic needs
   * more.
   */
  double lipschitz;

  private final Model model;
  private final double lambda;
  private final Sparse matrix;
  private final int equalities;
  private final double[] target;
  private final double[] shiftedTarget;

  SplitProblem(Model model, double lambda) {
    this.model = model;
    this.lambda = lambda;
    Rows rows = equalities(model);
    equalities = rows.count();
    weight = Vectors.concat(model.weight(), model.differenceWeight());
    Sparse.Builder builder = new Sparse.Builder(rows.linear().entries());
    for (int r = 0; r < equalities; r++) {
      builder.addAll(rows.linear(), r);
      builder.endRow();
    }
    for (int e = 0; e < model.differences().rows(); e++) {
      builder.addAll(model.differences(), e);
      builder.add(model.size() + e, -1);
      builder.endRow();
    }
    matrix = builder.build(weight.length);
    target = Arrays.copyOf(rows.lower(), matrix.rows());
    shiftedTarget = new double[target.length];
    lipschitz = largestEigenvalue();
  }

  /** Returns {@code Au = b}, with a row for each variable that its bounds fix. */
  private static Rows equalities(Model model) {
    Rows.Builder builder = new Rows.Builder(model.rows().linear().entries());
    builder.addRows(model.rows());
    for (int i = 0; i < model.size(); i++) {
      if (Double.isFinite(model.lower()[i]) || Double.isFinite(model.upper()[i])) {
        builder.add(i, 1);
        builder.endRow(model.lower()[i], model.upper()[i]);
      }
    }
    Rows rows = builder.build(model.size());
    if (!IntStream.range(0, rows.count()).allMatch(rows::isEquality)) {
      throw Checks.invalid(
          "The PAPER_* solvers handle equality constraints only, and this model has a bound, a"
              + " limit or a floor. Solve it with SBSA.");
    }
    return rows;
  }

  int size() {
    return weight.length;
  }

  boolean isQuadratic() {
    return model.loss().isQuadratic();
  }

  /**
   * The power method's estimate is a few percent low at most, and FISTA is stable with steps a
   * third too long.
   */
  private double largestEigenvalue() {
    double[] direction = new SplittableRandom(1).doubles(size(), -1, 1).toArray();
    double[] origin = new double[size()];
    double eigenvalue = 1;
    for (int k = 0; k < POWER_ITERATIONS; k++) {
      Interrupts.check();
      double[] product = hessianTimes(origin, direction);
      double norm = Vectors.norm(product);
      if (norm == 0) {
        break;
      }
      eigenvalue = norm / Vectors.norm(direction);
      Arrays.setAll(direction, i -> product[i] / norm);
    }
    return eigenvalue;
  }

  /** Line 4 of Algorithm 1. */
  void update(double[] x) {
    Vectors.addScaled(shiftedTarget, -1, misfit(x));
  }

  /** Returns {@code Mx − s}. */
  private double[] misfit(double[] x) {
    return misfit(x, target);
  }

  private double[] misfit(double[] x, double[] from) {
    double[] misfit = matrix.times(x);
    Vectors.addScaled(misfit, -1, from);
    return misfit;
  }

  Violation violation(double[] x) {
    double[] misfit = misfit(x);
    return new Violation(
        Vectors.norm(Arrays.copyOf(misfit, equalities)),
        Vectors.norm(Arrays.copyOfRange(misfit, equalities, misfit.length)));
  }

  /** Returns {@code G(x)}. */
  double smooth(double[] x) {
    double[] misfit = misfit(x, shiftedTarget);
    return model.loss().value(x) + 0.5 * lambda * Vectors.dot(misfit, misfit);
  }

  /** Returns {@code H(x)}. */
  double value(double[] x) {
    double sum = smooth(x);
    for (int i = 0; i < x.length; i++) {
      sum += weight[i] * Math.abs(x[i]);
    }
    return sum;
  }

  /** Returns {@code ∇G(x)}. */
  double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    model.loss().gradient(x, gradient);
    for (int r = 0; r < target.length; r++) {
      matrix.addRow(r, lambda * (matrix.dot(r, x) - shiftedTarget[r]), gradient);
    }
    return gradient;
  }

  double[] hessianTimes(double[] x, double[] direction) {
    double[] product = new double[x.length];
    model.loss().hessianTimes(x, direction, product);
    for (int r = 0; r < target.length; r++) {
      matrix.addRow(r, lambda * matrix.dot(r, direction), product);
    }
    return product;
  }

  /** Criterion (4.10), {@code |β| ≤ γ |φ|}, with β and φ as in (4.4). */
  boolean isProportional(double[] x, double gamma) {
    double[] gradient = gradient(x);
    double ofZeros = 0;
    double ofOthers = 0;
    for (int i = 0; i < x.length; i++) {
      double violation = Vectors.clamp(x[i], gradient[i] - weight[i], gradient[i] + weight[i]);
      if (x[i] == 0) {
        ofZeros += violation * violation;
      } else {
        ofOthers += violation * violation;
      }
    }
    return Math.sqrt(ofZeros) <= gamma * Math.sqrt(ofOthers);
  }

  /** Returns {@code u} with the multipliers {@code λ (Mx − sᵏ)}. */
  Candidate candidate(double[] x) {
    double[] multipliers = new double[target.length];
    Vectors.addScaled(multipliers, lambda, misfit(x, shiftedTarget));
    double[] u = Arrays.copyOf(x, model.size());
    for (int i = 0; i < u.length; i++) {
      u[i] = Vectors.clamp(u[i], model.lower()[i], model.upper()[i]);
    }
    return new Candidate(
        u,
        Arrays.copyOf(multipliers, model.rows().count()),
        Arrays.copyOfRange(multipliers, equalities, multipliers.length));
  }
}
