package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Symmetric;

/**
 * A {@link BlockQuadratic} on a subspace. It touches only the entries among the supported variables
 * of each block.
 */
final class BlockRestriction implements Loss.Restriction {
  private final BlockQuadratic loss;
  private final Symmetric.Entries[] entries;

  /**
   * The supported variables of block {@code j} are listed from {@code begin[j]} to {@code begin[j +
   * 1]}.
   */
  private final int[] begin;

  private int[] variable = new int[0];
  private int[] slot = new int[0];
  private int[] column = new int[0];
  private double[] scale = new double[0];
  private final double[] values;

  BlockRestriction(BlockQuadratic loss) {
    this.loss = loss;
    entries = new Symmetric.Entries[loss.blocks().size()];
    for (int j = 0; j < entries.length; j++) {
      entries[j] = loss.blocks().get(j).entries();
    }
    begin = new int[entries.length + 1];
    values = new double[loss.stride()];
  }

  @Override
  public void restrictTo(Subspace subspace, Envelope matrix) {
    if (variable.length < subspace.count()) {
      variable = new int[2 * subspace.count()];
      slot = new int[variable.length];
      column = new int[variable.length];
      scale = new double[variable.length];
    }
    int[] support = subspace.support();
    int count = 0;
    int s = 0;
    for (int j = 0; j < entries.length; j++) {
      int offset = loss.offset(j);
      int end = offset + loss.blocks().get(j).size();
      int earliest = Integer.MAX_VALUE;
      for (; s < subspace.count() && (support[s] < end || support[s] >= loss.size()); s++) {
        int i = support[s];
        slot[count] = i >= offset && i < end ? entries[j].slot(i - offset) : Symmetric.Entries.ZERO;
        if (slot[count] != Symmetric.Entries.ZERO) {
          variable[count] = i;
          scale[count] = subspace.scale()[i];
          column[count] = subspace.column()[i];
          if (column[count] >= 0) {
            earliest = Math.min(earliest, column[count]);
          }
          count++;
        }
      }
      begin[j + 1] = count;
      for (int a = begin[j]; a < count; a++) {
        if (column[a] >= 0) {
          matrix.reach(column[a], earliest);
        }
      }
    }
  }

  @Override
  public void addHessian(double[] u, Envelope matrix) {
    for (int j = 0; j < entries.length; j++) {
      for (int a = begin[j]; a < begin[j + 1]; a++) {
        if (column[a] >= 0) {
          addRow(entries[j].row(slot[a]), begin[j], a, matrix);
        }
      }
    }
  }

  private void addRow(double[] row, int from, int a, Envelope matrix) {
    int own = column[a];
    double factor = scale[a];
    for (int b = from; b < a; b++) {
      int other = column[b];
      if (other >= 0) {
        double entry = factor * scale[b] * row[slot[b]];
        matrix.add(own, other, other == own ? 2 * entry : entry);
      }
    }
    matrix.add(own, own, factor * factor * row[slot[a]]);
  }

  @Override
  public void addGradient(double[] u, double[] out) {
    for (int j = 0; j < entries.length; j++) {
      gather(j, u);
      for (int a = begin[j]; a < begin[j + 1]; a++) {
        if (column[a] >= 0) {
          out[column[a]] += scale[a] * (product(j, a, begin[j + 1]) + loss.linear()[variable[a]]);
        }
      }
    }
  }

  @Override
  public double value(double[] u) {
    double sum = 0;
    for (int j = 0; j < entries.length; j++) {
      gather(j, u);
      for (int a = begin[j]; a < begin[j + 1]; a++) {
        double own = u[variable[a]];
        sum +=
            own
                * (product(j, a, a)
                    + 0.5 * own * entries[j].row(slot[a])[slot[a]]
                    + loss.linear()[variable[a]]);
      }
    }
    return sum;
  }

  private void gather(int block, double[] u) {
    for (int a = begin[block]; a < begin[block + 1]; a++) {
      values[a - begin[block]] = u[variable[a]];
    }
  }

  /**
   * Returns the row of list entry {@code a} times the gathered values before list entry {@code to}.
   */
  private double product(int block, int a, int to) {
    double[] row = entries[block].row(slot[a]);
    int from = begin[block];
    double sum = 0;
    for (int b = from; b < to; b++) {
      sum += row[slot[b]] * values[b - from];
    }
    return sum;
  }
}
