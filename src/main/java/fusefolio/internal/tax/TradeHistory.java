package fusefolio.internal.tax;

import fusefolio.Taxes;
import fusefolio.internal.file.cell.Words;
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
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Replays a table of trades into a ledger. */
public final class TradeHistory {
  private static final Pattern SHELTERED =
      Pattern.compile("(?i).*\\b(ira|roth|40[13] ?\\(?[kb]|hsa)\\b.*");
  private static final Pattern BUY =
      Pattern.compile("(?i)(you )?(b|buy|bought|bot|purchase|reinvest(ment)?)\\b.*");
  private static final Pattern SELL =
      Pattern.compile("(?i)(you )?(s|sell|sold|sld|sale)\\b(?!.*short).*");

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
    actions = headed("action|side|buysell|(transaction)?type|transcode").findFirst().orElse(null);
    accounts = headed("account(name|number)?|owner").findFirst().orElse(null);
    fees = headed("(fees?|commissions?)(and)?(comm|fees?)?(usd)?|commfee").toList();
    own =
        IntStream.range(0, table.rowCount())
            .mapToObj(this::account)
            .filter(name -> !SHELTERED.matcher(name).matches())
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
            && dates.get(0).isAfter(dates.get(last));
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

  private void replay(int row, LocalDate date) {
    Interrupts.checkAt(row);
    String asset = DatedTables.text(assets, row);
    String action = actions == null ? "" : DatedTables.text(actions, row);
    boolean sells = SELL.matcher(action).matches();
    boolean buys = BUY.matcher(action).matches();
    double count = number(shares, row);
    double price = number(prices, row);
    if (!action.isEmpty() && !sells && !buys && !(Math.abs(count) > 0)) {
      return; // A dividend or a transfer of money moves no shares.
    }
    if (asset.isEmpty()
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
        name.equalsIgnoreCase(own)
            ? Owner.SELF
            : new Owner(name, SHELTERED.matcher(name).matches());
    if (sells || count < 0) {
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
            .map(name -> name + (SHELTERED.matcher(name).matches() ? " (untaxed)" : ""))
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
