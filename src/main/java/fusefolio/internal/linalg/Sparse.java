package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/**
 * A sparse matrix by rows: row {@code r} has the entries {@code start[r] ≤ k < start[r + 1]}. The
 * arrays are shared and never changed.
 */
public record Sparse(int rows, int columns, int[] start, int[] index, double[] value) {

  public static Sparse empty(int rows, int columns) {
    return new Sparse(rows, columns, new int[rows + 1], new int[0], new double[0]);
  }

  public int entries() {
    return start[rows];
  }

  public int length(int row) {
    return start[row + 1] - start[row];
  }

  public double dot(int row, double[] x) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += value[k] * x[index[k]];
    }
    return sum;
  }

  /** Returns the sum of the magnitudes of the terms of {@link #dot}. */
  public double terms(int row, double[] x) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += Math.abs(value[k] * x[index[k]]);
    }
    return sum;
  }

  /** Adds the magnitudes of the terms of {@link #addTransposeTimes} to {@code out}. */
  public void addTransposeTerms(double[] y, double[] out) {
    for (int r = 0; r < rows; r++) {
      for (int k = start[r]; k < start[r + 1] && y[r] != 0; k++) {
        out[index[k]] += Math.abs(value[k] * y[r]);
      }
    }
  }

  /** Returns the entries on the diagonal of a square matrix. */
  public double[] diagonal() {
    double[] diagonal = new double[rows];
    for (int r = 0; r < rows; r++) {
      for (int k = start[r]; k < start[r + 1]; k++) {
        diagonal[r] += index[k] == r ? value[k] : 0;
      }
    }
    return diagonal;
  }

  /** Tells whether another matrix has entries in the same places, in the same order. */
  public boolean hasPatternOf(Sparse other) {
    return Arrays.equals(start, 0, rows + 1, other.start, 0, other.rows + 1)
        && Arrays.equals(index, 0, entries(), other.index, 0, entries());
  }

  /** Tells whether their values are the same too. */
  public boolean hasEntriesOf(Sparse other) {
    return hasPatternOf(other) && Arrays.equals(value, 0, entries(), other.value, 0, entries());
  }

  /** Returns a square matrix without its diagonal. */
  public Sparse offDiagonal() {
    Builder others = new Builder(entries());
    for (int r = 0; r < rows; r++) {
      others.addOffDiagonal(this, r);
      others.endRow();
    }
    return others.build(columns);
  }

  /** Returns this matrix with more columns, which are zero. */
  public Sparse widened(int width) {
    return new Sparse(rows, width, start, index, value);
  }

  /** Adds {@code factor} times a row to {@code out}. */
  public void addRow(int row, double factor, double[] out) {
    for (int k = start[row]; k < start[row + 1]; k++) {
      out[index[k]] += factor * value[k];
    }
  }

  /** Returns the largest magnitude in a row. */
  public double largest(int row) {
    double largest = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      if (Math.abs(value[k]) > largest) {
        largest = Math.abs(value[k]);
      }
    }
    return largest;
  }

  public double[] times(double[] x) {
    double[] result = new double[rows];
    for (int r = 0; r < rows; r++) {
      result[r] = dot(r, x);
    }
    return result;
  }

  /** Adds the transpose times {@code y} to {@code out}. */
  public void addTransposeTimes(double[] y, double[] out) {
    for (int r = 0; r < rows; r++) {
      if (y[r] != 0) {
        addRow(r, y[r], out);
      }
    }
  }

  public Sparse transpose() {
    Interrupts.check();
    int entries = entries();
    int[] begin = new int[columns + 1];
    for (int k = 0; k < entries; k++) {
      begin[index[k] + 1]++;
    }
    for (int c = 0; c < columns; c++) {
      begin[c + 1] += begin[c];
    }
    int[] next = begin.clone();
    int[] row = new int[entries];
    double[] moved = new double[entries];
    for (int r = 0; r < rows; r++) {
      for (int k = start[r]; k < start[r + 1]; k++) {
        int at = next[index[k]]++;
        row[at] = r;
        moved[at] = value[k];
      }
    }
    return new Sparse(columns, rows, begin, row, moved);
  }

  /** Returns this matrix with column {@code c} multiplied by {@code scale[c]}. */
  public Sparse scaleColumns(double[] scale) {
    double[] scaled = new double[entries()];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = value[k] * scale[index[k]];
    }
    return new Sparse(rows, columns, start, index, scaled);
  }

  /** Returns the nonzeros of some dense rows. */
  public static Sparse of(double[][] dense, int columns) {
    Builder builder = new Builder(columns);
    for (double[] row : dense) {
      Interrupts.check();
      for (int c = 0; c < columns; c++) {
        builder.add(c, row[c]);
      }
      builder.endRow();
    }
    return builder.build(columns);
  }

  /** Builds a matrix row by row. Zeros are left out. */
  public static final class Builder {
    private int[] start = new int[16];
    private int[] index;
    private double[] value;
    private int rows;
    private int entries;

    /** Takes the number of entries to expect; more may follow. */
    public Builder(int capacity) {
      index = new int[capacity];
      value = new double[capacity];
    }

    /** Adds an entry to the current row. */
    public void add(int column, double entry) {
      if (entry == 0) {
        return;
      }
      if (entries == index.length) {
        index = Arrays.copyOf(index, 2 * entries + 16);
        value = Arrays.copyOf(value, index.length);
      }
      index[entries] = column;
      value[entries++] = entry;
    }

    /** Adds all of another matrix's row to the current row. */
    public void addAll(Sparse matrix, int row) {
      for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        add(matrix.index[k], matrix.value[k]);
      }
    }

    /** Adds a row of a square matrix to the current row, without its diagonal entry. */
    public void addOffDiagonal(Sparse matrix, int row) {
      for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        add(matrix.index[k], matrix.index[k] == row ? 0 : matrix.value[k]);
      }
    }

    public void endRow() {
      if (++rows == start.length) {
        start = Arrays.copyOf(start, 2 * rows);
      }
      start[rows] = entries;
    }

    public Sparse build(int columns) {
      return new Sparse(rows, columns, start, index, value);
    }
  }

  /** Tells whether every entry of a row is a whole number. */
  public boolean isWhole(int row) {
    return Arrays.stream(value, start[row], start[row + 1]).allMatch(Vectors::isWhole);
  }

  /** Returns some of the rows. A negative number stands for an empty one. */
  public Sparse select(int[] wanted) {
    int[] begin = new int[wanted.length + 1];
    for (int r = 0; r < wanted.length; r++) {
      begin[r + 1] = begin[r] + (wanted[r] < 0 ? 0 : length(wanted[r]));
    }
    if (Arrays.equals(begin, 0, begin.length, start, 0, rows + 1)
        && Arrays.equals(wanted, Vectors.indices(rows))) {
      return this;
    }
    Sparse part =
        new Sparse(
            wanted.length,
            columns,
            begin,
            new int[begin[wanted.length]],
            new double[begin[wanted.length]]);
    for (int r = 0; r < wanted.length; r++) {
      if (wanted[r] >= 0) {
        System.arraycopy(index, start[wanted[r]], part.index, begin[r], part.length(r));
        System.arraycopy(value, start[wanted[r]], part.value, begin[r], part.length(r));
      }
    }
    return part;
  }

  /**
   * Returns a square matrix with each entry in its mirror place too. Entries in the same place stay
   * apart.
   */
  public Sparse withMirror() {
    Sparse mirror = transpose();
    Builder both = new Builder(2 * entries());
    for (int r = 0; r < rows; r++) {
      both.addAll(this, r);
      both.addAll(mirror, r);
      both.endRow();
    }
    return both.build(columns);
  }

  /** Returns some of the columns, given the new place of each or a negative number. */
  public Sparse selectColumns(int[] place, int width) {
    int[] begin = new int[rows + 1];
    int[] kept = new int[entries() + 1];
    int count = 0;
    for (int r = 0; r < rows; r++) {
      for (int k = start[r]; k < start[r + 1]; k++) {
        kept[count] = k;
        count += ~place[index[k]] >>> (Integer.SIZE - 1);
      }
      begin[r + 1] = count;
    }
    Sparse part = new Sparse(rows, width, begin, new int[count], new double[count]);
    for (int k = 0; k < count; k++) {
      part.index[k] = place[index[kept[k]]];
      part.value[k] = value[kept[k]];
    }
    return part;
  }

  /** Returns a hash of a row's entries, with its low bits well mixed. */
  public int hashOfRow(int row) {
    long hash = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      hash = 31 * hash + index[k] + Double.doubleToRawLongBits(value[k]);
    }
    return (int) (((hash ^ hash >>> Integer.SIZE) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
  }

  /** Tells whether two rows have the same entries in the same order. */
  public boolean haveSameEntries(int row, int other) {
    int shift = start[other] - start[row];
    boolean same = length(row) == length(other);
    for (int k = start[row]; same && k < start[row + 1]; k++) {
      same = index[k] == index[k + shift] && value[k] == value[k + shift];
    }
    return same;
  }
}
