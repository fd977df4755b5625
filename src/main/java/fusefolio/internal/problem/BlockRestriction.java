package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;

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

  private final boolean hasLinear;
  private Subspace subspace = Subspace.EMPTY;
  private int[] variable = new int[0];
  private int[] slot = new int[0];
  private int[] column = new int[0];
  private double[] scale = new double[0];
  private double[] values = new double[0];

  BlockRestriction(BlockQuadratic loss) {
    this.loss = loss;
    hasLinear = Vectors.largest(loss.linear()) > 0;
    entries = new Symmetric.Entries[loss.blocks().size()];
    for (int j = 0; j < entries.length; j++) {
      entries[j] = loss.blocks().get(j).entries();
    }
    begin = new int[entries.length + 1];
  }

  @Override
  public void restrictTo(Subspace subspace, Envelope matrix) {
    this.subspace = subspace;
    if (variable.length < subspace.count()) {
      variable = new int[2 * subspace.count()];
      slot = new int[variable.length];
      column = new int[variable.length];
      scale = new double[variable.length];
      values = new double[variable.length];
    }
    int[] support = subspace.support();
    int[] columns = subspace.column();
    int size = loss.size();
    int s = 0;
    for (int j = 0; j < entries.length; j++) {
      int offset = loss.offset(j);
      int end = offset + loss.blocks().get(j).size();
      int count = begin[j];

      for (; s < subspace.count() && (support[s] < end || support[s] >= size); s++) {
        int i = support[s];
        int place = i >= offset && i < end ? entries[j].slot(i - offset) : Symmetric.Entries.ZERO;
        if (place != Symmetric.Entries.ZERO) {
          variable[count] = i;
          slot[count] = place;
          scale[count] = subspace.scale()[i];
          column[count++] = columns[i];
        }
      }
      begin[j + 1] = count;
      reachAll(j, matrix);
    }
  }

  private void reachAll(int block, Envelope matrix) {
    // Masking the sign turns the column of a variable that stays into the largest of all.
    int earliest = Integer.MAX_VALUE;
    for (int a = begin[block]; a < begin[block + 1]; a++) {
      earliest = Math.min(earliest, column[a] & Integer.MAX_VALUE);
    }
    for (int a = begin[block]; a < begin[block + 1]; a++) {
      if (column[a] >= 0) {
        matrix.reach(column[a], earliest);
      }
    }
  }

  @Override
  public void addHessian(double[] u, Envelope matrix) {
    for (int j = 0; j < entries.length; j++) {
      Interrupts.check();
      int from = begin[j];
      for (int a = from; a < begin[j + 1]; a++) {
        int own = column[a];
        if (own < 0) {
          continue;
        }
        double[] entry = entries[j].row(slot[a]);
        double factor = scale[a];
        for (int b = from; b < a; b++) {
          int other = column[b];
          if (other >= 0) {
            matrix.add(
                own, other, (other == own ? 2 * factor : factor) * scale[b] * entry[slot[b]]);
          }
        }
        matrix.add(own, own, factor * factor * entry[slot[a]]);
      }
    }
  }

  @Override
  public void addGradient(double[] u, double[] out) {
    gather(u);
    if (hasLinear) {
      subspace.forEachMoving(
          loss.size(), (i, own, factor) -> out[own] += factor * loss.linear()[i]);
    }
    for (int j = 0; j < entries.length; j++) {
      for (int a = begin[j]; a < begin[j + 1]; a++) {
        if (column[a] >= 0) {
          out[column[a]] += scale[a] * product(entries[j].row(slot[a]), begin[j], begin[j + 1]);
        }
      }
    }
  }

  @Override
  public double value(double[] u) {
    gather(u);
    double sum = loss.constant();
    for (int s = 0; hasLinear && s < subspace.count(); s++) {
      int i = subspace.support()[s];
      sum += i < loss.size() ? loss.linear()[i] * u[i] : 0;
    }
    for (int j = 0; j < entries.length; j++) {
      for (int a = begin[j]; a < begin[j + 1]; a++) {
        double[] entry = entries[j].row(slot[a]);
        sum += values[a] * (product(entry, begin[j], a) + 0.5 * values[a] * entry[slot[a]]);
      }
    }
    return sum;
  }

  private void gather(double[] u) {
    for (int a = 0; a < begin[entries.length]; a++) {
      values[a] = u[variable[a]];
    }
  }

  /** Returns a row times the gathered values of a stretch of the list. */
  private double product(double[] entry, int from, int to) {
    double sum = 0;
    for (int b = from; b < to; b++) {
      sum += entry[slot[b]] * values[b];
    }
    return sum;
  }
}
