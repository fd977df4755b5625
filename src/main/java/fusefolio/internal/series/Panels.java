package fusefolio.internal.series;

import fusefolio.Unit;
import fusefolio.internal.file.Sheet;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Makes checked panels of prices and returns. */
public final class Panels {
  private Panels() {}

  public static Panel of(Sheet sheet) {
    for (int t = 1; t < sheet.dates().size(); t++) {
      if (!sheet.dates().get(t).isAfter(sheet.dates().get(t - 1))) {
        throw Checks.invalid(
            "%s follows %s in %s. Sort the rows, oldest first, with each date once.",
            sheet.labels().get(t), sheet.labels().get(t - 1), sheet.source());
      }
    }
    Names.positions(sheet.assets(), sheet.assets(), sheet.source());
    return new Panel(
        sheet.assets(),
        sheet.labels(),
        sheet.dates(),
        sheet.rows(),
        List.of(Map.entry("Source", sheet.source())));
  }

  public static Panel of(Table table) {
    List<NumericColumn<?>> columns = table.numericColumns();
    double[][] rows =
        Vectors.transpose(
            columns.stream().map(NumericColumn::asDoubleArray).toArray(double[][]::new),
            table.rowCount());
    List<LocalDate> dates =
        table.dateColumns().length == 0 ? List.of() : table.dateColumns()[0].asList();
    return of(
        new Sheet(
            "the table",
            columns.stream().map(Column::name).toList(),
            dates.isEmpty()
                ? Panel.unnamed(rows).labels()
                : dates.stream().map(LocalDate::toString).toList(),
            dates,
            rows));
  }

  public static Panel returns(Panel panel, Unit unit) {
    Panel fractions =
        unit == Unit.FRACTION
            ? panel
            : panel.withRows(
                Arrays.stream(panel.rows())
                    .map(row -> Arrays.stream(row).map(value -> value / 100).toArray())
                    .toArray(double[][]::new));
    return check(
        fractions,
        -1 - 1e-12,
        "A return is at least -100%. If the data are in percent, say so with Unit.PERCENT"
            + " (--percent).");
  }

  public static Panel check(Panel panel, double above, String advice) {
    for (int t = 0; t < panel.length(); t++) {
      for (int i = 0; i < panel.width(); i++) {
        if (panel.rows()[t][i] <= above || Double.isInfinite(panel.rows()[t][i])) {
          throw Checks.invalid("%s is %s. %s", panel.place(t, i), panel.rows()[t][i], advice);
        }
      }
    }
    return panel;
  }

  /** Returns simple returns, with the last price carried over a gap. */
  public static Panel toReturns(Panel prices) {
    double[] last = prices.rows()[0].clone();
    double[][] rows = new double[prices.length() - 1][prices.width()];
    for (int t = 0; t < rows.length; t++) {
      for (int i = 0; i < last.length; i++) {
        double price = Double.isNaN(prices.rows()[t + 1][i]) ? last[i] : prices.rows()[t + 1][i];
        rows[t][i] = price / last[i] - 1;
        last[i] = price;
      }
    }
    return prices
        .slice(1, prices.length())
        .withRows(rows)
        .noting("Gaps", "the last price is carried over a gap");
  }
}
