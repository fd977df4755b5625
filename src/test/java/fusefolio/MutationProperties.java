package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class MutationProperties {
  private static final byte[] TELLING =
      ",;\t\n\r\"'.-%()e0199 A\0".getBytes(StandardCharsets.US_ASCII);

  @Property(tries = 3000, seed = "5", shrinking = ShrinkingMode.OFF)
  void aDamagedFileGivesDataOrOurOwnError(@ForAll long seed) throws IOException {
    check(seed);
  }

  static void check(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Dialect written = Dialect.of(random);
    byte[] bytes =
        random.nextInt(8) == 0
            ? Workbooks.of(false, Map.of("Prices", mutateText(random, Workbooks.SHEET)))
            : written.bytes();
    for (int k = random.nextInt(0, 6); k > 0 && bytes.length > 0; k--) {
      bytes = mutate(random, bytes);
    }
    try {
      MarketData<?> read = written.read(bytes);
      assertThat(read.dates()).isSorted().doesNotHaveDuplicates();
      assertThat(read.table().rowCount()).isEqualTo(read.matrix().nrow()).isPositive();
      assertThat(read.toString()).contains("Range");
    } catch (InvalidInputException refused) {
      assertThat(refused.getMessage())
          .contains("dialect")
          .endsWith(".")
          .hasSizeLessThan(1500)
          .hasLineCount(1);
    }
  }

  private static String mutateText(SplittableRandom random, String text) {
    return new String(
        mutate(random, text.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
  }

  /** Replaces a stretch, more often near the header, by nothing, by noise or by another stretch. */
  private static byte[] mutate(SplittableRandom random, byte[] bytes) {
    int from = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 150));
    int to =
        random.nextInt(12) == 0
            ? bytes.length
            : Math.min(bytes.length, from + random.nextInt(random.nextBoolean() ? 3 : 40));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    int source = random.nextInt(bytes.length);
    switch (random.nextInt(4)) {
      case 0 -> out.write(TELLING[random.nextInt(TELLING.length)]);
      case 1 -> out.write(random.nextInt(256));
      case 2 -> out.write(bytes, source, Math.min(bytes.length - source, random.nextInt(80)));
      default -> {}
    }
    out.write(bytes, to, bytes.length - to);
    return out.toByteArray();
  }
}
