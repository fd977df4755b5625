package fusefolio.internal.view.result;

import fusefolio.Metrics;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of a plan. */
public final class PlanPage {
  private static final int NAMED_IN_THE_LEAD = 3;

  /** With more holdings their weights need a second decimal. */
  private static final int MANY_ASSETS = 30;

  private PlanPage() {}

  public static Page of(Allocation plan) {
    Forecast forecast = plan.forecast();
    return Page.of(
        Text.format(
            "Plan for %s from %s, holding %,d of %s",
            Text.count(forecast.length(), "period"),
            forecast.period(0).label(),
            plan.heldAssets().length,
            Text.count(forecast.width(), "asset")),
        List.of(new Page.Lead(lead(plan))),
        Remarks.ifUncertified(plan.certificate()),
        List.of(weights(plan)),
        Remarks.ifCausal(forecast),
        plan.policy().inWeights() ? List.of() : List.of(besideNaive(plan)),
        List.of(OutlookTable.of(plan).grid()),
        new TailView(plan).blocks(),
        Remarks.ifCertified(plan.certificate()),
        WhyTables.folded(plan),
        List.of(
            Page.Folded.settings(policy(plan)),
            Remarks.details(plan.answer(), plan.certificate())));
  }

  private static String lead(Allocation plan) {
    Map<String, Double> first = HeldWeights.of(plan.forecast().assets(), plan.weights()[0]);
    String largest =
        first.entrySet().stream()
            .limit(NAMED_IN_THE_LEAD)
            .map(own -> Text.percent(own.getValue()) + " in " + own.getKey())
            .collect(Collectors.joining(", "));
    return Text.format(
        "%s %s%s. %s",
        plan.forecast().length() > 1 ? "It starts with" : "It holds",
        largest,
        first.size() > NAMED_IN_THE_LEAD
            ? " and "
                + Text.count(
                    first.size() - NAMED_IN_THE_LEAD,
                    isTied(first) ? "other position" : "smaller position")
            : "",
        OutlookTable.sentence(
            plan.forecast().length() > 1 && !plan.mandate().repeats(1)
                ? "In that first period its"
                : "Its",
            Outlook.of(plan, 0),
            plan.forecast().period(0)));
  }

  /** Tells whether the first position that is not named looks as large as the last that is. */
  private static boolean isTied(Map<String, Double> weights) {
    return weights.values().stream()
            .skip(NAMED_IN_THE_LEAD - 1)
            .limit(2)
            .map(weight -> Text.percent(Math.abs(weight)))
            .distinct()
            .count()
        == 1;
  }

  private static Grid besideNaive(Allocation plan) {
    List<String> names =
        List.of(
            "Expected final wealth",
            "Risk ratio (naive variance over own)",
            "Positions held",
            "Short positions, added up",
            "Changes of a holding",
            "Real trades, after drift",
            "Largest gross exposure");
    List<List<String>> columns =
        List.of(
            names,
            figures(plan.finalWealth(), PaperMetrics.of(plan, Allocation.THRESHOLD)),
            figures(plan.naive().finalWealth(), PlanTables.naiveMetrics(plan)));
    return Grid.of(
        "Over all periods",
        List.of("", "Plan", "Naive (equal weights)"),
        names.size(),
        (row, column) -> columns.get(column).get(row));
  }

  private static List<String> figures(double wealth, Metrics metrics) {
    return List.of(
        Digits.fixed(wealth, 2),
        Digits.fixed(metrics.riskRatio(), 2),
        Text.percent(metrics.densityPercent() / 100),
        Text.number(metrics.shorts()),
        Text.number(metrics.transactions()),
        Text.number(metrics.realTrades()),
        Text.percent(metrics.grossExposure()));
  }

  /** Returns every setting that the plan was made with, and then what the solver did. */
  public static List<Map.Entry<String, String>> settings(Allocation plan) {
    return Stream.concat(policy(plan).stream(), Remarks.ofRun(plan.answer()).stream()).toList();
  }

  static List<Map.Entry<String, String>> policy(Allocation plan) {
    List<Map.Entry<String, String>> settings = new ArrayList<>(plan.forecast().settings());
    settings.addAll(PolicyFacts.of(plan.policy(), plan.mandate().penalties));
    if (plan.policy().objective().seeksReturn() && plan.policy().aversion() == null) {
      settings.add(Map.entry("Risk aversion", Text.number(plan.aversion()) + ", as found"));
    }
    return settings;
  }

  /** Has a row for each date where the assets fit across, and else for each asset. */
  private static Grid weights(Allocation plan) {
    int[] held = plan.heldAssets();
    double[][] weights = plan.weights();
    List<String> assets = Arrays.stream(held).mapToObj(plan.forecast().assets()::get).toList();
    List<String> dates = plan.forecast().periods().stream().map(Moments::label).toList();
    boolean byAsset = assets.size() >= Grid.MOST_COLUMNS;
    List<String> rows = byAsset ? assets : dates;
    Grid.Shades weight =
        (row, column) ->
            column == 0
                ? 0
                : byAsset ? weights[column - 1][held[row]] : weights[row][held[column - 1]];
    double largest = Arrays.stream(weights).mapToDouble(Vectors::largest).max().orElseThrow();
    int decimals = assets.size() > MANY_ASSETS ? 2 : 1;
    return Grid.of(
            "Holdings in % of wealth, largest first",
            Stream.concat(Stream.of(""), (byAsset ? dates : assets).stream()).toList(),
            rows.size(),
            (row, column) ->
                column == 0
                    ? rows.get(row)
                    : weight.at(row, column) == 0 ? "." : cell(weight.at(row, column), decimals))
        .shaded((row, column) -> weight.at(row, column) / largest)
        .showing(byAsset ? Grid.Cut.FIRST : Grid.Cut.BOTH_ENDS)
        .acrossTime();
  }

  /** A short position keeps its sign, however small it is. */
  private static String cell(double weight, int decimals) {
    return (weight < 0 ? "-" : "") + Digits.fixed(100 * Math.abs(weight), decimals);
  }
}
