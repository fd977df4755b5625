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
import fusefolio.internal.file.workbook.TableLines;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** One account's row in a table of settings. An empty cell changes nothing. */
public final class AccountSettings {
  private static final List<String> HEADINGS =
      List.of(
          "Account",
          "Cash",
          "Deposit",
          "Withdraw",
          "Reserve",
          "Exclude",
          "Max gains",
          "Short rate",
          "Long rate",
          "Losses worth",
          "Short gains",
          "Long gains",
          "Short losses carried",
          "Long losses carried");

  /** Columns for people to read. Any other unknown heading may be a misspelt setting. */
  private static final Pattern REMARKS =
      Words.anyOf(
          "(remark|note|comment)s?|description|(account|client)?name|client|owner|advis[eo]r");

  private final String source;
  private final Map<String, Integer> columns;
  private final Values values;
  private final Line row;

  private AccountSettings(String source, Map<String, Integer> columns, Values values, Line row) {
    this.source = source;
    this.columns = columns;
    this.values = values;
    this.row = row;
  }

  public static List<AccountSettings> read(Path file) {
    return Sources.open(file, Hints.NONE, AccountSettings::read).get(0);
  }

  public static List<AccountSettings> read(Table table) {
    try {
      return read(new TableLines(table), Hints.NONE);
    } catch (IOException never) {
      throw new UncheckedIOException(never);
    }
  }

  private static List<AccountSettings> read(Lines lines, Hints hints) throws IOException {
    List<Line> rows = new ArrayList<>();
    lines.scan(line -> rows.add(line) && rows.size() <= FileLimits.COLUMNS);
    FileLimits.checkTable(lines.name(), 1, rows.size());
    Line header =
        rows.stream()
            .filter(AccountSettings::isHeader)
            .findFirst()
            .orElseThrow(() -> Checks.invalid("%s needs a column headed Account.", lines.name()));
    Map<String, Integer> columns = new HashMap<>();
    for (int c = 0; c < header.width(); c++) {
      String given = header.text(c);
      Optional<String> heading = heading(given);
      if (REMARKS.matcher(Words.fold(given)).matches()) {
        columns.put(given, c);
      } else if (heading.isEmpty() ? !given.isEmpty() : columns.put(heading.get(), c) != null) {
        throw Checks.invalid(
            "%s has the heading %s, which is unknown or there twice. It may have: %s, Remarks.",
            lines.name(), Text.quote(given), String.join(", ", HEADINGS));
      }
    }
    Values values =
        new Values(
            lines,
            new Section(List.of(), -1, false, List.of(new Line(0, new Object[0]))),
            hints,
            Kind.UNKNOWN);
    return rows.stream()
        .skip(rows.indexOf(header) + 1L)
        .map(row -> new AccountSettings(lines.name(), columns, values, row))
        .toList();
  }

  private static boolean isHeader(Line row) {
    return IntStream.range(0, row.width())
        .anyMatch(c -> heading(row.text(c)).equals(Optional.of("Account")));
  }

  private static Optional<String> heading(String given) {
    return HEADINGS.stream().filter(own -> Words.fold(own).equals(Words.fold(given))).findFirst();
  }

  public String account() {
    return row.name(columns.getOrDefault("Account", -1));
  }

  /** Returns the excluded assets, which semicolons, commas or bars part. */
  public List<String> excluded() {
    int width = Collections.max(columns.values()) + 1;
    if (IntStream.range(width, row.width()).anyMatch(c -> !row.isEmpty(c))) {
      throw Checks.invalid(
          "%s, row %d has more cells than the header. Part the excluded assets with |.",
          source, row.number());
    }
    return Arrays.stream(row.text(columns.getOrDefault("Exclude", -1)).split("[;,|]"))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .flatMap(
            name ->
                Stream.concat(
                    Stream.of(name),
                    Arrays.stream(name.split("\\s+")).filter(word -> name.matches("[^a-z]*"))))
        .distinct()
        .toList();
  }

  /** Returns the number under a heading, or null. A percentage is its fraction. */
  public @Nullable Double number(String heading) {
    int column = columns.getOrDefault(heading, -1);
    if (row.isEmpty(column) || (row.cell(column) instanceof Double missing && missing.isNaN())) {
      return null;
    } else if (!row.hasNumber(column)) {
      throw Checks.invalid(
          "%s, row %d has %s under %s, where a number is needed.",
          source, row.number(), Text.quote(row.text(column)), heading);
    }
    return values.read(row, column, heading);
  }
}
