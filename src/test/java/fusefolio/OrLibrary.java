package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import smile.math.matrix.Matrix;

/** The OR-Library's portfolio and index-tracking problems. The benchmark uses it too. */
final class OrLibrary {
  /** The weeks that a tracking portfolio is chosen on. */
  static final int CHOSEN_ON = 145;

  private static final String INDEX = "Index";

  private OrLibrary() {}

  static double[] numbers(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return Arrays.stream(
              new String(in.readAllBytes(), StandardCharsets.US_ASCII).strip().split("\\s+"))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }
  }

  /** Returns the long-only model of least risk, whose objective is half the variance. */
  static Portfolio leastRisk(Path file) throws IOException {
    double[] data = numbers(file);
    int size = (int) data[0];
    Matrix means = new Matrix(1, size);
    Matrix covariance = new Matrix(size, size);
    for (int k = 1 + 2 * size; k < data.length; k += 3) {
      int i = (int) data[k] - 1;
      int j = (int) data[k + 1] - 1;
      means.set(0, i, data[1 + 2 * i]);
      covariance.set(i, j, data[k + 2] * data[2 + 2 * i] * data[2 + 2 * j]);
      covariance.set(j, i, covariance.get(i, j));
    }
    return Portfolio.fromMoments(List.of(covariance), means)
        .minimizeRisk()
        .longOnly()
        .fusedLasso(0, 0);
  }

  /** Returns the same for an index, from the first weeks of its file. */
  static Portfolio tracking(Path file) {
    Returns all = Prices.read(file).toReturns();
    Returns first = all.between(all.labels().get(0), all.labels().get(CHOSEN_ON - 1));
    return Portfolio.fromReturns(first.drop(INDEX))
        .window(CHOSEN_ON)
        .rebalanceEvery(1)
        .planAhead(1)
        .track(first.select(INDEX))
        .longOnly()
        .fusedLasso(0, 0);
  }

  /** Builds an entry of {@code few-holdings.json}. */
  static Portfolio fewHoldings(JsonNode entry, Path file) throws IOException {
    Portfolio model =
        entry.has("returnFloor")
            ? leastRisk(file).targetReturn(entry.get("returnFloor").asDouble())
            : tracking(file);
    return model
        .maxHoldings(entry.get("maxHoldings").asInt())
        .minPosition(entry.get("minPosition").asDouble());
  }
}
