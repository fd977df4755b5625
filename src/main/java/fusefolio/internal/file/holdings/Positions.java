package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The rows of shares in an export. */
final class Positions {
  static final String NO_SHARES =
      "lacks a name, or a plain number of shares. Correct it or remove the row";

  final Map<String, Double> shares = new LinkedHashMap<>();

  /** The rows of each asset, by its name and account. */
  final Map<List<String>, Parts> lots = new LinkedHashMap<>();

  /** The assets in several rows, those without a symbol, and the shares that are not free. */
  final Set<String> added = new LinkedHashSet<>();

  final Set<String> described = new LinkedHashSet<>();
  final Set<String> blocked = new LinkedHashSet<>();

  final LotRows dated;

  private final Set<String> datedRows = new HashSet<>();
  private final Map<String, String> spelling = new HashMap<>();

  /** The row of each asset, by its name, account and lot. */
  private final Map<List<String>, Line> seen = new HashMap<>();

  private final Hints hints;
  private final Reconciliation reconciliation;
  private final Consumer<String> doubt;

  Positions(String source, Hints hints, Reconciliation reconciliation, Consumer<String> doubt) {
    dated = new LotRows(source, hints);
    this.hints = hints;
    this.reconciliation = reconciliation;
    this.doubt = doubt;
  }

  boolean has(String name) {
    return spelling.containsKey(Text.key(name));
  }

  /**
   * Takes the title of the part that the row is in, and whether the table names its one asset
   * elsewhere.
   */
  void add(
      PositionCells cells,
      Line row,
      String given,
      String account,
      String part,
      boolean ofOneAsset) {
    PositionColumns table = cells.table();
    if (given.isEmpty() || !row.hasNumber(table.shares())) {
      throw cells.invalid(row, NO_SHARES);
    }
    double product = cells.known(row, table.shares()) * cells.known(row, table.price());
    String label =
        Instrument.name(
            table.header(),
            row,
            given,
            Reconciliation.agrees(product / 100, cells.known(row, table.value(row))));
    if (row.isEmpty(table.name())
        && !ofOneAsset
        && !hints.has(Hints.Key.TRUSTED)
        && !BrokerWords.UNLISTED.matcher(label).find()) {
      throw cells.invalid(
          row,
          "has nothing under "
              + Text.quote(table.header().text(table.name()))
              + ". Fill it in, or take it by its description with "
              + Hints.Key.TRUSTED.option());
    }
    double count = cells.count(row, table.shares());
    Line earlier =
        seen.put(
            List.of(Text.key(label), account, table.cells(row, List.of(BrokerWords.LOTS))), row);
    // Two parts of a holding have one price. A slip in a name, or a row pasted twice, does not look
    // like that.
    boolean isLot =
        LotRows.isDated(table, row) || (earlier != null && LotRows.isDated(table, earlier));
    if (isLot && !datedRows.add(row.joined())) {
      doubt.accept(
          Text.format(
              "In %s, row %d repeats an earlier lot of %s in every cell, and was counted again."
                  + " Check that there are two.",
              cells.source(), row.number(), Text.quote(label)));
    }
    if (earlier != null
        && !isLot
        && (!row.hasNumber(table.price())
            || !row.text(table.price()).equals(earlier.text(table.price()))
            || row.joined().equals(earlier.joined()))) {
      throw cells.invalid(
          row,
          "has an asset that was named before. Keep one date's rows, and give each asset once");
    }
    String name = spelling.computeIfAbsent(Text.key(label), unused -> label);
    if (row.isEmpty(table.name())) {
      described.add(name);
    }
    if (shares.containsKey(name) && !isLot) {
      added.add(name);
    }
    double all = count + blocked(cells, row, name, count);
    boolean saysShort = saysShort(cells, row, name, all, part);
    double signed = saysShort ? -Math.abs(all) : all;
    if (!saysShort) {
      reconciliation.checkSign(row, name, signed, cells.known(row, table.value(row)));
    }
    double value = reconcile(cells, row, name, signed);
    shares.merge(name, signed, Double::sum);
    boolean saysSum =
        table.column(List.of(BrokerWords.LOTS)) >= 0
            && BrokerWords.says(BrokerWords.ALL_LOTS, table.cells(row, List.of(BrokerWords.LOTS)));
    lots.computeIfAbsent(List.of(name, account), unused -> new Parts())
        .add(
            new Parts.Part(
                row.number(), name, signed, value, saysSum && !LotRows.isDated(table, row)),
            LotRows.isDated(table, row));
    dated.add(cells, row, name, signed);
  }

  /**
   * Under Type, "Short" may also be the term of a lot, so a reading by that or by a title is
   * cautioned.
   */
  private boolean saysShort(PositionCells cells, Line row, String name, double count, String part) {
    PositionColumns table = cells.table();
    if (table.cells(row, List.of(BrokerWords.SIDE)).equalsIgnoreCase("short")) {
      return true;
    }
    boolean hinted =
        BrokerWords.says(BrokerWords.SHORTS, part)
            || (table.cells(row, List.of(Instrument.KIND)).equalsIgnoreCase("short")
                && table.columns(List.of(BrokerWords.LOTS)).length < 2);
    if (hinted && count > 0) {
      doubt.accept(
          Text.format(
              "In %s, row %d, %s is listed as short with a positive number of shares, and was taken"
                  + " to be short. Write a minus before the shares to settle that.",
              cells.source(), row.number(), Text.quote(name)));
    }
    return hinted && count > 0;
  }

  /**
   * Returns the shares in columns of their own, such as pledged ones, that the count leaves out.
   */
  private double blocked(PositionCells cells, Line row, String name, double count) {
    PositionColumns table = cells.table();
    double more =
        Arrays.stream(table.columns(List.of(BrokerWords.BLOCKED)))
            .filter(c -> c != table.shares() && row.text(c).matches(".*\\d.*"))
            .mapToDouble(c -> cells.count(row, c))
            .sum();
    if (more == 0 || cells.multipliesOut(row)) {
      return 0;
    }
    if (BrokerWords.says(BrokerWords.FREE, table.header().text(table.shares()))
        || Reconciliation.agrees(
            (count + more) * cells.known(row, table.price()), cells.known(row, table.value(row)))) {
      blocked.add(Text.number(more) + " " + name);
      return more;
    }
    doubt.accept(
        Text.format(
            "In %s, row %d, %s shares of %s are pledged or blocked, and were taken to be among its"
                + " %s. If they come on top, add them to %s.",
            cells.source(),
            row.number(),
            Text.number(more),
            Text.quote(name),
            Text.number(count),
            Text.quote(table.header().text(table.shares()))));
    return 0;
  }

  /**
   * Checks a position against its own price and value, and returns what the row says it is worth.
   */
  private double reconcile(PositionCells cells, Line row, String name, double count) {
    PositionColumns table = cells.table();
    double price = cells.known(row, table.price());
    double value = cells.known(row, table.value(row));
    boolean foreign =
        cells.isConverted(row)
            && !table.currency(row).isEmpty()
            && !cells.valueHeading(row).contains(table.currency(row));
    double[] between =
        table.withNeighbours(BrokerWords.BETWEEN).mapToDouble(c -> cells.known(row, c)).toArray();
    if (!foreign || between.length > 0) {
      reconciliation.check(table.header(), row, name, new double[] {count, price, value}, between);
    }
    return Double.isNaN(value) ? count * price : Math.copySign(value, count);
  }
}
