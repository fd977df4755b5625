package fusefolio.internal.view.result;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.risk.Losses;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.RiskLimit;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** What a plan's first weights lose in the scenarios. */
public record TailView(Allocation plan) {
  private static final int WORST_SHOWN = 5;

  /** The table of worst scenarios has the tail, but at least and at most so many rows. */
  private static final int LEAST_LISTED = 10;

  private static final int MOST_LISTED = 1000;
  private static final int BINS = 60;

  private static final Measure WORST_LOSS = new Measure(Measure.Kind.TAIL, 1);

  private double[] weights() {
    return plan.weights()[0];
  }

  private ScenarioRisk risk(Measure measure) {
    return plan.mandate().asOf(0).risk(measure);
  }

  /** Returns a measure of the first weights, against what is tracked. */
  public double value(Measure measure) {
    if (!measure.equals(Measure.VARIANCE)) {
      return risk(measure).value(weights());
    }
    double[] whole = Arrays.copyOf(weights(), plan.mandate().risky + 1);
    whole[whole.length - 1] += 1 - Vectors.sum(whole);
    double[] benchmark = plan.mandate().benchmark;
    return plan.forecast()
        .period(0)
        .risk()
        .quadraticForm(benchmark == null ? whole : Vectors.difference(whole, benchmark), 0);
  }

  /**
   * Returns each asset's part of the objective's measure, which is its position times the measure's
   * slope.
   */
  double[] parts() {
    ScenarioRisk risk = plan.mandate().risk(0);
    double[] slopes = risk.slopes(risk.losses(weights()).tangent());
    double[] benchmark = plan.mandate().benchmark;
    return Vectors.product(
        benchmark == null ? weights() : Vectors.difference(weights(), benchmark),
        slopes,
        plan.mandate().risky);
  }

  private Measure measure() {
    return plan.policy().measures().stream().findFirst().orElse(WORST_LOSS);
  }

  private String against() {
    return plan.policy().objective().tracks() ? ", against the benchmark" : "";
  }

  public Frame worst() {
    Measure measure = measure();
    boolean falls = measure.kind() == Measure.Kind.DRAWDOWN;
    ScenarioRisk risk = risk(falls ? measure : WORST_LOSS);
    Losses losses = risk.losses(weights());
    int tail = measure.hasTail() ? risk(measure).losses(weights()).tail().length : 0;
    Scenarios scenarios = risk.scenarios();
    int[] rows =
        Arrays.stream(losses.worst(scenarios.length()))
            .filter(t -> scenarios.probability(t) > 0)
            .limit(Math.min(MOST_LISTED, Math.max(LEAST_LISTED, tail)))
            .toArray();
    Frame frame =
        new Frame("The worst scenarios" + against(), rows.length)
            .texts("Scenario", k -> scenarios.labels().get(rows[k]))
            .percent(falls ? "Drawdown %" : "Loss %", k -> losses.values[rows[k]]);
    return falls
        ? frame.texts(
            "Falling since", k -> scenarios.labels().get(Math.min(rows[k], losses.start(rows[k]))))
        : frame.numbers("Probability %", k -> 100 * scenarios.probability(rows[k]));
  }

  /** Returns the part of a page, which is empty for a plan that uses no scenarios. */
  List<Page.Block> blocks() {
    List<Measure> measures = plan.policy().measures();
    if (measures.isEmpty()) {
      return List.of();
    }
    double[] equal = plan.forecast().period(0).equalWeights(plan.mandate().risky);
    List<Measure> linear = measures.stream().filter(own -> !own.isQuadratic()).toList();
    Frame values =
        new Frame(
                "Risk in "
                    + Text.count(risk(measures.get(0)).scenarios().length(), "scenario")
                    + " of one row"
                    + against(),
                linear.size())
            .texts("Measure", k -> Text.capitalised(linear.get(k).toString()))
            .percent("Plan %", k -> value(linear.get(k)))
            .percent("Cap %", k -> cap(linear.get(k)))
            .percent("Equal weights %", k -> risk(linear.get(k)).value(equal));
    Grid worst = worst().first("The worst scenarios" + against(), WORST_SHOWN).grid();
    return linear.stream().allMatch(own -> Double.isNaN(cap(own)))
        ? List.of(worst)
        : List.of(values.grid(), worst);
  }

  /** Returns the cap as it was asked for, even if it gave way, or NaN. */
  public double cap(Measure measure) {
    return plan.policy().limitTerms().stream()
        .mapToDouble(
            term ->
                term instanceof RiskLimit own && own.measure().equals(measure)
                    ? own.most()
                    : Double.NaN)
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /** Draws the probability of each size of loss in one row. */
  public XYChart chart() {
    ScenarioRisk risk = risk(WORST_LOSS);
    double[] losses = Vectors.scaled(risk.losses(weights()).values, 100);
    DoubleSummaryStatistics range = Arrays.stream(losses).summaryStatistics();
    double width = Math.max(range.getMax() - range.getMin(), Allocation.THRESHOLD) / BINS;
    double[] chances = new double[BINS];
    for (int t = 0; t < losses.length; t++) {
      chances[Math.min(BINS - 1, (int) ((losses[t] - range.getMin()) / width))] +=
          100 * risk.scenarios().probability(t);
    }
    XYChart chart =
        Theme.xy(
            "Losses in " + Text.count(losses.length, "scenario") + against(),
            "Loss in one row, % of wealth",
            "Probability, %");
    Theme.bars(
        chart,
        IntStream.range(0, BINS).mapToDouble(k -> range.getMin() + (k + 0.5) * width).toArray(),
        chances);
    Measure measure = measure();
    if (measure.kind() == Measure.Kind.TAIL) {
      double level = 100 * value(measure);
      Theme.line(
          chart,
          Text.capitalised(measure + ": " + measure.format(level / 100)),
          new double[] {level, level},
          new double[] {0, Vectors.largest(chances)},
          Theme.VERMILION);
      chart.getStyler().setLegendVisible(true);
    }
    return chart;
  }
}
