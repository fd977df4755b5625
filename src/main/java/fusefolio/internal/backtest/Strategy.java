package fusefolio.internal.backtest;

/** Chooses the positions to hold from a date on, given the drifted ones. Cash is last. */
interface Strategy {
  double[] targets(int date, double[] positions);

  /** Returns the positions to hold on a date whose {@link #targets} have failed. */
  default double[] withoutAPlan(double[] positions) {
    return positions;
  }

  /** Learns what was held before and after the trades of the date that was last asked for. */
  default void traded(double[] before, double[] after) {}
}
