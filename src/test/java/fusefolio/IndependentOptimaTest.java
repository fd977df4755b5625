package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.internal.linalg.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares with what CVXPY, scikit-learn and pandas gave; {@code bench/run references} writes the
 * file.
 */
class IndependentOptimaTest {
  private static JsonNode references() throws IOException {
    try (InputStream in = IndependentOptimaTest.class.getResourceAsStream("references.json")) {
      return new ObjectMapper().readTree(in);
    }
  }

  private static Returns returns() throws IOException {
    return Returns.of(
        new ObjectMapper().treeToValue(references().get("returns"), double[][].class));
  }

  static Stream<JsonNode> models() throws IOException {
    return references().get("models").valueStream();
  }

  static Stream<JsonNode> estimates() throws IOException {
    return references().get("estimates").valueStream();
  }

  private static Map<String, Double> byName(JsonNode values) {
    return IntStream.range(0, values.size())
        .boxed()
        .collect(Collectors.toMap(i -> "Asset " + (i + 1), i -> values.get(i).asDouble()));
  }

  private static Portfolio apply(Portfolio model, String step, JsonNode value) {
    return switch (step) {
      case "fusedLasso" -> model.fusedLasso(value.get(0).asDouble(), value.get(1).asDouble());
      case "longOnly" -> model.longOnly();
      case "weightBounds" -> model.weightBounds(value.get(0).asDouble(), value.get(1).asDouble());
      case "firstAssetBounds" ->
          model.weightBounds("asset 1", value.get(0).asDouble(), value.get(1).asDouble());
      case "sector", "overlappingSector" ->
          model.groupLimit(
              step,
              value.get(0).asDouble(),
              value.get(1).asDouble(),
              value
                  .get(2)
                  .valueStream()
                  .map(i -> "Asset " + (i.asInt() + 1))
                  .toArray(String[]::new));
      case "maxGrossExposure" -> model.maxGrossExposure(value.asDouble());
      case "cash" -> model.cash(value.asDouble());
      case "targetWealth" -> model.targetWealth(value.asDouble());
      case "targetReturn" -> model.targetReturn(value.asDouble());
      case "targetAsFloor" -> model.targetAsFloor();
      case "noTarget" -> model.noTarget();
      case "currentHoldings" -> model.currentHoldings(byName(value));
      case "driftAware" -> model.driftAware();
      case "costs" ->
          model.riskAversion(value.get(0).asDouble()).tradingCosts(byName(value.get(1)));
      default -> throw new AssertionError(step);
    };
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyModelReachesTheIndependentOptimumOrIsInfeasibleThereToo(JsonNode reference)
      throws IOException {
    Portfolio built = Portfolio.fromReturns(returns()).window(30).rebalanceEvery(6);
    for (Map.Entry<String, JsonNode> step : reference.get("steps").properties()) {
      built = apply(built, step.getKey(), step.getValue());
    }
    Portfolio model = built;

    if (reference.get("objective").isNull()) {
      assertThatThrownBy(model::solve).isInstanceOf(InfeasibleException.class);
    } else {
      for (Solver solver : List.of(Solver.SBSA, Solver.SBSA.withInteriorStart())) {
        assertThat(model.solve(solver).objective())
            .isCloseTo(reference.get("objective").asDouble(), withinPercentage(1e-5));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("estimates")
  void everyEstimatorMatchesItsPythonCounterpart(JsonNode reference) throws IOException {
    Returns window = returns().between("row 1", "row " + reference.get("rows").asInt());
    Map.of(
            "sample",
            Covariance.sample(),
            "ledoitWolf",
            Covariance.ledoitWolf(),
            "oas",
            Covariance.oas(),
            "exponential",
            Covariance.exponential(7),
            "factors",
            Covariance.factors(2))
        .forEach(
            (name, estimator) ->
                assertClose(
                    Arrays.stream(estimator.estimate(window).toArray())
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                    reference.get("covariance").get(name)));
    Map.of("sample", Mean.sample(), "exponential", Mean.exponential(7), "shrunk", Mean.shrunk(0.3))
        .forEach(
            (name, estimator) ->
                assertClose(estimator.estimate(window), reference.get("mean").get(name)));
  }

  private static void assertClose(double[] actual, JsonNode reference) {
    double[] expected = reference.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    assertThat(actual).containsExactly(expected, within(1e-10 * Vectors.largest(expected)));
  }
}
