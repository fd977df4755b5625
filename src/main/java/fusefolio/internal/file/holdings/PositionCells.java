package fusefolio.internal.file.holdings;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.Currencies;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Values;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the numbers and the currencies in the rows of one table of positions. */
record PositionCells(String source, PositionColumns table, Values values) {

  boolean multipliesOut(Line row) {
    return Reconciliation.agrees(
        known(row, table.shares()) * known(row, table.price()), known(row, table.value(row)));
  }

  /** Returns a cell's number, or NaN if it has none. */
  double known(Line row, int column) {
    return row.hasNumber(column) ? number(row, column) : Double.NaN;
  }

  double number(Line row, int column) {
    return values.read(
        row,
        column,
        table.header().isEmpty(column) ? row.text(table.name()) : table.header().text(column));
  }

  String valueHeading(Line row) {
    int column = table.value(row);
    return table.header().text(table.header().isEmpty(column) ? column - 1 : column);
  }

  boolean isConverted(Line row) {
    return Currencies.CODE.matcher(valueHeading(row)).find()
        || Words.fold(valueHeading(row)).contains("base");
  }

  /** Returns the currency that a row of cash names, unless its value is converted. */
  String cashCurrency(Line row, String label) {
    String words = String.join(" ", table.cells(row, List.of(BrokerWords.CURRENCY)), label);
    // Many currencies have the dollar's sign.
    return isConverted(row)
        ? ""
        : Currencies.in(
            Currencies.CODE.matcher(words).find()
                ? words
                : row.text(cashColumn(row)).replaceFirst("(?<![A-Z])\\$", ""));
  }

  int cashColumn(Line row) {
    int[] numbers =
        IntStream.range(0, row.width()).filter(c -> c > table.name() && row.hasNumber(c)).toArray();
    int value = table.value(row);
    // A short row, such as one for pending activity, may have its one amount under another heading.
    return row.hasNumber(value)
        ? value
        : row.isEmpty(value) && numbers.length == 1 && !row.hasNumber(table.price())
            ? numbers[0]
            : value >= 0 && !row.hasNumber(table.shares()) ? value : table.shares();
  }

  double count(Line row, int column) {
    double count = known(row, column);
    if (Double.isNaN(count) || row.text(column).matches(".*([%\\p{Sc}]|\\p{L}\\p{L}).*")) {
      throw invalid(
          row, "has a percentage or money in place of a number of shares. Give the shares");
    }
    return count;
  }

  InvalidInputException invalid(Line row, String complaint) {
    return Checks.invalid(
        "%s, row %d: %s %s.", source, row.number(), Text.quote(row.joined()), complaint);
  }
}
