package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tables that stand side by side, each with its own column of dates, as Bloomberg's add-in writes
 * them.
 */
final class SideBySide {
  private SideBySide() {}

  /** Returns each table's own rows, or none if the section is one table. */
  static List<Lines> split(Lines lines, Section section) {
    Line header =
        section.above().isEmpty()
            ? new Line(0, new Object[0])
            : section.above().get(section.above().size() - 1);
    int width = section.sample().stream().mapToInt(Line::width).max().orElseThrow();
    int[] starts =
        IntStream.range(section.key(), section.dated() ? width : 0)
            .filter(c -> c == section.key() || beginsATable(section, header, c))
            .toArray();
    IntUnaryOperator end = k -> k + 1 < starts.length ? starts[k + 1] : Integer.MAX_VALUE;
    boolean allHaveValues =
        IntStream.range(0, starts.length)
            .allMatch(
                k ->
                    section.sample().stream()
                        .anyMatch(
                            line ->
                                IntStream.range(
                                        starts[k] + 1, Math.min(line.width(), end.applyAsInt(k)))
                                    .anyMatch(line::hasValue)));
    if (starts.length < 2 || !allHaveValues) {
      return List.of();
    }
    // A row that has a different name over each table, and nothing else, names their assets.
    Optional<Line> names =
        section.above().stream()
            .filter(
                line ->
                    Arrays.stream(starts)
                            .noneMatch(c -> line.isEmpty(c) || Words.isDate(line.text(c)))
                        && Arrays.stream(starts).mapToObj(line::text).distinct().count()
                            == starts.length
                        && IntStream.range(0, line.width()).filter(c -> !line.isEmpty(c)).count()
                            == starts.length)
            .findFirst();
    return IntStream.range(0, starts.length)
        .<Lines>mapToObj(
            k ->
                new Part(
                    lines,
                    names.map(line -> line.text(starts[k])).orElse(lines.name()),
                    starts[k],
                    end.applyAsInt(k)))
        .toList();
  }

  /**
   * Other dates, such as that of a dividend or the end of a bar, have headings of their own and lie
   * among one asset's fields.
   */
  private static boolean beginsATable(Section section, Line header, int column) {
    String heading = Words.fold(header.text(column)).replaceAll("\\d+$", "");
    boolean twin = heading.equals(Words.fold(header.text(section.key())).replaceAll("\\d+$", ""));
    if (!twin && !Words.isDate(heading)) {
      return false;
    }
    List<String> cells =
        section.sample().stream()
            .filter(line -> !line.isEmpty(column))
            .map(line -> line.text(column))
            .toList();
    boolean dates =
        !cells.isEmpty()
            && 10
                    * cells.stream()
                        .map(DateText::parse)
                        .filter(
                            date ->
                                date != null && (!date.bare() || (twin && Words.isDate(heading))))
                        .count()
                >= 9L * cells.size();
    return dates
        && (twin || (Set.copyOf(cells).size() == cells.size() && hasOnlyAssets(section, header)));
  }

  private static boolean hasOnlyAssets(Section section, Line header) {
    return IntStream.range(0, header.width())
            .allMatch(
                c -> Words.field(header.text(c)) == null && Words.assetRank(header.text(c)) < 0)
        && section.sample().stream().map(line -> line.text(section.key())).distinct().count()
            == section.sample().size();
  }

  /** Some neighbouring columns of a source. */
  private record Part(Lines whole, String name, int from, int to) implements Lines {
    @Override
    public String format() {
      return whole.format();
    }

    @Override
    public String assumption(Hints hints) {
      return whole.assumption(hints);
    }

    @Override
    public char separator() {
      return whole.separator();
    }

    @Override
    public int serialShift() {
      return whole.serialShift();
    }

    @Override
    public boolean hasHeader() {
      return whole.hasHeader();
    }

    @Override
    public void scan(Predicate<Line> visitor) throws IOException {
      whole.scan(
          line -> {
            Line part =
                new Line(
                    line.number(),
                    Arrays.copyOfRange(
                        line.cells(), Math.min(from, line.width()), Math.min(to, line.width())));
            return part.isBlank() || visitor.test(part);
          });
    }
  }
}
