package fusefolio.internal.solver.dual;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The chains that the method iterates on. All others rest at zero, where most assets of a large
 * universe end. Now and then those are priced, and the ones that would move join the set. It never
 * shrinks, so the method cannot cycle through sets.
 */
final class WorkingSet {
  /** Fewer chains than these are not worth setting any aside. */
  private static final int LEAST_WIDTH = 100;

  /** A set with more than this share of the chains takes them all. */
  private static final double MOST_SHARE = 0.7;

  /**
   * One pricing admits the chains that gain most, until their moves alone would add up to this many
   * times a block's magnitudes.
   */
  private static final double ADMITTED_MASS = 1;

  /**
   * It also admits those that are nearest to moving: this share of the set, and at least so many.
   */
  private static final double SPARE_SHARE = 0.1;

  private static final int LEAST_SPARE = 16;

  final CouplingRows whole;
  final SplitHessian wholeHessian;

  /** The same on the set. */
  CouplingRows part;

  SplitHessian hessian;

  private final Chains chains;
  private final boolean[] inside;
  private int count;

  /** The variables of the set, or null if it has all. */
  private int @Nullable [] variables;

  /** The prices of all chains at the last {@link #price}. */
  final DualPrices prices;

  /** Starts with the chains that are not zero at a point, or cannot be. */
  WorkingSet(CouplingRows whole, SplitHessian wholeHessian, double[] start) {
    this.whole = whole;
    this.wholeHessian = wholeHessian;
    part = whole;
    hessian = wholeHessian;
    chains = whole.chains();
    prices = DualPrices.zeros(whole);
    inside = new boolean[chains.width];
    for (int first = 0; first < chains.end; first += chains.width) {
      for (int i = 0, v = first; i < chains.width; i++, v++) {
        inside[i] |= start[v] != 0 || chains.lower[v] > 0 || chains.upper[v] < 0;
      }
    }
    for (boolean own : inside) {
      count += own ? 1 : 0;
    }
    count = chains.width < LEAST_WIDTH || count > MOST_SHARE * chains.width ? chains.width : count;
  }

  boolean isWhole() {
    return count == chains.width;
  }

  /** Finds the gradient of the Lagrangian's smooth part, at a point of all the chains. */
  @CanIgnoreReturnValue
  DualPrices price(double[] x, double[] y) {
    double[] slope = prices.slope();
    Arrays.fill(slope, 0);
    wholeHessian.writeGradient(x, slope);
    prices.price(whole, y);
    return prices;
  }

  /**
   * Admits the chains that would move at the last prices, and returns false if there are none.
   *
   * @param size the sum of a block's magnitudes
   */
  boolean grow(double size) {
    double[] margin = margins();
    int[] outside = new int[chains.width - count];
    int movers = 0;
    for (int i = 0, k = 0; k < outside.length; i++) {
      if (!inside[i]) {
        outside[k++] = i;
        movers += margin[i] < 0 ? 1 : 0;
      }
    }
    if (outside.length == 0 || (movers == 0 && variables != null)) {
      return false;
    }
    int spare = Math.max(LEAST_SPARE, (int) (SPARE_SHARE * count));
    int most = (int) (MOST_SHARE * chains.width) - count;
    IntHeapPriorityQueue best =
        new IntHeapPriorityQueue(outside, (a, b) -> Double.compare(margin[a], margin[b]));
    double mass = 0;
    int admitted = 0;
    for (; spare > 0 && admitted <= most && !best.isEmpty(); admitted++) {
      int i = best.dequeueInt();
      inside[i] = true;
      mass += move(i, margin[i]);
      spare -= margin[i] >= 0 || mass > ADMITTED_MASS * size ? 1 : 0;
    }
    count = admitted > most ? chains.width : count + admitted;
    select();
    return true;
  }

  /** Returns about how far a chain would move alone. */
  private double move(int chain, double margin) {
    int v = chains.begin + chain;
    double curvature = chains.length * (wholeHessian.own[v] + wholeHessian.variance[v]);
    return margin < 0
        ? Math.min(-margin / curvature, Math.max(chains.upper[v], -chains.lower[v]))
        : 0;
  }

  /** Returns the least slope at which any stretch of each chain can leave zero. */
  private double[] margins() {
    double[] margin = Vectors.filled(chains.width, Double.POSITIVE_INFINITY);
    double[] up = new double[chains.width];
    double[] down = new double[chains.width];
    for (int first = chains.end - chains.width; first >= chains.begin; first -= chains.width) {
      for (int i = 0, v = first; i < chains.width; i++, v++) {
        double weight = prices.weight(chains, v);
        double rise = chains.rise[v] + prices.onChange(v);
        double fall = chains.fall[v] + prices.onChange(v);
        double above =
            chains.upper[v] > 0 ? up[i] + weight + prices.slope()[v] : Double.POSITIVE_INFINITY;
        double below =
            chains.lower[v] < 0 ? down[i] + weight - prices.slope()[v] : Double.POSITIVE_INFINITY;
        margin[i] = Math.min(margin[i], Math.min(above + rise, below + fall));
        up[i] = Math.min(above, fall);
        down[i] = Math.min(below, rise);
      }
    }
    return margin;
  }

  private void select() {
    if (isWhole()) {
      variables = null;
      part = whole;
      hessian = wholeHessian;
      return;
    }
    int[] members = new int[count];
    for (int i = 0, k = 0; k < count; i++) {
      members[k] = i;
      k += inside[i] ? 1 : 0;
    }
    int[] own = new int[chains.end / chains.width * count];
    int[] place = new int[chains.end];
    Arrays.fill(place, -1);
    for (int first = 0, k = 0; first < chains.end; first += chains.width) {
      for (int i : members) {
        place[first + i] = k;
        own[k++] = first + i;
      }
    }
    variables = own;
    part = whole.on(new Chains(chains, members, own), place);
    hessian = wholeHessian.on(part.chains(), own);
  }

  /** Returns a copy of a point of all the chains, on the set. */
  double[] narrowed(double[] x) {
    return variables == null ? Arrays.copyOf(x, chains.end) : Vectors.select(x, variables);
  }

  /** Returns a point of the set as one of all the chains. */
  double[] widened(double[] x) {
    if (variables == null) {
      return x;
    }
    double[] all = new double[chains.end];
    for (int k = 0; k < x.length; k++) {
      all[variables[k]] = x[k];
    }
    return all;
  }
}
