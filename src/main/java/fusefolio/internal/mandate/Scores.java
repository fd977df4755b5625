package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the scores that a limit on an exposure multiplies the weights by. */
public final class Scores {
  private static final String BETA = "beta";
  private static final String NET = "net";

  private Scores() {}

  /** Returns a score for each asset but cash, in a period. */
  public static double[] of(Mandate mandate, Limits.Exposure exposure, int period) {
    List<String> assets = mandate.riskyAssets();
    String use = "The scores of " + Text.quote(exposure.name());
    if (!exposure.scores().isEmpty()) {
      Names.requireAll(assets, exposure.scores().keySet(), use);
      double[] scores = new double[assets.size()];
      Names.assign(assets, exposure.scores(), use, (asset, score) -> scores[asset] = score);
      return scores;
    }
    Map<String, double[]> factors = mandate.forecast.factors();
    for (Map.Entry<String, double[]> factor : factors.entrySet()) {
      if (Text.key(factor.getKey()).equals(Text.key(exposure.name()))) {
        return factor.getValue();
      }
    }
    return switch (Text.key(exposure.name())) {
      case BETA -> beta(mandate, mandate.forecast.period(period));
      case NET -> Vectors.filled(assets.size(), 1);
      default ->
          throw Checks.invalid(
              "exposureLimit knows no scores named %s. Give them, or name one of %s.",
              Text.quote(exposure.name()),
              Text.list(Stream.concat(Stream.of(BETA, NET), factors.keySet().stream()).toList()));
    };
  }

  /** Returns each asset's beta to what is tracked, or else to equal weights. */
  private static double[] beta(Mandate mandate, Moments period) {
    Moments.Index index = period.index();
    if (index != null) {
      return index.beta();
    }
    double[] market =
        mandate.benchmark != null
            ? mandate.benchmark
            : Naive.weights(period, mandate.risky, mandate.risky);
    double[] moves = new double[mandate.risky];
    period.covariance().multiply(market, 0, moves);
    return Vectors.scaled(
        moves,
        1 / Checks.positive("The variance that beta is relative to", Vectors.dot(moves, market)));
  }
}
