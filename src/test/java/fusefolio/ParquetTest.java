package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by {@code bench/parquet_samples.py}. */
class ParquetTest {
  private static final Path FOLDER = Path.of("src", "test", "resources", "fusefolio", "parquet");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "snappy",
        "zstd",
        "gzip",
        "lz4",
        "none",
        "pages-v2",
        "tokyo",
        "int96",
        "long",
        "fields",
        "decimal",
        "unnamed-index",
        "old-lz4",
        "two-zones"
      })
  void everyFormGivesTheSamePrices(String form) {
    Prices prices = Prices.read(FOLDER.resolve(form + ".parquet"));
    assertThat(prices.assets()).containsExactly("X", "Y");
    assertThat(prices.dates())
        .isEqualTo(LocalDate.of(2024, 1, 1).datesUntil(LocalDate.of(2024, 2, 10)).toList());
    assertThat(prices.matrix().col(0))
        .containsExactly(IntStream.range(0, 40).mapToDouble(t -> 10 + t / 4.0).toArray());
    assertThat(prices.matrix().col(1))
        .containsExactly(
            IntStream.range(0, 40)
                .mapToDouble(t -> t % 7 == 3 ? Double.NaN : 50 - t / 2.0)
                .toArray());
  }

  @Test
  void monthsAndFloatMarksAreUnderstood() {
    Returns returns = Returns.read(FOLDER.resolve("months.parquet"), Unit.PERCENT);
    assertThat(returns.labels()).containsExactly("1969-12", "1970-01", "1970-02");
    assertThat(returns.matrix().col(0)).containsExactly(0.015, Double.NaN, -0.02);
  }

  @Test
  void whatCannotBeReadIsNamed() {
    assertInvalid(() -> Prices.read(FOLDER.resolve("brotli.parquet")), "BROTLI", "snappy");
    assertInvalid(() -> Prices.read(FOLDER.resolve("nested.parquet")), "lists or records", "'X'");
  }

  @Test
  void damageGivesARefusalAndNeverACrash() throws IOException {
    byte[] whole = Files.readAllBytes(FOLDER.resolve("pages-v2.parquet"));
    Path file = Files.write(folder.resolve("a.parquet"), Arrays.copyOf(whole, whole.length - 20));
    assertInvalid(() -> Prices.read(file), "cut short");
    SplittableRandom random = new SplittableRandom(14);
    int refused = 0;
    for (int k = 0; k < 400; k++) {
      byte[] changed = whole.clone();
      changed[4 + random.nextInt(whole.length - 4)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, changed);
      try {
        assertThat(Prices.read(file).labels()).isNotEmpty();
      } catch (InvalidInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void aFolderGivesTheDatesInItsPartsNamesAndSkipsEmptyParts() {
    Prices prices = Prices.read(FOLDER.resolve("by-date"));
    assertThat(prices.labels()).containsExactly("2024-01-01", "2024-01-02", "2024-01-03");
    assertThat(prices.matrix().toArray())
        .isDeepEqualTo(new double[][] {{10, 50}, {10.25, 49.5}, {10.5, 49}});
  }
}
