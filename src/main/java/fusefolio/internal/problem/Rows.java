package fusefolio.internal.problem;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import java.util.Arrays;

/**
 * The constraints {@code lower ≤ linear · u + absolute · |u| ≤ upper}. A row with an absolute part
 * has positive entries there and no lower limit, so it is convex.
 */
public record Rows(Sparse linear, Sparse absolute, double[] lower, double[] upper) {

  /** Returns {@code A u = b}. */
  public static Rows equalities(Sparse matrix, double[] target) {
    return new Rows(matrix, Sparse.empty(matrix.rows(), matrix.columns()), target, target);
  }

  public int count() {
    return lower.length;
  }

  public boolean isEquality(int row) {
    return lower[row] == upper[row];
  }

  public double value(int row, double[] u) {
    double sum = linear.dot(row, u);
    for (int k = absolute.start()[row]; k < absolute.start()[row + 1]; k++) {
      sum += absolute.value()[k] * Math.abs(u[absolute.index()[k]]);
    }
    return sum;
  }

  /** Returns every row's value in 32 digits. */
  public WideVector values(WideVector u) {
    WideVector values = u.times(linear);
    if (absolute.entries() > 0) {
      values.addScaled(1, u.magnitudes().times(absolute));
    }
    return values;
  }

  /** Returns the summed magnitudes of a row's terms. */
  public double terms(int row, double[] u) {
    return linear.terms(row, u) + absolute.terms(row, u);
  }

  /** Returns the limit that a multiplier of this sign holds a row to. */
  public double limit(int row, double multiplier) {
    return multiplier > 0 ? upper[row] : lower[row];
  }

  /** Returns how far a row's value is above its upper limit, or below its lower one, or zero. */
  public double excess(int row, WideVector values) {
    return Vectors.clamp(0, values.plus(row, -upper[row]), values.plus(row, -lower[row]));
  }

  /** Returns a row's largest coefficient, or one for an empty row. */
  public double norm(int row) {
    double norm = Math.max(linear.largest(row), absolute.largest(row));
    return norm > 0 ? norm : 1;
  }

  /** Builds rows one at a time. */
  public static final class Builder implements RowWriter {
    private final Sparse.Builder linear;
    private final Sparse.Builder absolute = new Sparse.Builder(0);
    private double[] lower = new double[16];
    private double[] upper = new double[16];
    private int count;

    /** Takes the number of linear entries to expect. */
    public Builder(int capacity) {
      linear = new Sparse.Builder(capacity);
    }

    @Override
    public void add(int variable, double coefficient) {
      linear.add(variable, coefficient);
    }

    @Override
    public void addAbsolute(int variable, double coefficient) {
      absolute.add(variable, coefficient);
    }

    /** Adds the entries of a matrix's row to the current row. */
    public void addAll(Sparse matrix, int row) {
      linear.addAll(matrix, row);
    }

    /** Adds whole rows. */
    public void addRows(Rows rows) {
      for (int r = 0; r < rows.count(); r++) {
        linear.addAll(rows.linear, r);
        absolute.addAll(rows.absolute, r);
        endRow(rows.lower[r], rows.upper[r]);
      }
    }

    public void endRow(double low, double high) {
      if (count == lower.length) {
        lower = Arrays.copyOf(lower, 2 * count);
        upper = Arrays.copyOf(upper, 2 * count);
      }
      linear.endRow();
      absolute.endRow();
      lower[count] = low;
      upper[count++] = high;
    }

    public Rows build(int variables) {
      return new Rows(
          linear.build(variables),
          absolute.build(variables),
          Arrays.copyOf(lower, count),
          Arrays.copyOf(upper, count));
    }
  }
}
