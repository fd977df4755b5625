package fusefolio.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.Solution;
import fusefolio.UnboundedException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One seeded problem and its twin, judged from outside: by a planted answer or verdict, by another
 * solver, and by each other. The certificate is never asked whether it is right.
 */
public final class Trial {
  /** How a trial ended. A wrong verdict is an {@link AssertionError} instead. */
  public enum Outcome {
    PLANTED_OPTIMUM,
    AGREES_WITH_OJALGO,
    AGREES_WITH_TWIN,
    INFEASIBLE,
    UNBOUNDED,
    REFUSED
  }

  /**
   * The error that counts as wrong: relative to the objective, or to the data's unit where it is
   * near zero.
   */
  private static final double WRONG = 2e-8;

  /** What the rounding of a planted answer, or of a twin's data, can change in the objective. */
  private static final double ROUNDED = 1e-11;

  private final SplittableRandom random;
  private final Planter planter;
  private final Programme original;

  private Trial(long seed) {
    random = new SplittableRandom(seed);
    planter = new Planter(random, List.of(Programme.Kind.values()).get(random.nextInt(4)));
    original = planter.programme;
  }

  public static Outcome run(long seed) {
    try {
      return new Trial(seed).run();
    } catch (NotConvergedException refused) {
      return Outcome.REFUSED;
    }
  }

  private Outcome run() {
    int draw = random.nextInt(10);
    Programme.Kind kind = original.kind;
    if (draw == 0) {
      planter.makeInfeasible();
      return expect(InfeasibleException.class, Outcome.INFEASIBLE);
    }
    if (draw <= 2 && kind == Programme.Kind.QUADRATIC) {
      planter.makeUnbounded();
      return expect(UnboundedException.class, Outcome.UNBOUNDED);
    }
    if (draw <= 2 && kind == Programme.Kind.LOGISTIC) {
      planter.makeSeparable();
      return expect(UnboundedException.class, Outcome.UNBOUNDED);
    }
    return draw >= 7 && kind != Programme.Kind.LOGISTIC && original.size() < 10
        ? unplanted()
        : planted();
  }

  private Outcome expect(Class<?> verdict, Outcome outcome) {
    for (Programme programme : List.of(original, new Twin(random, original).programme)) {
      try {
        throw new AssertionError(
            "No " + verdict.getSimpleName() + ", but " + programme.problem().solve().certificate());
      } catch (InfeasibleException | UnboundedException found) {
        assertThat(found).isInstanceOf(verdict);
      }
    }
    return outcome;
  }

  private Outcome planted() {
    double best = original.objective(planter.point, planter.constant);
    judge(original.problem().solve(), original, 1, best, true);
    judgeTwin(best, true);
    return Outcome.PLANTED_OPTIMUM;
  }

  /** Moves the data, so that nobody knows the answer. A quadratic gets curvature to keep one. */
  private Outcome unplanted() {
    Arrays.setAll(original.y, t -> original.y[t] + random.nextInt(-8, 9));
    for (int i = 0; i < original.size() && original.kind == Programme.Kind.QUADRATIC; i++) {
      original.x[i][i]++;
    }
    Solution solution = original.problem().solve();
    double ours = original.objective(solution.values(), solution.intercept());
    assertThat(original.violation(solution.values())).isLessThan(WRONG);
    judgeTwin(ours, false);
    double allowed = WRONG * (1 + Math.abs(ours));
    double theirs = OutsideSolver.objective(original).orElse(Double.POSITIVE_INFINITY);
    assertThat(ours).as("beside ojAlgo").isLessThanOrEqualTo(theirs + allowed);
    return theirs <= ours + allowed ? Outcome.AGREES_WITH_OJALGO : Outcome.AGREES_WITH_TWIN;
  }

  private void judgeTwin(double best, boolean known) {
    Twin twin = new Twin(random, original);
    Solution solution = twin.programme.problem().solve();
    judge(solution, twin.programme, twin.worth, best, known && twin.exact);
    double[] point = twin.toOriginal(solution.values());
    double size = 1 + Arrays.stream(point).map(Math::abs).max().orElseThrow();
    assertThat(original.violation(point)).as("the twin's violation").isLessThan(WRONG * size);
  }

  private static void judge(
      Solution solution, Programme programme, double worth, double best, boolean exact) {
    double value = programme.objective(solution.values(), solution.intercept()) / worth;
    double size = 1 + Math.abs(best);
    assertThat(value).as("the objective at the answer").isCloseTo(best, within(WRONG * size));
    assertThat(solution.objective() / worth)
        .as("the reported objective")
        .isCloseTo(value, within(solution.certificate().errorBound() / worth + ROUNDED * size));
    if (exact) {
      assertThat(value - best)
          .as("the error, beside its bound")
          .isLessThanOrEqualTo(solution.certificate().errorBound() / worth + ROUNDED * size);
    }
  }
}
