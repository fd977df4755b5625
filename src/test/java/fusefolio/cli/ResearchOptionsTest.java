package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.Backtest;
import fusefolio.Benchmark;
import fusefolio.Displayable;
import fusefolio.Frequency;
import fusefolio.Mean;
import fusefolio.Portfolio;
import fusefolio.Prices;
import fusefolio.Study;
import fusefolio.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From files, the command line reaches what the library does. */
class ResearchOptionsTest {
  private static final String DATA =
      "--select KO,PEP,XOM,AAPL --from 2016 --resample monthly --window 24 --rebalance-every 3"
          + " --json";
  private static final Portfolio MODEL =
      Portfolio.fromReturns(
              Prices.example()
                  .select("KO", "PEP", "XOM", "AAPL")
                  .between("2016", "2022")
                  .resample(Frequency.MONTHLY)
                  .toReturns())
          .window(24)
          .rebalanceEvery(3);

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private Path wide(String name, String early, String late) throws IOException {
    return file(name, "Date,KO,PEP,XOM,AAPL~2017-01-31," + early + "~2020-06-30," + late);
  }

  private static void assertSame(Displayable expected, Object... arguments) throws IOException {
    JsonNode theirs = new ObjectMapper().readTree(expected.toJson());
    JsonNode found = Run.of(arguments).json();
    for (String key : List.of("summary", "byGroup", "choices", "deflatedSharpeRatio")) {
      assertThat(found.get(key)).as(key).isEqualTo(theirs.get(key));
    }
  }

  @Test
  void everyDatedInputHasAnOption() throws IOException {
    Path fast = wide("fast.csv", "9%,1%,2%,-3%", "-4%,6%,1%,8%");
    Path slow = wide("slow.csv", "1%,2%,3%,4%", "4%,3%,9%,1%");
    Path members = wide("members.csv", "1,1,1,0", "1,1,1,1");
    Path tracked = wide("tracked.csv", "30,30,40,", "25,25,20,30");
    Path scores = wide("scores.csv", "1,2,3,4", "4,1,2,3");
    Path groups = wide("groups.csv", "Food,Food,Rest,Rest", "Food,Rest,Rest,Food");
    Path costs = wide("costs.csv", "5,10,20,30", "30,20,10,5");
    Path fees = wide("fees.csv", "1%,2%,3%,4%", "4%,3%,2%,1%");
    Path volumes = wide("volumes.csv", "1e8,2e8,0,4e8", "3e8,3e8,2e8,1e8");
    Path lows = wide("lows.csv", "-0.1,-0.2,0,0", "-0.2,0,0,-0.1");
    Path highs = wide("highs.csv", "0.5,0.6,0.5,0.5", "0.6,0.5,0.4,0.5");
    Path rates = file("rates.csv", "Date,Rate~2017-01-31,1%~2020-06-30,3%");
    Path dear = file("dear.csv", "Date,Rate~2017-01-31,4%~2020-06-30,5%");
    Backtest expected =
        MODEL
            .maximizeUtility(2)
            .initialWealth(1e6)
            .tradeDelay(1)
            .expectedReturns(Mean.signals(fast).decay(0.2).plus(Mean.signals(slow).decay(0.9)))
            .universe(Tables.readDated(members))
            .track(tracked)
            .exposureLimit("ESG", 2, 2.6, Tables.readDated(scores))
            .groupLimits(Tables.readDated(groups), 0.2, 0.7)
            .tradingCosts(Tables.readDated(costs))
            .borrowCost(Tables.readDated(fees))
            .marketImpact(5e7)
            .marketImpact(Tables.readDated(volumes))
            .weightBounds(Tables.readDated(lows), Tables.readDated(highs))
            .cash(Tables.readDated(rates))
            .cashBorrowRate(Tables.readDated(dear))
            .riskFreeRate(Tables.readDated(dear))
            .backtest()
            .beside(Benchmark.weights("Your weights", Tables.readDated(tracked)));
    Object[] options = {
      "backtest",
      DATA,
      "--maximize-utility 2 --initial-wealth 1e6 --trade-delay 1 --signal-decay 0.2,0.9 --signals",
      fast,
      "--signals",
      slow,
      "--universe",
      members,
      "--track",
      tracked,
      "--exposure ESG=2:2.6 --scores",
      scores,
      "--group-bounds 0.2:0.7 --groups-file",
      groups,
      "--costs-file",
      costs,
      "--borrow-costs-file",
      fees,
      "--daily-volume 5e7 --volumes-file",
      volumes,
      "--bounds-files",
      lows,
      highs,
      "--cash-rate-file",
      rates,
      "--cash-borrow-rate-file",
      dear,
      "--risk-free-file",
      dear,
      "--benchmark-weights",
      tracked
    };
    assertSame(expected, options);
    assertSame(
        expected.attribution(),
        Stream.concat(Arrays.stream(options), Stream.of("--attribution")).toArray());
  }

  @Test
  void aStudyVariesAnyOption() throws IOException {
    Study expected =
        Study.of(
            MODEL.longOnly().weightBounds("KO", 0.1, 0.2).weightBounds("XOM", 0, 0.3),
            Study.vary("maximize-utility", Portfolio::maximizeUtility, 1.0, 20.0),
            Study.vary("window", (model, rows) -> model.window(rows), 24, 36));
    String options =
        "--long-only --bound KO=0.1:0.2 --bound XOM=0:0.3 --maximize-utility 5 --vary"
            + " maximize-utility=1,20 --vary window=24,36";
    assertSame(expected, "study", DATA, options);
    assertSame(
        expected.walkForward(Period.ofYears(1)), "study", DATA, options, "--walk-forward 1y");
    assertSame(
        Study.of(
            new TreeMap<>(
                Map.of("A", MODEL.minimizeRisk(), "B", MODEL.longOnly().maximizeUtility(3)))),
        "study",
        DATA,
        "--maximize-utility 3 --strategy A=--minimize-risk --strategy B=--long-only");
  }

  @Test
  void aStudyRefusesWhatItCannotVaryAndKeepsItsInputs() throws IOException {
    assertThat(Run.of("study", DATA, "--vary resample=weekly,monthly").err())
        .contains("share the data");
    Path signals = wide("signals.csv", "1%,2%,3%,4%", "4%,3%,9%,1%");
    assertThat(Run.of("study", DATA, "--vary signals=" + signals, "--csv", signals).err())
        .contains("already an input");
  }
}
