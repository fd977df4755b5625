package fusefolio.internal.tax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The lots of one asset that today's sale may take, in turn, with their running sums. */
public final class SaleOrder {
  /** Each lot in its turn, and then those again of which that left a rest. */
  private final int[] places;

  private final int turns;
  private final double[] shares;
  private final double[] gains;

  /** The most that can be sold before a lot whose loss would be washed, or is a loss at all. */
  private double unwashed;

  private double withoutLoss;

  /** The least sale that takes every recent purchase with it, and so washes nothing. */
  private double cleared = Double.POSITIVE_INFINITY;

  /**
   * Takes places among the asset's lots, and its price.
   *
   * @param portions the share of each lot that its turn takes. The rest of it comes last
   * @param whole whether a portion is rounded up to whole shares
   */
  public SaleOrder(
      TaxPosition.Stock stock,
      int[] order,
      double[] portions,
      boolean whole,
      double price,
      LocalDate today) {
    turns = order.length;
    places =
        IntStream.concat(Arrays.stream(order), Arrays.stream(order).filter(l -> portions[l] < 1))
            .toArray();
    shares = new double[places.length + 1];
    gains = new double[places.length + 1];
    long recent = stock.lots().stream().filter(TaxPosition.Parcel::washes).count();
    for (int k = 0; k < places.length; k++) {
      TaxPosition.Parcel lot = stock.lots().get(places[k]);
      double part = portions[places[k]] * lot.money();
      double first = whole ? Math.min(lot.money(), Math.ceil(part / price) * price) : part;
      boolean isSplit = portions[places[k]] < 1;
      double money = !isSplit ? lot.money() : k < turns ? first : lot.money() - first;
      shares[k + 1] = shares[k] + money / price;
      gains[k + 1] = gains[k] + money * lot.gain();
      if (lot.washes() && (!isSplit || k >= turns) && --recent == 0 && !stock.washedByOthers()) {
        cleared = shares[k + 1];
      }
      unwashed =
          unwashed == shares[k] && !today.isBefore(lot.freeFrom()) ? shares[k + 1] : unwashed;
      withoutLoss = withoutLoss == shares[k] && lot.gain() >= 0 ? shares[k + 1] : withoutLoss;
    }
  }

  /** Returns the most shares that a sale takes of each of so many lots. */
  public double[] most(int lots, double sold) {
    double[] most = new double[lots];
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    for (int k = turns; k < places.length; k++) {
      if (sold < shares[k + 1]) {
        int turn = IntArrayList.wrap(places).indexOf(places[k]);
        double part = shares[turn + 1] - shares[turn] + Math.max(0, sold - shares[k]);
        most[places[k]] =
            Math.abs(part - Math.rint(part)) <= Amount.ROUNDING * sold ? Math.rint(part) : part;
      }
    }
    return most;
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
