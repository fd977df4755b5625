package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/**
 * The cost of moving a price: {@code σ · |x|^1.5 / √volume} for a trade of {@code x} in money, with
 * a day's volatility. A row of undated data counts as a day.
 *
 * @param volume the money traded in each asset in a day
 */
public record MarketImpact(PerAsset volume) implements CostTerm {
  public static final MarketImpact NONE = new MarketImpact(PerAsset.NONE);

  private static final double TRADING_DAYS = 252;

  /** A wealth under this is a unit, and no sum of money that could move a market. */
  private static final double TOKEN_WEALTH = 100;

  public MarketImpact withAll(double money) {
    return new MarketImpact(volume.withAll(Checks.positive("The daily volume", money)));
  }

  public MarketImpact withOwn(Map<String, ? extends Number> money, List<String> assets) {
    return new MarketImpact(volume.withOwn("The daily volume", money, assets, Checks::positive));
  }

  /** A day on which an asset was not traded keeps the volume of the day before. */
  public MarketImpact withDated(Table money, List<String> assets) {
    DatedTable traded = PerAsset.read("volumes", money).keeping(value -> value != 0);
    return new MarketImpact(volume.withDated(traded, assets, Checks::positive));
  }

  @Override
  public String name() {
    return "market impact";
  }

  @Override
  public Quantity quantity() {
    return Quantity.IMPACT;
  }

  @Override
  public double[] rates(AsOf date) {
    DatedTable dated = volume.dated();
    if (volume.all() == null && dated == null) {
      Names.among(
          List.copyOf(volume.own().keySet()),
          date.assets().subList(0, date.risky()),
          "The volumes of marketImpact");
    }
    Moments period = date.moments();
    double rowsPerYear = period.rows() / period.years();
    double rowsPerDay =
        period.date() == null || rowsPerYear > TRADING_DAYS / 2 ? 1 : rowsPerYear / TRADING_DAYS;
    double[] rates = volume.on(date, Double.NaN);
    if (dated != null) {
      date.require(dated, rates);
    }
    for (int i = 0; i < rates.length; i++) {
      rates[i] =
          Double.isNaN(rates[i])
              ? 0
              : Math.sqrt(rowsPerDay * period.covariance().diagonal(i) / rates[i])
                  * Math.sqrt(date.wealth());
    }
    return rates;
  }

  @Override
  public boolean isEmpty() {
    return !volume.isGiven();
  }

  @Override
  public List<String> describe() {
    return List.of(
        name() + (volume.dated() == null ? "" : " on volumes " + volume.dated().describe()));
  }

  @Override
  public List<Caution> cautions(Use use) {
    List<Caution> found = new ArrayList<>();
    if (use.wealth() < TOKEN_WEALTH) {
      found.add(
          Remark.unused(
              "Market impact grows with the money, and the wealth is only "
                  + Text.number(use.wealth())
                  + ". Set initialWealth in the unit of the volumes."));
    }
    if (use.inWeights() && use.weighsCosts() && !use.fromHoldings() && !use.charged()) {
      found.add(
          Remark.unused(
              "Without currentHoldings the first purchase is free of market impact. To pay for it,"
                  + " hold the wealth as Cash."));
    }
    return found;
  }

  @Override
  public List<DatedTable> inputs() {
    return volume.inputs();
  }
}
