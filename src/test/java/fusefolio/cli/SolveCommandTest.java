package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.Plan;
import fusefolio.Portfolio;
import fusefolio.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Period;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  @TempDir Path folder;

  @Test
  void jsonHoldsThePlanThatTheLibraryGives() throws IOException {
    JsonNode json =
        Run.of(
                "solve --window 2y --rebalance-every 126 --start-at 2018 --periods 4 --tau1 1e-4"
                    + " --tau2 2e-4 --json")
            .json();
    Plan plan =
        Portfolio.fromReturns(Prices.example().toReturns())
            .window(Period.ofYears(2))
            .rebalanceEvery(126)
            .startAt("2018")
            .periods(4)
            .fusedLasso(1e-4, 2e-4)
            .solve();

    assertThat(json.get("objective").asDouble()).isEqualTo(plan.objective());
    assertThat(new ObjectMapper().treeToValue(json.get("holdings"), double[][].class))
        .isDeepEqualTo(plan.holdings().toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "solve --tau1 -1 --tau2 0,tau1 is -1",
    "solve --tau1 1,both",
    "solve --window 99999,Shorten",
    "solve --plan-ahead 1000000,over the limit of 100",
    "solve --window soon,'soon'",
    "solve nowhere.csv,no such file",
    "solve --frobnicate,--frobnicate",
    "solve --drop ZZZ,ZZZ",
    "solve --csv no/where.csv,no folder"
  })
  void badInputGivesOneLineAndExitCodeTwo(String command, String cause) {
    Run run = Run.of(command);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void aFailedSolveKeepsTheOldOutput() throws IOException {
    Path csv = Files.writeString(folder.resolve("weights.csv"), "old");
    assertThat(Run.of("solve --max-iterations 1 --csv", csv).code()).isEqualTo(4);
    assertThat(csv).hasContent("old");
  }

  @Test
  void anOutputNeverReplacesTheInput() throws IOException {
    Path file = Files.writeString(folder.resolve("prices.csv"), "mine");
    assertThat(Run.of("solve", file, "--csv", file).err()).contains("would be overwritten");
    assertThat(file).hasContent("mine");
  }

  @Test
  void anAssetNamedLikeAFormulaStaysText() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("r.csv"),
            "date,=cmd(),B\n202001,1,-2\n202002,-3,1\n202003,2,2.5\n202004,1,-1\n");
    Run run =
        Run.of(
            "solve",
            file,
            "--percent --csv",
            folder.resolve("w.csv"),
            "--trades",
            folder.resolve("t.csv"));

    assertThat(run.err()).isEmpty();
    assertThat(Files.readString(folder.resolve("w.csv")))
        .startsWith("Date,'=cmd(),B\n2020-03-31,0.");
    assertThat(Files.readString(folder.resolve("t.csv")))
        .contains(",'=cmd(),")
        .doesNotContain(",=cmd");
  }
}
