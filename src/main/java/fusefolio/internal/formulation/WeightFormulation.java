package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.UnboundedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.solver.route.InfeasibilitySearch;
import fusefolio.internal.solver.route.Solving;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the model in weights as a {@link Model}, and explains one that has no plan. */
public final class WeightFormulation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A weight that changes by less than this share of itself has only been rounded. */
  private static final double UNCHANGED = 1e-15;

  /** A weight that a search has taken this far has no limit. */
  private static final double LIMITLESS = 1e5;

  final Mandate mandate;
  private final Forecast forecast;
  final WeightLayout at;
  private final double[] floors;
  private final double[] lower;
  private final double[] upper;
  private final WeightRows rows;
  private final Sparse trades;
  private final WeightRisks risks;

  /** Makes the checks that need only sums, and throws {@link InfeasibleException} if one fails. */
  public WeightFormulation(Mandate mandate) {
    this(mandate, 0);
  }

  /** Leaves room at the end for so many more variables, which are not negative. */
  public WeightFormulation(Mandate mandate, int added) {
    this.mandate = mandate;
    forecast = mandate.forecast;
    at = new WeightLayout(mandate, added);
    floors = new double[at.periods];
    Arrays.setAll(floors, mandate::floor);
    lower = new double[at.size()];
    upper = new double[at.size()];
    setBounds();
    rows = new WeightRows(mandate, at, floors, Vectors.filled(at.periods, INFINITY));
    trades = trades();
    risks = new WeightRisks(mandate);
    checkIdleMoney();
    Feasibility.checkSums(mandate);
    for (int j = 0; j < at.periods; j++) {
      if (floors[j] > -INFINITY
          && 1 + floors[j]
              > Feasibility.growthWithinBounds(mandate, j).high() + Feasibility.SLACK) {
        throw unreachable(j);
      }
    }
  }

  private void checkIdleMoney() {
    double idle = mandate.policy.counts().invested() - Vectors.sum(mandate.current());
    if (mandate.holdings == null || mandate.policy.cashRate() != null) {
      return;
    }
    boolean overCap = idle > mandate.mostTurnover() + Feasibility.SLACK;
    if (overCap || idle > Vectors.sum(mandate.limits(0).mostTrade) + Feasibility.SLACK) {
      throw new InfeasibleException(
          Text.format(
              "%s of the wealth is not invested, and buying that much passes %s. Let the rest wait"
                  + " with cash(rate), or raise the cap.",
              Text.percent(idle),
              overCap
                  ? mandate.limits(0).cap(Quantity.TRADE).orElseThrow().name()
                  : "the limits on each asset's purchase"));
    }
  }

  private void setBounds() {
    System.arraycopy(mandate.current(), 0, lower, 0, at.skipped * forecast.width());
    System.arraycopy(mandate.current(), 0, upper, 0, at.skipped * forecast.width());
    for (int j = 0; j < at.periods; j++) {
      System.arraycopy(mandate.limits(j).low, 0, lower, at.weight(j, 0), forecast.width());
      System.arraycopy(mandate.limits(j).high, 0, upper, at.weight(j, 0), forecast.width());
    }
    Arrays.fill(upper, at.weight(at.periods, 0), at.size(), INFINITY);
  }

  /** Takes γ, or null for the risk of one row and no costs. */
  public Model model(@Nullable Double aversion) {
    return model(aversion, new double[0]);
  }

  /** Returns the variable of an asset's weight, in a period from −1 on. */
  public int weight(int period, int asset) {
    return at.weight(period, asset);
  }

  /** Takes a cost for each of the variables that were added. */
  public Model model(@Nullable Double aversion, double[] costs) {
    WeightObjective objective = new WeightObjective(mandate, at, aversion);
    objective.addAtTheEnd(costs);
    double[] tradeWeight = at.hasTrades ? new double[0] : objective.tradeWeight;
    return new Model(
        objective.loss(),
        objective.weight,
        lower,
        upper,
        trades,
        tradeWeight,
        rows.rows,
        rows.layout,
        risks.terms(aversion));
  }

  /** Returns the trades as differences, unless they are variables. */
  private Sparse trades() {
    Sparse.Builder changes = new Sparse.Builder(at.hasTrades ? 0 : 2 * at.size());
    for (int j = at.firstTraded(); !at.hasTrades && j < at.periods; j++) {
      for (int i = 0; i < mandate.risky; i++) {
        changes.add(at.weight(j - 1, i), -1);
        changes.add(at.weight(j, i), 1);
        changes.endRow();
      }
    }
    return changes.build(at.size());
  }

  public double[] start() {
    double[] first =
        mandate.benchmark != null
            ? mandate.benchmark
            : mandate.holdings != null && Vectors.largest(mandate.holdings) > 0
                ? mandate.current()
                : StartingWeights.of(mandate);
    double[] start = new double[at.size()];
    for (int j = 0; j < at.periods; j++) {
      System.arraycopy(
          Objects.requireNonNullElse(mandate.benchmark(j), first),
          0,
          start,
          at.weight(j, 0),
          first.length);
    }
    if (mandate.policy.objective().rule() != null) {
      System.arraycopy(lower, 0, start, 0, at.skipped * at.stride);
    }
    return start;
  }

  /** Returns the weights by period and asset. */
  public double[][] weights(double[] values) {
    double[][] weights = new double[at.periods][];
    double[] before = mandate.current();
    for (int j = 0; j < at.periods; j++) {
      weights[j] = Arrays.copyOfRange(values, at.weight(j, 0), at.weight(j, forecast.width()));
      for (int i = 0; i < before.length; i++) {
        boolean held = Math.abs(weights[j][i] - before[i]) <= UNCHANGED * Math.abs(before[i]);
        weights[j][i] =
            held ? Vectors.clamp(before[i], mandate.low(j, i), mandate.high(j, i)) : weights[j][i];
      }
      before = weights[j];
    }
    return weights;
  }

  /**
   * Returns each period's expected return in the plan that, without any target, earns most in the
   * periods whose cap is finite, up to those caps.
   */
  public double[] greatestReturns(double[] caps) {
    double[] cost = new double[at.size()];
    double[] onSize = new double[at.size()];
    for (int j = 0; j < at.periods; j++) {
      if (Double.isFinite(caps[j])) {
        for (int i = 0; i < forecast.width(); i++) {
          cost[at.weight(j, i)] = -forecast.period(j).returns()[i];
        }
        int cash = at.weight(j, forecast.width() - 1);
        onSize[cash] = mandate.spread(j) / 2;
        cost[cash] -= onSize[cash];
      }
    }
    WeightRows capped = new WeightRows(mandate, at, Vectors.filled(at.periods, -INFINITY), caps);
    Model plain =
        Model.withoutDifferences(Separable.linear(cost), onSize, lower, upper, capped.rows);
    List<RiskTerm> limits = risks.terms(null).stream().filter(RiskTerm::isCapped).toList();
    Model model =
        limits.isEmpty()
            ? plain
            : new Model(
                BlockQuadratic.linear(at.periods, at.stride, at.skipped, cost),
                onSize,
                lower,
                upper,
                plain.differences(),
                plain.differenceWeight(),
                capped.rows,
                capped.layout,
                limits);
    double[][] best =
        weights(
            Solving.solve(
                    TunedMethod.standard(),
                    model,
                    Candidate.at(model, start()),
                    unused -> {
                      requireNoClash(plain, capped);
                      risks.requireNoClash(model);
                    })
                .values());
    return IntStream.range(0, at.periods)
        .mapToDouble(j -> Vectors.dot(best[j], mandate.returnsOn(j, best[j])))
        .toArray();
  }

  /** Throws if the model's limits clash, or if its objective has no minimum. */
  public void explain(Model model, Candidate last) {
    requireNoClash(model.withRisks(List.of()), rows);
    if (!model.risks().isEmpty()) {
      risks.requireNoClash(model);
      if (Vectors.largest(Arrays.copyOf(last.values(), at.weight(at.periods, 0))) > LIMITLESS) {
        throw new UnboundedException(
            "By these scenarios some long and short positions together gain more than their risk"
                + " costs, at any size. Limit them with longOnly, weightBounds or"
                + " maxGrossExposure.");
      }
    } else if (model.loss().isQuadratic()
        && !model.loss().isNeverNegative()
        && InfeasibilitySearch.ray(model, last.values()).isPresent()) {
      throw new UnboundedException(
          "By these estimates some long and short positions together earn a return without any"
              + " risk, so the more of them the better. Limit them with longOnly, weightBounds or"
              + " maxGrossExposure, or use Covariance.ledoitWolf() or a longer window.");
    }
  }

  private void requireNoClash(Model model, WeightRows named) {
    double[] y = InfeasibilitySearch.clash(model).orElse(new double[0]);
    // Among many plans most refusals are never shown.
    double[] proof =
        mandate.policy.counts().oneOfMany() ? y : new LeastClash(model, named.labels).within(y);
    List<WeightRows.Label> involved =
        IntStream.range(0, proof.length)
            .filter(r -> proof[r] != 0)
            .mapToObj(named.labels::get)
            .filter(label -> !label.name().get().isEmpty())
            .toList();
    if (involved.isEmpty()) {
      return;
    }
    for (WeightRows.Label label : involved) {
      int j = label.period();
      if (label.isTarget()
          && named.equals(rows)
          && greatestReturn(j) < floors[j] - Feasibility.SLACK) {
        throw unreachable(j);
      }
    }
    List<String> names = involved.stream().map(label -> label.name().get()).distinct().toList();
    throw new LimitSums(mandate, involved.get(0).period())
        .clash(
            (mandate.holdings == null ? "" : "from the current holdings and ")
                + new LimitSums(mandate, 0).withinBounds()
                + ", "
                + (names.size() > 2 ? Text.list(names) : String.join(" and ", names))
                + (names.size() > 1 ? " cannot all hold" : " cannot hold"));
  }

  private double greatestReturn(int j) {
    double[] caps = Vectors.filled(at.periods, INFINITY);
    caps[j] = floors[j];
    return greatestReturns(caps)[j];
  }

  private InfeasibleException unreachable(int j) {
    Moments period = forecast.period(j);
    String limits = mandate.policy.describeLimits();
    return new InfeasibleException(
        Text.format(
            "The target of %s%% a %s cannot be reached on %s. %s, the expected return can be at"
                + " most %s%%. Lower the target, use noTarget(), or %s.",
            Text.number(100 * period.yearly(floors[j]), 4),
            period.date() == null ? "period" : "year",
            period.label(),
            limits.isEmpty() ? "With these expected returns" : "Within the limits (" + limits + ")",
            Text.number(100 * period.yearly(greatestReturn(j)), 4),
            limits.isEmpty() ? "add assets" : "loosen the limits"));
  }

  public boolean hasScenarios() {
    return !risks.labels.isEmpty();
  }
}
