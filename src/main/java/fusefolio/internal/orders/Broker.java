package fusefolio.internal.orders;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Map;

/**
 * A broker's terms.
 *
 * @param minimumTrade the least value of an order, in money
 * @param lot the shares that every order is a multiple of, unless it closes a position
 * @param lots the same for some assets, by name
 */
public record Broker(
    double minimumTrade, double feePerOrder, double lot, Map<String, Double> lots) {
  public static final Broker PLAIN = new Broker(0, 0, 1, Map.of());

  /** The parts of a share in fractional orders. */
  public static final double PARTS = 10_000;

  public Broker withMinimum(double money) {
    return new Broker(money, feePerOrder, lot, lots);
  }

  public Broker withFee(double money) {
    return new Broker(minimumTrade, money, lot, lots);
  }

  public Broker withLot(double shares) {
    return new Broker(minimumTrade, feePerOrder, checked("lotSize", shares), lots);
  }

  public Broker withLots(Map<String, Double> shares) {
    shares.forEach((name, own) -> checked("The lot of " + Text.quote(name), own));
    return new Broker(minimumTrade, feePerOrder, lot, shares);
  }

  @CanIgnoreReturnValue
  private static double checked(String what, double shares) {
    if (!(shares > 0 && Double.isFinite(shares) && Math.rint(shares * PARTS) / PARTS == shares)) {
      throw Checks.invalid(
          "%s is %s; give a positive number of shares with at most four decimals.", what, shares);
    }
    return shares;
  }

  /** Says what orders must be, as in "whole shares, for at least 500". */
  public String describe() {
    String unit =
        lot == 1
            ? "whole shares"
            : lot == 1 / PARTS ? "fractional shares" : "lots of " + Text.number(lot);
    return unit
        + (lots.isEmpty() ? "" : " or an asset's own lots")
        + (minimumTrade > 0 ? ", for at least " + Text.number(minimumTrade) : "");
  }
}
