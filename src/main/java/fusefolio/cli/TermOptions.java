package fusefolio.cli;

import fusefolio.Portfolio;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for cash, current holdings and costs. */
final class TermOptions {

  @Mixin RateOptions rates = new RateOptions();

  @Option(
      names = "--holding",
      split = ",",
      paramLabel = "ASSET=MONEY",
      description = "Start from these holdings.")
  Map<String, Double> holdings = new LinkedHashMap<>();

  @Option(names = "--drift-aware", description = "Put the paper's tau2 on real trades.")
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
      names = "--costs-file",
      paramLabel = "FILE",
      description = "The same from a file, by name or by date.")
  @Nullable Path costsFile;

  @Option(
      names = "--risk-aversion",
      paramLabel = "X",
      description =
          "Weigh the costs against X/2 times the variance, in place of the default penalties.")
  @Nullable Double riskAversion;

  @Option(
      names = "--borrow-cost",
      paramLabel = "RATE",
      description = "The yearly fee on short positions. Default: 0.")
  @Nullable Double borrowCost;

  @Option(
      names = "--asset-borrow-cost",
      split = ",",
      paramLabel = "ASSET=RATE",
      description = "The yearly fees of single assets.")
  Map<String, Double> borrowCosts = new LinkedHashMap<>();

  @Option(
      names = "--borrow-costs-file",
      paramLabel = "FILE",
      description = "The same from a file, by name or by date.")
  @Nullable Path borrowCostsFile;

  @Option(
      names = "--daily-volume",
      paramLabel = "MONEY",
      description = "Charge market impact, with this much traded in each asset in a day.")
  @Nullable Double volume;

  @Option(
      names = "--volumes-file",
      paramLabel = "FILE",
      description = "The same by asset: a name and a sum of money in each row, or by date.")
  @Nullable Path volumes;

  @Option(
      names = "--return-uncertainty",
      split = ",",
      paramLabel = "[ASSET=]RATE",
      description =
          "How far yearly returns may be from their forecasts: for all assets, or by name.")
  List<String> uncertainties = new ArrayList<>();

  Portfolio apply(Portfolio base, DataOptions data) {
    ModelOptions.atMostOne(
        "--asset-cost and --costs-file", !assetCosts.isEmpty(), costsFile != null);
    ModelOptions.atMostOne(
        "--asset-borrow-cost and --borrow-costs-file",
        !borrowCosts.isEmpty(),
        borrowCostsFile != null);
    Portfolio model = ModelOptions.given(base, borrowCost, (so, rate) -> so.borrowCost(rate));
    model = borrowCosts.isEmpty() ? model : model.borrowCost(borrowCosts);
    model = ModelOptions.given(model, volume, (so, money) -> so.marketImpact(money));
    model = ModelOptions.given(model, volumes, (so, file) -> so.marketImpact(data.table(file)));
    AllOrNamed<Double> uncertain = AllOrNamed.numbers("--return-uncertainty", uncertainties);
    model = ModelOptions.given(model, uncertain.all(), (so, rate) -> so.returnUncertainty(rate));
    model = model.returnUncertainty(uncertain.named());
    model = ModelOptions.given(model, costsFile, (so, file) -> so.tradingCosts(data.table(file)));
    model =
        ModelOptions.given(model, borrowCostsFile, (so, file) -> so.borrowCost(data.table(file)));
    model = rates.apply(model, data);
    model = holdings.isEmpty() ? model : model.currentHoldings(holdings);
    model = driftAware ? model.driftAware() : model;
    model =
        ModelOptions.given(
            assetCosts.isEmpty() ? model : model.tradingCosts(assetCosts),
            cost,
            (so, points) -> so.tradingCosts(points));
    return ModelOptions.given(model, riskAversion, Portfolio::riskAversion);
  }
}
