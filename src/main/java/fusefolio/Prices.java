package fusefolio;

import fusefolio.internal.file.WideCsv;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Panels;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.Frame;
import fusefolio.internal.view.Page;
import fusefolio.internal.view.PanelPage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** Prices: a row for each date, oldest first, and a column for each asset. It is immutable. */
public final class Prices extends Displayable {
  private static final String EXAMPLE = "sp500_20_daily_prices.csv.gz";

  final Panel panel;

  private Prices(Panel panel) {
    this.panel =
        Panels.check(
            panel,
            0,
            "A price is above zero. If the data are returns, use Returns.read (--returns).");
  }

  public static Prices read(String file) {
    return read(Checks.path(file));
  }

  public static Prices read(Path file) {
    return new Prices(Panels.of(WideCsv.read(file)));
  }

  public static Prices of(Table table) {
    return new Prices(Panels.of(table));
  }

  public static Prices of(Matrix matrix) {
    return new Prices(Panel.unnamed(matrix.toArray()));
  }

  /**
   * Returns the bundled daily prices of 20 US stocks from 1990 to 2022. See {@code data/README.md}.
   */
  public static Prices example() {
    try (InputStream in =
        Objects.requireNonNull(Prices.class.getResourceAsStream("data/" + EXAMPLE))) {
      return new Prices(Panels.of(WideCsv.read(in, EXAMPLE)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Returns toReturns() {
    return new Returns(Panels.toReturns(panel));
  }

  public List<String> assets() {
    return panel.assets();
  }

  public List<LocalDate> dates() {
    return List.copyOf(panel.dates());
  }

  public Matrix matrix() {
    return Matrix.of(panel.rows());
  }

  public Table table() {
    return Frame.of("Prices", panel).table();
  }

  @Override
  Page page() {
    return PanelPage.of("Prices", panel);
  }
}
