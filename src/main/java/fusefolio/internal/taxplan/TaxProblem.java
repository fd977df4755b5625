package fusefolio.internal.taxplan;

import fusefolio.Taxes;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A mandate's lots as fractions of its wealth, with what may be sold and bought in each period.
 * Prices stay as they are, and the lots age.
 */
final class TaxProblem {
  final Mandate mandate;
  final TaxRules rules;
  final int periods;
  final double[] current;

  /** By asset and lot: the weight, and the share of it that is gain. */
  final double[][] size;

  final double[][] gain;

  /** One if the objective counts costs, and so the tax; else zero, and only the limits hold. */
  final double weight;

  /** The net gain so far and the losses carried forward, each at its rate. */
  final double pending;

  private final Taxation taxation;
  private final List<TaxPosition.Stock> stocks;
  private final LocalDate[] dates;

  /** The assets in which a search has barred purchases, and those in which it has barred losses. */
  private final BitSet noPurchase;

  private final BitSet noLoss;

  TaxProblem(Mandate mandate) {
    this(mandate, new BitSet(), new BitSet());
  }

  private TaxProblem(Mandate mandate, BitSet noPurchase, BitSet noLoss) {
    this.noPurchase = noPurchase;
    this.noLoss = noLoss;
    this.mandate = mandate;
    taxation = mandate.policy.taxation();
    rules = Objects.requireNonNull(taxation.rules());
    TaxPosition position = Objects.requireNonNull(taxation.position());
    stocks = position.stocks();
    periods = mandate.forecast.length();
    current = mandate.current();
    weight = mandate.policy.weighsCosts() ? 1 : 0;
    pending = position.pending() / mandate.initialWealth;
    dates = dates(mandate);
    size = new double[mandate.risky][];
    gain = new double[mandate.risky][];
    for (int i = 0; i < size.length; i++) {
      List<TaxPosition.Parcel> lots = stocks.get(i).lots();
      size[i] = new double[lots.size()];
      gain[i] = new double[lots.size()];
      for (int l = 0; l < lots.size(); l++) {
        size[i][l] = lots.get(l).money();
        gain[i][l] = lots.get(l).gain();
      }
      size[i] = Vectors.scaled(size[i], current[i] / Vectors.sum(size[i]));
    }
  }

  /** Returns this problem without the purchases of some assets, or else without their losses. */
  TaxProblem barring(int[] assets, boolean purchases) {
    BitSet more = (BitSet) (purchases ? noPurchase : noLoss).clone();
    Arrays.stream(assets).forEach(more::set);
    return new TaxProblem(mandate, purchases ? more : noPurchase, purchases ? noLoss : more);
  }

  /** Returns the day of each period's trades. */
  static LocalDate[] dates(Mandate mandate) {
    LocalDate today = Objects.requireNonNull(mandate.policy.taxation().position()).today();
    LocalDate first = Objects.requireNonNull(mandate.forecast.period(0).date());
    return mandate.forecast.periods().stream()
        .map(
            period ->
                today.plusDays(
                    ChronoUnit.DAYS.between(first, Objects.requireNonNull(period.date()))))
        .toArray(LocalDate[]::new);
  }

  /** Returns the tax on a unit of weight from a lot. */
  double tax(int asset, int lot, int period) {
    return gain[asset][lot] * rules.rate(parcel(asset, lot).longTermFrom(), dates[period]);
  }

  private TaxPosition.Parcel parcel(int asset, int lot) {
    return stocks.get(asset).lots().get(lot);
  }

  /**
   * A loss waits for 30 days after a purchase, unless the whole position must go, and that with it.
   */
  boolean maySell(int asset, int lot, int period) {
    if (noLoss.get(asset) && gain[asset][lot] < 0) {
      return false;
    }
    return !dates[period].isBefore(parcel(asset, lot).freeFrom())
        || (mandate.high(0, asset) <= 0 && !stocks.get(asset).washedByOthers());
  }

  boolean mayBuy(int asset, int period) {
    return !noPurchase.get(asset) && !dates[period].isBefore(stocks.get(asset).freeToBuyFrom());
  }

  /** Tells whether a purchase in one period rules out a loss in another, or in the same. */
  boolean washes(int bought, int sold) {
    long days = ChronoUnit.DAYS.between(dates[sold], dates[bought]);
    return rules.banDays() > 0
        && days <= rules.banDays()
        && days >= (rules.american() ? -TaxRules.WASH_DAYS : 0);
  }

  /** Returns for each asset all that are identical to it, and itself. */
  int[][] families() {
    Map<String, IntArrayList> members = new HashMap<>();
    for (int i = 0; i < size.length; i++) {
      members.computeIfAbsent(stocks.get(i).family(), key -> new IntArrayList()).add(i);
    }
    return stocks.stream()
        .map(stock -> members.getOrDefault(stock.family(), new IntArrayList()).toIntArray())
        .toArray(int[][]::new);
  }

  /** Over several periods the lots of least tax are those that the whole plan finds to be. */
  boolean choosesLots() {
    return periods > 1 && rules.plannedRelief() == Taxes.Relief.LEAST_TAX;
  }

  /** Returns a key by which a sale takes its lots, the least first. */
  double rank(int asset, int lot, int period) {
    return rules.rank(
        rules.plannedRelief(), gain[asset][lot], parcel(asset, lot).longTermFrom(), dates[period]);
  }

  /**
   * Returns the lots that a sale takes, in turn. One that must wait is passed over where lots are
   * named, and else ends the list.
   */
  int[] order(int asset, int period) {
    double[] ranks = new double[size[asset].length];
    Arrays.setAll(ranks, l -> rank(asset, l, period));
    int[] order = Vectors.indices(ranks.length);
    IntArrays.stableSort(order, (a, b) -> Double.compare(ranks[a], ranks[b]));
    int kept = 0;
    for (int lot : order) {
      if (maySell(asset, lot, period)) {
        order[kept++] = lot;
      } else if (!namesLots()) {
        break;
      }
    }
    return Arrays.copyOf(order, kept);
  }

  /**
   * Returns another order for today's sale, in which the recent purchases go as early as they may,
   * and so free the losses that they would wash. It is empty if there are none to free.
   */
  int[] clearingOrder(int asset) {
    int[] all = Vectors.indices(size[asset].length);
    if (stocks.get(asset).washedByOthers()
        || noLoss.get(asset)
        || Arrays.stream(all).allMatch(l -> maySell(asset, l, 0))) {
      return new int[0];
    }
    if (namesLots()) {
      IntArrays.stableSort(all, (a, b) -> Double.compare(rank(asset, a, 0), rank(asset, b, 0)));
      IntArrays.stableSort(all, (a, b) -> Boolean.compare(isRecent(asset, b), isRecent(asset, a)));
    }
    return all;
  }

  boolean isRecent(int asset, int lot) {
    return parcel(asset, lot).washes();
  }

  boolean namesLots() {
    return rules.plannedRelief() == Taxes.Relief.LEAST_TAX
        || rules.plannedRelief() == Taxes.Relief.HIGHEST_COST;
  }

  int year(int period) {
    return dates[period].getYear();
  }

  /** Returns the most net gain in the tax year of a period, which may be infinite. */
  double room(int period) {
    return (year(period) == year(0) ? taxation.room() : taxation.mostGains())
        / mandate.initialWealth;
  }

  /**
   * Tells whether a net loss is worth less than its rate. The tax {@code T} of the plan then counts
   * as {@code worth · T + (1 − worth) · max(0, T + pending)}, less what that is without a trade.
   */
  boolean discountsLosses() {
    return weight > 0 && rules.lossWorth() < 1;
  }

  /** Returns the part of that sum which no trade changes. */
  double constant() {
    return discountsLosses() ? -(1 - rules.lossWorth()) * Math.max(0, pending) : 0;
  }
}
