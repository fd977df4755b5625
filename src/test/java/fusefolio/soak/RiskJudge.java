package fusefolio.soak;

import static fusefolio.soak.RiskFormula.dot;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import fusefolio.soak.PlainProgramme.Sum;
import fusefolio.soak.RiskPlan.Cap;
import fusefolio.soak.RiskPlan.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States a plan as a textbook programme, with returns in the data's unit. An outside solver's point
 * counts only if the plan's own formulas find it feasible. Each judge answers one question.
 */
final class RiskJudge {
  /** What the judge's own points may miss a limit by. */
  private static final double FEASIBLE = 1e-11;

  /** On more variables ojAlgo's quadratic solver is slow, and seldom right. */
  private static final int LARGEST_QUADRATIC = 40;

  private final RiskPlan plan;
  private final List<Cap> caps;
  private final PlainProgramme programme = new PlainProgramme();

  RiskJudge(RiskPlan plan, List<Cap> caps) {
    this.plan = plan;
    this.caps = caps;
    for (int k = 0; k < plan.periods * plan.width; k++) {
      programme.variable(plan.lower[k % plan.width], plan.upper[k % plan.width]);
    }
    IntStream.range(0, plan.periods).forEach(this::addLimits);
    for (Cap cap : caps) {
      for (int j = cap.from(); j < cap.to(); j++) {
        programme.require(NEGATIVE_INFINITY, linearRisk(cap.formula(), j), cap.most() / plan.unit);
      }
    }
  }

  /** Keeps every weight near a centre. */
  RiskJudge within(double radius, double[][] centre) {
    for (int k = 0; k < plan.periods * plan.width; k++) {
      double own = centre[k / plan.width][k % plan.width];
      programme.narrow(k, own - radius, own + radius);
    }
    return this;
  }

  Optional<double[][]> anyPoint() {
    return points().findFirst();
  }

  /** Returns the least value that a measure can keep in all of some periods. */
  Optional<Double> least(RiskFormula formula, int from, int to) {
    int most = programme.variable(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    programme.cost.plus(1, most);
    for (int j = from; j < to; j++) {
      programme.require(NEGATIVE_INFINITY, linearRisk(formula, j).plus(-1, most), 0);
    }
    return points().findFirst().map(w -> plan.excess(new Cap(formula, 0, from, to), w) * plan.unit);
  }

  /** Returns each solver's optimum, when it is asked for. */
  Stream<double[][]> optima() {
    addObjective();
    return programme.squares.isEmpty() || programme.size() <= LARGEST_QUADRATIC
        ? points()
        : Stream.empty();
  }

  /** Returns the optima with the quadratic risk replaced by its tangent at some weights. */
  Stream<double[][]> optimaOfTangent(double[][] w) {
    addCostsAndReturns();
    for (int j = 0; j < plan.periods; j++) {
      programme.cost.plus(1 / plan.size(), weighted(j, gradient(plan, j, w[j])));
    }
    return points();
  }

  /** Returns the gradient of a period's quadratic risk, times its weight in the objective. */
  static double[] gradient(RiskPlan plan, int period, double[] w) {
    Sheet sheet = plan.sheet(plan.formula, period);
    double[] counted = plan.formula.deviations(sheet.active(w), sheet.p());
    double[] means = sheet.means();
    double factor = 2 * plan.riskWeight * plan.formula.factor(sheet.p());
    return Planter.each(
        plan.width,
        i ->
            factor
                * dot(
                    sheet.p(),
                    Planter.each(
                        counted.length, t -> counted[t] * (sheet.rows()[t][i] - means[i]))));
  }

  /** Returns the steepest slope of the objective, over its size, along a ray of unit length. */
  Optional<Double> steepestRay() {
    addObjective();
    programme.keepRays();
    within(1, new double[plan.periods][plan.width]);
    return answers()
        .filter(ray -> programme.violation(ray) <= FEASIBLE)
        .findFirst()
        .map(programme::costAt);
  }

  private Stream<double[]> answers() {
    return Stream.of(true, false)
        .flatMap(first -> (first ? programme.byOjAlgo() : programme.bySimplex()).stream());
  }

  private Stream<double[][]> points() {
    return answers()
        .map(this::weights)
        .filter(w -> plan.miss(w, caps).by() <= FEASIBLE * Math.min(100, RiskPlan.leverage(w)));
  }

  private double[][] weights(double[] point) {
    return IntStream.range(0, plan.periods)
        .mapToObj(j -> Arrays.copyOfRange(point, j * plan.width, (j + 1) * plan.width))
        .toArray(double[][]::new);
  }

  private Sum weight(int period, int asset) {
    return new Sum().plus(1, period * plan.width + asset);
  }

  private Sum trade(int period, int asset) {
    return period > 0
        ? weight(period, asset).plus(-1, weight(period - 1, asset))
        : weight(0, asset).plus(-plan.held[asset]);
  }

  private Sum weighted(int period, double[] coefficients) {
    Sum sum = new Sum();
    for (int i = 0; i < plan.width; i++) {
      sum.plus(coefficients[i], period * plan.width + i);
    }
    return sum;
  }

  /** Returns a new variable that is at least zero and at least a sum. */
  private int positivePart(Sum sum) {
    int part = programme.variable(0, POSITIVE_INFINITY);
    programme.require(NEGATIVE_INFINITY, new Sum().plus(1, sum).plus(-1, part), 0);
    return part;
  }

  private Sum magnitude(Sum sum) {
    return new Sum().plus(2, positivePart(sum)).plus(-1, sum);
  }

  private Sum gross(int period) {
    Sum sum = new Sum();
    for (int i = 0; i < plan.assets; i++) {
      sum.plus(1, plan.lower[i] >= 0 ? weight(period, i) : magnitude(weight(period, i)));
    }
    return sum;
  }

  private void addLimits(int j) {
    plan.rows.forEach(
        row -> programme.require(row.low(), weighted(j, row.coefficients()), row.high()));
    programme.require(
        plan.floor / plan.unit,
        new Sum().plus(1 / plan.unit, weighted(j, plan.expected[j])),
        POSITIVE_INFINITY);
    if (Double.isFinite(plan.gross)) {
      programme.require(NEGATIVE_INFINITY, gross(j), plan.gross);
    }
    if (plan.trades(j)) {
      Sum traded = new Sum();
      for (int i = 0; i < plan.assets; i++) {
        programme.require(plan.leastTrade[i], trade(j, i), plan.mostTrade[i]);
        if (Double.isFinite(plan.turnover)) {
          traded.plus(1, magnitude(trade(j, i)));
        }
      }
      programme.require(NEGATIVE_INFINITY, traded, plan.turnover);
    }
  }

  private void addCostsAndReturns() {
    double size = plan.size();
    for (int j = 0; j < plan.periods; j++) {
      if (plan.seeksReturn) {
        programme.cost.plus(-1 / size, weighted(j, plan.expected[j]));
      }
      if (plan.tau1 > 0) {
        programme.cost.plus(plan.tau1 / size, gross(j));
      }
      for (int i = 0; i < plan.assets && plan.trades(j); i++) {
        if (plan.perTrade[i] > 0) {
          programme.cost.plus(plan.perTrade[i] / size, magnitude(trade(j, i)));
        }
      }
    }
  }

  private void addObjective() {
    addCostsAndReturns();
    double factor = plan.riskWeight * plan.unit / plan.size();
    for (int j = 0; j < plan.periods && factor > 0; j++) {
      if (plan.formula.isQuadratic()) {
        addSquares(j, factor * plan.unit);
      } else {
        programme.cost.plus(factor, linearRisk(plan.formula, j));
      }
    }
  }

  private void addSquares(int period, double factor) {
    double[] p = plan.sheet(plan.formula, period).p();
    List<Sum> losses = losses(plan.formula, period);
    for (int t = 0; t < p.length; t++) {
      if (p[t] > 0) {
        int counted;
        if (plan.formula.kind() == RiskFormula.Kind.SEMIVARIANCE) {
          counted = positivePart(losses.get(t));
        } else {
          counted = programme.variable(NEGATIVE_INFINITY, POSITIVE_INFINITY);
          programme.require(0, losses.get(t).plus(-1, counted), 0);
        }
        programme.squares.put(counted, factor * plan.formula.factor(p) * p[t]);
      }
    }
  }

  /** Returns each scenario's loss: from the mean, for a measure of spread. */
  private List<Sum> losses(RiskFormula formula, int period) {
    Sheet sheet = plan.sheet(formula, period);
    boolean centred = formula.isQuadratic() || formula.kind() == RiskFormula.Kind.DEVIATION;
    double[] means = centred ? sheet.means() : new double[plan.width];
    double tracked = centred ? dot(sheet.p(), sheet.tracked()) : 0;
    return IntStream.range(0, sheet.p().length)
        .mapToObj(
            t ->
                weighted(
                        period,
                        Planter.each(plan.width, i -> inUnits(means[i] - sheet.rows()[t][i])))
                    .plus(inUnits(sheet.tracked()[t] - tracked)))
        .toList();
  }

  /** What rounding left of a zero would be a pivot to the simplex. */
  private double inUnits(double value) {
    return Math.abs(value) < 1e-14 * plan.unit ? 0 : value / plan.unit;
  }

  /** Returns a sum whose least value at given weights is the measure. */
  private Sum linearRisk(RiskFormula formula, int period) {
    double[] p = plan.sheet(formula, period).p();
    List<Sum> losses = losses(formula, period);
    Sum risk = new Sum();
    if (formula.kind() == RiskFormula.Kind.DEVIATION) {
      // The distances below the mean balance those above it.
      IntStream.range(0, p.length).forEach(t -> risk.plus(2 * p[t], positivePart(losses.get(t))));
      return risk;
    }
    int threshold = programme.variable(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    Sum loss = new Sum();
    for (int t = 0; t < p.length; t++) {
      loss =
          formula.isDrawdown()
              ? new Sum().plus(1, positivePart(losses.get(t).plus(1, loss)))
              : losses.get(t);
      Sum beyond = new Sum().plus(1, loss).plus(-1, threshold);
      if (p[t] > 0 && formula.hasLevel()) {
        risk.plus(p[t] / (1 - formula.level()), positivePart(beyond));
      } else if (p[t] > 0) {
        programme.require(NEGATIVE_INFINITY, beyond, 0);
      }
    }
    return risk.plus(1, threshold);
  }
}
