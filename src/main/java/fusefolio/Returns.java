package fusefolio;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Panels;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** Simple returns, held as fractions. {@code docs/data.md} lists the forms that are read. */
public final class Returns extends MarketData<Returns> {
  final Survey survey;

  Returns(Panel panel) {
    super(panel);
    survey = new Survey(panel);
  }

  /**
   * Reads a file or a folder. The values are fractions, unless they have percent signs or can only
   * be percent.
   */
  public static Returns read(String file) {
    return read(Checks.path(file));
  }

  /**
   * Reads a file or a folder of returns: fractions, unless they have percent signs or can only be
   * percent.
   */
  public static Returns read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file or a folder in a known unit. */
  public static Returns read(String file, Unit unit) {
    return read(Checks.path(file), unit);
  }

  /** Reads a file or a folder of returns that are written in the given unit. */
  public static Returns read(Path file, Unit unit) {
    return read(file, ReadOptions.defaults().unit(unit));
  }

  /** Reads a file or a folder that leaves something open. */
  public static Returns read(String file, ReadOptions options) {
    return read(Checks.path(file), options);
  }

  /**
   * Reads a file or a folder of returns, with options for the unit or whatever else it leaves open.
   */
  public static Returns read(Path file, ReadOptions options) {
    return read(List.of(file), options);
  }

  /** Reads several files, and joins them by date. */
  public static Returns read(List<Path> files) {
    return read(files, ReadOptions.defaults());
  }

  /** Reads several files of returns with the same options, and joins them by date. */
  public static Returns read(List<Path> files, ReadOptions options) {
    return checked(options, hints -> Sources.read(files, hints));
  }

  /** Copies a table, wide or long, by the rules for a file. */
  public static Returns of(Table table) {
    return of(table, ReadOptions.defaults());
  }

  /**
   * Copies a table of returns, wide or long. They are fractions, unless the options give another
   * unit.
   */
  public static Returns of(Table table, ReadOptions options) {
    return checked(options, hints -> Sources.read(table, hints));
  }

  /**
   * Copies a matrix with a row for each date, oldest first. The assets are named "Asset 1", "Asset
   * 2" and so on.
   */
  public static Returns of(Matrix matrix) {
    return of(matrix, ReadOptions.defaults());
  }

  /** Copies a matrix with a row for each date, oldest first, in the unit that the options give. */
  public static Returns of(Matrix matrix, ReadOptions options) {
    return checked(options, hints -> Panels.sheet(matrix.toArray(), hints));
  }

  /** Copies returns as fractions, with a row for each date, oldest first. */
  public static Returns of(double[][] rows) {
    return checked(ReadOptions.defaults(), hints -> Panels.sheet(rows, hints));
  }

  private static Returns checked(ReadOptions options, Function<Hints, Sheet> source) {
    return new Returns(Panels.returns(source.apply(options.hints.as(Kind.RETURNS)), options.hints));
  }

  /**
   * Applies a policy to the missing values. Without one, a plan that needs a missing value is
   * refused.
   */
  public Returns gaps(Gaps policy) {
    return with(GapPolicy.apply(panel, policy));
  }

  @Override
  Returns with(Panel changed) {
    return new Returns(changed);
  }

  @Override
  Panel returns() {
    return panel;
  }
}
