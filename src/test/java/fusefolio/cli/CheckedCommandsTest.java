package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.Plan;
import fusefolio.Portfolio;
import fusefolio.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckedCommandsTest {
  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content.replace('~', '\n'));
  }

  @Test
  void decideGivesTheLibrarysPlan() throws IOException {
    JsonNode json = Run.of("decide --from 2019 --weight-bounds 0:0.15 --strict --json").json();
    Plan plan =
        Portfolio.fromReturns(Prices.example().between("2019", "2022").toReturns())
            .weightBounds(0, 0.15)
            .decide();
    assertThat(json.get("objective").asDouble()).isEqualTo(plan.objective());
    assertThat(json.at("/periods/0").asText()).isEqualTo("2022-12-28");
  }

  @Test
  void strictModeFailsAndWritesNothing() throws IOException {
    Path held = file("held.csv", "APPL,10~KO,500");
    Path out = folder.resolve("orders.csv");
    Run stopped = Run.of("orders --strict --shares", held, "--csv", out);
    assertThat(stopped.code()).isNotZero();
    assertThat(stopped.err()).contains("HOLDING_OUTSIDE_THE_DATA");
    assertThat(out).doesNotExist();
    assertThat(
            Run.of("orders --strict --accept HOLDING_OUTSIDE_THE_DATA --shares", held, "--csv", out)
                .code())
        .isZero();
    assertThat(out).exists();
  }

  @Test
  void closeAndReserveReachTheAccount() throws IOException {
    Path held = file("held.csv", "KO,500");
    assertThat(
            Run.of("orders --json --cost 0 --close --shares", held)
                .json()
                .get("cashLeft")
                .asDouble())
        .isCloseTo(500 * 62.609, within(1e-6));
    assertThat(
            Run.of("orders --json --reserve 5000 --shares", held).json().get("cashLeft").asDouble())
        .isBetween(5000.0, 5300.0);
  }

  @Test
  void pricesAreConvertedBeforeAnythingElse() throws IOException {
    Path prices = file("prices.csv", "Date,A,B~2024-03-11,10,20~2024-03-12,11,24");
    Path rates = file("rates.csv", "Date,EURUSD~2024-03-11,1.25~2024-03-12,1.6");
    Path out = folder.resolve("euros.csv");
    assertThat(
            Run.of(
                    "inspect",
                    prices,
                    "--currency EUR --asset-currency B=USD --rates",
                    rates,
                    "--csv",
                    out)
                .err())
        .isEmpty();
    assertThat(Prices.read(out).matrix().col(1))
        .containsExactly(new double[] {16, 15}, within(1e-12));
  }
}
