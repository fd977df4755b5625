package fusefolio.internal.mandate;

import fusefolio.internal.support.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the expected wealth must be.
 *
 * @param floor whether more is allowed; in weights it always is
 * @param least the floor on the expected wealth at every date, if there is one
 * @param byPeriod a floor on each period's return, for a point of a frontier
 */
public record Target(
    Kind kind, double value, boolean floor, @Nullable Double least, double[] byPeriod) {
  public static final Target NAIVE = new Target(Kind.NAIVE, 0, false, null, new double[0]);

  /** How the target is given. */
  public enum Kind {
    NAIVE,
    WEALTH,
    YEARLY_RETURN,
    BY_PERIOD,
    NONE
  }

  public Target as(Kind newKind, double newValue) {
    return new Target(newKind, newValue, floor, least, byPeriod);
  }

  public Target asFloor(boolean isFloor) {
    return new Target(kind, value, isFloor, least, byPeriod);
  }

  public Target withLeast(double wealth) {
    return new Target(kind, value, floor, wealth, byPeriod);
  }

  public Target withFloors(double[] returns) {
    return new Target(Kind.BY_PERIOD, 0, true, least, returns);
  }

  /** Returns this target for so many times the money. */
  Target times(double factor) {
    return new Target(
        kind,
        kind == Kind.WEALTH ? factor * value : value,
        floor,
        least == null ? null : factor * least,
        byPeriod);
  }

  /** Returns the final wealth, or NaN if there is no target. */
  double wealth(double initial, double years, double naive) {
    return switch (kind) {
      case NAIVE -> naive;
      case WEALTH -> value;
      case YEARLY_RETURN -> initial * Math.pow(1 + value, years);
      case BY_PERIOD ->
          Arrays.stream(byPeriod).reduce(initial, (wealth, own) -> wealth * (1 + own));
      case NONE -> Double.NaN;
    };
  }

  String describe(boolean inWeights) {
    String bound = floor || inWeights ? "at least " : "";
    String aim =
        switch (kind) {
          case NAIVE ->
              bound
                  + (inWeights
                      ? "the expected return of equal weights"
                      : "the naive portfolio's expected wealth");
          case WEALTH -> bound + "a final wealth of " + Text.number(value);
          case YEARLY_RETURN -> bound + Text.percent(value) + " a year";
          case BY_PERIOD -> "a point of the frontier";
          case NONE -> "none";
        };
    return least == null ? aim : aim + "; never under " + Text.number(least);
  }
}
