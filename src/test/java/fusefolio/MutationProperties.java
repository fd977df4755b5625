package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import smile.math.matrix.Matrix;

class MutationProperties {
  private static final byte[] TELLING =
      ",;\t\n\r\"'.-%()e0199 A\0".getBytes(StandardCharsets.US_ASCII);

  @Property(tries = 3000, seed = "5", shrinking = ShrinkingMode.OFF)
  @StatisticsReport(onFailureOnly = true)
  void aDamagedFileIsRefusedOrKeepsItsUndamagedValues(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Dialect written = Dialect.of(random);
    byte[] bytes = written.bytes();
    for (int k = random.nextBoolean() ? 1 : random.nextInt(2, 6); k > 0 && bytes.length > 0; k--) {
      bytes = mutate(random, bytes);
    }
    Optional<MarketData<?>> read = readOrRefuse(written.returns(), bytes);
    int judged = read.isEmpty() ? 0 : assertUndamagedValuesAreKept(written, bytes, read.get());

    // Most damage spoils a number, a date or a checksum, and is rightly refused.
    Statistics.collect(judged > 0);
    Statistics.coverage(share -> share.check(true).percentage(p -> p > 5));
  }

  @Property(tries = 500, seed = "6", shrinking = ShrinkingMode.OFF)
  void harmlessDamageChangesNoValue(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Dialect written = Dialect.of(random);
    List<String> lines = new ArrayList<>(written.text().whole().lines().toList());
    for (int k = random.nextInt(4); k > 0; k--) {
      String[] day = written.text().lines()[random.nextInt(written.dates().size())];
      int line = lines.indexOf(day[random.nextInt(day.length)]);
      int other = lines.indexOf(written.text().lines()[random.nextInt(written.dates().size())][0]);
      switch (random.nextInt(3)) {
        case 0 -> lines.add(line, "");
        case 1 -> lines.add(line, lines.get(line));
        default -> Collections.swap(lines, line, other);
      }
    }
    MarketData<?> read = written.read(String.join("\n", lines).getBytes(written.text().encoding()));

    assertThat(read.assets()).containsExactlyInAnyOrderElementsOf(written.assets());
    assertThat(read.dates()).isEqualTo(written.dates());
    assertThat(
            Arrays.deepToString(
                read.select(written.assets().toArray(String[]::new)).matrix().toArray()))
        .isEqualTo(Arrays.deepToString(written.values()));
  }

  @Property(tries = 400, seed = "7", shrinking = ShrinkingMode.OFF)
  @StatisticsReport(onFailureOnly = true)
  void aDamagedWorkbookIsRefusedOrKeepsItsUndamagedValues(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    boolean inTheSheet = random.nextBoolean();
    String sheet = inTheSheet ? mutateText(random, Workbooks.SHEET) : Workbooks.SHEET;
    byte[] bytes = Workbooks.of(false, Map.of("Prices", sheet));
    Optional<MarketData<?>> read = readOrRefuse(false, inTheSheet ? bytes : mutate(random, bytes));

    // The first line of the sheet is its title.
    boolean judged = read.isPresent() && sheet.endsWith(Workbooks.SHEET.split("\n", 2)[1]);
    if (judged) {
      assertThat(read.get().labels()).containsExactly("2020-01-02", "2020-01-03");
      assertThat(read.get().select("X").matrix().col(0)).containsExactly(1.234, 2.468);
    }
    Statistics.collect(judged);
    Statistics.coverage(share -> share.check(true).percentage(p -> p > 5));
  }

  /** Returns the data, or nothing if they are refused. Either must be well formed. */
  private static Optional<MarketData<?>> readOrRefuse(boolean returns, byte[] bytes)
      throws IOException {
    try {
      MarketData<?> read = Dialect.read(returns, bytes);
      assertThat(read.dates()).isSorted().doesNotHaveDuplicates();
      assertThat(read.table().rowCount()).isEqualTo(read.matrix().nrow()).isPositive();
      assertThat(read.toString()).contains("Range");
      return Optional.of(read);
    } catch (InvalidInputException refused) {
      assertThat(refused.getMessage())
          .contains("dialect")
          .endsWith(".")
          .hasSizeLessThan(1500)
          .hasLineCount(1);
      return Optional.empty();
    }
  }

  /**
   * Checks each value whose line and header are whole, or that a checksum guards, and returns how
   * many those are. None may differ. One may be absent only if the damage reaches the first row,
   * which can then pass for the header, or if the page says that the table was split.
   */
  private static int assertUndamagedValuesAreKept(
      Dialect written, byte[] bytes, MarketData<?> read) {
    Dialect.Text text = written.text();
    List<String> before = text.whole().lines().toList();
    List<String> after =
        written.isPacked()
            ? before
            : new String(bytes, text.encoding()).replace("\ufeff", "").lines().toList();
    int header = after.indexOf(text.header());
    // A stray quote above the header can make it part of another row.
    if (header < 0 || String.join("", after.subList(0, header)).contains("\"")) {
      return 0;
    }
    List<String> body = after.subList(header, after.size());
    List<String> top = before.stream().limit(before.indexOf(text.header()) + 3L).toList();
    boolean mayBeAbsent =
        Collections.indexOfSubList(after, top) != 0 || read.toString().contains("\nSection ");
    Matrix values = read.matrix();
    int judged = 0;
    for (int t = 0; t < written.dates().size(); t++) {
      int row = read.dates().indexOf(written.dates().get(t));
      for (int i = 0; i < written.assets().size(); i++) {
        int column = read.assets().indexOf(written.assets().get(i));
        double value = row < 0 || column < 0 ? Double.NaN : values.get(row, column);
        if (body.contains(text.lines()[t][i]) && !(mayBeAbsent && Double.isNaN(value))) {
          assertThat(Double.valueOf(value))
              .as("%s in %s", written.assets().get(i), text.lines()[t][i])
              .isEqualTo(Double.valueOf(written.values()[t][i]));
          judged++;
        }
      }
    }
    return judged;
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
