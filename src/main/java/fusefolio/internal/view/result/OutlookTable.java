package fusefolio.internal.view.result;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Frame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The expected return and the risk of a plan's first period, before and after its trades. */
public final class OutlookTable {
  private OutlookTable() {}

  public static Frame of(Allocation plan) {
    return of(plan, Map.of("After the trades", plan.weights()[0]));
  }

  public static Frame of(OrderList orders) {
    Map<String, double[]> after = new LinkedHashMap<>();
    after.put("Now", orders.weightsBefore());
    after.put("Planned", orders.plan().weights()[0]);
    after.put("After the orders", orders.weightsAfter());
    return of(orders.plan(), after);
  }

  /** Returns some weights, after those that are held and before those to compare with. */
  static Map<String, double[]> portfolios(Allocation plan, Map<String, double[]> after) {
    Mandate mandate = plan.mandate();
    Moments first = plan.forecast().period(0);
    Map<String, double[]> weights = new LinkedHashMap<>();
    if (mandate.holdings != null) {
      weights.put("Now", mandate.current());
    }
    weights.putAll(after);
    if (mandate.benchmark != null) {
      weights.put("Benchmark", mandate.benchmark);
    }
    weights.put("Equal weights", first.equalWeights(mandate.risky));
    return weights;
  }

  private static Frame of(Allocation plan, Map<String, double[]> after) {
    Mandate mandate = plan.mandate();
    Moments first = plan.forecast().period(0);
    Map<String, double[]> weights = portfolios(plan, after);
    List<String> names = List.copyOf(weights.keySet());
    List<Outlook> outlooks =
        weights.values().stream().map(own -> Outlook.of(mandate, 0, own)).toList();
    Frame frame =
        new Frame(
                "Expected from "
                    + first.label()
                    + ", for a "
                    + (first.date() == null ? "period" : "year")
                    + (mandate.policy.objective().measure().isQuadratic()
                        ? ""
                        : "; the " + mandate.policy.objective().measure() + " is over single rows"),
                names.size())
            .texts("Portfolio", names::get);
    return withRisk(frame.percent("Return %", k -> outlooks.get(k).expectedReturn()), outlooks);
  }

  /** Adds the volatility, the objective's measure if it is another, and any tracking error. */
  @CanIgnoreReturnValue
  static Frame withRisk(Frame frame, List<Outlook> outlooks) {
    frame.percent("Volatility %", k -> outlooks.get(k).volatility());
    Measure measure = outlooks.get(0).measure();
    if (!measure.equals(Measure.VARIANCE)) {
      frame.percent(Text.capitalised(measure.shown()) + ", %", k -> outlooks.get(k).measured());
    }
    return outlooks.stream().allMatch(outlook -> Double.isNaN(outlook.trackingError()))
        ? frame
        : frame.percent("Tracking error %", k -> outlooks.get(k).trackingError());
  }

  /** Says in a sentence what is expected of a period. */
  static String sentence(String whose, Outlook outlook, Moments period) {
    if (Double.isNaN(outlook.volatility())) {
      return "";
    }
    return Text.format(
        "%s estimated return is %s a %s, at a volatility of %s%s.%s",
        whose,
        Text.percent(outlook.expectedReturn()),
        period.date() == null ? "period" : "year",
        Text.percent(outlook.volatility()),
        Double.isNaN(outlook.trackingError())
            ? ""
            : " and a tracking error of " + Text.percent(outlook.trackingError()),
        Double.isNaN(outlook.measured())
            ? ""
            : Text.format(
                " In the scenarios its %s is %.2f%%.",
                outlook.measure().shown(), 100 * outlook.measured()));
  }
}
