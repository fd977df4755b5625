package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The third-party data and reference values that lie beside a checkout, and not in it. */
public final class Shared {
  private Shared() {}

  /** Returns a shared file. Without it the test is skipped, or fails under CI. */
  public static Path file(String name) {
    Path file = Path.of("..", "shared", name);
    String message = file + " is absent; it holds third-party data that the project does not ship";
    if ("true".equals(System.getenv("CI"))) {
      assertThat(file).as(message).exists();
    }
    assumeTrue(Files.exists(file), message);
    return file;
  }

  /** Returns the entry of a reference file whose field has the given value. */
  public static JsonNode reference(String file, String field, String value) throws IOException {
    for (JsonNode entry : new ObjectMapper().readTree(file("reference/" + file).toFile())) {
      if (entry.get(field).asText().equals(value)) {
        return entry;
      }
    }
    throw new AssertionError(value + " is not in " + file);
  }

  public static Portfolio portfolio(JsonNode entry) {
    String name = entry.get("file").asText();
    Path file = file("data/" + name);
    Returns returns =
        name.contains("prices")
            ? Prices.read(file).toReturns(Gaps.FILL_TO_END)
            : Returns.read(file, name.startsWith("french") ? Unit.PERCENT : Unit.FRACTION);
    for (JsonNode asset : entry.path("without")) {
      returns = returns.drop(asset.asText());
    }
    return Portfolio.fromReturns(returns)
        .window(entry.get("window").asInt())
        .rebalanceEvery(entry.get("rebalanceEvery").asInt())
        .startAt(entry.get("firstRebalance").asText())
        .periods(entry.get("periods").asInt())
        .fusedLasso(entry.get("tau1").asDouble(), entry.get("tau2").asDouble());
  }
}
