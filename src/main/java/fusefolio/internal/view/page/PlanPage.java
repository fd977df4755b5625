package fusefolio.internal.view.page;

import fusefolio.Certificate;
import fusefolio.Metrics;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The page of a plan. */
public final class PlanPage {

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
                List.of(certificate(plan.certificate()), hindsight(forecast.hindsight())),
                plan.terms().inWeights() ? List.<Page.Block>of() : List.of(headline(plan)),
                List.of(
                    OutlookTable.of(plan).grid(), new Page.Facts(settings(plan)), weights(plan)))
            .<Page.Block>flatMap(List::stream)
            .toList());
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
    settings.addAll(TermsFacts.of(plan.terms(), plan.mandate().penalties));
    if (plan.terms().objective().seeksReturn() && plan.terms().aversion() == null) {
      settings.add(Map.entry("Risk aversion", Text.number(plan.aversion()) + ", as found"));
    }
    settings.add(Map.entry("Objective", Text.number(plan.answer().objective(), 10)));
    settings.add(Map.entry("Solver", plan.answer().diagnostics().toString()));
    return settings;
  }

  /** Has a row for each date, or for each asset if only that shows them all. */
  private static Page.Grid weights(Allocation plan) {
    int[] held = plan.heldAssets();
    double[][] weights = plan.weights();
    List<String> assets = Arrays.stream(held).mapToObj(plan.forecast().assets()::get).toList();
    List<String> dates = plan.forecast().periods().stream().map(Moments::label).toList();
    boolean byAsset =
        !Page.Grid.fits(dates.size(), assets.size() + 1)
            && Page.Grid.fits(assets.size(), dates.size() + 1);
    List<String> rows = byAsset ? assets : dates;
    return Page.Grid.cut(
        "Holdings in % of wealth, largest first",
        Stream.concat(Stream.of(""), (byAsset ? dates : assets).stream()).toList(),
        rows.size(),
        (row, column) -> {
          if (column == 0) {
            return rows.get(row);
          }
          double weight = byAsset ? weights[column - 1][held[row]] : weights[row][held[column - 1]];
          return weight == 0 ? "." : Text.format("%.1f", 100 * weight);
        });
  }
}
