package fusefolio.internal.solver.scenario;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.LossWithCost;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Submodel;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The working set of a model's chains. The others stay at zero, and join once the multipliers of an
 * answer show that one of their variables would gain.
 */
final class Assets {
  /** The most chains that join at once: this many, or this share of those in the set. */
  private static final int LEAST_JOINING = 25;

  private static final double SHARE_JOINING = 0.5;

  /** A slope under this share of the largest is rounding. */
  private static final double ROUNDING = 1e-14;

  private final Model model;
  private final BlockQuadratic loss;
  private final BitSet chains = new BitSet();

  /** The chain of each variable, or −1 for one that is always there. */
  private final int[] chainOf;

  /** Starts with the chains that are not zero, and enough for every row that zero breaks. */
  Assets(Model model, double[] point) {
    this.model = model;
    loss = (BlockQuadratic) model.loss().base();
    chainOf = new int[model.size()];
    Arrays.setAll(chainOf, v -> v < loss.end() ? v % loss.stride() : -1);
    Layout layout = Objects.requireNonNull(model.layout());
    Sparse rows = model.rows().linear();
    for (int r = 0; r < rows.rows(); r++) {
      for (int k = rows.start()[r];
          layout.edges()[r] != Layout.NONE && k < rows.start()[r + 1];
          k++) {
        chainOf[rows.index()[k]] = chainOf[layout.edges()[r]];
      }
    }
    IntStream.range(0, point.length)
        .filter(v -> point[v] != 0 && chainOf[v] >= 0)
        .forEach(v -> chains.set(chainOf[v]));
    for (int r = 0; r < rows.rows(); r++) {
      if (model.rows().lower()[r] > 0 || model.rows().upper()[r] < 0) {
        int[] own =
            Arrays.stream(rows.index(), rows.start()[r], rows.start()[r + 1])
                .map(v -> chainOf[v])
                .filter(chain -> chain >= 0)
                .toArray();
        if (own.length > 0 && Arrays.stream(own).noneMatch(chains::get)) {
          chains.set(own[0]);
        }
      }
    }
  }

  /** Takes every chain, and returns false if it had them all. */
  @CanIgnoreReturnValue
  boolean takeAll() {
    boolean grows = chains.cardinality() < loss.stride();
    chains.set(0, loss.stride());
    return grows;
  }

  Submodel part() {
    int[] variables =
        IntStream.range(0, chainOf.length)
            .filter(v -> chainOf[v] < 0 || chains.get(chainOf[v]))
            .toArray();
    return new Submodel(
        model,
        variables,
        LossWithCost.of(
            loss.select(chains.stream().toArray(), variables),
            model.loss().cost().select(variables)));
  }

  /** Adds the chains that would gain most from leaving zero, and returns true if none would. */
  boolean learn(Candidate point) {
    if (chains.cardinality() == loss.stride()) {
      return true;
    }
    double[] gains = gains(point);
    return !join(gains, IntStream.range(0, gains.length).filter(i -> gains[i] > 0));
  }

  /** Adds the chains with the least slopes at a point that has no multipliers yet. */
  void guess(Candidate point) {
    double[] gains = gains(point);
    join(gains, IntStream.range(0, gains.length).filter(i -> gains[i] > Double.NEGATIVE_INFINITY));
  }

  @CanIgnoreReturnValue
  private boolean join(double[] gains, IntStream candidates) {
    int[] best = candidates.toArray();
    IntArrays.quickSort(best, (a, b) -> Double.compare(gains[b], gains[a]));
    Arrays.stream(best)
        .limit(Math.max(LEAST_JOINING, (int) (SHARE_JOINING * chains.cardinality())))
        .forEach(chains::set);
    return best.length > 0;
  }

  private double[] gains(Candidate point) {
    double[] slopes = new double[model.size()];
    model.loss().gradient(point.values(), slopes);
    for (int k = 0; k < model.risks().size(); k++) {
      model.risks().get(k).addSlopes(point.planes().get(k), slopes);
    }
    double rounding = ROUNDING * Vectors.largest(slopes);
    model.rows().linear().addTransposeTimes(point.rowMultipliers(), slopes);
    double[] weights = model.weight().clone();
    model.rows().absolute().addTransposeTimes(point.rowMultipliers(), weights);
    double[] gains = Vectors.filled(loss.stride(), Double.NEGATIVE_INFINITY);
    for (int v = 0; v < slopes.length; v++) {
      if (chainOf[v] >= 0 && !chains.get(chainOf[v])) {
        double gain =
            Math.max(
                model.upper()[v] > 0 ? -slopes[v] : Double.NEGATIVE_INFINITY,
                model.lower()[v] < 0 ? slopes[v] : Double.NEGATIVE_INFINITY);
        gains[chainOf[v]] =
            v < loss.end() || gain > 0
                ? Math.max(gains[chainOf[v]], gain - weights[v] - rounding)
                : gains[chainOf[v]];
      }
    }
    return gains;
  }
}
