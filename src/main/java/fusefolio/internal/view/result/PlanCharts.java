package fusefolio.internal.view.result;

import fusefolio.Gaps;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.view.chart.HoldingCharts;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.XAxis;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The charts of a plan. */
public final class PlanCharts {
  /** The holdings that are named beside their points. */
  private static final int MOST_NAMED = 12;

  /** Among more points, names would be lost in the cloud. */
  private static final int CROWD = 60;

  private static final String TRADES = "Purchases and sales";

  private PlanCharts() {}

  /**
   * Returns the charts of a report: those of the first period for a decision or a single period,
   * and those over time if the plan changes.
   */
  public static List<Chart<?, ?>> all(Allocation plan) {
    double[][] weights = plan.weights();
    boolean changes =
        Arrays.stream(weights)
            .anyMatch(
                row -> Vectors.largest(Vectors.difference(row, weights[0])) > Allocation.THRESHOLD);
    boolean study = weights.length > 1 && plan.forecast().hindsight() != Forecast.Hindsight.CAUSAL;
    List<Chart<?, ?>> charts = new ArrayList<>(study ? List.of() : first(plan, !changes));
    if (study || changes) {
      charts.addAll(List.of(holdings(plan), weights(plan), trades(plan), wealth(plan), risk(plan)));
    }
    return charts;
  }

  private static List<Chart<?, ?>> first(Allocation plan, boolean withTrades) {
    Panel weights = firstWeights(plan);
    Panel today = firstOf(plan, plan.weights()[0]);
    int[] held = Weights.largestFirst(today.rows(), Allocation.THRESHOLD);
    List<Chart<?, ?>> charts = new ArrayList<>();
    if (weights.length() > 1 || !HoldingCharts.isSpread(today, held)) {
      charts.add(
          HoldingCharts.bars(
              "Weights from " + today.labels().get(0),
              weights,
              Weights.largestFirst(weights.rows(), Allocation.THRESHOLD)));
    }
    if (held.length > HoldingCharts.MOST_HEAT_ROWS) {
      charts.add(HoldingCharts.sorted(today, held));
    }
    groups(plan, weights).ifPresent(charts::add);
    Panel trades = firstOf(plan, tradedFractions(plan)[0]);
    int[] traded = Weights.largestFirst(trades.rows(), 0);
    if (withTrades && plan.mandate().holdings != null && traded.length > 0) {
      charts.add(HoldingCharts.bars(TRADES, trades, traded));
    }
    charts.add(riskAgainstReturn(plan));
    if (!plan.policy().measures().isEmpty()) {
      charts.add(new TailView(plan).chart());
    }
    return charts;
  }

  private static Panel firstOf(Allocation plan, double[] fractions) {
    return PlanTables.panel(
        plan.forecast().assets(), List.of(plan.forecast().period(0)), new double[][] {fractions});
  }

  /** Has the weights that are held, those of the first period, and those that are tracked. */
  private static Panel firstWeights(Allocation plan) {
    Mandate mandate = plan.mandate();
    Map<String, double[]> rows = new LinkedHashMap<>();
    if (mandate.holdings != null) {
      rows.put("Now", mandate.current());
    }
    rows.put("Plan", plan.weights()[0]);
    if (mandate.benchmark != null) {
      rows.put("Benchmark", mandate.benchmark);
    }
    return new Panel(
        plan.forecast().assets(),
        List.copyOf(rows.keySet()),
        List.of(),
        rows.values().stream()
            .map(row -> Arrays.copyOf(row, plan.forecast().width()))
            .toArray(double[][]::new),
        Gaps.FAIL,
        List.of());
  }

  /** Sums some weights over each group that has a limit. */
  static Optional<HeatMapChart> groups(Allocation plan, Panel weights) {
    Map<String, int[]> groups = plan.policy().terms().groups(plan.mandate().asOf(0));
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    double[][] sums =
        Arrays.stream(weights.rows())
            .map(
                row ->
                    groups.values().stream()
                        .mapToDouble(own -> Vectors.sum(Vectors.select(row, own)))
                        .toArray())
            .toArray(double[][]::new);
    Panel panel =
        new Panel(
            List.copyOf(groups.keySet()), weights.labels(), List.of(), sums, Gaps.FAIL, List.of());
    return Optional.of(
        HoldingCharts.bars(
            "Groups from " + plan.forecast().period(0).label(),
            panel,
            IntStream.range(0, groups.size()).toArray()));
  }

  public static HeatMapChart holdings(Allocation plan) {
    return HoldingCharts.heatMap(
        "Holdings", PlanTables.panel(plan, plan.weights()), plan.heldAssets());
  }

  public static XYChart weights(Allocation plan) {
    Panel weights = PlanTables.panel(plan, plan.weights());
    return weights.length() == 1
        ? HoldingCharts.sorted(weights, plan.heldAssets())
        : HoldingCharts.stack(weights, plan.heldAssets(), lastYears(plan));
  }

  private static double[][] tradedFractions(Allocation plan) {
    double[][] fractions = new double[plan.holdings().length][plan.forecast().width()];
    for (int j = 0; j < fractions.length; j++) {
      Vectors.addScaled(fractions[j], 1 / Vectors.sum(plan.holdings()[j]), plan.trades(j));
    }
    return fractions;
  }

  public static HeatMapChart trades(Allocation plan) {
    double[][] fractions = tradedFractions(plan);
    int[] traded = Weights.largestFirst(fractions, Allocation.THRESHOLD);
    return HoldingCharts.heatMap(
        TRADES,
        PlanTables.panel(plan, fractions),
        fractions.length <= HoldingCharts.MOST_PANELS && traded.length > 0
            ? traded
            : Weights.largestFirst(
                Stream.concat(Arrays.stream(plan.weights()), Arrays.stream(fractions))
                    .toArray(double[][]::new),
                Allocation.THRESHOLD));
  }

  public static XYChart wealth(Allocation plan) {
    XAxis axis = axis(plan).extended(lastYears(plan));
    return againstNaive(
        plan, axis, "Expected wealth", "Money", holdings -> PlanTables.wealth(plan, holdings));
  }

  public static XYChart risk(Allocation plan) {
    if (plan.holdings().length == 1) {
      return riskAgainstReturn(plan);
    }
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

  private static XYChart riskAgainstReturn(Allocation plan) {
    String unit = ", % a " + new EstimateTables(plan).span();
    Moments period = plan.forecast().period(0);
    Mandate mandate = plan.mandate();
    XYChart chart =
        Theme.xy(
            "Estimated risk and return from " + period.label() + caveat(plan.forecast()),
            "Volatility" + unit,
            "Expected return" + unit);
    int[] held =
        Arrays.stream(
                Weights.largestFirst(new double[][] {plan.weights()[0]}, Allocation.THRESHOLD))
            .filter(i -> i < mandate.risky && period.available()[i])
            .toArray();
    int[] others =
        IntStream.range(0, mandate.risky)
            .filter(
                i ->
                    period.available()[i] && Math.abs(plan.weights()[0][i]) <= Allocation.THRESHOLD)
            .toArray();
    assets(chart, plan, "Not held", others, Theme.faded(Theme.GREY, 130), 0);
    assets(
        chart,
        plan,
        "Held",
        held,
        Theme.faded(Theme.BLUE, 200),
        mandate.risky > CROWD ? 0 : MOST_NAMED);
    Map<String, double[]> portfolios =
        OutlookTable.portfolios(plan, Map.of("Plan", plan.weights()[0]));
    int colour = 0;
    for (Map.Entry<String, double[]> portfolio : portfolios.entrySet()) {
      Outlook outlook = Outlook.of(mandate, 0, portfolio.getValue());
      if (!Double.isNaN(outlook.volatility())) {
        String name = portfolio.getKey();
        XYSeries point =
            Theme.points(
                chart,
                name,
                new double[] {100 * outlook.volatility()},
                new double[] {100 * outlook.expectedReturn()},
                name.equals("Plan") ? Theme.VERMILION : Theme.colour(++colour));
        Theme.named(
                chart, point, List.of(name), name.equals("Plan") && mandate.risky <= CROWD ? 1 : 0)
            .setMarker(SeriesMarkers.DIAMOND);
      }
    }
    chart.getStyler().setXAxisMin(0.0).setMarkerSize(8);
    return chart;
  }

  private static void assets(
      XYChart chart, Allocation plan, String name, int[] assets, Color colour, int written) {
    if (assets.length > 0) {
      Moments period = plan.forecast().period(0);
      XYSeries points =
          Theme.points(
              chart,
              name,
              Arrays.stream(assets)
                  .mapToDouble(i -> 100 * period.volatility(period.covariance().diagonal(i)))
                  .toArray(),
              Arrays.stream(assets)
                  .mapToDouble(i -> 100 * period.yearly(period.returns()[i]))
                  .toArray(),
              colour);
      Theme.named(
          chart,
          points,
          Arrays.stream(assets).mapToObj(plan.forecast().assets()::get).toList(),
          written);
    }
  }

  private static XYChart againstNaive(
      Allocation plan,
      XAxis axis,
      String title,
      String unit,
      Function<double[][], double[]> figure) {
    XYChart chart = axis.chart(title + caveat(plan.forecast()), unit);
    Theme.line(chart, "Plan", axis.positions(), figure.apply(plan.holdings()), Theme.BLUE);
    Theme.line(
        chart, "Naive", axis.positions(), figure.apply(plan.naive().holdings()), Theme.ORANGE);
    return chart;
  }

  private static XAxis axis(Allocation plan) {
    return XAxis.of(PlanTables.panel(plan, plan.holdings()).dates(), plan.holdings().length);
  }

  private static double lastYears(Allocation plan) {
    return plan.forecast().period(plan.forecast().length() - 1).years();
  }

  static String caveat(Forecast forecast) {
    return forecast.hindsight() == Forecast.Hindsight.CAUSAL ? "" : ", in-sample";
  }
}
