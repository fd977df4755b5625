package fusefolio.internal.tax;

/**
 * One year's gains and their tax (IRC 1211(b), 1212(b)). They net within each term, with the losses
 * that were carried in, and then across. Some of a net loss offsets income, the short-term first,
 * and the rest is carried on with its term.
 *
 * @param carriedIn the losses from earlier years, as positive amounts
 * @param tax what is owed, less what the offset saves at the short-term rate
 */
public record TaxYear(
    int year, ByTerm gains, ByTerm carriedIn, Amount offset, ByTerm carriedOn, Amount tax) {

  /** Returns this year with more gains, or a later one that has only those. */
  public TaxYear plus(int later, ByTerm more, TaxRules rules) {
    return later == year
        ? of(year, gains.plus(more), carriedIn, rules)
        : of(year + 1, ByTerm.ZERO, carriedOn, rules).plus(later, more, rules);
  }

  static TaxYear of(int year, ByTerm gains, ByTerm carriedIn, TaxRules rules) {
    Amount shorter = gains.minus(carriedIn).shortTerm();
    Amount longer = gains.minus(carriedIn).longTerm();
    if (shorter.signum() * longer.signum() < 0) {
      Amount net = shorter.plus(longer);
      boolean staysShort = net.signum() == shorter.signum();
      shorter = staysShort ? net : Amount.ZERO;
      longer = staysShort ? Amount.ZERO : net;
    }
    ByTerm taxable = new ByTerm(shorter.max(Amount.ZERO), longer.max(Amount.ZERO));
    ByTerm losses = taxable.minus(new ByTerm(shorter, longer));
    Amount offset = losses.sum().min(Amount.of(rules.offset()));
    Amount ofShort = offset.min(losses.shortTerm());
    return new TaxYear(
        year,
        gains,
        carriedIn,
        offset,
        losses.minus(new ByTerm(ofShort, offset.minus(ofShort))),
        taxable.minus(new ByTerm(offset, Amount.ZERO)).taxed(rules));
  }
}
