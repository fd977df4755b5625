package fusefolio.internal.formulation;

import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Terms;

/**
 * The variables of the model in weights. They run period by period, an asset each, after a fixed
 * period of the current weights. A cap on turnover and market impact need each purchase and each
 * sale as a variable too; those come last.
 */
final class WeightLayout {
  final int periods;
  final int stride;
  final int skipped;
  final boolean hasTrades;
  private final int risky;

  WeightLayout(Mandate mandate) {
    Terms terms = mandate.terms;
    risky = mandate.risky;
    periods = mandate.forecast.length();
    // Returns beside an index have a column for cash, whether or not it can be held.
    stride = terms.objective().index() == null ? mandate.forecast.width() : risky + 1;
    skipped = mandate.holdings == null ? 0 : 1;
    hasTrades =
        firstTraded() < periods
            && (Double.isFinite(terms.limits().trading().turnover())
                || (terms.weighsCosts() && terms.costs().frictions().volume().isGiven()));
  }

  /**
   * Returns the first period whose trades count. Without current holdings the first purchase is
   * free.
   */
  int firstTraded() {
    return 1 - skipped;
  }

  /** Returns the variable of an asset's weight, in a period from −1 on. */
  int weight(int period, int asset) {
    return (period + skipped) * stride + asset;
  }

  /** Returns the variable of a purchase. That of the sale is the next one. */
  int purchase(int period, int asset) {
    return weight(periods, 0) + 2 * ((period - firstTraded()) * risky + asset);
  }

  int size() {
    return hasTrades ? purchase(periods, 0) : weight(periods, 0);
  }
}
