package fusefolio.internal.view.render;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.view.page.TablePage;
import java.io.StringWriter;
import java.util.regex.Pattern;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes a table as CSV in which a user's text stays text when a spreadsheet opens it. */
public final class Csv {
  /** The characters that make a spreadsheet run a cell as a formula, after any spaces. */
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");

  private Csv() {}

  public static String of(Table table) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setMaxColumns(table.columnCount() + 1);
    settings.setQuoteEscapingEnabled(true);
    settings.setQuotationTriggers(';', '\t', '\r');
    StringWriter text = new StringWriter();
    CsvWriter writer = new CsvWriter(text, settings);
    writer.writeRow(table.columnNames().stream().map(Csv::inert).toArray(String[]::new));
    for (int r = 0; r < table.rowCount(); r++) {
      Interrupts.check();
      int row = r;
      writer.writeRow(
          table.columns().stream().map(column -> cell(column, row)).toArray(String[]::new));
    }
    writer.close();
    return text.toString();
  }

  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    return column instanceof NumericColumn<?> numbers
        ? TablePage.saved(numbers, row)
        : inert(String.valueOf(column.get(row)));
  }

  private static String inert(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
