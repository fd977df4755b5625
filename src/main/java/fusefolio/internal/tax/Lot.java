package fusefolio.internal.tax;

import java.time.LocalDate;

/**
 * Shares of one purchase. A wash sale may split them into several lots.
 *
 * @param purchase the number that the lots of one purchase share
 * @param heldFrom the start of its holding period, which a wash sale moves back
 * @param basis that of the whole lot
 * @param replaces whether it has washed a loss already, as each share does once
 */
public record Lot(
    long purchase,
    Owner owner,
    String asset,
    LocalDate acquired,
    LocalDate heldFrom,
    Amount shares,
    Amount basis,
    boolean replaces) {

  /** Returns some of its shares, with their part of the basis. */
  Lot part(Amount some) {
    return with(some, basis.share(some, shares));
  }

  /** Returns what a part leaves. The two add up exactly. */
  Lot less(Lot part) {
    return with(shares.minus(part.shares), basis.minus(part.basis));
  }

  Lot with(Amount otherShares, Amount otherBasis) {
    return new Lot(purchase, owner, asset, acquired, heldFrom, otherShares, otherBasis, replaces);
  }

  /** Returns it as the replacement of shares that were held for some days, and sold at a loss. */
  Lot replacing(Amount loss, long days) {
    return owner.sheltered()
        ? new Lot(purchase, owner, asset, acquired, heldFrom, shares, basis, true)
        : new Lot(
            purchase,
            owner,
            asset,
            acquired,
            heldFrom.minusDays(days),
            shares,
            basis.plus(loss),
            true);
  }

  Lot of(Owner otherOwner, String otherAsset, long otherPurchase) {
    return new Lot(
        otherPurchase, otherOwner, otherAsset, acquired, heldFrom, shares, basis, replaces);
  }

  /** Returns the share of its value at a price that is gain. */
  public double gainAt(double price) {
    double gain = 1 - basis.value() / (shares.value() * price);
    return Math.abs(gain) < Amount.ROUNDING ? 0 : gain;
  }
}
