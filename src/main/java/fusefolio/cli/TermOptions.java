package fusefolio.cli;

import fusefolio.Portfolio;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for limits, cash, current holdings and costs. */
final class TermOptions {
  @Option(names = "--long-only", description = "Forbid short positions.")
  boolean longOnly;

  @Option(
      names = "--weight-bounds",
      paramLabel = "LOW:HIGH",
      description = "Bound every asset, as fractions of wealth: 0:0.1. Either side may be empty.")
  @Nullable String bounds;

  @Option(
      names = "--bound",
      paramLabel = "ASSET=LOW:HIGH",
      description = "Bound one asset. Repeat it for more.")
  Map<String, String> assetBounds = new LinkedHashMap<>();

  @Option(
      names = "--group",
      paramLabel = "NAME=LOW:HIGH:ASSETS",
      description = "Bound a group: tech=0:0.3:AAPL,MSFT. Repeat it for more.")
  Map<String, String> groups = new LinkedHashMap<>();

  @Option(names = "--max-gross", paramLabel = "X", description = "Cap the sum of absolute weights.")
  @Nullable Double gross;

  @Option(
      names = "--cash-rate",
      paramLabel = "RATE",
      description = "Add a cash asset with this yearly rate.")
  @Nullable Double cashRate;

  @Option(
      names = "--holding",
      split = ",",
      paramLabel = "ASSET=MONEY",
      description = "Start from these holdings.")
  Map<String, Double> holdings = new LinkedHashMap<>();

  @Option(names = "--drift-aware", description = "Put tau2 on real trades.")
  boolean driftAware;

  @Option(
      names = "--cost",
      paramLabel = "BP",
      description = "The cost of a trade in basis points. Default: 10.")
  @Nullable Double cost;

  @Option(
      names = "--asset-cost",
      split = ",",
      paramLabel = "ASSET=BP",
      description = "The costs of single assets.")
  Map<String, Double> assetCosts = new LinkedHashMap<>();

  @Option(
      names = "--risk-aversion",
      paramLabel = "X",
      description = "Set the penalties from the costs, in place of --tau1 and --tau2.")
  @Nullable Double riskAversion;

  Portfolio apply(Portfolio base) {
    Portfolio model = longOnly ? base.longOnly() : base;
    model =
        ModelOptions.given(
            model, bounds, (so, range) -> so.weightBounds(end(range, 0), end(range, 1)));
    for (Map.Entry<String, String> bound : assetBounds.entrySet()) {
      model =
          model.weightBounds(bound.getKey(), end(bound.getValue(), 0), end(bound.getValue(), 1));
    }
    for (Map.Entry<String, String> group : groups.entrySet()) {
      String[] parts = group.getValue().split(":", 3);
      if (parts.length < 3) {
        throw Checks.invalid(
            "--group %s lists no assets. Write it as tech=0:0.3:AAPL,MSFT.",
            Text.quote(group.getKey()));
      }
      String range = parts[0] + ":" + parts[1];
      model =
          model.groupLimit(group.getKey(), end(range, 0), end(range, 1), parts[2].split(",", -1));
    }
    model = ModelOptions.given(model, gross, Portfolio::maxGrossExposure);
    model = ModelOptions.given(model, cashRate, Portfolio::cash);
    model = holdings.isEmpty() ? model : model.currentHoldings(holdings);
    model = driftAware ? model.driftAware() : model;
    model =
        ModelOptions.given(
            model.tradingCosts(assetCosts), cost, (so, points) -> so.tradingCosts(points));
    return ModelOptions.given(model, riskAversion, Portfolio::riskAversion);
  }

  /** Returns the lower (0) or the upper (1) end of a range. */
  private static double end(String range, int which) {
    String[] ends = range.split(":", -1);
    if (ends.length != 2 || !ends[which].matches("(-?(\\d+\\.?\\d*|\\.\\d+))?")) {
      throw Checks.invalid(
          "%s is not a range. Give two fractions of wealth, such as 0:0.1, or leave one side"
              + " empty.",
          Text.quote(range));
    }
    return ends[which].isEmpty()
        ? (which - 0.5) * Double.POSITIVE_INFINITY
        : Double.parseDouble(ends[which]);
  }
}
