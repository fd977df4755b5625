package fusefolio.internal.term;

/** A cost in one period: a rate for each asset, times a quantity. The rates may end early. */
public record Cost(Quantity quantity, double[] rates) {
  /** Returns one asset's part. */
  public double of(int asset, double weight, double before) {
    return asset < rates.length ? rates[asset] * quantity.of(weight, before) : 0;
  }
}
