package fusefolio.internal.mandate;

import fusefolio.internal.support.Text;

/**
 * What the expected final wealth must be.
 *
 * @param floor whether more is allowed
 */
public record Target(Kind kind, double value, boolean floor) {
  public static final Target NAIVE = new Target(Kind.NAIVE, 0, false);

  /** How the target is given. */
  public enum Kind {
    NAIVE,
    WEALTH,
    YEARLY_RETURN,
    NONE
  }

  public Target as(Kind newKind, double newValue) {
    return new Target(newKind, newValue, floor);
  }

  /** Returns the final wealth, or NaN if there is no target. */
  double wealth(double initial, double years, double naive) {
    return switch (kind) {
      case NAIVE -> naive;
      case WEALTH -> value;
      case YEARLY_RETURN -> initial * Math.pow(1 + value, years);
      case NONE -> Double.NaN;
    };
  }

  public String describe() {
    String bound = floor ? "at least " : "";
    return switch (kind) {
      case NAIVE -> bound + "the naive portfolio's expected wealth";
      case WEALTH -> bound + "a final wealth of " + Text.number(value);
      case YEARLY_RETURN -> bound + Text.percent(value) + " a year";
      case NONE -> "none";
    };
  }
}
