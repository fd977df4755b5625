package fusefolio;

/**
 * The figures of Table 5.2 in the paper. Holdings and changes under a threshold count as zero. The
 * counts run over the rebalancing dates and the final date, on which the last holdings are
 * revalued.
 */
public interface Metrics {
  /**
   * Returns the naive portfolio's summed variance over the plan's; above one, the plan is less
   * risky.
   */
  double riskRatio();

  /** Returns the percentage of all positions that are held. */
  double densityPercent();

  /** Returns the number of short positions. */
  int shorts();

  /** Returns 𝒯: the first purchases and every later change of a holding. */
  int transactions();

  /** Returns ‖V‖₁, the most transactions in one asset. */
  int maxPerAsset();

  /** Returns ‖V‖∞, the most transactions on one date. */
  int maxPerPeriod();

  /** Returns 𝒯 for the naive portfolio. */
  int naiveTransactions();

  /**
   * Returns the purchases and sales that the plan really needs once prices have drifted as
   * expected.
   */
  int realTrades();

  /** Returns the most assets held on one date. */
  int maxHoldings();

  /**
   * Returns the largest sum of absolute weights on any date, without cash, as a fraction of wealth.
   */
  double grossExposure();
}
