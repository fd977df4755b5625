package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Bounds on each asset's trade in a period, as fractions of wealth. A sale is negative.
 *
 * @param all the bounds of every asset that has none of its own
 */
public record TradeBounds(Range all, Map<String, Range> own) implements TradingLimit {
  public static final TradeBounds NONE = new TradeBounds(Range.ANY, Map.of());

  private static final String STEP = "tradeBounds";

  public TradeBounds withAll(double low, double high) {
    return new TradeBounds(checked(STEP, low, high), own);
  }

  /** Takes an asset as the data spell it. */
  public TradeBounds withOwn(String asset, double low, double high) {
    Range range = checked(STEP + " of " + Text.quote(asset), low, high);
    return new TradeBounds(all, Names.with(own, asset, range));
  }

  private static Range checked(String what, double low, double high) {
    if (!(low <= 0 && high >= 0)) {
      throw Checks.invalid(
          "%s runs from %s to %s, which leaves out the trade of zero. Give the largest sale"
              + " as a negative fraction of wealth and then the largest purchase, such as -0.05 and"
              + " 0.05.",
          what, low, high);
    }
    return new Range(low + 0.0, high + 0.0);
  }

  @Override
  public List<Limit> limits(AsOf date) {
    Limit.Bounds bounds =
        Limit.Bounds.alike(
            "the bounds on trading", Limit.Role.TRADING, Quantity.CHANGE, date.risky(), all);
    date.assign(own, STEP, bounds.low(), bounds.high());
    return List.of(bounds);
  }

  @Override
  public boolean isEmpty() {
    return all.isOpen() && own.isEmpty();
  }

  @Override
  public List<String> describe() {
    List<String> parts = new ArrayList<>(all.isOpen() ? List.of() : List.of("each trade " + all));
    own.forEach((name, range) -> parts.add("a trade in " + name + " " + range));
    return parts;
  }

  @Override
  public List<Caution> cautions(Use use) {
    List<Caution> found = new ArrayList<>(all.inPercent(STEP, WeightBounds.LARGE));
    own.forEach(
        (name, range) -> found.addAll(range.inPercent(STEP + " of " + name, WeightBounds.LARGE)));
    if (!use.trades()) {
      found.add(
          Remark.unused(
              "The sizes in tradeBounds are not used: without currentHoldings the first purchase is"
                  + " free, and there is no other."));
    }
    return found;
  }
}
