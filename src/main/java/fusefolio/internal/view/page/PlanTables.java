package fusefolio.internal.view.page;

import fusefolio.Gaps;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.series.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a plan. */
public final class PlanTables {
  private PlanTables() {}

  /** Puts values by period and asset beside the plan's dates. */
  public static Panel panel(Allocation plan, double[][] values) {
    return panel(plan.forecast().assets(), plan.forecast().periods(), values);
  }

  static Panel panel(List<String> assets, List<Moments> periods, double[][] values) {
    return new Panel(
        assets,
        periods.stream().map(Moments::label).toList(),
        periods.stream().flatMap(period -> Stream.ofNullable(period.date())).toList(),
        values,
        Gaps.FAIL,
        List.of());
  }

  public static Frame weights(Allocation plan) {
    return Frame.of("Weights, as fractions of wealth", panel(plan, plan.weights()));
  }

  /** Lists each holding that is traded or changes. */
  public static Frame trades(Allocation plan) {
    record Trade(int period, int asset, double before, double amount, double change) {}
    double[][] holdings = plan.holdings();
    List<Trade> list = new ArrayList<>();
    for (int j = 0; j < holdings.length; j++) {
      double[] before = plan.before(j);
      double[] trades = plan.trades(j);
      for (int i = 0; i < trades.length; i++) {
        if (trades[i] != 0) {
          list.add(
              new Trade(
                  j,
                  i,
                  before[i],
                  trades[i],
                  holdings[j][i] - (j == 0 ? before[i] : holdings[j - 1][i])));
        }
      }
    }
    Panel panel = panel(plan, holdings);
    return new Frame("Trades, in money", list.size())
        .when(panel.isDated() ? "Date" : "Period", panel, k -> list.get(k).period())
        .texts("Asset", k -> panel.assets().get(list.get(k).asset()))
        .numbers("Before", k -> list.get(k).before())
        .numbers("Trade", k -> list.get(k).amount())
        .numbers("After", k -> holdings[list.get(k).period()][list.get(k).asset()])
        .numbers("Change in holding", k -> list.get(k).change());
  }
}
