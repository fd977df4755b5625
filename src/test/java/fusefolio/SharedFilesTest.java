package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedFilesTest {
  @ParameterizedTest
  @ValueSource(strings = {"samples", "french", "stocks"})
  void everyFileLoadsWithoutOptions(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Shared.file("data/" + folder))) {
      assertThat(files.toList())
          .isNotEmpty()
          .allSatisfy(
              file -> {
                MarketData<?> data = MarketData.detect(List.of(file), ReadOptions.defaults());
                assertThat(data)
                    .isInstanceOf(
                        folder.equals("samples") || file.toString().contains("prices")
                            ? Prices.class
                            : Returns.class);
                assertThat(data.labels()).hasSizeGreaterThan(260);
              });
    }
  }

  @Test
  void theSamplesGiveTheReferenceValues() throws IOException {
    assertThat(new ObjectMapper().readTree(Shared.file("reference/samples.json").toFile()))
        .hasSize(7)
        .allSatisfy(
            expected -> {
              Prices prices =
                  Prices.read(Shared.file("data/samples/" + expected.get("file").asText()));
              double[] first = prices.matrix().col(0);
              int[] rows =
                  IntStream.range(0, first.length).filter(t -> !Double.isNaN(first[t])).toArray();

              assertThat(prices.assets()).hasSize(expected.get("assets").asInt());
              assertThat(rows).hasSize(expected.get("prices").asInt());
              Map.of("earliest", rows[0], "latest", rows[rows.length - 1])
                  .forEach(
                      (end, row) -> {
                        assertThat(prices.labels().get(row))
                            .isEqualTo(expected.get(end).get(0).asText());
                        assertThat(first[row]).isEqualTo(expected.get(end).get(1).asDouble());
                      });
            });
  }

  @Test
  void euroStoxxWithItsGapsGivesACertifiedPlanThatSellsWhatEnds() {
    Plan plan =
        Portfolio.fromReturns(
                Prices.read(Shared.file("data/stocks/eurostoxx50_daily_prices.csv")).toReturns())
            .solve();

    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.toString()).contains("1,269 zero returns", "Universe");
    assertThat(
            plan.weights()
                .doubleColumn("UL.PA")
                .where(plan.weights().dateColumn("Date").isAfter(LocalDate.of(2013, 6, 7)))
                .asDoubleArray())
        .isNotEmpty()
        .containsOnly(0);
  }
}
