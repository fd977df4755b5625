package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * An account as the references for taxes describe one: each stock was bought for one sum on several
 * days.
 */
public record TaxCase(Portfolio model, Table lots, Prices prices) {
  public static final String FILE = "data/stocks/sp500_daily_returns_2007_2016.csv.gz";

  public static TaxCase of(Returns all, JsonNode entry) {
    String[] assets =
        all.assets().stream()
            .filter(name -> !name.equals("USDOLLAR"))
            .limit(entry.get("assets").asInt())
            .toArray(String[]::new);
    Returns returns =
        all.select(assets).between(all.labels().get(0), entry.get("lastDate").asText());
    double[][] rows = returns.matrix().toArray();
    Table prices =
        Table.create(
            DateColumn.create("Date", returns.labels().stream().map(LocalDate::parse).toList()));
    Map<String, Double> index = new LinkedHashMap<>();
    for (int i = 0; i < assets.length; i++) {
      double[] own = new double[rows.length];
      for (int t = 0; t < rows.length; t++) {
        own[t] = (t == 0 ? 100 : own[t - 1]) * (1 + rows[t][i]);
      }
      prices.addColumns(DoubleColumn.create(assets[i], own));
      index.put(assets[i], 1.0 / assets.length);
    }
    Table lots =
        Table.create(
            StringColumn.create("Asset"),
            DateColumn.create("Acquired"),
            DoubleColumn.create("Shares"),
            DoubleColumn.create("Cost per share"));
    for (String asset : assets) {
      for (JsonNode ago : entry.get("boughtRowsAgo")) {
        int row = rows.length - 1 - ago.asInt();
        double price = prices.doubleColumn(asset).get(row);
        double shares = Math.floor(entry.get("moneyPerLot").asDouble() / price);
        if (shares > 0) {
          lots.stringColumn(0).append(asset);
          lots.dateColumn(1).append(prices.dateColumn(0).get(row));
          lots.doubleColumn(2).append(shares);
          lots.doubleColumn(3).append(price);
        }
      }
    }
    return new TaxCase(
        Portfolio.fromReturns(returns)
            .window(entry.get("window").asInt())
            .rebalanceEvery(entry.get("rebalanceEvery").asInt())
            .covariance(Covariance.factors(entry.get("factors").asInt()))
            .track(index)
            .longOnly()
            .minimizeRisk()
            .riskAversion(entry.get("gamma").asDouble())
            .tradingCosts(entry.get("costBp").asDouble())
            .taxes(Taxes.unitedStates(0.408, 0.238)),
        lots,
        Prices.of(prices));
  }
}
