package fusefolio.internal.solver.paper;

/**
 * How far an iterate is from {@code Mx = s}.
 *
 * @param rows {@code |Au − b|}
 * @param split {@code |Du − d|}
 */
record Violation(double rows, double split) {
  /** Stands before the first iterate, which therefore raises nothing. */
  static final Violation UNKNOWN =
      new Violation(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Returns {@code |Mx − s|}, which (4.13) compares. */
  double whole() {
    return Math.hypot(rows, split);
  }

  /** Returns the part that decides when to stop. */
  double largerPart() {
    return Math.max(rows, split);
  }

  boolean exceedsInEitherPart(Violation other) {
    return rows > other.rows || split > other.split;
  }
}
