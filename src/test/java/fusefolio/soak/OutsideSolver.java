package fusefolio.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Solves a quadratic programme with ojAlgo, with each l1 term as the sum of two signed parts. */
final class OutsideSolver {
  /** ojAlgo's points keep the constraints to about this. */
  private static final double FEASIBLE = 1e-10;

  private static final int MOST_ITERATIONS = 200;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final List<Variable> u = new ArrayList<>();

  private OutsideSolver() {}

  /** Returns the objective at ojAlgo's answer, unless it gives none that keeps the constraints. */
  static OptionalDouble objective(Programme programme) {
    Optimisation.Result result = new OutsideSolver().solve(programme);
    int size = programme.size();
    double[] point = Planter.each(size, result::doubleValue);
    return result.getState().isOptimal() && programme.violation(point) <= FEASIBLE
        ? OptionalDouble.of(
            programme.objective(point, programme.intercept ? result.doubleValue(size) : 0))
        : OptionalDouble.empty();
  }

  private Optimisation.Result solve(Programme programme) {
    int size = programme.size();
    IntStream.range(0, size + (programme.intercept ? 1 : 0))
        .forEach(i -> u.add(model.addVariable()));
    addLoss(programme);
    for (int i = 0; i < size; i++) {
      addRow(axis(size, i), programme.lower[i], programme.upper[i]);
      addMagnitude(axis(size, i), programme.tau1[i]);
    }
    IntStream.range(0, programme.d.length)
        .forEach(e -> addMagnitude(programme.d[e], programme.tau2[e]));
    IntStream.range(0, programme.a.length)
        .forEach(r -> addRow(programme.a[r], programme.low[r], programme.high[r]));
    model.options.iterations_abort = MOST_ITERATIONS;
    return model.minimise();
  }

  private static double[] axis(int size, int axis) {
    return Planter.each(size, i -> i == axis ? 1 : 0);
  }

  private void addLoss(Programme programme) {
    double[][] q = new double[u.size()][u.size()];
    double[] c = new double[u.size()];
    for (int t = 0; t < programme.y.length; t++) {
      if (programme.kind == Programme.Kind.QUADRATIC) {
        q[t] = programme.x[t];
        c[t] = programme.y[t];
      } else {
        double[] own = programme.x.length == 0 ? axis(c.length, t) : programme.x[t];
        double[] row = Planter.each(c.length, i -> i < own.length ? own[i] : 1);
        IntStream.range(0, c.length).forEach(i -> Planter.add(q[i], row[i], row));
        Planter.add(c, -programme.y[t], row);
      }
    }
    Expression loss = form(c).weight(1);
    for (int i = 0; i < c.length; i++) {
      for (int k = 0; k < c.length; k++) {
        loss.set(u.get(i), u.get(k), q[i][k] / 2);
      }
    }
  }

  private Expression form(double[] row) {
    Expression form = model.addExpression();
    IntStream.range(0, row.length).forEach(i -> form.set(u.get(i), row[i]));
    return form;
  }

  private void addRow(double[] row, double low, double high) {
    form(row)
        .lower(Double.isFinite(low) ? (Double) low : null)
        .upper(Double.isFinite(high) ? (Double) high : null);
  }

  private void addMagnitude(double[] row, double tau) {
    if (tau > 0) {
      form(row)
          .set(model.addVariable().lower(0).weight(tau), -1)
          .set(model.addVariable().lower(0).weight(tau), 1)
          .level(0);
    }
  }
}
