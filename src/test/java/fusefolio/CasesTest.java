package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
      String cause =
          name.contains("formula") ? "D10" : name.contains("weights") ? "'Weight'" : "row 2";
      assertInvalid(
          () -> Objects.requireNonNull(shares ? Account.read(file) : Prices.read(file)), cause);
    } else if (shares) {
      Map<String, Double> held = new HashMap<>();
      expected
          .get("shares")
          .properties()
          .forEach(entry -> held.put(entry.getKey(), entry.getValue().asDouble()));
      assertThat(Account.read(file).shares()).isEqualTo(held);
      assertThat(Account.read(file).cash()).isEqualTo(expected.get("cash").asDouble());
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
}
