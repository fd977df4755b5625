package fusefolio;

import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.series.DataCautions;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Panels;
import fusefolio.internal.series.Resampling;
import fusefolio.internal.series.Selection;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.Matrices;
import fusefolio.internal.view.result.PanelPage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * What {@link Prices} and {@link Returns} share: a row for each date, oldest first, and a column
 * for each asset. It is immutable. Showing it says what was understood of its source.
 *
 * @param <S> the subclass that each step returns
 */
public abstract sealed class MarketData<S extends MarketData<S>> extends Displayable
    permits Prices, Returns {
  final Panel panel;

  MarketData(Panel panel) {
    this.panel = panel;
  }

  /**
   * Reads files or folders whose kind is not known. They are returns if a heading, a percent sign
   * or a unit says so or if many values are negative, and otherwise prices.
   */
  public static MarketData<?> detect(List<Path> files, ReadOptions options) {
    Sheet sheet = Sources.read(files, options.hints);
    return Panels.holdsReturns(sheet, options.hints)
        ? new Returns(Panels.returns(sheet, options.hints))
        : new Prices(Panels.prices(sheet, options.hints));
  }

  abstract S with(Panel changed);

  /** Returns the returns that these data imply or are. */
  abstract Panel returns();

  /** Returns the assets' names, in the order of the columns. */
  public final List<String> assets() {
    return panel.assets();
  }

  /** Returns the dates, or none for undated rows. A month or a year is dated by its last day. */
  public final List<LocalDate> dates() {
    return List.copyOf(panel.dates());
  }

  /** Returns each row's date as text, or its label. */
  public final List<String> labels() {
    return List.copyOf(panel.labels());
  }

  /** Returns the frequency, from the median distance between dates. */
  public final Frequency frequency() {
    return panel.frequency();
  }

  /**
   * Returns a copy of the values, with the rows' labels and the assets' names. Returns are
   * fractions, and a missing value is NaN.
   */
  public final Matrix matrix() {
    return Matrices.of(panel);
  }

  /**
   * Returns what was understood of the source and what has been done since, by heading, as the page
   * shows it.
   */
  public final Map<String, String> facts() {
    return byHeading(PanelPage.facts(panel));
  }

  /** Returns a copy of the values, after a column of dates or labels. Returns are fractions. */
  public final Table table() {
    return Frame.of(
            getClass().getSimpleName(),
            panel,
            this instanceof Prices ? Digits.NUMBER : Digits.FRACTION)
        .table();
  }

  /** Keeps the named assets, in that order. */
  public final S select(String... assets) {
    return select(List.of(assets));
  }

  /** Keeps the named assets, in the collection's order. */
  public final S select(Collection<String> assets) {
    return with(Selection.only(panel, Names.positions(panel.assets(), assets, "select"), "select"));
  }

  /** Removes the named assets. */
  public final S drop(String... assets) {
    return drop(List.of(assets));
  }

  /** Removes a collection of named assets. */
  public final S drop(Collection<String> assets) {
    return with(Selection.without(panel, Names.positions(panel.assets(), assets, "drop"), "drop"));
  }

  /**
   * Keeps the rows from one date through another, each a year, a month or a day: {@code
   * between("2005-07", "2015")}.
   */
  public final S between(String from, String to) {
    return with(Selection.between(panel, from, to));
  }

  /** Keeps the rows from one day through another. */
  public final S between(LocalDate from, LocalDate to) {
    return between(from.toString(), to.toString());
  }

  /**
   * Removes the assets whose returns vary most over all these dates, as the paper does. That choice
   * uses hindsight.
   */
  public final S dropMostVolatile(int count) {
    return with(Selection.withoutMostVolatile(panel, returns(), count));
  }

  /** Lowers the frequency: returns are compounded, and prices keep the last of each interval. */
  public final S resample(Frequency frequency) {
    return with(
        this instanceof Prices
            ? Resampling.ofPrices(panel, frequency)
            : Resampling.ofReturns(panel, frequency));
  }

  /** Returns what every result from these data would have to say of them. */
  @Override
  public final List<Caution> cautions() {
    return this instanceof Prices && panel.length() < 2 ? List.of() : DataCautions.of(returns());
  }

  @Override
  final Page page() {
    return PanelPage.of(panel, this instanceof Prices);
  }

  @Override
  final Map<String, Object> json() {
    return JsonText.object(
        "kind",
        this instanceof Prices ? "prices" : "returns",
        "frequency",
        frequency().toString(),
        "assets",
        assets(),
        "rows",
        labels(),
        "values",
        matrix().toArray());
  }
}
