package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.Covariance;
import fusefolio.Frequency;
import fusefolio.Mean;
import fusefolio.Plan;
import fusefolio.Portfolio;
import fusefolio.Prices;
import fusefolio.Views;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;

/** Each option of the model in weights gives what its step gives in the library. */
class MandateOptionsTest {
  private static final String DATA = "--select KO,PEP,XOM,AAPL --from 2020";
  private static final Portfolio MODEL =
      Portfolio.fromReturns(
          Prices.example().select("KO", "PEP", "XOM", "AAPL").between("2020", "2022").toReturns());
  private static final Map<String, Integer> MARKET =
      Map.of("KO", 250, "PEP", 240, "XOM", 450, "AAPL", 2000);

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path market() throws IOException {
    return file("market.csv", "Ticker,Market value\nKO,250\nPEP,240\nXOM,450\nAAPL,\"2,000.0\"\n");
  }

  private static void assertSame(Portfolio expected, Object... options) throws IOException {
    JsonNode json =
        Run.of(
                Stream.concat(
                        Stream.of("solve --json --plan-ahead 2", DATA), Arrays.stream(options))
                    .toArray())
            .json();
    assertThat(json.get("objective").asDouble())
        .isCloseTo(expected.planAhead(2).solve().objective(), withinPercentage(1e-9));
  }

  @Test
  void uncertainReturnsBoundedTradesAndBorrowing() throws IOException {
    Portfolio bold = MODEL.maximizeUtility(0.5);
    assertSame(
        bold.returnUncertainty(0.02).returnUncertainty(Map.of("KO", 0.1)),
        "--maximize-utility 0.5 --return-uncertainty 0.02,KO=0.1");
    assertSame(
        bold.currentHoldings(Map.of("KO", 1)).tradeBounds(-0.05, 0.1).tradeBounds("KO", -0.2, 0),
        "--maximize-utility 0.5 --holding KO=1 --trade-bounds -0.05:0.1 --trade-bounds KO=-0.2:0");
    assertSame(
        bold.cash(0.01).weightBounds("Cash", -1, 1).cashBorrowRate(0.05),
        "--maximize-utility 0.5 --cash-rate 0.01 --bound Cash=-1:1 --cash-borrow-rate 0.05");
  }

  @Test
  void objectivesAndTracking() throws IOException {
    assertSame(MODEL.maximizeSharpe().longOnly(), "--maximize-sharpe --long-only");
    assertSame(MODEL.targetVolatility(0.22), "--target-volatility 0.22");
    assertSame(
        MODEL.paperModel().noTarget().wealthFloor(1), "--paper-model --no-target --wealth-floor 1");
    assertSame(MODEL.track(Prices.exampleIndex().toReturns()), "--track-sp500");
    assertSame(
        MODEL.track(Prices.exampleIndex().toReturns()),
        "--track-index",
        Path.of("data/sp500_index_daily_prices.csv.gz"));
    assertSame(
        MODEL.maximizeUtility(3).track(MARKET).activeWeightBounds(-0.02, 0.03),
        "--maximize-utility 3 --active-bounds -0.02:0.03 --track",
        market());
  }

  @Test
  void forecastsAndFactors() throws IOException {
    Portfolio model = MODEL.maximizeUtility(3);
    assertSame(
        model
            .forecastDecay(0.5)
            .expectedReturns(
                Mean.forecasts(Map.of("KO", 0.05, "PEP", 0.06, "XOM", 0.02, "AAPL", 0.1))),
        "--maximize-utility 3 --forecast-decay 0.5 --signals",
        file(
            "signals.csv",
"""
Date,KO,PEP,XOM,AAPL
2022-10-31,1%,2%,3%,4%
2022-11-30,5%,6%,2%,10%
2023-01-31,9%,1%,1%,1%
"""));
    assertSame(
        model.expectedReturns(
            Mean.blackLitterman(
                Views.around(MARKET)
                    .riskAversion(3)
                    .riskFree(0.01)
                    .expect("XOM", 0.1, 0.5)
                    .outperforms("KO", "PEP", 0.02, 0.8))),
        "--maximize-utility 3 --view XOM=0.1:0.5 --outperforms KO,PEP=0.02:0.8"
            + " --market-risk-aversion 3 --market-risk-free 0.01 --black-litterman",
        market());
    assertSame(
        model
            .covariance(
                Covariance.factorModel(
                    Matrix.column(new double[] {0.6, 0.7, 1, 1.3}),
                    Matrix.of(new double[][] {{2e-4}}),
                    new double[] {1e-4, 2e-4, 3e-4, 4e-4}))
            .exposureLimit("Factor 1", 0, 0.5),
        "--maximize-utility 3 --exposure Market=0:0.5 --factor-exposures",
        file("b.csv", "Asset,Market\nAAPL,1.3\nKO,0.6\nPEP,0.7\nXOM,1\nGE,1.1\n"),
        "--factor-covariance",
        file("f.csv", ",Market\nMarket,2e-4\n"),
        "--specific-variance",
        file("d.csv", "KO,1e-4\nPEP,2e-4\nXOM,3e-4\nAAPL,4e-4\nGE,1e-4\n"));
  }

  @Test
  void costsAndLimitsOnTrades() throws IOException {
    Portfolio model = MODEL.maximizeUtility(3).currentHoldings(Map.of("KO", 4e6, "AAPL", 6e6));
    String held = "--maximize-utility 3 --holding KO=4e6,AAPL=6e6";
    assertSame(
        model
            .borrowCost(0.02)
            .borrowCost(Map.of("AAPL", 0.1))
            .marketImpact(1e8)
            .marketImpact(Map.of("XOM", 1e6)),
        held,
        "--borrow-cost 0.02 --asset-borrow-cost AAPL=0.1 --daily-volume 1e8 --volumes-file",
        file("v.csv", "XOM,1000000\n"));
    assertSame(model.maxTurnover(0.2).noTrade("AAPL"), held, "--max-turnover 0.2 --no-trade AAPL");
    assertSame(model.buyOnly("AAPL"), held, "--no-sale AAPL");
    assertSame(model.buyOnly(), held, "--buy-only");
    assertSame(
        model.exposureLimit("carbon", 0, 2, Map.of("KO", 1, "PEP", 2, "XOM", 9, "AAPL", 0.5)),
        held,
        "--exposure carbon=0:2 --scores",
        file("s.csv", "Asset;Size;Carbon\nKO;3;1\nPEP;3;2\nXOM;4;9\nAAPL;5;0,5\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Asset,Sector/KO,Drinks/PEP,drinks/XOM,Oil/AAPL,Tech/CVX,Oil",
        "KO;Drinks/PEP;Drinks/XOM;Oil/AAPL;Tech",
        "sep=,/Name,Sector,Ticker/Coke,Drinks,KO/Pepsi,Drinks,PEP/Exxon,Oil,XOM/Apple,Tech,AAPL"
      })
  void groupsAndBoundsFromFiles(String rows) throws IOException {
    Portfolio model = MODEL.maximizeUtility(3);
    Path sectors = file("sectors.csv", rows.replace('/', '\n'));
    assertSame(
        model
            .groupLimit("a", 0.1, 0.5, "KO", "PEP")
            .groupLimit("b", 0.1, 0.5, "XOM")
            .groupLimit("c", 0.1, 0.5, "AAPL"),
        "--maximize-utility 3 --group-bounds 0.1:0.5 --groups-file",
        sectors);
    assertSame(
        model.groupLimit("a", Double.NEGATIVE_INFINITY, 0.2, "KO", "PEP"),
        "--maximize-utility 3 --groups-file",
        sectors,
        "--group-bounds-file",
        file("g.csv", "Sector,Max\nDrinks,20%\n"));
    assertSame(
        model.weightBounds(-0.1, 0.9).weightBounds("XOM", 0, 0.3).weightBounds("AAPL", -0.1, 0.2),
        "--maximize-utility 3 --weight-bounds -0.1:0.9 --bounds-file",
        file("w.csv", "Asset,High,Low\nXOM,0.3,0\nAAPL,0.2,\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--groups-file|KO,a/PEP,a/XOM,b|--group-bounds 0:1|AAPL",
        "--groups-file|KO,a/PEP,a/XOM,b/AAPL,b|--long-only|--group-bounds",
        "--bounds-file|KO,0,0.1/KO,0,0.2|--long-only|row 2",
        "--bounds-file|KO,0.1/PEP,0.2|--long-only|Low and High",
        "--bounds-file|A,Low,High/KO,0,lots/PEP,0,1|--long-only|lots",
        "--track|KO,1/TSLA,1|--long-only|TSLA",
        "--scores|A,Size/KO,1|--exposure carbon=0:1|Size"
      })
  void aBadFileIsRefusedWithItsFault(String option, String rows, String more, String fault)
      throws IOException {
    Run run =
        Run.of(
            "solve --minimize-risk", DATA, more, option, file("bad.csv", rows.replace('/', '\n')));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(fault);
  }

  @Test
  void noFileThatAnOptionNamesIsOverwritten() throws IOException {
    Path market = market();
    assertThat(Run.of("solve", DATA, "--track", market, "--csv", market).err())
        .contains("already an input");
    assertThat(market).content().contains("Market value");
  }

  @Test
  void aBacktestShowsMoreBenchmarksAndItsCautions() throws IOException {
    JsonNode json =
        Run.of(
                "backtest --json --weight-bounds 0:30 --risk-parity --hierarchical-risk-parity"
                    + " --benchmark-sp500",
                DATA,
                "--benchmark-weights",
                market())
            .json();
    assertThat(json.get("summary").findValuesAsText("Strategy"))
        .contains("S&P 500", "Your weights", "Risk parity", "Hierarchical risk parity");
    assertThat(json.at("/cautions/0/kind").asText()).isEqualTo("LOOKS_LIKE_A_PERCENTAGE");
  }

  @Test
  void tuneSearchesTheRiskAversion() throws IOException {
    JsonNode json =
        Run.of("tune --json --long-only --maximize-utility 1 --risk-aversion-grid 2,20,200", DATA)
            .json();
    assertThat(json.get("riskAversion").asDouble())
        .isEqualTo(
            MODEL.longOnly().maximizeUtility(1).tuneRiskAversion(null, 2, 20, 200).riskAversion());
    assertThat(json.get("scores")).hasSize(3);
  }

  @Test
  void theFirstSolveIsThePapersSettingWithHindsightAsItsOnlyCaution() throws IOException {
    JsonNode json = Run.of("solve --json").json();
    Plan plan =
        Portfolio.fromReturns(Prices.example().toReturns().resample(Frequency.MONTHLY))
            .window(120)
            .rebalanceEvery(12)
            .startAt("2013")
            .solve();
    assertThat(json.get("objective").asDouble()).isEqualTo(plan.objective());
    assertThat(json.get("periods")).hasSize(10);
    assertThat(json.get("cautions").findValuesAsText("kind")).containsExactly("HINDSIGHT");
  }
}
