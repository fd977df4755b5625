package fusefolio.cli;

import fusefolio.Covariance;
import fusefolio.Mean;
import fusefolio.Portfolio;
import fusefolio.Views;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for expected returns and covariances. */
final class EstimateOptions {
  @Option(
      names = "--covariance",
      paramLabel = "NAME",
      description = "sample (default), ledoit-wolf, oas, exponential:HALF_LIFE or factors:N.")
  @Nullable String covariance;

  @Option(
      names = "--factor-exposures",
      paramLabel = "FILE",
      description =
          "Your own factor model: a row for each asset, and a column for each factor. Each of its"
              + " three files may be dated.")
  @Nullable Path exposures;

  @Option(
      names = "--factor-covariance",
      paramLabel = "FILE",
      description = "Its factors' covariance, for one row of the data.")
  @Nullable Path factorCovariance;

  @Option(
      names = "--specific-variance",
      paramLabel = "FILE",
      description = "Its remaining variance of each asset, for one row of the data.")
  @Nullable Path specific;

  @Option(
      names = "--mean",
      paramLabel = "NAME",
      description = "sample (default), exponential:HALF_LIFE or shrunk:SHARE.")
  @Nullable String mean;

  @Option(
      names = "--forecast",
      split = ",",
      paramLabel = "ASSET=RATE",
      description = "Your own yearly return for every asset, in place of --mean.")
  Map<String, Double> forecasts = new LinkedHashMap<>();

  @Option(
      names = "--signals",
      paramLabel = "FILE",
      description =
          "Dated forecasts of yearly returns, as fractions or with a percent sign. Repeat it to add"
              + " signals up.")
  List<Path> signals = new ArrayList<>();

  @Option(
      names = "--signal-decay",
      split = ",",
      paramLabel = "SHARE",
      description = "What is left of each of those signals after a period, in their order.")
  List<Double> signalDecays = new ArrayList<>();

  @Option(
      names = "--universe",
      paramLabel = "FILE",
      description =
          "Hold only the members on each date: Asset, Start and End, or a whole list for each"
              + " date.")
  @Nullable Path universe;

  @Option(
      names = "--forecast-decay",
      paramLabel = "SHARE",
      description = "What is left of a forecast after each period ahead. Default: 1.")
  @Nullable Double decay;

  @Option(
      names = "--black-litterman",
      paramLabel = "FILE",
      description =
          "Expect the returns that these market weights or values imply, moved by any views.")
  @Nullable Path market;

  @Option(
      names = "--view",
      paramLabel = "ASSET=RATE:CONFIDENCE",
      description = "Expect a yearly return: AAPL=0.1:0.5. Repeat it for more.")
  Map<String, String> views = new LinkedHashMap<>();

  @Option(
      names = "--outperforms",
      paramLabel = "WINNER,LOSER=RATE:CONFIDENCE",
      description = "Expect one asset to beat another: KO,PEP=0.02:0.8.")
  Map<String, String> pairs = new LinkedHashMap<>();

  @Option(
      names = "--market-risk-aversion",
      paramLabel = "X",
      description = "The risk aversion behind the market weights. Default: 2.5.")
  @Nullable Double marketAversion;

  @Option(
      names = "--market-risk-free",
      paramLabel = "RATE",
      description =
          "The yearly rate under the market's implied returns. Default: the risk-free rate.")
  @Nullable Double riskFree;

  Portfolio apply(Portfolio base, DataOptions data) {
    ModelOptions.atMostOne(
        "--mean, --forecast, --signals and --black-litterman",
        mean != null,
        !forecasts.isEmpty(),
        !signals.isEmpty(),
        market != null);
    if (market == null
        && !(views.isEmpty() && pairs.isEmpty() && marketAversion == null && riskFree == null)) {
      throw Checks.invalid(
          "Views and the market's settings need its weights. Add --black-litterman FILE.");
    }
    Portfolio model = withCovariance(base, data);
    model =
        ModelOptions.given(model, mean, (so, name) -> so.expectedReturns(Estimators.mean(name)));
    model = forecasts.isEmpty() ? model : model.expectedReturns(Mean.forecasts(forecasts));
    model = withSignals(model, data);
    model = ModelOptions.given(model, universe, (so, file) -> so.universe(data.dated(file)));
    model =
        ModelOptions.given(
            model,
            market,
            (so, file) ->
                so.expectedReturns(
                    Mean.blackLitterman(withViews(Views.around(data.numbers(file))))));
    return ModelOptions.given(model, decay, Portfolio::forecastDecay);
  }

  private Portfolio withSignals(Portfolio model, DataOptions data) {
    if (!signalDecays.isEmpty() && signalDecays.size() != signals.size()) {
      throw Checks.invalid(
          "--signal-decay has %s, and there are %s of --signals. Give one for each.",
          Text.count(signalDecays.size(), "value"), Text.count(signals.size(), "file"));
    }
    return IntStream.range(0, signals.size())
        .mapToObj(
            k ->
                data.signals(signals.get(k))
                    .decay(signalDecays.isEmpty() ? 1 : signalDecays.get(k)))
        .reduce(Mean::plus)
        .map(model::expectedReturns)
        .orElse(model);
  }

  private Portfolio withCovariance(Portfolio model, DataOptions data) {
    if (exposures == null && factorCovariance == null && specific == null) {
      return ModelOptions.given(
          model, covariance, (so, name) -> so.covariance(Estimators.covariance(name)));
    }
    if (exposures == null || factorCovariance == null || specific == null || covariance != null) {
      throw Checks.invalid(
          "A factor model takes all of --factor-exposures, --factor-covariance and"
              + " --specific-variance, and no --covariance.");
    }
    return model.covariance(
        Covariance.factorModel(
            data.table(exposures), data.table(factorCovariance), data.table(specific)));
  }

  private Views withViews(Views base) {
    Views all =
        ModelOptions.given(
            ModelOptions.given(base, marketAversion, Views::riskAversion),
            riskFree,
            Views::riskFree);
    for (Map.Entry<String, String> view : views.entrySet()) {
      all = all.expect(view.getKey(), part(view.getValue(), 0), part(view.getValue(), 1));
    }
    for (Map.Entry<String, String> pair : pairs.entrySet()) {
      String[] names = pair.getKey().split(",", -1);
      if (names.length != 2) {
        throw Checks.invalid(
            "--outperforms names %s. Give two assets, as in KO,PEP=0.02:0.8.",
            Text.quote(pair.getKey()));
      }
      all = all.outperforms(names[0], names[1], part(pair.getValue(), 0), part(pair.getValue(), 1));
    }
    return all;
  }

  /** Returns the return (0) or the confidence (1) of a view. */
  private static double part(String view, int which) {
    String[] parts = view.split(":", -1);
    if (parts.length != 2 || !parts[which].matches(Ranges.NUMBER)) {
      throw Checks.invalid(
          "%s is not a view. Give a yearly return and a confidence up to 1, such as 0.1:0.5.",
          Text.quote(view));
    }
    return Double.parseDouble(parts[which]);
  }
}
