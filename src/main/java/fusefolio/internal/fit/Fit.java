package fusefolio.internal.fit;

import fusefolio.internal.linalg.Partition;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Design;
import fusefolio.internal.problem.Link;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.route.Solving;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solved statement. */
public record Fit(Statement statement, Answer answer) {
  /** In an answer that is not exact, a difference under this share of the values' size is zero. */
  private static final double NO_CHANGE = 1e-9;

  /** Solves, from the answer to a statement of the same shape if one is given. */
  public static Fit of(Statement statement, Method method, @Nullable Fit near) {
    Model model = statement.model();
    Diagnosis diagnosis = new Diagnosis(statement, model);
    Candidate zero = Candidate.at(model, new double[model.size()]);
    if (!method.mustCertify()) {
      diagnosis.requireFeasible();
    }
    Answer answer =
        Solving.solve(method, model, near == null ? zero : near.answer.point(), diagnosis::explain);
    diagnosis.reviewAnswer(answer);
    return new Fit(statement, answer);
  }

  /** Returns the values without the intercept. */
  public double[] values() {
    return Arrays.copyOf(answer.values(), statement.size());
  }

  public double intercept() {
    return statement.intercept() ? answer.values()[statement.size()] : 0;
  }

  /** Returns {@code Du}, with rounding set to zero. */
  public double[] changes() {
    Sparse differences = statement.operator().matrix();
    double[] values = values();
    double[] changes = WideVector.of(values).times(differences).high();
    double dust = NO_CHANGE * Vectors.largest(values);
    boolean exact = answer.certificate().isOptimal();
    for (int e = 0; e < changes.length; e++) {
      double rounding =
          exact ? Tangent.LAST_BIT * differences.terms(e, values) : dust * differences.largest(e);
      changes[e] = Math.abs(changes[e]) <= rounding ? 0 : changes[e];
    }
    return changes;
  }

  /** Returns the variable at which a difference shows: the later of two, or the middle of more. */
  public int placeOf(int difference) {
    Sparse differences = statement.operator().matrix();
    return differences
        .index()[differences.start()[difference] + differences.length(difference) / 2];
  }

  /**
   * Returns each variable's group: those that a difference joins and that are equal share one.
   * Groups count from zero.
   */
  public int[] groups() {
    Sparse differences = statement.operator().matrix();
    double[] values = values();
    double dust = NO_CHANGE * Vectors.largest(values);
    Partition fused = new Partition(values.length);
    for (int e = 0; e < differences.rows(); e++) {
      Interrupts.checkAt(e);
      for (int k = differences.start()[e] + 1; k < differences.start()[e + 1]; k++) {
        if (Math.abs(values[differences.index()[k]] - values[differences.index()[k - 1]]) <= dust) {
          fused.join(differences.index()[k - 1], differences.index()[k]);
        }
      }
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    return IntStream.range(0, values.length)
        .map(i -> numbers.computeIfAbsent(fused.root(i), unused -> numbers.size()))
        .toArray();
  }

  public int groupCount() {
    return Arrays.stream(groups()).max().orElseThrow() + 1;
  }

  public int nonzeros() {
    return (int) Arrays.stream(values()).filter(value -> value != 0).count();
  }

  /** Returns the linear score of each row. */
  public double[] scores(Design design) {
    if (design.columns() != statement.size()) {
      throw Checks.invalid(
          "The features have %s, and the problem has %s. Give the same columns.",
          Text.count(design.columns(), "column"), Text.count(statement.size(), "coefficient"));
    }
    return Arrays.stream(design.times(answer.values())).map(score -> score + intercept()).toArray();
  }

  public double[] predict(Design design) {
    Link link = statement.regression("predict").link();
    return Arrays.stream(scores(design)).map(link::predict).toArray();
  }

  /** Solves for each pair of penalties in turn, each from the answer before. */
  public static List<Fit> along(Statement statement, double[] tau1, double[] tau2) {
    if (tau1.length != tau2.length || tau1.length == 0) {
      throw Checks.invalid(
          "A path has %d values of tau1 and %d of tau2. Give as many of each, and at least one.",
          tau1.length, tau2.length);
    }
    SizeLimits.sweep("The number of points on the path", tau1.length);
    Deque<Fit> fits = new ArrayDeque<>();
    return Parallel.inTurn(
        "Following the path",
        tau1.length,
        k -> {
          fits.push(
              of(statement.withPenalties(tau1[k], tau2[k]), TunedMethod.standard(), fits.peek()));
          return fits.getFirst();
        });
  }
}
