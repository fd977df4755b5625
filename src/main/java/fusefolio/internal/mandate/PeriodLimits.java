package fusefolio.internal.mandate;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All the limits on one period, after the rules that hold between terms:
 *
 * <ul>
 *   <li>An asset without estimates is not held. Its sale is outside the limits on trading, and so
 *       is the part of the proceeds that cash has no room for.
 *   <li>An asset that must not be traded keeps its weight, whatever its bounds say.
 *   <li>Without current holdings the first purchase is free: only the bans apply to it.
 * </ul>
 */
public final class PeriodLimits {
  /** A bound that a trade misses by less than this has only been rounded. */
  private static final double HAIR = 1e-13;

  public final List<Limit> all = new ArrayList<>();

  /** The bounds on the weights that the limits come to, with any cash last. */
  public final double[] low;

  public final double[] high;

  /** The same for the trades, without cash. */
  public final double[] leastTrade;

  public final double[] mostTrade;

  /** The assets that stay outside their bounds because they must not be traded. */
  public final BitSet outOfBounds = new BitSet();

  /** The assets without estimates that are held, though a ban forbids closing them. */
  final BitSet soldAgainstABan = new BitSet();

  private final BitSet frozen = new BitSet();
  private final int risky;
  private final boolean[] available;
  private final double[] current;
  private final Trades trades;
  private final @Nullable Relief relief;

  /** Where a period's trades start from. */
  enum Trades {
    /** From nothing, at no cost. */
    FREE,
    /** From the current weights. */
    FIRST,
    /** From those of the period before. */
    LATER
  }

  PeriodLimits(
      List<Limit> given,
      @Nullable Relief relief,
      int risky,
      boolean[] available,
      double[] current,
      Trades trades) {
    List<Limit> stated = relief == null ? given : relief.withStandIns(given);
    this.relief = relief;
    this.risky = risky;
    this.available = available;
    this.current = current;
    this.trades = trades;
    low = Vectors.filled(current.length, Double.NEGATIVE_INFINITY);
    high = Vectors.filled(current.length, Double.POSITIVE_INFINITY);
    leastTrade = Vectors.filled(risky, Double.NEGATIVE_INFINITY);
    mostTrade = Vectors.filled(risky, Double.POSITIVE_INFINITY);
    int[] absent = where(i -> !available[i]);
    for (Limit limit : stated) {
      if (limit instanceof Limit.Bounds bounds && bounds.quantity() == Quantity.CHANGE) {
        addOnTrades(bounds, absent);
      }
    }
    int[] pinned = where(i -> leastTrade[i] == 0 && mostTrade[i] == 0);
    Arrays.stream(pinned).forEach(frozen::set);
    for (Limit limit : stated) {
      if (limit instanceof Limit.Bounds bounds && !bounds.quantity().isOfTrades()) {
        addOnWeights(bounds, absent, pinned);
      }
    }
    if (absent.length > 0) {
      addOnWeights(
          Limit.Bounds.on(
              "the ban on assets without estimates",
              Limit.Role.HOLDINGS,
              Quantity.WEIGHT,
              risky,
              absent,
              new Range(0, 0)),
          new int[0],
          pinned);
    }
    for (Limit limit : stated) {
      if (limit instanceof Limit.Total total) {
        addTotal(total, absent, stated);
      } else if (limit instanceof Limit.OnRisk) {
        all.add(relief == null ? limit : relief.of(limit));
      }
    }
    boundByTrades();
  }

  private int[] where(IntPredicate test) {
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < risky; i++) {
      if (test.test(i)) {
        found.add(i);
      }
    }
    return found.toIntArray();
  }

  /** Tells whether an asset must not be traded. */
  public boolean isPinned(int asset) {
    return frozen.get(asset);
  }

  private void addOnTrades(Limit.Bounds stated, int[] absent) {
    for (int i : absent) {
      if (current[i] != 0 && (stated.low()[i] == 0 || (current[i] < 0 && stated.high()[i] == 0))) {
        soldAgainstABan.set(i);
      }
    }
    Limit.Bounds bounds = stated.with(absent, Range.ANY);
    if (trades == Trades.FREE) {
      bounds =
          bounds.withRanges(
              Arrays.stream(bounds.low()).map(end -> end == 0 ? 0 : Range.ANY.low()).toArray(),
              Arrays.stream(bounds.high()).map(end -> end == 0 ? 0 : Range.ANY.high()).toArray());
    }
    all.add(bounds);
    narrow(leastTrade, mostTrade, bounds);
  }

  private void addOnWeights(Limit.Bounds stated, int[] absent, int[] pinned) {
    for (int i : pinned) {
      if (stated.quantity() == Quantity.WEIGHT && stated.miss(i, current, current) > 0) {
        outOfBounds.set(i);
      }
    }
    Limit.Bounds bounds = stated.with(absent, Range.ANY).with(pinned, Range.ANY);
    bounds = relief == null ? bounds : (Limit.Bounds) relief.of(bounds);
    all.add(bounds);
    if (bounds.quantity() == Quantity.WEIGHT) {
      narrow(low, high, bounds);
    }
  }

  private static void narrow(double[] from, double[] to, Limit.Bounds bounds) {
    double[] lows = bounds.low();
    double[] highs = bounds.high();
    for (int i = 0; i < lows.length; i++) {
      from[i] = lows[i] > from[i] ? lows[i] : from[i];
      to[i] = highs[i] < to[i] ? highs[i] : to[i];
    }
  }

  private void addTotal(Limit.Total total, int[] absent, List<Limit> stated) {
    if (!total.quantity().isOfTrades()) {
      all.add(relief == null ? total : relief.of(total));
    } else if (trades == Trades.FIRST && absent.length > 0) {
      double more =
          total.quantity() == Quantity.TRADE ? total.sum().norm() * reinvested(absent, stated) : 0;
      addOnTrades(
          new Limit.Total(
              total.label(),
              total.role(),
              total.sum().only(i -> available[i]),
              new Range(total.range().low(), total.range().high() + more)));
    } else if (trades != Trades.FREE) {
      addOnTrades(total);
    }
  }

  /** A cap of zero is also stated asset by asset, where no rounding of a sum can break it. */
  private void addOnTrades(Limit.Total total) {
    all.add(total);
    if (isStandstill(total)) {
      Limit.Bounds none =
          Limit.Bounds.on(
              total.name(),
              total.role(),
              Quantity.CHANGE,
              risky,
              total.sum().assets(),
              new Range(0, 0));
      all.add(none);
      narrow(leastTrade, mostTrade, none);
    }
  }

  private static boolean isStandstill(Limit.Total total) {
    return total.quantity() == Quantity.TRADE && total.sum().isPlain() && total.range().high() == 0;
  }

  /** Returns the caps on sums of trades that leave room for any. */
  public List<Limit.Total> capsOnTrades() {
    List<Limit.Total> caps = totals(Quantity.TRADE);
    caps.removeIf(PeriodLimits::isStandstill);
    return caps;
  }

  /** Returns the part of the forced sales' proceeds that cash has no room for. */
  private double reinvested(int[] absent, List<Limit> stated) {
    double proceeds = Vectors.sum(Vectors.select(current, absent));
    double cash = 1 - Vectors.sum(Arrays.copyOf(current, risky)) + proceeds;
    double kept = risky < low.length ? cash : 0;
    for (Limit limit : stated) {
      if (limit instanceof Limit.Bounds bounds && !bounds.isOpen(risky)) {
        kept = Vectors.clamp(kept, bounds.low()[risky], bounds.high()[risky]);
      }
    }
    return Math.abs(Vectors.clamp(cash - kept, Math.min(0, proceeds), Math.max(0, proceeds)));
  }

  /** A first trade starts from a known weight, so its bounds are bounds on the weight. */
  private void boundByTrades() {
    for (int i = 0; i < risky; i++) {
      if (isPinned(i)) {
        low[i] = current[i];
        high[i] = current[i];
      } else if (trades == Trades.FREE || (trades == Trades.FIRST && !isBuyOnly(i))) {
        double least = current[i] + leastTrade[i];
        double most = current[i] + mostTrade[i];
        low[i] = low[i] > most && low[i] < most + HAIR ? most : Math.max(low[i], least);
        high[i] = high[i] < least && high[i] > least - HAIR ? least : Math.min(high[i], most);
      }
    }
  }

  /** Tells whether a ban on selling is an asset's only bound. A clash names that, as a row. */
  public boolean isBuyOnly(int asset) {
    return leastTrade[asset] == 0 && mostTrade[asset] == Double.POSITIVE_INFINITY;
  }

  /** Returns the limits on sums of a quantity: first the plain ones, and then those with scores. */
  public List<Limit.Total> totals(Quantity quantity) {
    List<Limit.Total> found = new ArrayList<>();
    int plain = 0;
    for (Limit limit : all) {
      if (limit instanceof Limit.Total total && total.quantity() == quantity) {
        found.add(total.sum().isPlain() ? plain++ : found.size(), total);
      }
    }
    return found;
  }

  /** Returns the limits on the summed weight of some assets. */
  public List<Limit.Total> groups() {
    List<Limit.Total> groups = totals(Quantity.WEIGHT);
    groups.removeIf(total -> !total.isGroup());
    return groups;
  }

  /** Returns the tightest cap on a quantity's sum over all assets that can be held, if any. */
  public Optional<Limit.Total> cap(Quantity quantity) {
    Limit.Total tightest = null;
    for (Limit.Total total : totals(quantity)) {
      if (total.sum().isPlain()
          && total.sum().assets().length >= where(i -> available[i]).length
          && (tightest == null || total.range().high() < tightest.range().high())) {
        tightest = total;
      }
    }
    return Optional.ofNullable(tightest);
  }

  /** Returns the most that this sum may be. */
  public double most(Quantity quantity) {
    return cap(quantity).map(total -> total.range().high()).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the least size of each weight that is not zero, without cash. */
  public double[] leastPositions() {
    double[] least = new double[risky];
    for (Limit limit : all) {
      if (limit.quantity() == Quantity.POSITION) {
        Arrays.setAll(least, i -> Math.max(least[i], limit.low()[i]));
      }
    }
    return least;
  }
}
