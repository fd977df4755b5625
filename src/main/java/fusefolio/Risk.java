package fusefolio;

import fusefolio.internal.risk.Measure;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * A measure of the risk in one row of returns, such as a day's. It is immutable. All but the
 * variance are taken over scenarios, which are the window's rows or {@linkplain Portfolio#scenarios
 * your own}. Losses are positive fractions of wealth. {@code docs/risk.md} has the formulas.
 *
 * <pre>{@code
 * model.risk(Risk.cvar(0.95)).minimizeRisk().riskLimit(Risk.maxDrawdown(), 0.2).decide()
 * }</pre>
 */
public final class Risk {
  final Measure measure;

  private Risk(Measure measure) {
    this.measure = measure;
  }

  /** The variance, from the model's covariance. It is the default. */
  public static Risk variance() {
    return new Risk(Measure.VARIANCE);
  }

  /** The downside part of the variance: the squares of the returns under the mean. */
  public static Risk semivariance() {
    return new Risk(new Measure(Measure.Kind.SEMIVARIANCE, 0));
  }

  /** The mean distance of the returns from their mean (MAD). */
  public static Risk meanAbsoluteDeviation() {
    return new Risk(new Measure(Measure.Kind.DEVIATION, 0));
  }

  /**
   * The conditional value at risk, or expected shortfall: at a level of 0.95, the mean loss in the
   * worst 5% of the scenarios.
   */
  public static Risk cvar(double level) {
    return new Risk(new Measure(Measure.Kind.TAIL, level("cvar", level)));
  }

  /** The loss in the worst scenario. */
  public static Risk worstLoss() {
    return new Risk(new Measure(Measure.Kind.TAIL, 1));
  }

  /**
   * The conditional drawdown at risk: at a level of 0.95, the mean of the deepest 5% of the
   * drawdowns.
   */
  public static Risk cdar(double level) {
    return new Risk(new Measure(Measure.Kind.DRAWDOWN, level("cdar", level)));
  }

  /** The deepest fall from a peak of the running sum of the returns, in the order of the rows. */
  public static Risk maxDrawdown() {
    return new Risk(new Measure(Measure.Kind.DRAWDOWN, 1));
  }

  private static double level(String step, double level) {
    if (!(level > 0 && level < 1)) {
      throw Checks.invalid(
          "The level of %s is %s; give one between 0 and 1, such as 0.95 for the worst 5%%.",
          step, Text.number(level));
    }
    return level;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Risk risk && measure.equals(risk.measure);
  }

  @Override
  public int hashCode() {
    return measure.hashCode();
  }

  /** Returns its name, such as "CVaR at 95%". */
  @Override
  public String toString() {
    return measure.toString();
  }
}
