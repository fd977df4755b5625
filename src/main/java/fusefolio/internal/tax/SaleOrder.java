package fusefolio.internal.tax;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The lots of one asset that today's sale may take, in turn, with their running sums. */
public final class SaleOrder {
  private final int[] places;
  private final double[] shares;
  private final double[] gains;

  /** The most that can be sold before a lot whose loss would be washed, or is a loss at all. */
  private double unwashed;

  private double withoutLoss;

  /** The least sale that takes every recent purchase with it, and so washes nothing. */
  private double cleared = Double.POSITIVE_INFINITY;

  /** Takes places among the asset's lots, and its price. */
  public SaleOrder(TaxPosition.Stock stock, int[] places, double price, LocalDate today) {
    this.places = places;
    shares = new double[places.length + 1];
    gains = new double[places.length + 1];
    long recent = stock.lots().stream().filter(TaxPosition.Parcel::washes).count();
    for (int k = 0; k < places.length; k++) {
      TaxPosition.Parcel lot = stock.lots().get(places[k]);
      shares[k + 1] = shares[k] + lot.money() / price;
      gains[k + 1] = gains[k] + lot.money() * lot.gain();
      if (lot.washes() && --recent == 0 && !stock.washedByOthers()) {
        cleared = shares[k + 1];
      }
      unwashed =
          unwashed == shares[k] && !today.isBefore(lot.freeFrom()) ? shares[k + 1] : unwashed;
      withoutLoss = withoutLoss == shares[k] && lot.gain() >= 0 ? shares[k + 1] : withoutLoss;
    }
  }

  /** Returns these lots, and then any other of so many. */
  public int[] completed(int lots) {
    return IntStream.concat(Arrays.stream(places), IntStream.range(0, lots)).distinct().toArray();
  }

  /** Returns the shares in all of these lots. */
  public double all() {
    return shares[places.length];
  }

  /**
   * Returns the shares by which a sale misses the nearest that these lots allow without a wash
   * sale.
   */
  public double washing(double sold) {
    return Math.max(0, Math.max(sold - all(), Math.min(sold - unwashed, cleared - sold)));
  }

  public double withoutLoss() {
    return withoutLoss;
  }

  /** Returns the gain on a sale of some shares, which ends with these lots. */
  public double gain(double sold) {
    int found = Arrays.binarySearch(shares, sold);
    int next = found >= 0 ? found : -found - 1;
    return next == 0 || next > places.length
        ? gains[Math.min(next, places.length)]
        : gains[next]
            - (gains[next] - gains[next - 1])
                * (shares[next] - sold)
                / (shares[next] - shares[next - 1]);
  }

  /** Returns the end of a lot if a sale is within some shares of it, and else the sale. */
  public double snapped(double sold, double dust) {
    return Arrays.stream(shares)
        .filter(end -> Math.abs(end - sold) <= dust)
        .findFirst()
        .orElse(Math.min(sold, all()));
  }
}
