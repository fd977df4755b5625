package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFileTest {
  /** The test JVM has a 2 GB heap. */
  @Test
  void fiveThousandAssetsByTenThousandDaysLoad(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "Date"
              + IntStream.range(0, 5000).mapToObj(i -> ",S" + i).collect(Collectors.joining())
              + "\n");
      for (int t = 0; t < 10_000; t++) {
        out.write(LocalDate.ofEpochDay(t) + ("," + (100 + t) + ".5").repeat(5000) + "\n");
      }
    }
    Returns returns = Prices.read(file).toReturns();

    assertThat(returns.assets()).hasSize(5000);
    assertThat(returns.select("S4999").matrix().get(9998, 0)).isEqualTo(10_099.5 / 10_098.5 - 1);
  }
}
