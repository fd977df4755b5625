package fusefolio.cli;

import fusefolio.Portfolio;
import fusefolio.Prices;
import fusefolio.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what a plan is for. */
final class ObjectiveOptions {
  /** The options of which a model takes one. */
  static final List<String> OBJECTIVES =
      List.of(
          "--maximize-utility",
          "--minimize-risk",
          "--maximize-sharpe",
          "--target-volatility",
          "--target-risk",
          "--paper-model");

  @Option(
      names = "--maximize-utility",
      paramLabel = "GAMMA",
      description =
          "Decide in weights: expected return, less costs and GAMMA/2 times the variance.")
  @Nullable Double utility;

  @Option(
      names = "--minimize-risk",
      description =
          "Decide in weights: the least volatility. Default for decide, orders, backtest and tune,"
              + " there with the return of equal weights as the floor.")
  boolean risk;

  @Option(names = "--maximize-sharpe", description = "Decide in weights: the best Sharpe ratio.")
  boolean sharpe;

  @Option(
      names = "--target-volatility",
      paramLabel = "RATE",
      description = "Decide in weights: the most return at this yearly volatility, such as 0.1.")
  @Nullable Double volatility;

  @Option(
      names = "--target-risk",
      paramLabel = "LEVEL",
      description = "Decide in weights: the most return at this level of --risk, for one row.")
  @Nullable Double level;

  @Mixin RiskOptions risks = new RiskOptions();

  @Option(
      names = "--paper-model",
      description = "Use the paper's model in money. Default for solve.")
  boolean paper;

  @Option(
      names = "--track",
      paramLabel = "FILE",
      description =
          "Measure risk against a fund's list of holdings, or an asset and a weight or a market"
              + " value in each row, or weights by date.")
  @Nullable Path weights;

  @Option(
      names = "--track-column",
      paramLabel = "HEADING",
      description = "The column of that file that holds the weights. Default: recognised.")
  @Nullable String column;

  @Option(
      names = "--track-index",
      paramLabel = "FILE",
      description = "Measure risk against an index's prices or returns.")
  @Nullable Path index;

  @Option(names = "--track-sp500", description = "Measure risk against the bundled S&P 500 index.")
  boolean sp500;

  @Option(
      names = "--wealth-floor",
      paramLabel = "MONEY",
      description = "The least expected wealth on any date, in the paper's model.")
  @Nullable Double wealthFloor;

  Portfolio apply(Portfolio base, DataOptions data) {
    ModelOptions.atMostOne(
        "--maximize-utility, --minimize-risk, --maximize-sharpe, --target-volatility, --target-risk"
            + " and --paper-model",
        utility != null,
        risk,
        sharpe,
        volatility != null,
        level != null,
        paper);
    ModelOptions.atMostOne(
        "--track, --track-index, --track-sp500, --track-rule and --track-risk-budgets",
        risks.rule != null,
        !risks.budgets.isEmpty(),
        weights != null,
        index != null,
        sp500);
    Portfolio model = ModelOptions.given(base, utility, Portfolio::maximizeUtility);
    model = risk ? model.minimizeRisk() : model;
    model = sharpe ? model.maximizeSharpe() : model;
    model = ModelOptions.given(model, volatility, Portfolio::targetVolatility);
    model = risks.apply(ModelOptions.given(model, level, Portfolio::targetRisk), data);
    model = paper ? model.paperModel() : model;
    ReadOptions options = ModelOptions.given(data.further(), column, ReadOptions::column);
    model = ModelOptions.given(model, weights, (so, file) -> so.track(file, options));
    model = ModelOptions.given(model, index, (so, file) -> so.track(data.index(file)));
    model = sp500 ? model.track(Prices.exampleIndex().toReturns()) : model;
    return ModelOptions.given(model, wealthFloor, Portfolio::wealthFloor);
  }
}
