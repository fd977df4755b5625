package fusefolio.internal.fit;

import fusefolio.InfeasibleException;
import fusefolio.UnboundedException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.route.InfeasibilitySearch;
import fusefolio.internal.support.Text;
import fusefolio.internal.verify.Proofs;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says why a statement has no solution, where that can be shown. */
record Diagnosis(Statement statement, Model model) {
  /** Going twice as far must lower the objective by this share to raise a suspicion. */
  private static final double STILL_FALLING = 1e-6;

  /** A user's function must fall over this many doublings of the distance. */
  private static final int DOUBLINGS = 60;

  /** The share of the largest entry under which a part of a direction may be noise. */
  private static final double NOISE = 1e-6;

  /** A variable with this share of the largest growth is named. */
  private static final double NAMED = 0.1;

  /** Throws if the constraints clash, or if the objective has no minimum. */
  void explain(Candidate last) {
    requireFeasible();
    requireMinimum(last.values());
  }

  /**
   * Looks again at an answer that may hide a missing minimum: one of the paper's solvers stops once
   * the constraints hold, and a logistic loss can round to zero.
   */
  void reviewAnswer(Answer answer) {
    double[] u = answer.values();
    double[] further = u.clone();
    Vectors.addScaled(further, 1, u);
    boolean falls =
        model.objective(further)
            < answer.objective() - STILL_FALLING * Math.abs(answer.objective());
    // Separating the classes would save the whole loss, which the bound must then allow.
    boolean separates =
        model.loss() instanceof Regression loss
            && !loss.isQuadratic()
            && loss.value(u) <= Math.min(Math.log(2), answer.certificate().errorBound());
    if (separates || (falls && !answer.certificate().isOptimal())) {
      requireMinimum(u);
    }
  }

  void requireFeasible() {
    InfeasibilitySearch.clash(model)
        .ifPresent(
            y -> {
              throw new InfeasibleException(clash(y));
            });
  }

  private String clash(double[] y) {
    Rows rows = model.rows();
    int[] involved = IntStream.range(0, y.length).filter(r -> y[r] != 0).toArray();
    boolean bounded =
        Arrays.stream(Vectors.concat(model.lower(), model.upper())).anyMatch(Double::isFinite);
    if (bounded || !Arrays.stream(involved).allMatch(rows::isEquality)) {
      return Text.format(
          "The constraints contradict each other. No point%s keeps %s %s of A, counted from 0."
              + " Loosen a limit%s.",
          bounded ? " within the bounds" : "",
          involved.length == 1 ? "row" : "all of the rows",
          Text.list(Arrays.stream(involved).mapToObj(String::valueOf).toList()),
          bounded ? " or a bound" : "");
    }
    int last = involved[involved.length - 1];
    double implied =
        Arrays.stream(involved)
            .filter(r -> r != last)
            .mapToDouble(r -> -y[r] / y[last] * rows.lower()[r])
            .sum();
    return Text.format(
        "The constraints contradict each other. Row %d of A, counted from 0, is a combination of"
            + " the rows before it, which make it %s, but b asks for %s. Correct b, or remove the"
            + " row.",
        last, Text.number(implied, 10), Text.number(rows.lower()[last], 10));
  }

  private void requireMinimum(double[] last) {
    Loss loss = model.loss();
    Optional<double[]> direction = Optional.empty();
    if (loss instanceof Regression regression) {
      direction =
          regression.isQuadratic()
              ? direction
              : InfeasibilitySearch.separation(model, regression, last);
    } else if (!loss.isNeverNegative()) {
      direction = loss.isQuadratic() ? InfeasibilitySearch.ray(model, last) : descent(last);
    }
    if (direction.isPresent() && InfeasibilitySearch.nearlyFeasible(model).isPresent()) {
      throw unbounded(direction.get());
    }
  }

  /** Returns the way that a solver went, if a user's function keeps falling along it. */
  private Optional<double[]> descent(double[] last) {
    return InfeasibilitySearch.nearlyFeasible(model)
        .flatMap(
            from -> {
              double[] way = last.clone();
              Vectors.addScaled(way, -1, from);
              double noise = NOISE * Vectors.largest(way);
              double[] tidy =
                  Arrays.stream(way).map(own -> Math.abs(own) < noise ? 0 : own).toArray();
              return Stream.of(way, tidy)
                  .filter(own -> Proofs.staysFeasible(model, own) && keepsFalling(last, own))
                  .findFirst();
            });
  }

  private boolean keepsFalling(double[] from, double[] way) {
    double first = model.objective(from);
    double value = first;
    double[] point = from.clone();
    for (int k = 0; k < DOUBLINGS && value > Double.NEGATIVE_INFINITY; k++) {
      Vectors.addScaled(point, Math.scalb(1.0, k), way);
      double next = model.objective(point);
      if (!(next <= value)) {
        return false;
      }
      value = next;
    }
    return value < first;
  }

  private UnboundedException unbounded(double[] direction) {
    double largest = Vectors.largest(direction);
    String names =
        Text.list(
            IntStream.range(0, direction.length)
                .filter(i -> Math.abs(direction[i]) > NAMED * largest)
                .mapToObj(statement::name)
                .toList());
    return new UnboundedException(
        statement.loss() instanceof Regression
            ? "The classes can be separated perfectly, so the logistic loss falls without end as"
                + " the coefficients grow (most of all: "
                + names
                + "). Add or raise the l1 penalty, and give both classes some rows."
            : "The problem is unbounded: the objective falls without end as some variables grow"
                + " (most of all: "
                + names
                + "). Raise the l1 penalty, add a constraint, or give the loss curvature there.");
  }
}
