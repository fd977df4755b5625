package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.Layout;
import java.util.Arrays;

/**
 * The face of a point: its runs of equal neighbours that are on no kink, in the order of their last
 * blocks, and how fast each row changes with each.
 */
final class Runs {
  private final Chains chains;

  /** The coupling rows' three parts, by variable. */
  private final Sparse linear;

  private final Sparse absolute;
  private final Sparse changes;

  int count;

  /** Each run's chain, and its first and its last block. */
  int[] chain = new int[0];

  int[] first = new int[0];
  int[] last = new int[0];

  /** The runs that end in block {@code j} or later begin at {@code from[j]}. */
  final int[] from;

  /** The rates of the coupling rows, with a row for each run. A row may come more than once. */
  Sparse rates = Sparse.empty(0, 0);

  /** Each chain's run so far: its first block, or {@link Chains#NONE} if a kink holds it. */
  private final int[] open;

  Runs(Chains chains, CouplingRows coupling) {
    this.chains = chains;
    linear = coupling.linear().transpose();
    absolute =
        coupling.absolute().entries() == 0 ? coupling.absolute() : coupling.absolute().transpose();
    changes =
        coupling.changes().entries() == 0 ? coupling.changes() : coupling.changes().transpose();
    from = new int[chains.length + 1];
    open = new int[chains.width];
  }

  /** Returns the first variable of a run. */
  int head(int run) {
    return chains.begin + first[run] * chains.width + chain[run];
  }

  /** Returns the variable that would follow its last. */
  int stop(int run) {
    return chains.begin + (last[run] + 1) * chains.width + chain[run];
  }

  /** Returns the sum of some values over a run's variables. */
  double sum(int run, double[] values) {
    double sum = 0;
    for (int v = head(run); v < stop(run); v += chains.width) {
      sum += values[v];
    }
    return sum;
  }

  private boolean isFused(double[] x, DualPrices prices, int v) {
    return v >= chains.width
        && x[v] == x[v - chains.width]
        && chains.rise[v] + chains.fall[v] + prices.onChange(v) > 0;
  }

  void find(double[] x, DualPrices prices) {

    int width = chains.width;
    count = 0;
    for (int i = 0; i < width; i++) {
      open[i] = isFused(x, prices, chains.begin + i) ? Layout.NONE : 0;
    }
    for (int j = 0; j < chains.length; j++) {
      from[j] = count;
      for (int i = 0, v = chains.begin + j * width; i < width; i++, v++) {
        double own = x[v];
        if (open[i] != Layout.NONE
            && (own <= chains.lower[v]
                || own >= chains.upper[v]
                || (own == 0 && prices.weight(chains, v) > 0))) {
          open[i] = Layout.NONE;
        }
        if (v + width >= chains.end || !isFused(x, prices, v + width)) {
          if (open[i] != Layout.NONE) {
            add(i, open[i], j);
          }
          open[i] = j + 1;
        }
      }
    }
    from[chains.length] = count;
  }

  private void add(int i, int firstBlock, int lastBlock) {
    if (count == chain.length) {
      chain = Arrays.copyOf(chain, 2 * count + chains.width);
      first = Arrays.copyOf(first, chain.length);
      last = Arrays.copyOf(last, chain.length);
    }
    chain[count] = i;
    first[count] = firstBlock;
    last[count++] = lastBlock;
  }

  /** Finds {@link #rates} for the coupling rows that are held at a limit. */
  void findRates(double[] x, boolean[] held) {
    Sparse.Builder all = new Sparse.Builder(rates.entries() + count);
    for (int run = 0; run < count; run++) {
      int head = head(run);
      int stop = stop(run);
      for (int v = head; v < stop; v += chains.width) {
        addRates(linear, v, 1, held, all);
        if (absolute.entries() > 0) {
          addRates(absolute, v, Math.signum(x[v]), held, all);
        }
      }
      if (changes.entries() > 0) {
        addRates(changes, head, Math.signum(chains.change(x, head)), held, all);
        if (stop < chains.end) {
          addRates(changes, stop, -Math.signum(chains.change(x, stop)), held, all);
        }
      }
      all.endRow();
    }
    rates = all.build(held.length);
  }

  private static void addRates(
      Sparse part, int v, double sign, boolean[] held, Sparse.Builder all) {
    for (int k = part.start()[v]; k < part.start()[v + 1]; k++) {
      if (held[part.index()[k]]) {
        all.add(part.index()[k], sign * part.value()[k]);
      }
    }
  }

  /** Gives all of a run's variables one value. */
  void set(int run, double[] x, double value) {
    for (int v = head(run); v < stop(run); v += chains.width) {
      x[v] = value;
    }
  }
}
