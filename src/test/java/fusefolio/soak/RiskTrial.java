package fusefolio.soak;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.Plan;
import fusefolio.UnboundedException;
import fusefolio.soak.RiskPlan.Cap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** One seeded plan on a measure of risk, judged from outside. The certificate is never asked. */
public final class RiskTrial {
  /** How a trial ended. A wrong verdict is an {@link AssertionError} instead. */
  public enum Outcome {
    OPTIMAL,
    OPTIMAL_AT_A_CAP,
    INFEASIBLE,
    INFEASIBLE_WITH_ITS_LEAST,
    UNBOUNDED,
    /** Nothing was found wrong, but no outside solver got as far as we did. */
    UNCONFIRMED,
    REFUSED
  }

  /** The share of the objective by which a better point makes us wrong. */
  private static final double WRONG = 1e-7;

  /** For an objective near zero: what the judge's rounding can gain, of the size of the terms. */
  private static final double ROUNDED = 1e-11;

  /** What our plan may miss a limit by, for each unit of leverage. */
  private static final double BROKEN = 1e-9;

  /** A message rounds the least value up to four digits. */
  private static final double SHOWN = 1e-3;

  private static final Pattern LEAST =
      Pattern.compile(
          "No plan from (\\S+) keeps .*? Within the other limits(.*), the least (.+?) is \\S+"
              + " \\(([-0-9.e]+)\\)");

  private final RiskDraw draw;
  private final RiskPlan plan;
  private final Consumer<String> log;

  private RiskTrial(long seed, Consumer<String> log) {
    draw = new RiskDraw(seed);
    plan = draw.plan;
    this.log = log;
  }

  public static Outcome run(long seed) {
    return new RiskTrial(seed, line -> {}).run();
  }

  /** Prints the plan of each given seed, our answer and the judge's. */
  public static void main(String[] seeds) {
    for (String seed : seeds) {
      System.out.println("seed " + seed);
      try {
        System.out.println(new RiskTrial(Long.parseLong(seed), System.out::println).run());
      } catch (AssertionError | RuntimeException wrong) {
        wrong.printStackTrace(System.out);
      }
    }
  }

  private Outcome run() {
    log.accept(String.join("; ", draw.story));
    try {
      return judge(draw.model().solve());
    } catch (InfeasibleException verdict) {
      log.accept(verdict.toString());
      return judgeInfeasible(String.valueOf(verdict.getMessage()));
    } catch (UnboundedException verdict) {
      log.accept(verdict.toString());
      return judgeUnbounded();
    } catch (NotConvergedException refused) {
      log.accept(refused.toString());
      log.accept("the judge finds " + verdict());
      return Outcome.REFUSED;
    }
  }

  private RiskJudge judge() {
    return new RiskJudge(plan, plan.caps);
  }

  private String verdict() {
    if (judge().anyPoint().isEmpty()) {
      return "no feasible point";
    }
    return judge()
        .steepestRay()
        .map(
            slope ->
                slope < -ROUNDED
                    ? "a ray of slope " + slope
                    : "a minimum"
                        + judge()
                            .optima()
                            .findFirst()
                            .map(
                                w ->
                                    " of "
                                        + plan.objective(w)
                                        + " at a leverage of "
                                        + RiskPlan.leverage(w))
                            .orElse(""))
        .orElse("a feasible point");
  }

  private Outcome judge(Plan answer) {
    Table table = answer.weights();
    double[][] w = new double[table.rowCount()][];
    Arrays.setAll(
        w, j -> Planter.each(plan.width, i -> table.numberColumn(draw.name(i)).getDouble(j)));
    double ours = plan.objective(w);
    log.accept("ours: " + ours + " at " + Arrays.deepToString(w));
    double leverage = RiskPlan.leverage(w);
    RiskPlan.Miss miss = plan.miss(w, plan.caps);
    require(miss.by() <= BROKEN * leverage, "we break " + miss.limit() + " by " + miss.by());
    double allowed = WRONG * Math.abs(ours) + ROUNDED * plan.size() * leverage;
    // The plan is convex, so if any point is better, then one nearby is.
    boolean confirmed =
        judge().within(10 * leverage, w).optima().anyMatch(other -> agrees(other, ours, allowed));
    if (plan.formula.isQuadratic()) {
      confirmed |=
          judge()
              .within(1, w)
              .optimaOfTangent(w)
              .anyMatch(other -> tangentAgrees(w, other, allowed));
    }
    require(
        Math.abs(answer.objective() - ours) <= allowed,
        "we report an objective of " + answer.objective() + ", but it is " + ours);
    if (!confirmed) {
      return Outcome.UNCONFIRMED;
    }
    return plan.caps.stream().anyMatch(cap -> plan.excess(cap, w) > -BROKEN)
        ? Outcome.OPTIMAL_AT_A_CAP
        : Outcome.OPTIMAL;
  }

  private boolean agrees(double[][] other, double ours, double allowed) {
    double theirs = plan.objective(other);
    log.accept("the judge's: " + theirs + " at " + Arrays.deepToString(other));
    require(theirs >= ours - allowed, "we reach " + ours + ", and the judge " + theirs);
    return theirs <= ours + allowed;
  }

  /** The tangent's optimum bounds the objective from below, and shows any way down. */
  private boolean tangentAgrees(double[][] w, double[][] other, double allowed) {
    double ours = plan.objective(w);
    for (double share = 1; share > 1e-9; share /= 2) {
      double theirs = plan.objective(between(w, other, share));
      require(theirs >= ours - allowed, "we reach " + ours + ", and the judge " + theirs);
    }
    double bound = plan.objective(other);
    for (int j = 0; j < plan.periods; j++) {
      double[] gradient = RiskJudge.gradient(plan, j, w[j]);
      bound +=
          plan.riskWeight
                  * (plan.risk(plan.formula, j, w[j]) - plan.risk(plan.formula, j, other[j]))
              + RiskFormula.dot(gradient, other[j])
              - RiskFormula.dot(gradient, w[j]);
    }
    log.accept("the tangent's bound: " + bound);
    return Math.abs(bound - ours) <= allowed;
  }

  private double[][] between(double[][] from, double[][] to, double share) {
    return IntStream.range(0, plan.periods)
        .mapToObj(j -> Planter.each(plan.width, i -> from[j][i] + share * (to[j][i] - from[j][i])))
        .toArray(double[][]::new);
  }

  private Outcome judgeUnbounded() {
    Optional<Double> slope = judge().steepestRay();
    log.accept("the judge's steepest ray: " + slope);
    if (slope.isEmpty() || judge().anyPoint().isEmpty()) {
      return Outcome.UNCONFIRMED;
    }
    require(slope.get() < -ROUNDED, "we say unbounded, but no ray descends");
    return Outcome.UNBOUNDED;
  }

  private Outcome judgeInfeasible(String message) {
    Optional<double[][]> point = judge().anyPoint();
    point.ifPresent(w -> log.accept(plan.miss(w, plan.caps) + " at " + Arrays.deepToString(w)));
    require(point.isEmpty(), "we say infeasible, but the judge has a point: " + message);
    Matcher named = LEAST.matcher(message);
    if (named.find()) {
      return judgeLeast(named);
    }
    for (int k = 0; k < plan.caps.size(); k++) {
      Cap cap = plan.caps.get(k);
      double least =
          new RiskJudge(plan, plan.caps.subList(0, k))
              .least(cap.formula(), 0, plan.periods)
              .orElse(Double.NEGATIVE_INFINITY);
      require(
          least <= cap.most() || message.contains("the expected return can be at most"),
          "the least " + cap.formula().risk() + " is " + least + ", but we name none: " + message);
    }
    return Outcome.INFEASIBLE;
  }

  /**
   * A message does not say in which periods the caps that it names were kept. So its value must lie
   * between the least under the loosest reading and that under the strictest. In a plan of one
   * period they are the same.
   */
  private Outcome judgeLeast(Matcher named) {
    int period =
        IntStream.range(0, plan.periods)
            .filter(j -> named.group(1).startsWith(draw.start(j).toString()))
            .findFirst()
            .orElseThrow();
    double shown = Double.parseDouble(named.group(4));
    Cap own =
        plan.caps.stream()
            .filter(cap -> cap.formula().risk().toString().equals(named.group(3)))
            .findFirst()
            .orElseThrow();
    require(shown > own.most(), "the least that we name keeps the cap: " + named.group());
    List<Cap> loose = new ArrayList<>(List.of(own.during(0, period)));
    List<Cap> strict = new ArrayList<>(loose);
    for (Cap cap : plan.caps) {
      if (!cap.equals(own) && named.group(2).contains(cap.formula().risk().toString())) {
        loose.add(cap.during(0, Math.max(1, period)));
        strict.add(cap);
      }
    }
    Optional<Double> low = new RiskJudge(plan, loose).least(own.formula(), period, period + 1);
    Optional<Double> high =
        loose.equals(strict)
            ? low
            : new RiskJudge(plan, strict).least(own.formula(), period, period + 1);
    String both = "we name a least of " + shown + ", and the judge " + low + " to " + high;
    log.accept(both);
    double allowed = WRONG * Math.abs(shown) + ROUNDED * plan.unit;
    require(low.isEmpty() || shown >= low.get() - allowed, both);
    require(high.isEmpty() || shown <= high.get() + SHOWN * Math.abs(high.get()) + allowed, both);
    return low.isPresent() ? Outcome.INFEASIBLE_WITH_ITS_LEAST : Outcome.UNCONFIRMED;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
