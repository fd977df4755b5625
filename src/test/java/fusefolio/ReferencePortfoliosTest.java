package fusefolio;

import static fusefolio.Solver.PAPER_SB;
import static fusefolio.Solver.PAPER_SBSA;
import static fusefolio.Solver.PAPER_SBSA_LSA;
import static fusefolio.Solver.SBSA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;

class ReferencePortfoliosTest {
  private static JsonNode reference(String name) throws IOException {
    return Shared.reference("portfolios.json", "name", name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FF48-10y",
        "FF48-20y",
        "FF48-30y",
        "FF48-30y-dense",
        "FF100-10y",
        "FF100-20y",
        "FF100-30y",
        "ES50-A",
        "ES50-Q",
        "SP500-Q",
        "NASDAQ-Q"
      })
  void sbsaReachesTheIndependentOptimumOnItsExactFace(String name) throws IOException {
    JsonNode expected = reference(name);
    Plan plan = Shared.portfolio(expected).solve(SBSA);

    assertThat(plan.objective())
        .isCloseTo(expected.get("objective").asDouble(), withinPercentage(1e-6));
    assertThat(plan.finalWealth())
        .isCloseTo(expected.get("targetWealth").asDouble(), withinPercentage(1e-6));
    assertThat(plan.certificate().residual()).isLessThanOrEqualTo(1e-8);
    assertThat(nonzeroRuns(plan.holdings())).isEqualTo(expected.get("faceSize").asInt());
    assertTableRow(plan.metrics(), expected, 0.0006);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FF48-10y", "FF48-20y", "FF48-30y"})
  void paperSolversGiveTable52AndAccelerationSavesIterations(String name) throws IOException {
    JsonNode expected = reference(name);
    Portfolio model = Shared.portfolio(expected);
    List<Plan> plans = Stream.of(PAPER_SBSA, PAPER_SBSA_LSA, PAPER_SB).map(model::solve).toList();

    for (Plan plan : plans) {
      assertTableRow(plan.metrics(), expected, 0.005);
      assertThat(plan.certificate().isOptimal()).isFalse();
      assertThat(plan.toString()).contains("NOT certified");
    }
    assertThat(plans.get(0).diagnostics().iterations() * 5)
        .isLessThan(plans.get(2).diagnostics().iterations());
  }

  /** The printed counts are from Table 5.1, whose FF100 is an older vintage of the data. */
  @ParameterizedTest
  @CsvSource({"FF100-10y, 13", "FF100-20y, 10", "FF100-30y, 9"})
  void accelerationNeedsAboutThePrintedIterations(String name, int printed) throws IOException {
    JsonNode expected = reference(name);
    Plan plan = Shared.portfolio(expected).solve(PAPER_SBSA);

    assertThat(plan.diagnostics().iterations()).isBetween(printed / 2, 2 * printed);
    assertThat(plan.objective())
        .isCloseTo(expected.get("objective").asDouble(), withinPercentage(0.1));
  }

  @Test
  void theLastAccelerationCostsOneIterationAndKeepsTheTolerance() throws IOException {
    Portfolio model = Shared.portfolio(reference("FF100-20y"));
    int plain = model.solve(PAPER_SBSA).diagnostics().iterations();
    List<Diagnostics.Iteration> history = model.solve(PAPER_SBSA_LSA).diagnostics().history();

    assertThat(history.size()).isBetween(plain, plain + 1);
    assertThat(history.get(history.size() - 1).accelerated()).isTrue();
    assertThat(history.get(history.size() - 1).residual()).isLessThanOrEqualTo(1e-4);
  }

  private static void assertTableRow(Metrics metrics, JsonNode expected, double ratioTolerance) {
    assertThat(metrics.riskRatio())
        .isCloseTo(expected.get("riskRatio").asDouble(), within(ratioTolerance));
    assertThat(metrics.densityPercent())
        .isCloseTo(expected.get("densityPercent").asDouble(), within(0.006));
    assertThat(
            List.of(
                metrics.shorts(),
                metrics.transactions(),
                metrics.maxPerAsset(),
                metrics.maxPerPeriod()))
        .isEqualTo(
            Stream.of("shorts", "transactions", "maxPerAsset", "maxPerPeriod")
                .map(field -> expected.get(field).asInt())
                .toList());
  }

  private static int nonzeroRuns(Matrix holdings) {
    int runs = 0;
    for (int i = 0; i < holdings.ncol(); i++) {
      for (int j = 0; j < holdings.nrow(); j++) {
        runs +=
            holdings.get(j, i) != 0 && (j == 0 || holdings.get(j, i) != holdings.get(j - 1, i))
                ? 1
                : 0;
      }
    }
    return runs;
  }
}
