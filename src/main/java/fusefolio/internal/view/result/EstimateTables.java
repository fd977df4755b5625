package fusefolio.internal.view.result;

import fusefolio.Gaps;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.view.page.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The estimates behind a plan, and the risk that they give it. Every figure is for a year, or
 * without dates for a period.
 */
public record EstimateTables(Allocation plan) {
  String span() {
    return plan.forecast().period(0).date() == null ? "period" : "year";
  }

  /** Has a row for each period and each asset that can be held in it, without cash. */
  public Frame estimates() {
    record Cell(int period, int asset) {}
    List<Cell> cells =
        IntStream.range(0, plan.forecast().length())
            .boxed()
            .flatMap(j -> Arrays.stream(available(j)).mapToObj(i -> new Cell(j, i)))
            .toList();
    IntFunction<Moments> period = k -> plan.forecast().period(cells.get(k).period());
    return new Frame("Estimates for a " + span(), cells.size())
        .when(PlanTables.panel(plan, plan.weights()), k -> cells.get(k).period())
        .texts("Asset", k -> plan.forecast().assets().get(cells.get(k).asset()))
        .percent(
            "Return %",
            k -> period.apply(k).yearly(period.apply(k).returns()[cells.get(k).asset()]))
        .percent(
            "Volatility %",
            k ->
                period
                    .apply(k)
                    .volatility(period.apply(k).covariance().diagonal(cells.get(k).asset())));
  }

  private int[] available(int j) {
    return IntStream.range(0, plan.mandate().risky)
        .filter(i -> plan.forecast().period(j).available()[i])
        .toArray();
  }

  /** Returns a period's covariance, with the assets that can be held in it as its columns. */
  public Panel covariance(int j) {
    if (j < 0 || j >= plan.forecast().length()) {
      throw Checks.invalid(
          "The period is %d; give one from 0 to %d.", j, plan.forecast().length() - 1);
    }
    Moments period = plan.forecast().period(j);
    int[] assets = available(j);
    double[][] rows = new double[assets.length][];
    for (int k = 0; k < rows.length; k++) {
      Interrupts.check();
      double[] unit = new double[plan.mandate().risky];
      unit[assets[k]] = period.rows() / period.years();
      rows[k] = Vectors.select(times(period, unit), assets);
    }
    List<String> names = Arrays.stream(assets).mapToObj(plan.forecast().assets()::get).toList();
    return new Panel(names, names, List.of(), rows, Gaps.FAIL, List.of());
  }

  private static double[] times(Moments period, double[] weights) {
    double[] product = new double[weights.length];
    period.covariance().multiply(weights, 0, product);
    return product;
  }

  List<Outlook> outlooks(double[][] holdings) {
    double[][] weights = Weights.of(holdings);
    return IntStream.range(0, weights.length)
        .mapToObj(j -> Outlook.of(plan.mandate(), j, weights[j]))
        .toList();
  }

  public Frame risk() {
    List<Outlook> own = outlooks(plan.holdings());
    List<Outlook> naive = outlooks(plan.naive().holdings());
    Frame frame =
        new Frame("Expected from each date, for a " + span(), own.size())
            .when(PlanTables.panel(plan, plan.weights()), j -> j)
            .percent("Return %", j -> own.get(j).expectedReturn());
    return OutlookTable.withRisk(frame, own)
        .percent("Naive volatility %", j -> naive.get(j).volatility());
  }

  public Frame riskShares() {
    double[] weights = Arrays.copyOf(plan.weights()[0], plan.mandate().risky);
    return RiskTable.of(
        "Each asset's share of the first period's " + plan.policy().objective().measure(),
        plan.forecast().assets(),
        "Weight %",
        weights,
        shares());
  }

  private double[] shares() {
    double[] weights = Arrays.copyOf(plan.weights()[0], plan.mandate().risky);
    double[] parts =
        plan.policy().objective().isOfVariance()
            ? Vectors.product(weights, times(plan.forecast().period(0), weights), weights.length)
            : new TailView(plan).parts();
    return Vectors.scaled(parts, 1 / Vectors.sum(parts));
  }

  /** Has a row for each of the first holdings, the largest first. */
  Frame holdings() {
    Moments period = plan.forecast().period(0);
    double[] weights = plan.weights()[0];
    int[] held = Weights.largestFirst(new double[][] {weights}, 0);
    double[] shares = Arrays.copyOf(shares(), weights.length);
    double[] returns = plan.mandate().returnsOn(0, weights);
    return new Frame("Holdings, and what is expected of them in a " + span(), held.length)
        .texts("Asset", k -> plan.forecast().assets().get(held[k]))
        .percent("Weight %", k -> weights[held[k]])
        .percent("Return %", k -> period.yearly(returns[held[k]]))
        .percent(
            "Volatility %",
            k ->
                held[k] < plan.mandate().risky
                    ? period.volatility(period.covariance().diagonal(held[k]))
                    : 0)
        .percent("Share of risk %", k -> shares[held[k]]);
  }
}
