package fusefolio.internal.tax;

import java.time.LocalDate;

/**
 * The sale of one lot, or of a part of it.
 *
 * @param washed those of its shares that a purchase has replaced
 * @param gain after wash sales, and negative for a loss
 */
public record Sale(Lot lot, LocalDate date, Amount proceeds, Amount washed, Amount gain) {
  Sale(Lot lot, LocalDate date, Amount proceeds, Amount washed) {
    this(
        lot,
        date,
        proceeds,
        washed,
        proceeds.minus(lot.basis()).plus(disallowed(lot, proceeds, washed)));
  }

  public boolean isLongTerm() {
    return !date.isBefore(TaxRules.longTermFrom(lot.heldFrom()));
  }

  /** Returns the loss that wash sales take back, as a positive amount. */
  public Amount disallowed() {
    return disallowed(lot, proceeds, washed);
  }

  private static Amount disallowed(Lot lot, Amount proceeds, Amount washed) {
    return washed.signum() == 0
        ? Amount.ZERO
        : lot.basis().minus(proceeds).share(washed, lot.shares());
  }

  /** Returns the shares of a loss that a purchase could still wash. */
  Amount open() {
    return lot.basis().isClearlyOver(proceeds) ? lot.shares().minus(washed) : Amount.ZERO;
  }

  Sale washing(Amount more) {
    return new Sale(lot, date, proceeds, washed.plus(more));
  }
}
