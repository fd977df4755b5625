package fusefolio.internal.mandate;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A limit that some weights miss.
 *
 * @param miss the largest miss among its elements, in the limit's own unit
 * @param assets the names of those that miss it, if it is on each asset
 */
public record Breach(Limit limit, double miss, List<String> assets) {
  /** A miss under this share of a limit's unit is not worth a word. */
  private static final double UNSEEN = 1e-9;

  /**
   * Checks what is held after a trade against some limits. Weights end with the cash. Of the limits
   * with one name, only the worst miss is given.
   *
   * @param before the weights before the trade
   * @param paid the trade's costs as a share of the wealth, which may move any weight by as much
   */
  public static List<Breach> of(
      List<Limit> limits, List<String> names, double[] before, double[] after, double paid) {
    double[] traded = Vectors.scaled(after, 1 - paid);
    for (int i = 0; i < traded.length; i++) {
      traded[i] = Math.abs(traded[i] - before[i]) <= Relief.ROUNDING ? before[i] : traded[i];
    }
    Map<String, Breach> found = new LinkedHashMap<>();
    for (Limit limit : limits) {
      double[] weights = limit.quantity().isOfTrades() ? traded : after;
      double unit = limit.norm();
      double worst = 0;
      List<String> assets = new ArrayList<>();
      for (int k = 0; k < limit.size(); k++) {
        double miss = limit.miss(k, weights, before);
        double ofCosts =
            miss == 0 || limit.quantity().isCount()
                ? 0
                : paid / (1 - paid) * (unit + Math.abs(limit.value(k, weights, before)));
        if (miss > UNSEEN * unit + ofCosts) {
          worst = Math.max(worst, miss);
          if (limit instanceof Limit.Bounds && k < names.size()) {
            assets.add(names.get(k));
          }
        }
      }
      if (worst > 0) {
        found.merge(
            limit.name(), new Breach(limit, worst, assets), (a, b) -> a.miss >= b.miss ? a : b);
      }
    }
    return List.copyOf(found.values());
  }

  /** Returns the miss in words, as in "2.5% of wealth on KO". */
  public String size() {
    boolean scored = limit instanceof Limit.Total total && !total.sum().isPlain();
    String size =
        limit.quantity().isCount()
            ? Text.count(Math.round(miss), "asset")
            : limit instanceof Limit.OnRisk
                ? Text.number(100 * miss, 2) + " points"
                : limit.role() == Limit.Role.TARGET
                    ? Text.number(100 * miss, 2) + "% in a period"
                    : scored ? Text.number(miss, 2) : Text.number(100 * miss, 2) + "% of wealth";
    return assets.isEmpty() ? size : size + " (" + Text.list(assets) + ")";
  }
}
