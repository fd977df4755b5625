package fusefolio.internal.file.holdings;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.layout.Section;
import fusefolio.internal.support.Advice;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the tables of positions in a file. No row that may be a position is passed over in silence.
 */
final class Export {
  /** A line of this many words is a sentence, and no name of an asset. */
  private static final int SENTENCE = 5;

  private final Lines lines;
  private final Hints hints;
  private final String source;
  private final List<Line> rows = new ArrayList<>();

  Export(Lines lines, Hints hints) {
    this.lines = lines;
    this.hints = hints;
    source = lines.name();
  }

  Holdings read() throws IOException {
    lines.scan(line -> rows.add(line) && rows.size() <= FileLimits.COLUMNS);
    FileLimits.checkTable(source, 1, rows.size());
    String wanted = hints.get(Hints.Key.SECTION);
    Predicate<String> chosen = account -> true;
    if (wanted != null) {
      Accounts all = new Accounts(account -> false);
      enter(all);
      chosen = all.named(wanted, source)::equals;
    }
    return enter(new Accounts(chosen)).holdings();
  }

  @CanIgnoreReturnValue
  private Ledger enter(Accounts accounts) throws IOException {
    Ledger ledger = new Ledger(lines, hints, accounts);
    if (ActivityStatement.isOne(rows)) {
      ActivityStatement.read(source, rows, hints, ledger);
      return ledger;
    }
    List<PositionColumns> tables = headers();
    if (tables.isEmpty()) {
      readPlainList(ledger);
    } else {
      readTables(tables, ledger);
    }
    return ledger;
  }

  /**
   * A row with no heading for the names may be a spoilt position. It is a header only above all
   * numbers, or if it repeats the first.
   */
  private List<PositionColumns> headers() {
    List<PositionColumns> tables = new ArrayList<>();
    boolean numbers = false;
    for (Line line : rows) {
      PositionColumns table = PositionColumns.under(line, hints);
      if (table != null
          && (BrokerWords.column(line, BrokerWords.NAMES) >= 0
              || hints.has(Hints.Key.COLUMN)
              || (tables.isEmpty()
                  ? !numbers
                      && !NamedRows.isSpoiltRow(line.text(table.name()), line.text(table.shares()))
                  : line.joined().equals(tables.get(0).header().joined())))) {
        tables.add(table);
      }
      numbers |= Section.hasNumber(line, -1);
    }
    return tables;
  }

  private List<Line> between(int after, int before) {
    return rows.stream().filter(line -> line.number() > after && line.number() < before).toList();
  }

  private void readTables(List<PositionColumns> tables, Ledger ledger) {
    PositionColumns first = tables.get(0);
    for (Line line : between(Integer.MIN_VALUE, first.header().number())) {
      long shared =
          IntStream.range(0, first.width())
              .filter(c -> !line.isEmpty(c) && line.text(c).equals(first.header().text(c)))
              .count();
      if (2 * shared >= PositionColumns.filled(first.header())
          && rows.get(rows.indexOf(line) + 1).hasNumber(first.shares())) {
        throw Checks.invalid(
            "%s, row %d looks like a header of positions, but has no column of shares. Correct it.",
            source, line.number());
      }
      ledger.addIfCash(line);
    }
    boolean any = false;
    for (int k = 0; k < tables.size(); k++) {
      PositionColumns table = tables.get(k);
      List<Line> body =
          between(
              table.header().number(),
              k + 1 < tables.size() ? tables.get(k + 1).header().number() : Integer.MAX_VALUE);
      if (table.listsTrades(body)) {
        ledger.leaveOut("the list of trades from row " + table.header().number());
      } else if (!any
          || table.certain()
          || table.header().joined().equals(first.header().joined())) {
        any = true;
        readBody(table, body, k + 1 < tables.size(), ledger);
      } else {
        ledger.passOver(table.header());
      }
    }
    if (!any) {
      throw Checks.invalid(
          "%s lists trades, and not what is held. Export the positions instead.", source);
    }
  }

  private void readBody(PositionColumns table, List<Line> body, boolean followed, Ledger ledger) {
    ledger.begin(table, titleOf(table), body);
    int previous = table.header().number();
    for (int k = 0; k < body.size(); k++) {
      Line line = body.get(k);
      boolean apart = line.number() > previous + 1;
      previous = line.number();
      if (apart
          && PositionColumns.filled(line) > 2
          && line.width() != table.width()
          && !Section.hasNumber(line, -1)
          && body.subList(k, body.size()).stream()
              .noneMatch(row -> row.width() == table.width() && row.hasNumber(table.shares()))) {
        ledger.passOver(line);
        return;
      }
      if (isNote(line, table, apart, followed && k + 1 == body.size())) {
        ledger.note(line);
      } else {
        ledger.add(line);
      }
    }
  }

  /** Returns the lone cell just above a header, which names the account in some exports. */
  private String titleOf(PositionColumns table) {
    int at = rows.indexOf(table.header());
    return at > 0 && PositionColumns.filled(rows.get(at - 1)) == 1 ? rows.get(at - 1).joined() : "";
  }

  /** Tells a remark or a title from a position that has lost its number. */
  private boolean isNote(Line line, PositionColumns table, boolean apart, boolean aboveAHeader) {
    if (PositionColumns.filled(line) != 1
        || line.isEmpty(0)
        || line.hasNumber(0)
        || BrokerWords.says(BrokerWords.CASH, line.text(0))) {
      return false;
    }
    int words = line.text(0).split("\\s+", -1).length;
    boolean alone = line.width() == 1 && lines.separator() != 0;
    return words >= SENTENCE
        || (words > 1 && (alone || apart || line.text(0).contains(":")))
        || (aboveAHeader && (alone || apart))
        || PositionColumns.filled(table.header()) > 3;
  }

  /** Reads two columns, of which no heading says that it has shares. */
  private void readPlainList(Ledger ledger) {
    List<Line> body =
        rows.stream().dropWhile(line -> PositionColumns.filled(line) < 2 && isTitle(line)).toList();
    if (body.stream().noneMatch(line -> Section.hasNumber(line, -1))) {
      throw Checks.invalid(
          "%s has no row with a name and a number. Write rows such as AAPL,10.", source);
    }
    Line top = body.get(0);
    boolean headed = !Section.hasNumber(top, -1);
    if (hints.has(Hints.Key.COLUMN)
        || hints.has(Hints.Key.ASSET_COLUMN)
        || body.stream()
            .anyMatch(
                line ->
                    PositionColumns.filled(line) > 2
                        && (line.equals(top) || line.width() == top.width()))) {
      Line widest =
          body.stream()
              .filter(line -> !Section.hasNumber(line, -1))
              .max(Comparator.comparingLong(PositionColumns::filled))
              .orElse(top);
      throw Checks.invalid(
          "%s has more than two columns, or lacks one that was asked for. Its headings are %s. Head"
              + " the one that holds the number of shares with Shares, or name it with %s.",
          source,
          Text.list(IntStream.range(0, widest.width()).mapToObj(widest::text).toList()),
          columnOption());
    }
    List<Line> data = body.subList(headed ? 1 : 0, body.size());
    int shares = data.stream().noneMatch(line -> line.hasNumber(1)) ? 0 : 1;
    if (headed) {
      checkHeader(top, shares);
    }
    readBody(
        new PositionColumns(
            headed ? top : new Line(top.number() - 1, new Object[0]),
            new int[] {1 - shares},
            shares,
            !headed),
        data,
        false,
        ledger);
  }

  private static boolean isTitle(Line line) {
    return !line.isEmpty(0)
        && (line.text(0).startsWith("sep=")
            || line.text(0).contains(" ")
            || line.text(0).chars().anyMatch(Character::isLowerCase));
  }

  private void checkHeader(Line header, int shares) {
    String heading = header.text(shares);
    if (NamedRows.isSpoiltRow(header.text(1 - shares), heading)) {
      throw Checks.invalid(
          "%s, row %d: %s is no header, and %s is not a number. Correct it.",
          source, header.number(), Text.quote(header.joined()), Text.quote(heading));
    }
    if (BrokerWords.says(BrokerWords.NO_SHARES, heading) || heading.matches(".*[%\\p{Sc}].*")) {
      throw Checks.invalid(
          "%s has %s and no column of shares. Give the number of shares of each asset; if that"
              + " column does hold them, name it with %s.",
          source, Text.quote(heading), columnOption());
    }
  }

  private static String columnOption() {
    return Advice.either("ReadOptions.column", "--shares-column");
  }
}
