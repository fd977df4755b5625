package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.internal.plan.Outlook;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the model in weights with CVXPY; {@code bench/run references} writes the file. */
class WeightOptimaTest {
  private static final JsonNode STORED = Stored.read("weight-references.json");
  static final Portfolio BASE =
      Portfolio.fromReturns(Stored.dated(STORED.get("returns")))
          .window(36)
          .rebalanceEvery(3)
          .initialWealth(1e6);
  private static final double PERIOD_IN_YEARS = 0.25;
  private static final double RELATIVE_ERROR = 1e-7;

  /** An optimum of zero, as of all in cash, comes from CVXPY as a number of up to this size. */
  private static final double ZERO = 1e-14;

  static Stream<JsonNode> models() {
    return STORED.get("models").valueStream();
  }

  static Stream<JsonNode> ratios() {
    return STORED.get("ratios").valueStream();
  }

  private static Portfolio apply(Portfolio model, String step, JsonNode value) {
    double number = value.asDouble();
    double first = value.path(0).asDouble();
    double second = value.path(1).asDouble();
    return switch (step) {
      case "maximizeUtility" -> model.maximizeUtility(number);
      case "minimizeRisk" -> model.minimizeRisk();
      case "riskAversion" -> model.riskAversion(number);
      case "targetVolatility" -> model.targetVolatility(number);
      case "maximizeSharpe" -> model.maximizeSharpe();
      case "paperModel" -> model.paperModel();
      case "wealthFloor" -> model.wealthFloor(number);
      case "planAhead" -> model.planAhead(value.asInt());
      case "currentHoldings" -> model.currentHoldings(Stored.byName(value));
      case "trackWeights" -> model.track(Stored.byName(value));
      case "trackIndex" -> model.track(Returns.of(Stored.dated(STORED.get("index"))));
      case "forecastDecay" -> model.forecastDecay(number);
      case "signals" -> model.expectedReturns(Mean.signals(Stored.dated(STORED.get("signals"))));
      case "factorModel" ->
          model.covariance(
              Covariance.factorModel(
                  Stored.matrix(STORED.get("exposures")),
                  Stored.matrix(STORED.get("factorCovariance")),
                  Stored.vector(STORED.get("specificVariance"))));
      case "tradingCosts" -> model.tradingCosts(Stored.byName(value));
      case "borrowCost" -> model.borrowCost(Stored.byName(value));
      case "marketImpact" -> model.marketImpact(Stored.byName(value));
      case "returnUncertainty" -> model.returnUncertainty(Stored.byName(value));
      case "tradeBounds" -> withTradeBounds(model, value);
      case "borrowing" ->
          model.weightBounds("Cash", first, Double.POSITIVE_INFINITY).cashBorrowRate(second);
      case "maxTurnover" -> model.maxTurnover(number);
      case "scoreExposure" ->
          model.exposureLimit("score", first, second, Stored.byName(value.get(2)));
      case "factorExposure" -> model.exposureLimit("Factor 2", first, second);
      case "betaExposure" -> model.exposureLimit("beta", first, second);
      case "netExposure" -> model.exposureLimit("net", first, second);
      case "activeWeightBounds" -> model.activeWeightBounds(first, second);
      case "noTrade" -> model.noTrade(Stored.assets(value));
      case "buyOnly" -> model.buyOnly(Stored.assets(value));
      case "cash" -> model.cash(number);
      case "targetReturn" -> model.targetReturn(number);
      case "targetAsFloor" -> model.targetAsFloor();
      case "fusedLasso" -> model.fusedLasso(first, second);
      case "longOnly" -> model.longOnly();
      case "weightBounds" -> model.weightBounds(first, second);
      case "groupLimit" -> model.groupLimit("sector", first, second, Stored.assets(value.get(2)));
      case "maxGrossExposure" -> model.maxGrossExposure(number);
      default -> throw new AssertionError(step);
    };
  }

  private static Portfolio withTradeBounds(Portfolio base, JsonNode ranges) {
    Portfolio model = base;
    for (int i = 0; i < ranges.size(); i++) {
      model =
          model.tradeBounds(
              base.source.assets().get(i),
              ranges.get(i).get(0).asDouble(),
              ranges.get(i).get(1).asDouble());
    }
    return model;
  }

  static Portfolio model(Portfolio base, JsonNode steps) {
    Portfolio model = base;
    for (Map.Entry<String, JsonNode> step : steps.properties()) {
      model = apply(model, step.getKey(), step.getValue());
    }
    return model;
  }

  /** For a target volatility CVXPY has the risk as a limit, and so no term for it. */
  static double comparable(Plan plan, JsonNode steps) {
    return steps.has("targetVolatility") ? withoutRisk(plan) : plan.objective();
  }

  private static double variance(Plan plan) {
    return IntStream.range(0, plan.periods().size())
        .mapToDouble(j -> PERIOD_IN_YEARS * Math.pow(Outlook.of(plan.allocation, j).risk(), 2))
        .sum();
  }

  private static double withoutRisk(Plan plan) {
    return plan.objective() - plan.riskAversion() / 2 * variance(plan);
  }

  static double ratio(Plan plan, JsonNode reference) {
    return (-withoutRisk(plan) - reference.get("baseline").asDouble()) / Math.sqrt(variance(plan));
  }

  @ParameterizedTest
  @MethodSource("ratios")
  void theSearchFindsTheBestRatioAfterCostsOrThatNoneIsPositive(JsonNode reference) {
    Portfolio model = model(BASE, reference.get("steps"));

    if (reference.get("ratio").isNull()) {
      assertThatThrownBy(model::solve).isInstanceOf(InfeasibleException.class);
    } else {
      Plan plan = model.solve();
      double expected = reference.get("ratio").asDouble();
      assertThat(plan.certificate().isOptimal()).isTrue();
      assertThat(ratio(plan, reference)).isCloseTo(expected, within(RELATIVE_ERROR * expected));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyModelIsCertifiedAtTheIndependentOptimumOrIsInfeasibleThereToo(JsonNode reference) {
    Portfolio model = model(BASE, reference.get("steps"));

    if (reference.get("objective").isNull()) {
      assertThatThrownBy(model::solve).isInstanceOf(InfeasibleException.class);
    } else {
      Plan plan = model.solve();
      double expected = reference.get("objective").asDouble();
      assertThat(plan.certificate().isOptimal()).isTrue();
      assertThat(comparable(plan, reference.get("steps")))
          .isCloseTo(expected, within(Math.max(ZERO, RELATIVE_ERROR * Math.abs(expected))));
    }
  }
}
