package fusefolio.internal.term;

import fusefolio.internal.support.Text;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * A ban on selling some assets, or on trading them at all. One that cannot be traded keeps its
 * weight, even outside its bounds.
 */
public record TradeBan(boolean allowsPurchases, List<String> assets) implements TradingLimit {
  public static final TradeBan ON_TRADES = new TradeBan(false, List.of());
  public static final TradeBan ON_SALES = new TradeBan(true, List.of());

  /** Adds assets, which are spelt as in the data. */
  public TradeBan with(List<String> more) {
    return new TradeBan(
        allowsPurchases, Stream.concat(assets.stream(), more.stream()).distinct().toList());
  }

  @Override
  public String key() {
    return allowsPurchases ? "buyOnly" : "noTrade";
  }

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(
        Limit.Bounds.on(
            allowsPurchases ? "the ban on selling" : "the ban on trading",
            Limit.Role.TRADING,
            Quantity.CHANGE,
            date.risky(),
            date.positions(assets, key()),
            allowsPurchases ? Range.atLeast(0) : new Range(0, 0)));
  }

  @Override
  public Collection<String> demanded(List<String> all) {
    return assets;
  }

  @Override
  public boolean isEmpty() {
    return assets.isEmpty();
  }

  @Override
  public List<String> describe() {
    return List.of((allowsPurchases ? "no sale of " : "no trade in ") + Text.list(assets));
  }
}
