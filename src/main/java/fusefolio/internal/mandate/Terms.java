package fusefolio.internal.mandate;

import fusefolio.internal.support.Checks;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the investor asks for. Null stands for the default.
 *
 * @param money the wealth at the start, by default one or the sum of the holdings
 * @param holdings the money in each asset before the first trade, by name
 * @param cashRate the yearly rate of a cash asset, if there is one
 */
public record Terms(
    @Nullable Double money,
    @Nullable Map<String, Double> holdings,
    @Nullable Double cashRate,
    Target target,
    Costs costs,
    Limits limits) {
  public static final Terms DEFAULT =
      new Terms(null, null, null, Target.NAIVE, Costs.DEFAULT, Limits.NONE);

  /** The name of the cash asset, and of uninvested money among the holdings. */
  public static final String CASH = "Cash";

  public double initialWealth() {
    if (money != null) {
      return money;
    }
    return holdings == null
        ? 1
        : Checks.positive(
            "The sum of the current holdings",
            holdings.values().stream().mapToDouble(Double::doubleValue).sorted().sum());
  }

  public Terms withStart(@Nullable Double wealth, @Nullable Map<String, Double> held) {
    return new Terms(wealth, held, cashRate, target, costs, limits);
  }

  public Terms withCash(@Nullable Double rate) {
    return new Terms(money, holdings, rate, target, costs, limits);
  }

  public Terms with(Target value) {
    return new Terms(money, holdings, cashRate, value, costs, limits);
  }

  public Terms with(Costs value) {
    return new Terms(money, holdings, cashRate, target, value, limits);
  }

  public Terms with(Limits value) {
    return new Terms(money, holdings, cashRate, target, costs, value);
  }
}
