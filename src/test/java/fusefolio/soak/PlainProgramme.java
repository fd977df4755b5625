package fusefolio.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.type.context.NumberContext;

/** A linear programme, perhaps with squares of single variables, for two outside solvers. */
final class PlainProgramme {
  /** A sum of variables and a constant. */
  static final class Sum {
    private final Map<Integer, Double> terms = new TreeMap<>();
    private double constant;

    Sum plus(double factor, int variable) {
      terms.merge(variable, factor, Double::sum);
      return this;
    }

    Sum plus(double factor, Sum other) {
      other.terms.forEach((variable, own) -> plus(factor * own, variable));
      return plus(factor * other.constant);
    }

    Sum plus(double value) {
      constant += value;
      return this;
    }
  }

  private record Range(double low, double high) {
    double missedBy(double value) {
      return Math.max(low - value, value - high);
    }

    Range ofDirections() {
      return new Range(Double.isFinite(low) ? 0 : low, Double.isFinite(high) ? 0 : high);
    }
  }

  private static final int MOST_QUADRATIC_STEPS = 200;
  private static final int LARGEST_TABLEAU = 150;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  final Sum cost = new Sum();
  final Map<Integer, Double> squares = new TreeMap<>();
  private final List<Range> bounds = new ArrayList<>();
  private final List<Sum> rows = new ArrayList<>();
  private final List<Range> ranges = new ArrayList<>();

  int size() {
    return bounds.size();
  }

  int variable(double low, double high) {
    bounds.add(new Range(low, high));
    return size() - 1;
  }

  void narrow(int variable, double low, double high) {
    Range old = bounds.get(variable);
    bounds.set(variable, new Range(Math.max(low, old.low()), Math.min(high, old.high())));
  }

  void require(double low, Sum sum, double high) {
    if (Double.isFinite(low) || Double.isFinite(high)) {
      rows.add(sum);
      ranges.add(new Range(low - sum.constant, high - sum.constant));
    }
  }

  /** Leaves the directions that can be followed for ever and have no curvature. */
  void keepRays() {
    bounds.replaceAll(Range::ofDirections);
    ranges.replaceAll(Range::ofDirections);
    squares.keySet().forEach(variable -> narrow(variable, 0, 0));
    squares.clear();
  }

  double costAt(double[] point) {
    return RiskFormula.dot(dense(cost), point);
  }

  double violation(double[] point) {
    double worst = 0;
    for (int k = 0; k < size(); k++) {
      worst = Math.max(worst, bounds.get(k).missedBy(point[k]));
    }
    for (int r = 0; r < rows.size(); r++) {
      worst = Math.max(worst, ranges.get(r).missedBy(RiskFormula.dot(dense(rows.get(r)), point)));
    }
    return worst;
  }

  Optional<double[]> byOjAlgo() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (Range range : bounds) {
      model.addVariable().lower(finite(range.low())).upper(finite(range.high()));
    }
    for (int r = 0; r < rows.size(); r++) {
      form(model, rows.get(r))
          .lower(finite(ranges.get(r).low()))
          .upper(finite(ranges.get(r).high()));
    }
    Expression objective = form(model, cost).weight(1);
    squares.forEach(
        (k, factor) -> objective.set(model.getVariable(k), model.getVariable(k), factor));
    // It can cycle, and once it is feasible it heeds only the second limit.
    model.options.iterations_abort = squares.isEmpty() ? mostSteps() : MOST_QUADRATIC_STEPS;
    model.options.iterations_suffice = model.options.iterations_abort;
    model.options.solution = NumberContext.of(17, 20);
    Optimisation.Result result = model.minimise();
    return result.getState().isOptimal()
        ? Optional.of(Planter.each(size(), result::doubleValue))
        : Optional.empty();
  }

  private int mostSteps() {
    return 100 + 2 * (size() + rows.size());
  }

  private static Double finite(double limit) {
    return Double.isFinite(limit) ? (Double) limit : null;
  }

  private static Expression form(ExpressionsBasedModel model, Sum sum) {
    Expression form = model.addExpression();
    sum.terms.forEach((k, factor) -> form.set(model.getVariable(k), factor));
    return form;
  }

  /** Tries the simplex of Commons Math, on a small programme without squares. */
  Optional<double[]> bySimplex() {
    if (!squares.isEmpty() || size() > LARGEST_TABLEAU) {
      return Optional.empty();
    }
    List<LinearConstraint> all = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      constrain(all, new Sum().plus(1, k), bounds.get(k));
    }
    for (int r = 0; r < rows.size(); r++) {
      constrain(all, rows.get(r), ranges.get(r));
    }
    try {
      return Optional.of(
          new SimplexSolver(1e-10, 10, 1e-11)
              .optimize(
                  new MaxIter(2 * mostSteps()),
                  new LinearObjectiveFunction(dense(cost), 0),
                  new LinearConstraintSet(all))
              .getPoint());
    } catch (MathIllegalStateException noOptimum) {
      return Optional.empty();
    }
  }

  private void constrain(List<LinearConstraint> all, Sum sum, Range range) {
    if (range.low() == range.high()) {
      all.add(new LinearConstraint(dense(sum), Relationship.EQ, range.low()));
      return;
    }
    if (Double.isFinite(range.low())) {
      all.add(new LinearConstraint(dense(sum), Relationship.GEQ, range.low()));
    }
    if (Double.isFinite(range.high())) {
      all.add(new LinearConstraint(dense(sum), Relationship.LEQ, range.high()));
    }
  }

  private double[] dense(Sum sum) {
    return Planter.each(size(), k -> sum.terms.getOrDefault(k, 0.0));
  }
}
