package fusefolio.internal.tax;

import java.util.stream.Stream;

/** A short-term and a long-term amount. */
public record ByTerm(Amount shortTerm, Amount longTerm) {
  public static final ByTerm ZERO = new ByTerm(Amount.ZERO, Amount.ZERO);

  public static ByTerm of(double shortTerm, double longTerm) {
    return new ByTerm(Amount.of(shortTerm), Amount.of(longTerm));
  }

  public static ByTerm of(Stream<Sale> sales) {
    return sales
        .map(
            sale ->
                sale.isLongTerm()
                    ? new ByTerm(Amount.ZERO, sale.gain())
                    : new ByTerm(sale.gain(), Amount.ZERO))
        .reduce(ZERO, ByTerm::plus);
  }

  public ByTerm plus(ByTerm other) {
    return new ByTerm(shortTerm.plus(other.shortTerm), longTerm.plus(other.longTerm));
  }

  public ByTerm minus(ByTerm other) {
    return new ByTerm(shortTerm.minus(other.shortTerm), longTerm.minus(other.longTerm));
  }

  public Amount sum() {
    return shortTerm.plus(longTerm);
  }

  /** Returns each at its rate, with no netting. */
  Amount taxed(TaxRules rules) {
    return shortTerm
        .times(Amount.of(rules.shortRate()))
        .plus(longTerm.times(Amount.of(rules.longRate())));
  }
}
