package fusefolio.internal.term;

/** A figure of one asset, from its weight after a trade and before it. */
public enum Quantity {
  WEIGHT,
  /** The weight's magnitude. */
  SIZE,
  /** The magnitude of a negative weight. */
  SHORT,
  /** The magnitude, for a limit that a weight of zero also keeps. */
  POSITION,
  /** One if the asset is held. */
  HELD,
  /** The purchase, which is negative for a sale. */
  CHANGE,
  /** Its magnitude. */
  TRADE,
  /** That to the power of 1.5. */
  IMPACT,
  /** One if the asset is traded. */
  TRADED;

  public double of(double weight, double before) {
    double trade = Math.abs(weight - before);
    return switch (this) {
      case WEIGHT -> weight;
      case SIZE, POSITION -> Math.abs(weight);
      case SHORT -> Math.max(0, -weight);
      case HELD -> weight == 0 ? 0 : 1;
      case CHANGE -> weight - before;
      case TRADE -> trade;
      case IMPACT -> trade * Math.sqrt(trade);
      case TRADED -> trade == 0 ? 0 : 1;
    };
  }

  /** Returns its slope in the weight, away from any kink or jump. */
  public double slope(double weight, double before) {
    return switch (this) {
      case WEIGHT, CHANGE -> 1;
      case SIZE, POSITION -> Math.signum(weight);
      case SHORT -> weight < 0 ? -1 : 0;
      case TRADE -> Math.signum(weight - before);
      case IMPACT -> 1.5 * Math.copySign(Math.sqrt(Math.abs(weight - before)), weight - before);
      case HELD, TRADED -> 0;
    };
  }

  /** Returns how far a value is from keeping a range. */
  public double miss(double value, double low, double high) {
    double outside = Math.max(0, low - value) + Math.max(0, value - high);
    return this == POSITION ? Math.min(outside, value) : outside;
  }

  public boolean isOfTrades() {
    return compareTo(CHANGE) >= 0;
  }

  public boolean isCount() {
    return this == HELD || this == TRADED;
  }

  /** Tells whether a convex model can hold it. The others are left to the search under counts. */
  public boolean isConvex() {
    return !isCount() && this != POSITION;
  }
}
