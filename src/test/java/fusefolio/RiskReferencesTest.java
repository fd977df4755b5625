package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares the optimal values under the scenario risks with those of skfolio's {@code MeanRisk}.
 * {@code bench/run references} writes the file.
 */
class RiskReferencesTest {
  private static final double LEVEL = 0.95;
  private static final double GAMMA = 10;

  /** The relative error of a value that skfolio gets from Clarabel at its tightest. */
  private static final double SOLVED = 1e-8;

  private static final List<Map.Entry<String, Risk>> MEASURES =
      List.of(
          Map.entry("cvar", Risk.cvar(LEVEL)),
          Map.entry("worstLoss", Risk.worstLoss()),
          Map.entry("meanAbsoluteDeviation", Risk.meanAbsoluteDeviation()),
          Map.entry("semivariance", Risk.semivariance()),
          Map.entry("cdar", Risk.cdar(LEVEL)),
          Map.entry("maxDrawdown", Risk.maxDrawdown()));

  /** Reads the file once, and only if a test gets so far. */
  private static final class Stocks {
    private static final String FILE = "data/stocks/sp500_daily_returns_2007_2016.csv.gz";
    private static final Returns ALL = Returns.read(Shared.file(FILE), Unit.FRACTION);

    private Stocks() {}
  }

  static Stream<Named<JsonNode>> cases() {
    return Stored.read("risk-references.json")
        .get("cases")
        .valueStream()
        .map(own -> Named.of(own.get("assets") + " stocks before row " + own.get("row"), own));
  }

  static Stream<Arguments> measures() {
    return cases()
        .flatMap(
            own ->
                MEASURES.stream().map(risk -> Arguments.of(own, risk.getKey(), risk.getValue())));
  }

  /** Plans for one row without penalties, so that the objective is in skfolio's units. */
  private static Portfolio model(JsonNode reference) {
    Shared.file(Stocks.FILE);
    List<LocalDate> dates = Stocks.ALL.dates();
    Returns known =
        Stocks.ALL
            .select(Stocks.ALL.assets().subList(0, reference.get("assets").asInt()))
            .between(
                dates.get(0).toString(), dates.get(reference.get("row").asInt() - 1).toString());
    return Portfolio.fromReturns(known)
        .window(reference.get("window").asInt())
        .rebalanceEvery(1)
        .covariance(Covariance.sample())
        .longOnly()
        .fusedLasso(0, 0)
        .planAhead(1);
  }

  private static void assertOptimum(Portfolio model, double expected) {
    Plan plan = model.solve();

    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.objective()).isCloseTo(expected, withinPercentage(100 * SOLVED));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("measures")
  void theLeastRiskMatches(JsonNode reference, String name, Risk risk) {
    assertOptimum(
        model(reference).risk(risk).minimizeRisk(), reference.get("least").get(name).asDouble());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theLeastVarianceUnderALimitOnCvarMatches(JsonNode reference) {
    JsonNode limited = reference.get("underCvar");

    assertOptimum(
        model(reference).minimizeRisk().riskLimit(Risk.cvar(LEVEL), limited.get("most").asDouble()),
        limited.get("variance").asDouble() / 2);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theBestUtilityUnderALimitOnDrawdownMatches(JsonNode reference) {
    JsonNode limited = reference.get("underDrawdown");

    assertOptimum(
        model(reference)
            .maximizeUtility(GAMMA)
            .expectedReturns(Mean.shrunk(0))
            .riskLimit(Risk.maxDrawdown(), limited.get("most").asDouble()),
        -limited.get("utility").asDouble());
  }
}
