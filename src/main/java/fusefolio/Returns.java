package fusefolio;

import fusefolio.internal.file.WideCsv;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Panels;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.Frame;
import fusefolio.internal.view.Page;
import fusefolio.internal.view.PanelPage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * Simple returns as fractions: a row for each date, oldest first, and a column for each asset. It
 * is immutable.
 */
public final class Returns extends Displayable {
  final Panel panel;

  Returns(Panel panel) {
    this.panel = panel;
  }

  public static Returns read(String file) {
    return read(file, Unit.FRACTION);
  }

  public static Returns read(Path file) {
    return read(file, Unit.FRACTION);
  }

  public static Returns read(String file, Unit unit) {
    return read(Checks.path(file), unit);
  }

  public static Returns read(Path file, Unit unit) {
    return new Returns(Panels.returns(Panels.of(WideCsv.read(file)), unit));
  }

  public static Returns of(Table table) {
    return new Returns(Panels.returns(Panels.of(table), Unit.FRACTION));
  }

  public static Returns of(Matrix matrix) {
    return of(matrix.toArray());
  }

  public static Returns of(double[][] rows) {
    return new Returns(Panels.returns(Panel.unnamed(rows), Unit.FRACTION));
  }

  /** Returns these returns without the named assets. */
  public Returns drop(String... assets) {
    Set<Integer> dropped =
        Arrays.stream(Names.positions(panel.assets(), List.of(assets), "drop"))
            .boxed()
            .collect(Collectors.toSet());
    return new Returns(
        panel.columns(
            IntStream.range(0, panel.width()).filter(i -> !dropped.contains(i)).toArray()));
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
    return Frame.of("Returns", panel).table();
  }

  @Override
  Page page() {
    return PanelPage.of("Returns", panel);
  }
}
