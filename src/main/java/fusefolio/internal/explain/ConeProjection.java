package fusefolio.internal.explain;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Projects a vector onto the cone of some others, by Lawson and Hanson's nonnegative least squares.
 * A vector that is shorter than the target ends in zeros.
 */
final class ConeProjection {
  /** A vector that leans towards the residual by less than this is at right angles to it. */
  static final double LEAN = 1e-12;

  private static final int ROUNDS_PER_DIMENSION = 20;

  private final double[] target;
  private final List<double[]> used = new ArrayList<>();
  private final List<double[]> basis = new ArrayList<>();

  /** The columns of the triangle R, with {@code used = basis R}. */
  private final List<double[]> triangle = new ArrayList<>();

  private double[] shares = {};

  private ConeProjection(double[] target) {
    this.target = target;
  }

  /** Returns what is left of a target of length one. No vector of the cone leans towards that. */
  static double[] residual(List<double[]> cone, double[] target) {
    ConeProjection fit = new ConeProjection(target);
    double[] left = target;
    for (int round = 0; round < ROUNDS_PER_DIMENSION * target.length; round++) {
      double[] best = target;
      double most = LEAN;
      for (double[] own : cone) {
        double lean = dot(own, left);
        best = lean > most ? own : best;
        most = Math.max(most, lean);
      }
      if (most == LEAN) {
        break;
      }
      fit.take(best);
      left = target.clone();
      fit.orthogonalise(left);
    }
    return left;
  }

  static double dot(double[] shorter, double[] longer) {
    double sum = 0;
    for (int k = 0; k < shorter.length; k++) {
      sum += shorter[k] * longer[k];
    }
    return sum;
  }

  /** Adds a vector, and drops those whose shares it would make negative. */
  private void take(double[] vector) {
    append(vector);
    shares = Arrays.copyOf(shares, used.size());
    while (true) {
      double[] free = leastSquares();
      int first = -1;
      double step = 1;
      for (int k = 0; k < free.length; k++) {
        if (free[k] < 0 && shares[k] / (shares[k] - free[k]) <= step) {
          step = shares[k] / (shares[k] - free[k]);
          first = k;
        }
      }
      if (first < 0) {
        shares = free;
        return;
      }
      double[] moved = new double[free.length - 1];
      for (int k = 0; k < moved.length; k++) {
        int from = k < first ? k : k + 1;
        moved[k] = Math.max(0, shares[from] + step * (free[from] - shares[from]));
      }
      shares = moved;
      drop(first);
    }
  }

  private void drop(int place) {
    List<double[]> later = new ArrayList<>(used.subList(place + 1, used.size()));
    for (List<double[]> list : List.of(used, basis, triangle)) {
      list.subList(place, list.size()).clear();
    }
    later.forEach(this::append);
  }

  private void append(double[] vector) {
    double[] rest = Arrays.copyOf(vector, target.length);
    double[] column = Arrays.copyOf(orthogonalise(rest), basis.size() + 1);
    column[basis.size()] = Math.sqrt(dot(rest, rest));
    used.add(vector);
    triangle.add(column);
    basis.add(Vectors.scaled(rest, 1 / column[basis.size()]));
  }

  /** Takes the basis out of a vector, twice for accuracy, and returns how much of each. */
  @CanIgnoreReturnValue
  private double[] orthogonalise(double[] vector) {
    double[] parts = new double[basis.size()];
    for (int k = 0; k < 2 * parts.length; k++) {
      double[] unit = basis.get(k % parts.length);
      double part = dot(unit, vector);
      parts[k % parts.length] += part;
      for (int r = 0; r < vector.length; r++) {
        vector[r] -= part * unit[r];
      }
    }
    return parts;
  }

  private double[] leastSquares() {
    double[] solution = orthogonalise(target.clone());
    for (int k = solution.length - 1; k >= 0; k--) {
      double[] column = triangle.get(k);
      solution[k] /= column[k];
      for (int r = 0; r < k; r++) {
        solution[r] -= column[r] * solution[k];
      }
    }
    return solution;
  }
}
