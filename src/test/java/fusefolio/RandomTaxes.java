package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A random account with lots, under random taxes and a random mandate. */
final class RandomTaxes {
  static final int WINDOW = 40;
  static final double SHORT = 0.4;

  final List<String> assets;
  final Table table;
  final Prices prices;
  final boolean american;
  final double longRate;
  final Taxes.Relief relief;
  final double cap;
  final StringBuilder steps = new StringBuilder();
  final SplittableRandom random;
  Portfolio model;
  int mostHeld = Integer.MAX_VALUE;

  private final int ban;
  private final boolean twins;

  RandomTaxes(long seed, int rows) {
    random = new SplittableRandom(seed);
    assets = IntStream.range(0, random.nextInt(4, 9)).mapToObj(i -> "S" + i).toList();
    table = market(rows);
    prices = Prices.of(table, ReadOptions.defaults().wide());
    american = chance(0.7);
    longRate = american ? 0.2 : SHORT;
    relief =
        chance(0.4)
            ? Taxes.Relief.LEAST_TAX
            : List.of(Taxes.Relief.values()).get(random.nextInt(4));
    ban = american ? 30 : chance(0.5) ? 60 : 0;
    twins = chance(0.25);
    cap = chance(0.5) ? pick(0, 3_000, 20_000) : Double.POSITIVE_INFINITY;
    Taxes taxes =
        (american ? Taxes.unitedStates(SHORT, longRate) : Taxes.flat(SHORT))
            .relief(relief)
            .noBuyingBackWithin(ban)
            .lossesWorth(pick(1, 1, 0.3, 0));
    taxes = twins ? taxes.identical("S0", "S1") : taxes;
    model =
        Portfolio.fromReturns(prices.toReturns(Gaps.FILL))
            .window(WINDOW)
            .rebalanceEvery((int) pick(2, 5, 13))
            .taxes(taxes)
            .tradingCosts(pick(0, 10))
            .searchBudget(40);
    steps.append(taxes).append(twins ? " twins; " : "; ");
    step(Double.isFinite(cap) ? 1 : 0, "cap " + cap, own -> own.maxGains(cap));
    drawMandate();
  }

  private void drawMandate() {
    step(
        0.6,
        "track",
        own ->
            own.track(
                assets.stream()
                    .collect(Collectors.toMap(name -> name, name -> 1.0 / assets.size()))));
    step(0.25, "utility", own -> own.maximizeUtility(20));
    step(0.25, "ahead", own -> own.planAhead(random.nextInt(2, 4)));
    step(0.3, "bounds", own -> own.weightBounds(0, 0.4));
    step(0.2, "group", own -> own.groupLimit("pair", 0.1, 0.5, "S1", "S2"));
    step(0.2, "cash", own -> own.cash(0.02).weightBounds("Cash", 0, 0.1));
    step(0.2, "turnover", own -> own.maxTurnover(0.3));
    step(
        0.15,
        "holdings",
        own -> {
          mostHeld = assets.size() - 1;
          return own.maxHoldings(mostHeld);
        });
    step(0.1, "trades", own -> own.maxTrades(3));
    step(0.1, "least", own -> own.minPosition(0.05));
    step(0.1, "exclude", own -> own.exclude("S3", "Elsewhere"));
    step(0.1, "noTrade", own -> own.noTrade("S2"));
    step(0.08, "impact", own -> own.marketImpact(5e6));
    step(0.08, "cvar", own -> own.risk(Risk.cvar(0.9)).riskAversion(5));
    step(0.1, "factors", own -> own.covariance(Covariance.factors(2)));
  }

  private Table market(int rows) {
    double[][] returns = RandomMarket.returns(random, rows, assets.size(), 0.04);
    Table all =
        Table.create(
            DateColumn.create(
                "Date",
                IntStream.rangeClosed(0, rows)
                    .mapToObj(t -> LocalDate.of(2015, 1, 2).plusWeeks(t))
                    .toList()));
    for (int i = 0; i < assets.size(); i++) {
      double[] price = new double[rows + 1];
      price[0] = 50;
      for (int t = 0; t < rows; t++) {
        price[t + 1] = price[t] * (1 + returns[t][i]);
      }
      all.addColumns(DoubleColumn.create(assets.get(i), price));
    }
    return all;
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  double pick(double... values) {
    return values[random.nextInt(values.length)];
  }

  void step(double share, String words, UnaryOperator<Portfolio> step) {
    if (chance(share)) {
      steps.append(words).append("; ");
      model = step.apply(model);
    }
  }

  double price(String asset, LocalDate day) {
    return table.doubleColumn(asset).get(table.dateColumn(0).indexOf(day));
  }

  PlainLedger ledger() {
    return new PlainLedger(american, ban, name -> twins && name.equals("S1") ? "S0" : name);
  }

  /** Buys lots up to a row, also in a plain ledger. */
  Account account(int lastRow, PlainLedger plain) {
    Table lots =
        Table.create(
            StringColumn.create("Asset"),
            DateColumn.create("Acquired"),
            DoubleColumn.create("Shares"),
            DoubleColumn.create("Cost per share"));
    for (int row = 0; row <= lastRow; row++) {
      for (String asset : assets) {
        if (chance(3.0 / lastRow) || (row == 0 && asset.equals("S0"))) {
          LocalDate day = table.dateColumn(0).get(row);
          double shares = random.nextInt(20, 900);
          lots.stringColumn(0).append(asset);
          lots.dateColumn(1).append(day);
          lots.doubleColumn(2).append(shares);
          lots.doubleColumn(3).append(price(asset, day));
          plain.buy(asset, day, shares, price(asset, day));
        }
      }
    }
    return Account.of(lots);
  }

  /** Enters one day's sales by lot. Under first in, first out, each must be of the oldest. */
  void sell(PlainLedger plain, Table sales, LocalDate day) {
    for (Row sale : sales) {
      String asset = sale.getString("Asset");
      if (relief == Taxes.Relief.AVERAGE_COST) {
        plain.pool(asset);
      }
      if ((relief == Taxes.Relief.FIFO || relief == Taxes.Relief.AVERAGE_COST)
          && sale.getDouble("Shares") > 1e-6) {
        assertThat(sale.getDate("Acquired")).isEqualTo(plain.oldest(asset, 1e-6));
      }
      plain.sell(asset, sale.getDate("Acquired"), day, sale.getDouble("Shares"), price(asset, day));
    }
    plain.endSales(day);
  }
}
