package fusefolio.internal.tax;

import fusefolio.Taxes;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.holdings.Shelter;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Replays a table of trades into a ledger. */
public final class TradeHistory {
  /** Rows that move only money. */
  private static final Pattern MONEY =
      Pattern.compile(
          "(?i)(?!.*stock"
              + " div).*(div|interest|fee|tax|deposit|withdraw|cash|wire|\\bach\\b|cap(ital)?"
              + " gain).*");

  private static final Pattern NO_STOCK =
      Pattern.compile("(?i).*(short|cover|to open|to close|option|\\bcall\\b|\\bput\\b).*");
  private static final Pattern BUY =
      Pattern.compile(
          "(?i)(you )?(b|buy|bought|bot|purchase|reinvest(ment)?|dividend reinvest(ment)?)\\b.*");
  private static final Pattern SELL = Pattern.compile("(?i)(you )?(s|sell|sold|sld|sale)\\b.*");

  private final Table table;
  private final TaxLedger ledger;
  private final Column<?> assets;
  private final Column<?> shares;
  private final Column<?> prices;
  private final @Nullable Column<?> actions;
  private final @Nullable Column<?> accounts;
  private final List<Column<?>> fees;

  /** The account that is planned for. */
  private final String own;

  private TradeHistory(Table table, TaxRules rules) {
    this.table = table;
    ledger = new TaxLedger(rules);
    assets = needed("Asset", "asset|symbol|ticker|security|instrument|stock|isin");
    shares = needed("Shares", "shares|quantity|qty|units");
    prices = needed("Price", "(share|unit|trade|t)?price(pershare|usd)?");
    actions =
        Stream.concat(
                table.columns().stream()
                    .filter(
                        column ->
                            !column.equals(assets)
                                && column instanceof StringColumn texts
                                && texts.asList().stream().allMatch(text -> !text.isEmpty())
                                && texts.asList().stream()
                                    .anyMatch(
                                        text -> text.matches("(?i)(you )?(sell|sold|sld)\\b.*"))),
                headed(
                    "action|activity(type)?|side|buysell|(transaction|trade)?type|transaction|transcode"))
            .findFirst()
            .orElse(null);
    accounts = headed("account(name|number)?|owner").findFirst().orElse(null);
    fees = headed("(?!.*currency).*(fee|commission).*|comm").toList();
    own =
        IntStream.range(0, table.rowCount())
            .mapToObj(this::account)
            .filter(name -> !Shelter.isNamedBy(name))
            .min(Comparator.comparing(name -> !name.isEmpty()))
            .orElse("");
  }

  /** Takes a table whose first column has the dates. Trades of one day keep their order. */
  public static TradeHistory of(Table dated, TaxRules rules) {
    TradeHistory history = new TradeHistory(dated, rules);
    DateColumn dates = dated.dateColumn(0);
    int last = dated.rowCount() - 1;
    boolean newestFirst =
        IntStream.range(0, last).noneMatch(row -> dates.get(row).isBefore(dates.get(row + 1)))
            && (dates.get(0).isAfter(dates.get(last)) || history.sells(0));
    IntStream.rangeClosed(0, last)
        .mapToObj(row -> newestFirst ? last - row : row)
        .sorted(Comparator.comparing(dates::get))
        .forEachOrdered(row -> history.replay(row, dates.get(row)));
    return history;
  }

  public TaxLedger ledger() {
    return ledger;
  }

  private Stream<Column<?>> headed(String headings) {
    return table.columns().stream().filter(column -> Words.fold(column.name()).matches(headings));
  }

  private Column<?> needed(String heading, String headings) {
    return headed(headings)
        .findFirst()
        .orElseThrow(
            () ->
                Checks.invalid(
                    "The trades have no column %s, among %s. Give Date, Asset, Shares and Price,"
                        + " with negative shares for a sale.",
                    heading, Text.list(table.columnNames())));
  }

  private String account(int row) {
    return accounts == null ? "" : DatedTables.text(accounts, row);
  }

  private static double number(Column<?> column, int row) {
    return column instanceof DoubleColumn numbers ? numbers.getDouble(row) : Double.NaN;
  }

  private String action(int row) {
    return actions == null ? "" : DatedTables.text(actions, row);
  }

  private boolean sells(int row) {
    return SELL.matcher(action(row)).matches() || number(shares, row) < 0;
  }

  private void replay(int row, LocalDate date) {
    Interrupts.checkAt(row);
    String asset = DatedTables.text(assets, row);
    String action = action(row);
    boolean sells = SELL.matcher(action).matches();
    boolean buys = BUY.matcher(action).matches();
    double count = number(shares, row);
    double price = number(prices, row);
    if (!action.isEmpty()
        && !(Math.abs(count) > 0)
        && (asset.isEmpty() || MONEY.matcher(action).matches())) {
      return;
    }
    if (asset.isEmpty()
        || NO_STOCK.matcher(action).matches()
        || !Double.isFinite(count)
        || !(price >= 0 && Double.isFinite(price))
        || (buys ? count < 0 : !sells && !action.isEmpty())) {
      throw Checks.invalid(
          "The trade of %s in %s%s is no plain purchase or sale with an asset, its shares and a"
              + " price. Correct it; for a split or a transfer, give the lots as they are today.",
          date, Text.quote(asset), action.isEmpty() ? "" : ", " + Text.quote(action) + ",");
    }
    Amount traded = Amount.of(Math.abs(count));
    Amount money = traded.times(Amount.of(price));
    Amount fee =
        fees.stream()
            .map(column -> number(column, row))
            .filter(Double::isFinite)
            .map(value -> Amount.of(Math.abs(value)))
            .reduce(Amount.ZERO, Amount::plus);
    String name = account(row);
    Owner owner =
        name.equalsIgnoreCase(own) ? Owner.SELF : new Owner(name, Shelter.isNamedBy(name));
    if (sells(row)) {
      Taxes.Relief relief = Objects.requireNonNullElse(ledger.rules.relief(), Taxes.Relief.FIFO);
      ledger.sell(
          owner,
          asset,
          date,
          traded,
          money.minus(fee),
          ledger.order(ledger.lots(owner, asset), relief, price, date));
    } else if (count > 0) {
      ledger.buy(owner, asset, date, traded, money.plus(fee));
    }
  }

  /** Returns the shares that the trades leave in the account, by asset. */
  public Map<String, Double> shares() {
    Map<String, Double> held = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    ledger
        .lots()
        .filter(lot -> lot.owner().isSelf())
        .forEach(lot -> held.computeIfAbsent(lot.asset(), asset -> ledger.shares(asset).value()));
    return held;
  }

  /** Returns what was understood, by heading. */
  public List<Map.Entry<String, String>> notes() {
    List<String> others =
        IntStream.range(0, table.rowCount())
            .mapToObj(this::account)
            .distinct()
            .filter(name -> !name.equalsIgnoreCase(own))
            .map(name -> name + (Shelter.isNamedBy(name) ? " (untaxed)" : ""))
            .toList();
    return Stream.of(
            Map.entry(
                "Lots from",
                Text.count(table.rowCount(), "row")
                    + " of trades"
                    + (own.isEmpty() ? "" : ", for the account " + own)),
            Map.entry("Others of the household", Text.list(others)))
        .filter(note -> !note.getValue().isEmpty())
        .toList();
  }
}
