package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.List;

/** A cap on a period's purchases plus sales, without cash. */
public record TurnoverLimit(double most) implements TradingLimit {
  /** A cap from this size on is more likely a percentage. */
  private static final double LARGE = 5;

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(
        new Limit.Total(
            () -> "the cap on turnover (" + Text.percent(most) + ")",
            Limit.Role.TRADING,
            Sum.over(Quantity.TRADE, Vectors.indices(date.risky())),
            Range.atMost(most)));
  }

  @Override
  public List<String> describe() {
    return List.of("turnover at most " + Text.percent(most));
  }

  @Override
  public List<Caution> cautions(Use use) {
    return use.trades()
        ? Range.atMost(most).inPercent("maxTurnover", LARGE)
        : List.of(
            Remark.unused(
                "maxTurnover is not used: without currentHoldings the first purchase is free, and"
                    + " there is no other."));
  }
}
