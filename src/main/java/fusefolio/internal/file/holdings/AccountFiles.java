package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reads many accounts. Each is parsed when it is asked for, so a fault in one stays its own. */
public final class AccountFiles {
  /** One account's rows of a file, under its header. */
  private record Rows(String name, String format, char separator, int serialShift, List<Line> lines)
      implements Lines {
    @Override
    public void scan(Predicate<Line> visitor) {
      for (Line line : lines) {
        if (!visitor.test(line)) {
          return;
        }
      }
    }
  }

  private AccountFiles() {}

  /** Takes a folder with a file for each account, or one file with a column of accounts. */
  public static Map<String, Supplier<Holdings>> read(Path path, Hints hints) {
    if (!Files.isDirectory(path)) {
      List<Map<String, Supplier<Holdings>>> found = Sources.open(path, hints, AccountFiles::split);
      if (found.size() > 1) {
        throw Checks.invalid(
            "%s holds %s. Unpack it, and give the folder.", path, Text.count(found.size(), "file"));
      }
      return found.get(0);
    }
    Map<String, Supplier<Holdings>> accounts = new LinkedHashMap<>();
    for (Path file : Sources.files(List.of(path))) {
      String name = Sources.stem(String.valueOf(file.getFileName()));
      accounts.merge(
          name,
          () -> Holdings.read(file, hints),
          (one, other) ->
              () -> {
                throw Checks.invalid("%s has several files of this name. Keep one.", path);
              });
    }
    return accounts;
  }

  private static Map<String, Supplier<Holdings>> split(Lines lines, Hints hints)
      throws IOException {
    List<Line> all = new ArrayList<>();
    lines.scan(
        line -> {
          FileLimits.checkTable(lines.name(), all.size(), 1);
          return all.add(line);
        });
    PositionColumns table =
        all.stream()
            .map(line -> PositionColumns.under(line, hints))
            .filter(own -> own != null && own.column(BrokerWords.ACCOUNTS) >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "%s has no table with the headings Account, Asset and Shares. Give those,"
                            + " or a folder with a file for each account.",
                        lines.name()));
    int column = table.column(BrokerWords.ACCOUNTS);
    Map<String, List<Line>> rows = new LinkedHashMap<>();
    Map<String, String> spelling = new HashMap<>();
    List<Line> body = all.subList(all.indexOf(table.header()) + 1, all.size());
    for (Line line : body) {
      boolean isNote =
          PositionColumns.filled(line) < 2
              || line.joined().equals(table.header().joined())
              || BrokerWords.says(
                  BrokerWords.TOTAL,
                  line.isEmpty(column) ? line.text(table.name()) : line.text(column));
      if (!isNote && line.isEmpty(column)) {
        throw Checks.invalid(
            "%s, row %d names no account: %s. Fill it in.",
            lines.name(), line.number(), Text.quote(line.joined()));
      } else if (!isNote) {
        String name =
            spelling.computeIfAbsent(Text.key(line.name(column)), key -> line.name(column));
        rows.computeIfAbsent(name, key -> new ArrayList<>(List.of(table.header()))).add(line);
      }
    }
    Hints settled = LotRows.withOrderOf(table, body, hints);
    Map<String, Supplier<Holdings>> accounts = new LinkedHashMap<>();
    rows.forEach(
        (name, own) -> {
          Rows part =
              new Rows(lines.name(), lines.format(), lines.separator(), lines.serialShift(), own);
          accounts.put(name, () -> Holdings.read(part, settled));
        });
    return accounts;
  }
}
