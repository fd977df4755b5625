package fusefolio.internal.taxplan;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a point of the {@link LotModel} does that no plan may. Each conflict has two ways out, which
 * together leave out no plan.
 */
final class Conflicts {
  /** A weight under this is the rounding of a solve. */
  static final double NOTHING = 1e-11;

  /**
   * A conflict.
   *
   * @param stake about what it costs to resolve, which orders them
   * @param hunch what a dive adds to the likelier way, at the risk of leaving out the best plan
   */
  record Conflict(double stake, Restriction likelier, Restriction other, int[] hunch) {
    Conflict(double stake, Restriction likelier, Restriction other) {
      this(stake, likelier, other, new int[0]);
    }
  }

  private final LotModel at;
  private final TaxProblem problem;
  private final Mandate mandate;
  private final int[][] families;
  private final double[] curvature;

  /** The limits on counts, each with its period. */
  private final List<Map.Entry<Integer, Limit.Total>> counts = new ArrayList<>();

  private final double fee;
  private final double[] leastTrades;

  Conflicts(LotModel at) {
    this.at = at;
    problem = at.problem;
    mandate = problem.mandate;
    families = problem.families();
    double[] diagonal = at.model.loss().base().diagonal();
    curvature =
        IntStream.range(0, mandate.risky)
            .mapToDouble(i -> diagonal[at.formulation.weight(0, i)])
            .toArray();
    for (int j = 0; j < problem.periods; j++) {
      for (Limit limit : mandate.limits(j).all) {
        if (limit instanceof Limit.Total total && total.quantity().isCount()) {
          counts.add(Map.entry(j, total));
        }
      }
    }
    Counts.Dealing dealing = mandate.policy.counts().dealing();
    fee = dealing == null ? 0 : problem.weight * dealing.fee();
    leastTrades = dealing == null ? new double[mandate.risky] : dealing.least();
  }

  /** Lists those of a point, the dearest first, given the places that are taken. */
  List<Conflict> of(double[] point, BitSet taken) {
    List<Conflict> found = new ArrayList<>();
    for (int i = 0; i < mandate.risky; i++) {
      ofSides(point, i).ifPresent(found::add);
    }
    for (int j = 0; j < problem.periods; j++) {
      double[] leastPositions = mandate.limits(j).leastPositions();
      for (int i = 0; i < mandate.risky; i++) {
        ofOrder(point, j, i, found);
        ofSize(point, at.formulation.weight(j, i), leastPositions[i], found);
        ofSize(point, at.purchase(j, i), j == 0 ? leastTrades[i] : 0, found);
        ofSize(point, at.sale(j, i), j == 0 ? leastTrades[i] : 0, found);
      }
    }
    for (Map.Entry<Integer, Limit.Total> count : counts) {
      ofCount(point, taken, count.getKey(), count.getValue(), found);
    }
    for (int i = 0; fee > 0 && i < mandate.risky; i++) {
      double size = sum(point, counted(Quantity.TRADED, 0, i));
      int place = place(Quantity.TRADED, 0, i);
      if (size > NOTHING && !taken.get(place)) {
        Restriction none = Restriction.zero(counted(Quantity.TRADED, 0, i));
        boolean pays = problem.periods * curvature[i] * size * size / 2 > fee;
        found.add(
            pays
                ? new Conflict(fee, Restriction.taking(place), none)
                : new Conflict(fee, none, Restriction.taking(place)));
      }
    }
    found.sort(Comparator.comparingDouble(conflict -> -conflict.stake));
    return found;
  }

  /**
   * Keeps each asset to its side in a plan of the first period, and perhaps from any later loss.
   */
  List<Restriction> sidesOf(Found guide, boolean harvestsOnce) {
    List<Restriction> sides = new ArrayList<>();
    for (int i = 0; i < mandate.risky; i++) {
      boolean sells = guide.weights()[0][i] < problem.current[i];
      for (int j = 0; j < problem.periods; j++) {
        if (sells && (j == 0 || problem.washes(j, 0))) {
          sides.add(Restriction.zero(at.purchase(j, i)));
        } else if (j == 0) {
          sides.add(Restriction.zero(at.sale(j, i)));
        } else if (harvestsOnce || problem.washes(0, j)) {
          sides.add(Restriction.zero(losses(j, i)));
        }
      }
    }
    return sides;
  }

  private static double sum(double[] point, int[] variables) {
    return Vectors.sum(Vectors.select(point, variables));
  }

  private int[] losses(int period, int asset) {
    return IntStream.range(0, at.bought(asset))
        .filter(l -> problem.gain[asset][l] < 0)
        .map(l -> at.sold(period, asset, l))
        .toArray();
  }

  /**
   * Returns an asset's first sale that goes with a purchase of it on the same date, or its first
   * loss that a purchase would wash.
   */
  private Optional<Conflict> ofSides(double[] point, int asset) {
    for (int j = 0; j < problem.periods; j++) {
      int sold = j;
      int[] losses = losses(j, asset);
      double bought = point[at.purchase(j, asset)];
      double sale = point[at.sale(j, asset)];
      int[] washing =
          Arrays.stream(families[asset])
              .flatMap(
                  other ->
                      IntStream.range(0, problem.periods)
                          .filter(k -> problem.washes(k, sold))
                          .map(k -> at.purchase(k, other)))
              .toArray();
      if (sum(point, losses) > NOTHING && sum(point, washing) > NOTHING) {
        return Optional.of(between(point, j, asset, losses, washing, sum(point, washing) - sale));
      }
      if (Math.min(bought, sale) > NOTHING) {
        return Optional.of(
            between(
                point,
                j,
                asset,
                new int[] {at.sale(j, asset)},
                new int[] {at.purchase(j, asset)},
                bought - sale));
      }
    }
    return Optional.empty();
  }

  /** Weighs the tax that a sale saves against the risk of doing without the net purchase. */
  private Conflict between(
      double[] point, int period, int asset, int[] sales, int[] purchases, double net) {
    double saved = 0;
    double harvested = 0;
    for (int l = 0; l < at.bought(asset); l++) {
      for (int j = period; j < problem.periods && problem.gain[asset][l] < 0; j++) {
        saved -= problem.weight * problem.tax(asset, l, j) * point[at.sold(j, asset, l)];
        harvested += point[at.sold(j, asset, l)];
      }
    }
    double risk = curvature[asset] * (net + harvested) * (net + harvested) / 2;
    double stake = curvature[asset] * Math.min(sum(point, sales), sum(point, purchases)) + saved;
    // Where every asset would sell, none is left to buy, so a net purchase leans the other way.
    if (net > NOTHING && saved < risk) {
      return new Conflict(stake, Restriction.zero(sales), Restriction.zero(purchases));
    }
    int[] later =
        IntStream.range(period + 1, problem.periods)
            .flatMap(j -> Arrays.stream(losses(j, asset)))
            .toArray();
    return new Conflict(
        stake,
        Restriction.zero(purchases),
        Restriction.zero(sales),
        saved > 0 ? later : new int[0]);
  }

  /** Finds the first lot that is not used up, though a later one in the order of relief is sold. */
  private void ofOrder(double[] point, int period, int asset, List<Conflict> found) {
    if (problem.choosesLots() || point[at.sale(period, asset)] <= NOTHING) {
      return;
    }
    IntArrayList order =
        IntArrayList.wrap(
            problem.namesLots() ? problem.order(asset, period) : Vectors.indices(at.bought(asset)));
    order.add(
        (int) order.intStream().filter(l -> problem.rank(asset, l, period) <= 0).count(),
        at.bought(asset));
    for (int k = 0; k < order.size(); k++) {
      int[] left = at.left(period, asset, order.getInt(k));
      if (sum(point, left) > NOTHING) {
        int[] later = order.intStream().skip(k + 1L).map(l -> at.sold(period, asset, l)).toArray();
        double early = sum(point, later);
        if (early > NOTHING) {
          double stake = Math.min(early, sum(point, left));
          found.add(
              early < sum(point, left)
                  ? new Conflict(stake, Restriction.zero(later), Restriction.zero(left))
                  : new Conflict(stake, Restriction.zero(left), Restriction.zero(later)));
        }
        return;
      }
    }
  }

  private static void ofSize(double[] point, int variable, double least, List<Conflict> found) {
    double size = point[variable];
    if (size > NOTHING && size < least - NOTHING) {
      Restriction none = Restriction.zero(variable);
      Restriction enough = Restriction.atLeast(variable, least);
      found.add(
          2 * size < least
              ? new Conflict(least - size, none, enough)
              : new Conflict(size, enough, none));
    }
  }

  private int place(Quantity count, int period, int asset) {
    return 2 * (period * mandate.risky + asset) + (count == Quantity.HELD ? 0 : 1);
  }

  /** Returns the variables that are all zero if an asset takes no place in a count. */
  private int[] counted(Quantity count, int period, int asset) {
    return count == Quantity.HELD
        ? new int[] {at.formulation.weight(period, asset)}
        : new int[] {at.purchase(period, asset), at.sale(period, asset)};
  }

  /** Has a conflict for each of the smallest assets, as many as there are too many. */
  private void ofCount(
      double[] point, BitSet taken, int period, Limit.Total count, List<Conflict> found) {
    Quantity quantity = count.quantity();
    IntToDoubleFunction size = i -> sum(point, counted(quantity, period, i));
    int[] assets = count.sum().assets();
    long used =
        Arrays.stream(assets)
            .filter(i -> taken.get(place(quantity, period, i)) || size.applyAsDouble(i) > NOTHING)
            .count();
    Arrays.stream(assets)
        .filter(i -> !taken.get(place(quantity, period, i)) && size.applyAsDouble(i) > NOTHING)
        .boxed()
        .sorted(Comparator.comparingDouble(size::applyAsDouble))
        .limit(Math.max(0, used - Math.round(count.range().high())))
        .forEach(
            i ->
                found.add(
                    new Conflict(
                        1 - size.applyAsDouble(i),
                        Restriction.zero(counted(quantity, period, i)),
                        Restriction.taking(place(quantity, period, i)))));
  }

  /** Closes the other places of each count that is full, and returns false if one is overfull. */
  boolean settle(BitSet taken, double[] high) {
    for (Map.Entry<Integer, Limit.Total> own : counts) {
      int period = own.getKey();
      Quantity quantity = own.getValue().quantity();
      int[] open =
          Arrays.stream(own.getValue().sum().assets())
              .filter(i -> !taken.get(place(quantity, period, i)))
              .toArray();
      double spare =
          own.getValue().range().high() - (own.getValue().sum().assets().length - open.length);
      if (spare < 0) {
        return false;
      }
      for (int k = 0; spare < 1 && k < open.length; k++) {
        Arrays.stream(counted(quantity, period, open[k])).forEach(variable -> high[variable] = 0);
      }
    }
    return true;
  }

  /** Returns the fixed fees of the first trades that have a place. */
  double fees(BitSet taken) {
    return fee
        * (double)
            IntStream.range(0, mandate.risky)
                .filter(i -> taken.get(place(Quantity.TRADED, 0, i)))
                .count();
  }
}
