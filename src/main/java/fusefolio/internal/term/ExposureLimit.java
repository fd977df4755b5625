package fusefolio.internal.term;

import fusefolio.internal.estimate.FactorModel;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A limit on the sum of the weights times a score.
 *
 * @param scores by asset, or none if the name says what they are: a factor, "beta" or "net"
 * @param dated the scores by date, in place of those
 */
public record ExposureLimit(
    String name, Range range, Map<String, Double> scores, @Nullable DatedTable dated)
    implements LimitTerm {
  private static final String BETA = "beta";
  private static final String NET = "net";

  @Override
  public String key() {
    return "exposure " + name;
  }

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(
        new Limit.Total(
            () -> "the " + describe().get(0),
            Limit.Role.HOLDINGS,
            Sum.scored(Quantity.WEIGHT, Arrays.copyOf(scoresOn(date), date.risky())),
            range));
  }

  @Override
  public Map<String, double[]> scores(AsOf date) {
    return dated == null && scores.isEmpty() ? Map.of() : Map.of(name, scoresOn(date));
  }

  private double[] scoresOn(AsOf date) {
    if (dated != null) {
      double[] known = date.read(dated, 0);
      date.require(dated, known);
      return Arrays.stream(known).map(score -> Double.isNaN(score) ? 0 : score).toArray();
    }
    if (!scores.isEmpty()) {
      double[] given = new double[date.risky()];
      date.assign(scores, "The scores of " + Text.quote(name), given);
      return given;
    }
    Supplier<FactorModel> factors = date.moments().origin().factors();
    FactorModel model = factors == null ? null : factors.get();
    Optional<double[]> ofFactor = model == null ? Optional.empty() : model.exposuresTo(name);
    if (ofFactor.isPresent()) {
      return ofFactor.get();
    }
    return switch (Text.key(name)) {
      case BETA -> beta(date);
      case NET -> Vectors.filled(date.risky(), 1);
      default ->
          throw Checks.invalid(
              "exposureLimit knows no scores named %s. Give them, or name one of %s.",
              Text.quote(name),
              Text.list(
                  Stream.concat(
                          Stream.of(BETA, NET),
                          model == null ? Stream.empty() : model.factors().stream())
                      .toList()));
    };
  }

  /** Returns each asset's beta to what is tracked, or else to equal weights. */
  private static double[] beta(AsOf date) {
    Moments period = date.moments();
    Moments.Index index = period.index();
    if (index != null) {
      return index.beta();
    }
    double[] benchmark = date.benchmark();
    double[] market = benchmark != null ? benchmark : period.equalWeights(date.risky());
    double[] moves = new double[date.risky()];
    period.covariance().multiply(market, 0, moves);
    return Vectors.scaled(
        moves,
        1 / Checks.positive("The variance that beta is relative to", Vectors.dot(moves, market)));
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.WEIGHTS);
  }

  @Override
  public List<String> describe() {
    return List.of(
        "exposure to "
            + name
            + (Double.isFinite(range.low()) ? " from " + Text.number(range.low()) : "")
            + (Double.isFinite(range.high()) ? " up to " + Text.number(range.high()) : "")
            + (dated == null ? "" : ", on scores " + dated.describe()));
  }

  @Override
  public List<DatedTable> inputs() {
    return dated == null ? List.of() : List.of(dated);
  }
}
