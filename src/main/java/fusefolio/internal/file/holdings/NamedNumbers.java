package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Section;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.file.layout.Values;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a number for each of some names, such as the shares held of each asset. */
public final class NamedNumbers {
  private static final Pattern QUANTITY =
      Pattern.compile("shares?|quantity|qty|units|position|stuck|anzahl|quantite");

  private NamedNumbers() {}

  /**
   * Reads a file with names in its first column, and numbers in its second or under a heading such
   * as "Shares".
   */
  public static Map<String, Double> read(Path file, Hints hints) {
    return Sources.open(file, hints, NamedNumbers::read).get(0);
  }

  private static Map<String, Double> read(Lines lines, Hints hints) throws IOException {
    List<Line> rows = new ArrayList<>();
    lines.scan(line -> rows.add(line) && rows.size() <= FileLimits.COLUMNS);
    FileLimits.checkTable(lines.name(), 1, rows.size());
    int first =
        IntStream.range(0, rows.size())
            .filter(k -> Section.hasNumber(rows.get(k), 0))
            .findFirst()
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "%s has no row with a name and a number. Write rows such as AAPL,10.",
                        lines.name()));
    Line header = first == 0 ? new Line(0, new Object[0]) : rows.get(first - 1);
    int nameColumn =
        IntStream.range(0, header.width())
            .filter(c -> Words.assetRank(header.text(c)) == 0)
            .findFirst()
            .orElse(0);
    int column =
        IntStream.range(0, header.width())
            .filter(c -> QUANTITY.matcher(Words.fold(header.text(c))).matches())
            .findFirst()
            .orElse(-1);
    if (column < 0
        && IntStream.range(2, rows.get(first).width()).anyMatch(c -> !rows.get(first).isEmpty(c))) {
      throw Checks.invalid(
          "%s has more than two columns. Head the one that holds the numbers with Shares.",
          lines.name());
    }
    Values values =
        new Values(
            lines,
            new Section(rows.subList(0, first), nameColumn, false, rows.subList(first, first + 1)),
            hints,
            Kind.UNKNOWN);
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Line line : rows.subList(first, rows.size())) {
      String name = line.text(nameColumn);
      if (Words.fold(name).equals("total") || (line.joined().equals(name) && name.contains(" "))) {
        continue;
      }
      double value = values.read(line, column < 0 ? 1 : column, name);
      if (Double.isNaN(value) || name.isEmpty() || numbers.put(name, value) != null) {
        throw Checks.invalid(
            "%s, row %d: %s lacks a name or a number, or was named before. Give each asset once.",
            lines.name(), line.number(), Text.quote(line.joined()));
      }
    }
    return numbers;
  }
}
