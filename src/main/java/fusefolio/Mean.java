package fusefolio;

import fusefolio.internal.estimate.CovarianceEstimator;
import fusefolio.internal.estimate.MeanEstimator;
import fusefolio.internal.estimate.Signals;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * A way to get expected returns. A period's is a row's times its rows. A yearly forecast compounds
 * over it.
 */
public final class Mean {
  final List<MeanEstimator> parts;

  private Mean(List<MeanEstimator> parts) {
    this.parts = parts;
  }

  private Mean(MeanEstimator estimator) {
    this(List.of(estimator));
  }

  /** The window's mean. The default. */
  public static Mean sample() {
    return new Mean(MeanEstimator.SAMPLE);
  }

  /** Weights that halve with every {@code halfLife} rows of age, which is at least one. */
  public static Mean exponential(double halfLife) {
    return new Mean(MeanEstimator.exponential(halfLife(halfLife)));
  }

  static double halfLife(double rows) {
    if (Checks.finite("halfLife", rows) < 1) {
      throw Checks.invalid("halfLife is %s; give a number of rows, 1 or more.", rows);
    }
    return rows;
  }

  /** Each sample mean, moved a share from 0 to 1 of the way to the mean of all assets. */
  public static Mean shrunk(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw Checks.invalid("The shrinkage is %s; give a share from 0 to 1.", share);
    }
    return new Mean(MeanEstimator.shrunk(share));
  }

  /**
   * Your own yearly return for every asset, as a fraction, by name. In undated data it is for a
   * period.
   */
  public static Mean forecasts(Map<String, ? extends Number> yearly) {
    return new Mean(MeanEstimator.forecasts(Checks.finiteByName("The forecast", yearly)));
  }

  /**
   * Dated forecasts: a column of dates, and yearly returns as fractions in a column for each asset,
   * or in a long table. A period uses each asset's latest signal from before it began, unless that
   * series has long ended.
   */
  public static Mean signals(Table signals) {
    return new Mean(Signals.of(Sources.read(signals, asSignals(ReadOptions.defaults()))));
  }

  /**
   * Reads such signals from a file. They are fractions, unless the options or a % sign say percent.
   */
  public static Mean signals(Path file, ReadOptions options) {
    return new Mean(Signals.of(Sources.read(List.of(file), asSignals(options))));
  }

  /** Reads dated forecasts from a file, as yearly fractions or with % signs. */
  public static Mean signals(Path file) {
    return signals(file, ReadOptions.defaults());
  }

  private static Hints asSignals(ReadOptions options) {
    return options.hints.as(Kind.RETURNS);
  }

  /**
   * The returns that the market's weights imply under the model's covariance, moved by your views.
   */
  public static Mean blackLitterman(Views views) {
    return new Mean(views.model.estimator());
  }

  /**
   * Your own estimator. It gets each window, as {@link Covariance#of} does, and gives each asset's
   * return for one row.
   */
  public static Mean of(String name, Function<Returns, double[]> estimator) {
    return new Mean(MeanEstimator.custom(name, window -> estimator.apply(new Returns(window))));
  }

  /**
   * Expects {@code shareᵏ} of this forecast in step {@code k} ahead, counted from zero. {@link
   * Portfolio#forecastDecay} comes on top. Example: {@code Mean.sample().decay(0.5)}
   */
  public Mean decay(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw Checks.invalid(
          "The decay is %s; give the share that is left after each period, from 0 to 1.", share);
    }
    return new Mean(parts.stream().map(part -> part.withDecay(share)).toList());
  }

  /**
   * Adds another forecast, such as a slow signal to a fast one. Each keeps its own decay. Example:
   * {@code Mean.exponential(5).decay(0.2).plus(Mean.sample())}
   */
  public Mean plus(Mean other) {
    return new Mean(Stream.concat(parts.stream(), other.parts.stream()).toList());
  }

  /**
   * Applies this estimator to returns that have no missing value. Forecasts, signals and
   * Black-Litterman returns are for a year; the last uses the sample covariance. So is a sum that
   * has any of those.
   */
  public double[] estimate(Returns window) {
    parts.forEach(part -> part.check().accept(window.assets()));
    Panel whole = GapPolicy.requireWhole(window.panel);
    double rowsPerYear = whole.isDated() ? whole.rowsPerYear() : 1;
    MeanEstimator.Sample sample =
        new MeanEstimator.Sample(
            whole,
            () -> CovarianceEstimator.SAMPLE.series().get().apply(whole).matrix(),
            rowsPerYear,
            0);
    boolean yearly = parts.stream().anyMatch(part -> part.basis() != MeanEstimator.Basis.ROW);
    double[] sum = new double[whole.width()];
    for (MeanEstimator part : parts) {
      double rows = yearly && part.basis() == MeanEstimator.Basis.ROW ? rowsPerYear : 1;
      Vectors.addScaled(sum, rows, part.estimate().apply(sample));
    }
    return sum;
  }

  /** Returns the estimator's name. */
  @Override
  public String toString() {
    return MeanEstimator.describe(parts);
  }
}
