package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/**
 * Each file under {@code cases} has a form that users' files have, and its right reading in
 * expected.json.
 */
class CasesTest {
  static final Path FOLDER = Path.of("src", "test", "resources", "fusefolio", "cases");

  static Stream<Arguments> cases() throws IOException {
    return new ObjectMapper()
        .readTree(FOLDER.resolve("expected.json").toFile()).properties().stream()
            .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void givesItsRightReading(String name, JsonNode expected) throws IOException {
    Path file = FOLDER.resolve(name);
    boolean shares = expected.get("kind").asText().equals("shares");
    if (expected.has("refuse")) {
      assertInvalid(
          () -> Objects.requireNonNull(shares ? Account.read(file) : Prices.read(file)),
          expected.get("refuse").asText());
    } else if (expected.has("weights")) {
      Table table = Prices.example().select("KO", "PG", "XOM").between("2021", "2022").table();
      table.column("KO").setName("ZORP");
      table.column("PG").setName("QUUX");
      Plan plan = Portfolio.fromReturns(Prices.of(table).toReturns()).track(file).decide();
      expected
          .get("weights")
          .properties()
          .forEach(
              own ->
                  assertThat(plan.firstWeights().get(own.getKey()))
                      .isCloseTo(own.getValue().asDouble(), within(1e-3)));
    } else if (shares) {
      Account account =
          expected.has("account")
              ? Account.read(file, ReadOptions.defaults().section(expected.get("account").asText()))
              : Account.read(file);
      Map<String, Double> held = new HashMap<>();
      expected
          .get("shares")
          .properties()
          .forEach(entry -> held.put(entry.getKey(), entry.getValue().asDouble()));
      assertThat(account.shares()).isEqualTo(held);
      assertThat(account.cash()).isEqualTo(expected.get("cash").asDouble());
    } else {
      MarketData<?> data = MarketData.detect(List.of(file), ReadOptions.defaults());
      int rows = expected.get("rows").asInt();
      assertThat(data.getClass().getSimpleName())
          .isEqualToIgnoringCase(expected.get("kind").asText());
      assertThat(data.assets())
          .isEqualTo(expected.get("assets").valueStream().map(JsonNode::asText).toList());
      assertThat(data.dates())
          .hasSize(rows)
          .startsWith(LocalDate.parse(expected.get("first_date").asText()))
          .endsWith(LocalDate.parse(expected.get("last_date").asText()));
      assertThat(data.matrix().row(0))
          .containsExactly(numbers(expected.get("first_row")), within(1e-15));
      assertThat(data.matrix().row(rows - 1))
          .containsExactly(numbers(expected.get("last_row")), within(1e-15));
    }
    if (expected.has("command")) {
      Run run = Run.of(expected.get("command").asText().replace("FILE", file.toString()));
      if (expected.has("expected_final_wealth")) {
        assertThat(new ObjectMapper().readTree(run.out()).get("finalWealth").asDouble())
            .isCloseTo(expected.get("expected_final_wealth").asDouble(), within(1e-12));
      } else {
        assertThat(run.out().replaceAll("\\s+", " ")).contains("jump", "'ZORP' at 2024-03-12");
      }
    }
  }

  @Test
  void rowsWhoseOrderIsUnknownAreCautioned(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "When,A,B\nlast,12,22\nearlier,11,21\nfirst,10,20\n");
    assertThat(AccountChecksTest.said(Prices.read(file).cautions(), Caution.Kind.READING_ASSUMED))
        .contains("oldest");
  }
}
