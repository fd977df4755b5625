package fusefolio.internal.view.result;

import fusefolio.Gaps;
import fusefolio.Metrics;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.series.Clock;
import fusefolio.internal.series.Panel;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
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
    return Frame.of("Weights", panel(plan, plan.weights()), Digits.FRACTION);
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
        .when(panel, k -> list.get(k).period())
        .texts("Asset", k -> panel.assets().get(list.get(k).asset()))
        .numbers("Before", Digits.MONEY, k -> list.get(k).before())
        .numbers("Trade", Digits.MONEY, k -> list.get(k).amount())
        .numbers("After", Digits.MONEY, k -> holdings[list.get(k).period()][list.get(k).asset()])
        .numbers("Change in holding", Digits.MONEY, k -> list.get(k).change());
  }

  public static Metrics naiveMetrics(Allocation plan) {
    return PaperMetrics.of(plan, plan.naive().holdings(), 0);
  }

  /** Returns the day on which a dated plan's last period ends. */
  public static LocalDate end(Allocation plan) {
    Moments last = plan.forecast().period(plan.forecast().length() - 1);
    return Objects.requireNonNull(last.opens())
        .plusDays(Math.round(last.years() * Clock.DAYS_PER_YEAR));
  }

  /** Returns the expected wealth of some holdings as each period begins, and last at the end. */
  static double[] wealth(Allocation plan, double[][] holdings) {
    return DoubleStream.concat(
            Arrays.stream(holdings).mapToDouble(Vectors::sum),
            DoubleStream.of(Vectors.sum(plan.grown(holdings, holdings.length - 1))))
        .toArray();
  }

  public static Frame wealth(Allocation plan) {
    Panel starts = panel(plan, plan.holdings());
    double[][] rows =
        Vectors.transpose(
            new double[][] {wealth(plan, plan.holdings()), wealth(plan, plan.naive().holdings())},
            starts.length() + 1);
    return Frame.of(
        "Expected wealth",
        new Panel(
            List.of("Plan", "Naive"),
            Stream.concat(starts.labels().stream(), Stream.of("End")).toList(),
            starts.isDated()
                ? Stream.concat(starts.dates().stream(), Stream.of(end(plan))).toList()
                : List.of(),
            rows,
            Gaps.FAIL,
            List.of()),
        Digits.MONEY);
  }
}
