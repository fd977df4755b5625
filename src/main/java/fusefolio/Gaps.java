package fusefolio;

/**
 * What to do where a value is missing between an asset's first and last. Before the first and after
 * the last there is no gap: the asset is not listed, and is not held. The data's page counts what
 * was done.
 */
public enum Gaps {
  /**
   * Carry the last price, which gives zero returns and then the whole move. The default for prices.
   */
  FILL,

  /**
   * As {@link #FILL}, and carry an asset's last price to the end of the data too, so that it is
   * never delisted.
   */
  FILL_TO_END,

  /** Keep the gap, and do not hold the asset while the gap is in its window. */
  EXCLUDE,

  /** Remove each date on which some listed asset has a gap. */
  DROP_DATES,

  /** Remove each asset that has a gap. */
  DROP_ASSETS,

  /**
   * Refuse data with a gap. Returns without a policy are refused only when a plan needs the gap's
   * row.
   */
  FAIL
}
