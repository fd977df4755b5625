package fusefolio.internal.view.page;

import fusefolio.Certificate;
import fusefolio.Metrics;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a plan. */
public final class PlanPage {
  /** The share of the starting wealth below which a plan's page gives a warning. */
  private static final double SHED_TO = 0.5;

  private PlanPage() {}

  public static Page of(Allocation plan) {
    Forecast forecast = plan.forecast();
    String title =
        Text.format(
            "Plan for %s from %s, holding %,d of %s",
            Text.count(forecast.length(), "period"),
            forecast.period(0).label(),
            plan.heldAssets().length,
            Text.count(forecast.width(), "asset"));
    return new Page(
        title,
        Stream.of(
                List.of(certificate(plan.answer().certificate()), hindsight(forecast.hindsight())),
                shedding(plan),
                List.of(headline(plan), new Page.Facts(settings(plan)), weights(plan)))
            .<Page.Block>flatMap(List::stream)
            .toList());
  }

  /** Warns of a plan that loses much of its wealth on purpose, if this is one. */
  private static List<Page.Note> shedding(Allocation plan) {
    double[] wealth = Arrays.stream(plan.holdings()).mapToDouble(Vectors::sum).toArray();
    int lowest =
        IntStream.range(0, wealth.length)
            .reduce((a, b) -> wealth[b] < wealth[a] ? b : a)
            .orElseThrow();
    if (wealth[lowest] >= SHED_TO * plan.initialWealth()) {
      return List.of();
    }
    return List.of(
        new Page.Note(
            Page.Tone.CAUTION,
            Text.format(
                "This plan expects to fall to %s of its starting wealth by %s. The model counts"
                    + " risk and penalties in money, so having less of it lowers them. Plan fewer"
                    + " periods.",
                Text.percent(wealth[lowest] / plan.initialWealth()),
                plan.forecast().period(lowest).label())));
  }

  static Page.Note certificate(Certificate certificate) {
    return new Page.Note(
        certificate.isOptimal() ? Page.Tone.GOOD : Page.Tone.CAUTION, certificate.toString());
  }

  static Page.Note hindsight(Forecast.Hindsight hindsight) {
    return switch (hindsight) {
      case IN_SAMPLE ->
          new Page.Note(
              Page.Tone.CAUTION,
              "In-sample: all periods were solved together, so early holdings depend on later data."
                  + " Nobody could have followed this plan at the time; planAhead and backtest are"
                  + " the causal forms.");
      case GIVEN ->
          new Page.Note(
              Page.Tone.CAUTION,
              "In-sample, unless every period's moments were known on the first date: all periods"
                  + " were solved together.");
      case CAUSAL ->
          new Page.Note(
              Page.Tone.PLAIN,
              "Causal: the plan uses only data from before its first date. Its wealth and risk are"
                  + " estimates, not results.");
    };
  }

  private static Page.Grid headline(Allocation plan) {
    Metrics own = PaperMetrics.of(plan, Allocation.THRESHOLD);
    Metrics naive = PaperMetrics.of(plan, plan.naive().holdings(), 0);
    return new Page.Grid(
        "",
        List.of("", "Plan", "Naive (equal weights)"),
        List.of(
            List.of(
                "Expected final wealth",
                Text.number(plan.finalWealth(), 4),
                Text.number(plan.naive().finalWealth(), 4)),
            List.of("Risk ratio (naive variance over own)", Text.number(own.riskRatio(), 3), "1"),
            List.of(
                "Positions held",
                Text.percent(own.densityPercent() / 100),
                Text.percent(naive.densityPercent() / 100)),
            List.of("Short positions", Text.number(own.shorts()), Text.number(naive.shorts())),
            List.of(
                "Changes of a holding",
                Text.number(own.transactions()),
                Text.number(naive.transactions())),
            List.of(
                "Real trades, after drift",
                Text.number(own.realTrades()),
                Text.number(naive.realTrades())),
            List.of(
                "Largest gross exposure",
                Text.percent(own.grossExposure()),
                Text.percent(naive.grossExposure()))));
  }

  /** Returns every setting that the plan was made with. */
  public static List<Map.Entry<String, String>> settings(Allocation plan) {
    List<Map.Entry<String, String>> settings = new ArrayList<>(plan.forecast().settings());
    settings.addAll(terms(plan.terms(), plan.mandate().penalties));
    settings.add(Map.entry("Objective", Text.number(plan.answer().objective(), 10)));
    settings.add(Map.entry("Solver", plan.answer().diagnostics().toString()));
    return settings;
  }

  static List<Map.Entry<String, String>> terms(Terms terms, Costs.Penalties penalties) {
    Costs costs = terms.costs();
    String given =
        costs.riskAversion() != null
            ? "from trading costs of "
                + costs.describeRates()
                + " and a risk aversion of "
                + Text.number(costs.riskAversion())
            : "tau1 = "
                + Text.number(penalties.holding())
                + ", tau2 = "
                + Text.number(penalties.trading())
                + (costs.penalties() == null ? " (default)" : "")
                + (costs.driftAware() ? ", on real trades" : "");
    boolean idle =
        terms.limits().longOnly()
            && penalties.holding() > 0
            && costs.riskAversion() == null
            && terms.cashRate() == null;
    return Stream.of(
            Map.entry(
                "Penalties", given + (idle ? "; without shorts, tau1 does almost nothing" : "")),
            Map.entry(
                "Start",
                Text.number(terms.initialWealth())
                    + (terms.holdings() == null ? ", uninvested" : ", from current holdings")),
            Map.entry("Target", terms.target().describe()),
            Map.entry("Limits", terms.limits().describe()),
            Map.entry(
                "Cash",
                terms.cashRate() == null
                    ? ""
                    : "earns " + Text.percent(terms.cashRate()) + " a year"))
        .filter(entry -> !entry.getValue().isEmpty())
        .toList();
  }

  private static Page.Grid weights(Allocation plan) {
    int[] held = plan.heldAssets();
    double[][] weights = plan.weights();
    List<String> header =
        Stream.concat(Stream.of(""), Arrays.stream(held).mapToObj(plan.forecast().assets()::get))
            .toList();
    return Page.Grid.cut(
        "Holdings in % of wealth, largest first",
        header,
        weights.length,
        (row, column) -> {
          if (column == 0) {
            return plan.forecast().period(row).label();
          }
          double weight = weights[row][held[column - 1]];
          return weight == 0 ? "." : Text.format("%.1f", 100 * weight);
        });
  }
}
