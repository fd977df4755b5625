package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Witness;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rounds a piecewise polynomial to doubles whose differences of order {@code k} are still exactly
 * zero. Rounded one by one, the values would leave a last bit in every difference, and a large
 * penalty makes those bits cost more than the certificate allows.
 *
 * <p>The values become whole multiples of one last bit. Only the first {@code k}, and the last one
 * of each nonzero difference, are free; the others follow. Each free value is rounded from where it
 * best makes up for the errors so far, which is Babai's nearest-plane rule. The state is the error
 * and its backward differences, in which the cost to go stays well conditioned.
 */
final class Lattice {
  /** A difference under this share of its terms is zero in 32 digits. */
  private static final double ZERO = 1e-22;

  /** Leaves room for a value that the rounding lifts over a power of two. */
  private static final double HEADROOM = 1.001;

  private final WideVector exact;
  private final int order;
  private final int size;
  private final boolean[] free;

  private Lattice(Model model, WideVector exact, int order) {
    this.exact = exact;
    this.order = order;
    size = exact.size();
    Sparse differences = model.differences();
    double[] values = exact.times(differences).high();
    free = new boolean[size];
    for (int i = 0; i < size; i++) {
      int e = i - order;
      free[i] = e < 0 || Math.abs(values[e]) > ZERO * differences.terms(e, exact.high());
    }
  }

  /**
   * Returns the point rounded anew, if the model's differences are of one order above the first.
   */
  static Optional<Candidate> round(Model model, Candidate point) {
    Sparse differences = model.differences();
    int order = model.size() - differences.rows();
    Witness witness = point.evidence();
    double largest = Vectors.largest(witness.point().high());
    if (order < 2 || !(largest > 0 && Double.isFinite(largest)) || !isOfOrder(differences, order)) {
      return Optional.empty();
    }
    double bit = Math.ulp(HEADROOM * largest);
    return Optional.of(
        Candidate.of(new Lattice(model, witness.point(), order).values(bit), witness));
  }

  private static boolean isOfOrder(Sparse differences, int order) {
    for (int e = 0; e < differences.rows(); e++) {
      if (differences.length(e) != order + 1) {
        return false;
      }
      double binomial = order % 2 == 0 ? 1 : -1;
      for (int k = 0; k <= order; k++) {
        int entry = differences.start()[e] + k;
        if (differences.index()[entry] != e + k || differences.value()[entry] != binomial) {
          return false;
        }
        binomial *= -(order - k) / (k + 1.0);
        binomial = Math.rint(binomial);
      }
    }
    return differences.rows() > 0;
  }

  /**
   * Returns, for each free value, how its best error depends on the state that it would have
   * without a kick. A kick adds one amount to the error and to each of its differences.
   */
  private double[][] gains() {
    double[][] gains = new double[size][];
    double[][] root = new double[order][order];
    for (int i = size - 1; i >= 0; i--) {
      double[] ofError = new double[order];
      ofError[0] = 1;
      absorb(root, ofError);
      if (free[i]) {
        gains[i] = eliminateKick(root);
      }
      // Each difference is its last value plus the next higher one.
      for (double[] row : root) {
        for (int k = 1; k < order; k++) {
          row[k] += row[k - 1];
        }
      }
    }
    return gains;
  }

  /**
   * Adds a row's square to the cost {@code |root · state|²}, by rotations that keep it triangular.
   */
  private static void absorb(double[][] root, double[] row) {
    for (int j = 0; j < row.length; j++) {
      double length = Math.hypot(root[j][j], row[j]);
      if (length > 0) {
        double cosine = root[j][j] / length;
        double sine = row[j] / length;
        for (int k = j; k < row.length; k++) {
          double upper = cosine * root[j][k] + sine * row[k];
          row[k] = cosine * row[k] - sine * root[j][k];
          root[j][k] = upper;
        }
      }
    }
  }

  /**
   * Minimises the cost over a kick, and returns the best kick for a unit of each part of the state.
   */
  private double[] eliminateKick(double[][] root) {
    double[][] joint = new double[order + 1][order + 1];
    for (double[] row : root) {
      absorb(joint, Vectors.concat(new double[] {Vectors.sum(row)}, row));
    }
    for (int j = 0; j < order; j++) {
      root[j] = Arrays.copyOfRange(joint[j + 1], 1, order + 1);
    }
    return IntStream.rangeClosed(1, order).mapToDouble(k -> -joint[0][k] / joint[0][0]).toArray();
  }

  private double[] values(double bit) {
    double[][] gains = gains();
    double[] values = new double[size];
    // The rounded values in bits and the exact ones, each with its backward differences.
    long[] whole = new long[order];
    WideVector wanted = WideVector.zeros(order);
    for (int i = 0; i < size; i++) {
      WideVector next = WideVector.zeros(order);
      next.set(0, exact.high()[i] / bit, exact.low()[i] / bit);
      for (int k = 1; k < order; k++) {
        next.set(k, next.high()[k - 1], next.low()[k - 1]);
        next.add(k, -wanted.high()[k - 1], -wanted.low()[k - 1]);
      }
      wanted = next;
      for (int k = order - 2; k >= 0; k--) {
        whole[k] += whole[k + 1];
      }
      if (free[i]) {
        kick(whole, wanted, gains[i]);
      }
      values[i] = whole[0] * bit;
    }
    return values;
  }

  private void kick(long[] whole, WideVector wanted, double[] gain) {
    // The kick that puts the value itself in place is large, so it is taken out exactly first.
    long rough = Math.round(wanted.high()[0]) - whole[0];
    double fine = 0;
    for (int k = 0; k < order; k++) {
      whole[k] += rough;
      double nearest = (double) whole[k];
      fine -= gain[k] * (wanted.plus(k, -nearest) - (whole[k] - (long) nearest));
    }
    for (int k = 0; k < order; k++) {
      whole[k] += Math.round(fine);
    }
  }
}
