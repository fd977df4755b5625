package fusefolio.internal.file.holdings;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads a statement of Interactive Brokers, in which each row begins with its section and its role.
 */
final class ActivityStatement {
  private static final String POSITIONS = "Open Positions";

  private ActivityStatement() {}

  static boolean isOne(List<Line> rows) {
    return rows.stream().anyMatch(line -> line.text(1).equals("Header"))
        && rows.stream().anyMatch(line -> line.text(1).equals("Data"));
  }

  static void read(String source, List<Line> rows, Hints hints, Ledger ledger) {
    Line header = rows.get(0);
    PositionColumns table = null;
    Line summary = header;
    for (Line line : rows) {
      String role = line.text(1);
      if (role.equals("Header")) {
        header = line;
      }
      boolean ofPositions = line.text(0).equals(POSITIONS) || header.text(0).equals(POSITIONS);
      if ((ofPositions || role.equals("Data"))
          && !role.equals("Notes")
          && !line.text(0).equals(header.text(0))
          && line.width() > 2) {
        throw spoilt(source, line);
      }
      if (ofPositions && line.equals(header)) {
        table = PositionColumns.under(header, hints);
        if (table == null
            || !table.certain()
            || !BrokerWords.says(BrokerWords.NAMES.get(0), header.text(table.name()))) {
          throw spoilt(source, line);
        }
        ledger.begin(table, "", List.of());
      } else if (ofPositions && table != null) {
        summary = position(source, line, summary, table, ledger);
      }
    }
    if (table == null) {
      throw Checks.invalid(
          "%s is a statement without the section %s. Export an activity statement in English that"
              + " has it.",
          source, POSITIONS);
    }
    if (!cash(rows, "Cash Report", "Ending Cash", "Total", ledger)
        && !cash(rows, "Net Asset Value", "Cash", "Current Total", ledger)) {
      ledger.doubt(
          "The statement has no line with the account's cash, so it counts as zero. Give it with"
              + " cash(amount).");
    }
  }

  /** Returns the last row that has a whole position. */
  private static Line position(
      String source, Line line, Line summary, PositionColumns table, Ledger ledger) {
    String detail = table.header().text(2).equals("DataDiscriminator") ? line.text(2) : "Summary";
    boolean data = line.text(1).equals("Data");
    if (data && detail.equals("Summary")) {
      ledger.add(line);
      return line;
    }
    if (line.hasNumber(table.shares()) && !line.isEmpty(table.name())) {
      if (!(data && detail.equals("Lot") && ledger.has(line.text(table.name())))) {
        throw spoilt(source, line);
      }
      ledger.addLot(line, summary);
    }
    return summary;
  }

  /** Takes the first such line of a section, which is the one in the base currency. */
  private static boolean cash(
      List<Line> rows, String section, String label, String heading, Ledger ledger) {
    List<Line> own = rows.stream().filter(line -> line.text(0).equals(section)).toList();
    int column =
        own.isEmpty()
            ? -1
            : IntStream.range(0, own.get(0).width())
                .filter(c -> own.get(0).text(c).equals(heading))
                .findFirst()
                .orElse(-1);
    Optional<Line> found =
        own.stream().filter(line -> column >= 0 && line.text(2).equals(label)).findFirst();
    found.ifPresent(line -> ledger.addCash(line, column, section + ": " + label));
    return found.isPresent();
  }

  private static InvalidInputException spoilt(String source, Line line) {
    return Checks.invalid(
        "%s, row %d does not fit its section of the statement: %s. Export the file again.",
        source, line.number(), Text.quote(line.joined()));
  }
}
