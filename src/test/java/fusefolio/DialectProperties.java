package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class DialectProperties {
  @Property(tries = 1500, seed = "4", shrinking = ShrinkingMode.OFF)
  void aTableInAnyDialectReadsBackUnchanged(@ForAll long seed) throws IOException {
    check(seed);
  }

  static void check(long seed) throws IOException {
    Dialect written = Dialect.of(new SplittableRandom(seed));
    MarketData<?> read = written.read(written.bytes());

    assertThat(read.assets()).isEqualTo(written.assets());
    assertThat(read.dates()).isEqualTo(written.dates());
    assertThat(Arrays.deepToString(read.matrix().toArray()))
        .isEqualTo(Arrays.deepToString(written.values()));
  }
}
