package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CountCommandsTest {
  @Test
  void solveKeepsTheCountsAndSaysHowGoodThePlanIs() throws IOException {
    String command =
        "solve --track-sp500 --long-only --plan-ahead 1 --max-holdings 4 --min-position 0.22"
            + " --json";
    JsonNode plan = Run.of(command).json();
    assertThat(
            plan.at("/holdings/0")
                .valueStream()
                .map(JsonNode::asDouble)
                .filter(weight -> weight != 0))
        .hasSize(4)
        .allMatch(weight -> weight >= 0.22);
    assertThat(plan.at("/certificate/optimal").asBoolean()).isTrue();
    assertThat(Run.of(command, "--search-budget 1").json().at("/certificate/optimal").asBoolean())
        .isFalse();
  }

  @Test
  void aBacktestReportsItsLargestGap() throws IOException {
    JsonNode backtest =
        Run.of(
                "backtest --start-at 2021 --track-sp500 --long-only --max-holdings 4 --max-trades 2"
                    + " --search-budget 1 --json")
            .json();
    assertThat(backtest.get("largestGap").asDouble()).isBetween(0.01, 1.0);
  }

  @Test
  void tuneTakesTheCapsUnderNamesOfTheirOwn() throws IOException {
    JsonNode tuned =
        Run.of(
                "tune --start-at 2021 --long-only --plan-ahead 1 --risk-aversion-grid 2,20"
                    + " --cap-holdings 2 --cap-trades 2 --json")
            .json();
    assertThat(
            tuned
                .at("/test/holdings")
                .valueStream()
                .map(row -> row.valueStream().filter(money -> money.asDouble() != 0).count()))
        .containsOnly(2L);
  }

  @Test
  void theCurveHasARowForEachCap() throws IOException {
    assertThat(
            Run.of("holdings-curve --long-only --caps 3,1 --json")
                .json()
                .get("curve")
                .findValuesAsText("Held"))
        .containsExactly("1", "3");
  }

  @Test
  void ordersTakeLotsAndADeposit() throws IOException {
    JsonNode orders =
        Run.of("orders --deposit 200000 --long-only --max-holdings 3 --lot-size 100 --json")
            .json()
            .get("orders");
    assertThat(orders.findValues("Shares"))
        .hasSize(3)
        .allMatch(shares -> shares.asDouble() % 100 == 0);
  }

  @Test
  void aBareOrdersAsksForAnAccount() {
    assertThat(Run.of("orders").err()).contains("--shares", "--cash").doesNotContain("--holding");
  }
}
