package fusefolio.internal.view.result;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.view.chart.HoldingCharts;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.TimeAxis;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;

/** The charts of a plan. */
public final class PlanCharts {
  private PlanCharts() {}

  public static HeatMapChart holdings(Allocation plan) {
    return HoldingCharts.heatMap(
        "Holdings", PlanTables.panel(plan, plan.weights()), plan.heldAssets());
  }

  public static XYChart weights(Allocation plan) {
    return HoldingCharts.stack(
        PlanTables.panel(plan, plan.weights()), plan.heldAssets(), lastYears(plan));
  }

  public static HeatMapChart trades(Allocation plan) {
    double[][] fractions = new double[plan.holdings().length][plan.forecast().width()];
    for (int j = 0; j < fractions.length; j++) {
      Vectors.addScaled(fractions[j], 1 / Vectors.sum(plan.holdings()[j]), plan.trades(j));
    }
    return HoldingCharts.heatMap(
        "Purchases and sales",
        PlanTables.panel(plan, fractions),
        Weights.largestFirst(
            Stream.concat(Arrays.stream(plan.weights()), Arrays.stream(fractions))
                .toArray(double[][]::new),
            Allocation.THRESHOLD));
  }

  public static XYChart wealth(Allocation plan) {
    TimeAxis axis = axis(plan).extended(lastYears(plan));
    return againstNaive(
        plan, axis, "Expected wealth", "Money", holdings -> PlanTables.wealth(plan, holdings));
  }

  public static XYChart risk(Allocation plan) {
    EstimateTables tables = new EstimateTables(plan);
    XYChart chart =
        againstNaive(
            plan,
            axis(plan),
            "Estimated risk",
            "Volatility, % a " + tables.span(),
            holdings ->
                tables.outlooks(holdings).stream()
                    .mapToDouble(own -> 100 * own.volatility())
                    .toArray());
    chart.getStyler().setYAxisMin(0.0);
    return chart;
  }

  private static XYChart againstNaive(
      Allocation plan,
      TimeAxis axis,
      String title,
      String unit,
      Function<double[][], double[]> figure) {
    XYChart chart = axis.chart(title + caveat(plan.forecast()), unit);
    Theme.line(chart, "Plan", axis.positions(), figure.apply(plan.holdings()), Theme.BLUE);
    Theme.line(
        chart, "Naive", axis.positions(), figure.apply(plan.naive().holdings()), Theme.ORANGE);
    return chart;
  }

  private static TimeAxis axis(Allocation plan) {
    return TimeAxis.of(PlanTables.panel(plan, plan.holdings()).dates(), plan.holdings().length);
  }

  private static double lastYears(Allocation plan) {
    return plan.forecast().period(plan.forecast().length() - 1).years();
  }

  static String caveat(Forecast forecast) {
    return forecast.hindsight() == Forecast.Hindsight.CAUSAL ? "" : ", in-sample";
  }
}
