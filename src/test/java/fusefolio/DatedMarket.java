package fusefolio;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A monthly market with a dated table for every input, any of which can change after a day. */
final class DatedMarket {
  static final int WINDOW = 18;
  static final int ROWS = 66;
  static final List<String> ASSETS = List.of("S0", "S1", "S2", "S3", "S4", "S5", "S6");
  static final List<LocalDate> DATES =
      IntStream.range(0, ROWS)
          .mapToObj(t -> YearMonth.of(2000, 1).plusMonths(t).atEndOfMonth())
          .toList();

  enum Input {
    RETURNS,
    SIGNALS,
    UNIVERSE,
    EXPOSURES,
    FACTOR_COVARIANCE,
    SPECIFIC,
    TRACKED,
    SCORES,
    GROUPS,
    GROUP_BOUNDS,
    BOUNDS,
    COSTS,
    BORROW_COSTS,
    VOLUMES,
    UNCERTAINTY,
    CASH,
    BORROWED_CASH,
    RISK_FREE,
    OUTSIDE_WEIGHTS
  }

  private final long seed;
  private final Input changed;
  private final int lastSame;
  private final boolean wide;

  /** Draws an input anew on the rows after one. */
  DatedMarket(long seed, Input changed, int lastSame, boolean wide) {
    this.seed = seed;
    this.changed = changed;
    this.lastSame = lastSame;
    this.wide = wide;
  }

  double draw(Input input, int row, int column, double low, double high) {
    int edition = input == changed && row > lastSame ? 1 : 0;
    return new SplittableRandom(
            seed * 1_000_003
                + ((input.name().hashCode() * 2L + edition) * ROWS + row) * 100
                + column)
        .nextDouble(low, high);
  }

  interface Cell {
    Object at(int row, int column);
  }

  private static Column<?> column(String name, int length, IntFunction<Object> cell) {
    return cell.apply(0) instanceof Double
        ? DoubleColumn.create(
            name, IntStream.range(0, length).mapToDouble(k -> (Double) cell.apply(k)))
        : StringColumn.create(
            name, IntStream.range(0, length).mapToObj(k -> (String) cell.apply(k)));
  }

  static Table wide(List<String> names, Cell cell) {
    Table table = Table.create("wide", DateColumn.create("Date", DATES));
    IntStream.range(0, names.size())
        .forEach(i -> table.addColumns(column(names.get(i), ROWS, t -> cell.at(t, i))));
    return table;
  }

  /** Has the names in turn, and each name's dates backwards. */
  static Table tall(List<String> names, List<String> fields, Cell... cells) {
    int length = names.size() * ROWS;
    Table table =
        Table.create(
            "long",
            DateColumn.create(
                "Date", IntStream.range(0, length).mapToObj(k -> DATES.get(ROWS - 1 - k % ROWS))),
            column("Name", length, k -> names.get(k / ROWS)));
    IntStream.range(0, fields.size())
        .forEach(
            f ->
                table.addColumns(
                    column(
                        fields.get(f), length, k -> cells[f].at(ROWS - 1 - k % ROWS, k / ROWS))));
    return table;
  }

  private Table byAsset(Cell cell) {
    return wide ? wide(ASSETS, cell) : tall(ASSETS, List.of("Value"), cell);
  }

  Table numbers(Input input, double low, double high) {
    return byAsset((t, i) -> draw(input, t, i, low, high));
  }

  Table rates(Input input, double low, double high) {
    return wide(List.of("Rate"), (t, i) -> draw(input, t, 0, low, high));
  }

  Returns returns() {
    return Returns.of(
        wide(
            ASSETS,
            (t, i) ->
                draw(Input.RETURNS, t, i, -0.07, 0.08) + draw(Input.RETURNS, t, 99, -0.05, 0.05)));
  }

  Table members() {
    return byAsset((t, i) -> i < 5 || draw(Input.UNIVERSE, t, i, 0, 1) < 0.6 ? 1.0 : 0.0);
  }

  Table groups() {
    return byAsset(
        (t, i) -> i == 0 || (i > 1 && draw(Input.GROUPS, t, i, 0, 1) < 0.5) ? "Old" : "New");
  }

  Table exposures() {
    return tall(
        ASSETS,
        List.of("Market", "Style"),
        (t, i) -> draw(Input.EXPOSURES, t, i, 0.6, 1.4),
        (t, i) -> draw(Input.EXPOSURES, t, 50 + i, -1, 1));
  }

  Table factorCovariance() {
    List<String> factors = List.of("Market", "Style");
    return tall(
        factors,
        factors,
        (t, k) -> k == 0 ? draw(Input.FACTOR_COVARIANCE, t, 0, 5e-4, 2e-3) : 1e-5,
        (t, k) -> k == 1 ? draw(Input.FACTOR_COVARIANCE, t, 1, 1e-4, 5e-4) : 1e-5);
  }

  Table groupBounds() {
    return tall(
        List.of("Old", "New"), List.of("High"), (t, k) -> draw(Input.GROUP_BOUNDS, t, k, 0.6, 0.8));
  }

  Table bounds() {
    return tall(
        ASSETS,
        List.of("Low", "High"),
        (t, i) -> draw(Input.BOUNDS, t, i, -0.3, -0.1),
        (t, i) -> draw(Input.BOUNDS, t, 50 + i, 0.3, 0.6));
  }

  /** Takes every input, after a step that may turn each table into another. */
  Portfolio model(Returns returns, UnaryOperator<Table> form) {
    return Portfolio.fromReturns(returns)
        .window(WINDOW)
        .rebalanceEvery(2)
        .planAhead(2)
        .initialWealth(1e6)
        .maximizeUtility(3)
        .expectedReturns(
            Mean.signals(numbers(Input.SIGNALS, -0.3, 0.5)).decay(0.3).plus(Mean.shrunk(0.5)))
        .covariance(
            Covariance.factorModel(
                form.apply(exposures()),
                form.apply(factorCovariance()),
                form.apply(numbers(Input.SPECIFIC, 1e-3, 3e-3))))
        .exposureLimit("Style", -0.2, 0.2)
        .exposureLimit("ESG", -0.05, 0.3, form.apply(numbers(Input.SCORES, -1, 1)))
        .groupLimits(form.apply(groups()), form.apply(groupBounds()))
        .weightBounds(form.apply(bounds()))
        .tradingCosts(form.apply(numbers(Input.COSTS, 5, 40)))
        .borrowCost(form.apply(numbers(Input.BORROW_COSTS, 0, 0.05)))
        .marketImpact(form.apply(numbers(Input.VOLUMES, 1e7, 1e8)))
        .returnUncertainty(form.apply(numbers(Input.UNCERTAINTY, 0, 0.03)))
        .weightBounds("Cash", -0.3, 0.3);
  }

  Portfolio model(boolean tracks) {
    Portfolio model =
        model(returns(), table -> table)
            .universe(members())
            .cash(rates(Input.CASH, 0, 0.04))
            .cashBorrowRate(rates(Input.BORROWED_CASH, 0.04, 0.08))
            .riskFreeRate(rates(Input.RISK_FREE, 0, 0.06));
    return tracks ? model.track(numbers(Input.TRACKED, 50, 150)) : model;
  }
}
