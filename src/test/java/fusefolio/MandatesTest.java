package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans in weights against the values of other solvers. */
class MandatesTest {
  private static final Map<String, Returns> READ = new ConcurrentHashMap<>();

  private static Returns returns(String name) {
    Path file = Shared.file("data/" + name);
    return READ.computeIfAbsent(
        name,
        unused ->
            name.contains("prices")
                ? Prices.read(file).toReturns(Gaps.FILL_TO_END)
                : Returns.read(file, Unit.FRACTION));
  }

  static Portfolio mandate(JsonNode entry) {
    Returns all = returns(entry.get("file").asText());
    String[] assets =
        all.assets().stream()
            .filter(name -> !name.equals("USDOLLAR"))
            .limit(entry.get("assets").asInt())
            .toArray(String[]::new);
    return Mandates.of(
        all.select(assets).between(all.labels().get(0), entry.get("lastDate").asText()), entry);
  }

  @Test
  void aSampleCovarianceOfFewRowsStaysWithTheDualMethod() {
    Returns returns = returns("stocks/nasdaq_weekly_prices_2003_2008.csv.gz");
    Map<String, Integer> held = new HashMap<>();
    returns.assets().subList(200, 230).forEach(name -> held.put(name, 100));
    Plan plan =
        Portfolio.fromReturns(returns)
            .window(104)
            .longOnly()
            .minimizeRisk()
            .riskAversion(10)
            .currentHoldings(held)
            .planAhead(2)
            .solve();

    assertThat(plan.diagnostics().route()).isEqualTo("dual Newton on chains");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S30-sample",
        "S100-shrinkage",
        "S100-least-risk",
        "S431-1",
        "S431-4",
        "S431-12",
        "S431-50-factors",
        "S431-shrinkage",
        "S431-track",
        "S431-130-30",
        "S431-turnover",
        "N2196-1",
        "N2196-4",
        "N2196-track",
        "N2196-130-30"
      })
  void aMandateHasTheValueOfPiqpAndClarabel(String name) throws IOException {
    JsonNode entry = Shared.reference("mandates.json", "name", name);
    Plan plan = mandate(entry).solve();
    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.objective()).isCloseTo(entry.get("value").asDouble(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S30-cvar",
        "S100-cvar",
        "S431-cvar",
        "S431-cvar-99",
        "S200-cvar-3",
        "S200-cvar-130-30",
        "N2196-cvar",
        "S431-worst",
        "S200-mad",
        "S431-semivariance",
        "S200-cdar",
        "S200-drawdown",
        "S200-variance-under-limits"
      })
  void aRiskOverScenariosHasTheValueOfHighsAndPiqp(String name) throws IOException {
    JsonNode entry = Shared.reference("scenario-risks.json", "name", name);
    Plan plan = mandate(entry).solve();
    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.objective()).isCloseTo(entry.get("value").asDouble(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theLeastRiskAtEachReturnLiesOnTheFrontierOfTheOrLibrary(int market) throws IOException {
    Portfolio model = OrLibrary.leastRisk(Shared.file("data/orlib/port" + market + ".txt.gz"));
    double[] frontier = OrLibrary.numbers(Shared.file("data/orlib/portef" + market + ".txt.gz"));
    for (int k = 0; k < frontier.length; k += 40) {
      assertThat(2 * model.targetReturn(frontier[k]).solve().objective())
          .as("point %d", k / 2)
          .isCloseTo(frontier[k + 1], withinPercentage(1e-4));
    }
  }

  @Test
  void roundLimitsThatTieExactlyStayOnTheFastRoute() throws IOException {
    // Each period's turnover buys and sells exactly five of the equal holdings. PIQP agrees on the
    // value.
    Plan plan =
        mandate(
                new ObjectMapper()
                    .readTree(
                        """
                        {"file": "stocks/sp500_daily_returns_2007_2016.csv.gz", "assets": 100, "lastDate": "2010-06-15",
                         "window": 504, "rebalanceEvery": 21, "planAhead": 26, "covariance": "factors", "factors": 3,
                         "shrunk": 0.5, "decay": 0.5, "objective": "minimizeRisk", "gamma": 100, "costBp": 20,
                         "startsInFirst": 100, "bounds": [0, 1], "groups": [0.09, 0.11], "maxTurnover": 0.1}
                        """))
            .solve();
    assertThat(plan.objective()).isCloseTo(6.106534, withinPercentage(1e-4));
    assertThat(plan.diagnostics().route()).isEqualTo("dual Newton on chains");
  }
}
