package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.Backtest;
import fusefolio.Covariance;
import fusefolio.Mean;
import fusefolio.Portfolio;
import fusefolio.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecisionCommandsTest {
  private static final Prices PRICES = Prices.example().between("2019", "2022");

  @TempDir Path folder;

  @Test
  void backtestPassesEveryTermOn() throws IOException {
    JsonNode json =
        Run.of(
                "backtest --from 2019 --weight-bounds -0.05:0.3 --bound KO=0.1: --group"
                    + " oil=:0.1:XOM,CVX --max-gross 1.2 --cash-rate 0.02 --cost 5 --asset-cost"
                    + " AMD=30 --risk-aversion 4 --covariance factors:3 --mean shrunk:0.5"
                    + " --target-return 0.05 --target-as-floor --plan-ahead 2 --holding PG=1 --json"
                    + " --report",
                folder.resolve("b.html"))
            .json();
    Backtest expected =
        Portfolio.fromReturns(PRICES.toReturns())
            .weightBounds(-0.05, 0.3)
            .weightBounds("KO", 0.1, Double.POSITIVE_INFINITY)
            .groupLimit("oil", Double.NEGATIVE_INFINITY, 0.1, "XOM", "CVX")
            .maxGrossExposure(1.2)
            .cash(0.02)
            .tradingCosts(5)
            .tradingCosts(Map.of("AMD", 30))
            .riskAversion(4)
            .covariance(Covariance.factors(3))
            .expectedReturns(Mean.shrunk(0.5))
            .targetReturn(0.05)
            .targetAsFloor()
            .planAhead(2)
            .currentHoldings(Map.of("PG", 1))
            .backtest();

    assertThat(json.at("/summary/0/Final wealth").asDouble())
        .isEqualTo(expected.summary().doubleColumn("Final wealth").getDouble(0));
    assertThat(Files.readString(folder.resolve("b.html"))).contains("Causal", "alt=\"Drawdown\"");
  }

  @Test
  void tuneChoosesByGoalOrByBacktest() throws IOException {
    assertThat(
            Run.of("tune --from 2019 --max-holdings 5 --no-shorts --json")
                .json()
                .at("/plan/metrics/maxHoldings")
                .asInt())
        .isBetween(1, 5);
    JsonNode json =
        Run.of(
                "tune --from 2019 --split 2022 --tau1-grid 1e-3 --tau2-grid 1e-4,1e-3 --json"
                    + " --report",
                folder.resolve("t.html"))
            .json();
    assertThat(json.get("scores")).hasSize(2);
    assertThat(json.at("/test/periods/0").asText()).startsWith("2022");
  }

  @Test
  void ordersReadSharesAndWriteCsv() throws IOException {
    Path shares =
        Files.writeString(
            folder.resolve("shares.csv"),
            "Symbol;Price;Quantity\naapl;125,67;1.200\nCash;1;500,50\n");
    JsonNode json =
        Run.of(
                "orders --long-only --no-target --bound AAPL=0:0 --json --shares",
                shares,
                "--csv",
                folder.resolve("o.csv"),
                "--report",
                folder.resolve("o.html"))
            .json();

    assertThat(Files.readString(folder.resolve("o.csv")))
        .startsWith("Asset,Action,Shares,Price")
        .contains("AAPL,SELL,1200,125.674");
    assertThat(json.at("/plan/settings/Start").asText()).startsWith("151,309");
  }

  @Test
  void limitsThatClashExitWithThree() {
    Run run = Run.of("solve --weight-bounds 0:0.01");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("add up to 20%").hasLineCount(1);
  }
}
