package fusefolio.internal.solver.scenario;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.risk.Losses;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.solver.simplex.Programme;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;

/**
 * Stands in for a piecewise linear risk, {@code a + Σ rate · max(loss − a, 0)} at its best
 * threshold {@code a}. Only a band of losses near the threshold keep their hinges. Those far above
 * count as linear and those far below as nothing, so it never overstates the risk.
 */
final class Band implements Approximation {
  /** The band reaches this many rows, and this many times the root of the tail's, to each side. */
  private static final int LEAST_REACH = 30;

  private static final double REACH = 6;

  private static final double FREE = Double.NEGATIVE_INFINITY;
  private static final double LIMIT = Double.POSITIVE_INFINITY;

  private final RiskTerm whole;
  private final Measure measure;
  private final LossRows lossRows;
  private final double unit;

  /**
   * For each row of the band, where its losses start. A drawdown can have been from several peaks.
   */
  private final Int2ObjectLinkedOpenHashMap<IntArrayList> band =
      new Int2ObjectLinkedOpenHashMap<>();

  private final BitSet above = new BitSet();
  private Losses losses;
  private double threshold;
  private double measured;

  Band(RiskTerm whole, double[] point) {
    this.whole = whole;
    measure = whole.risk().measure();
    lossRows = new LossRows(whole.risk());
    unit = lossRows.unit;
    losses = whole.losses(point);
    // A limit stays out until an answer breaks it.
    if (!whole.isCapped()) {
      centre();
    }
  }

  /** Tells whether this is a limit on the greatest loss, which is one on each. */
  private boolean limitsEach() {
    return measure.level() == 1 && whole.price() == LIMIT;
  }

  private void centre() {
    int[] tail = losses.tail();
    int reach = LEAST_REACH + (int) (REACH * Math.sqrt(tail.length));
    threshold =
        limitsEach() ? whole.cap() : measure.hasTail() ? losses.values[tail[tail.length - 1]] : 0;
    boolean ofPaths = measure.kind() == Measure.Kind.DRAWDOWN;
    int[] worst =
        losses.worst(ofPaths && measure.level() == 1 ? losses.values.length : tail.length + reach);
    int linear = ofPaths ? 0 : Math.max(0, tail.length - reach);
    Arrays.stream(worst, 0, linear).forEach(above::set);
    take(Arrays.copyOfRange(worst, linear, worst.length), tail.length + reach);
  }

  /** Adds up to so many rows. Of the greatest drawdown, each fall needs only its deepest. */
  private void take(int[] rows, int most) {
    BitSet falls = new BitSet();
    int left = most;
    for (int t : rows) {
      if (left > 0 && losses.rate(t) > 0 && (measure.level() < 1 || !falls.get(losses.start(t)))) {
        band.computeIfAbsent(t, unused -> new IntArrayList(1)).add(losses.start(t));
        above.clear(t);
        falls.set(losses.start(t));
        left--;
      }
    }
  }

  @Override
  public boolean learn(double[] point, boolean isSettled) {
    losses = whole.losses(point);
    measured = losses.measured();
    if (whole.isCapped() && measured <= whole.cap() + TIE * unit) {
      return true;
    }
    if (band.isEmpty()) {
      centre();
      return false;
    }
    double[] values = losses.values;
    double tie = TIE * (unit + Math.abs(threshold));
    IntArrayList wrong = new IntArrayList();
    for (int t = 0; t < values.length; t++) {
      if ((above.get(t) ? threshold - values[t] : values[t] - threshold) > tie
          && losses.rate(t) > 0
          && !(band.containsKey(t) && band.get(t).contains(losses.start(t)))) {
        wrong.add(t);
      }
    }
    int[] rows = wrong.toIntArray();
    IntArrays.quickSort(
        rows,
        (a, b) -> Double.compare(Math.abs(values[b] - threshold), Math.abs(values[a] - threshold)));
    take(rows, Math.max(2 * LEAST_REACH, band.size() / 2));
    return rows.length == 0;
  }

  @Override
  public Function<Programme.Solution, Plane> write(RiskTerm term, Draft draft) {
    if (band.isEmpty()) {
      return solution -> new Plane(0, new int[0], new int[0], new double[0]);
    }
    lossRows.use(term);
    return new Written(term, draft)::plane;
  }

  /** The band in one programme. */
  private final class Written {
    private final IntArrayList hinges = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList rows = new IntArrayList();

    /** The threshold's variable, and the hinge of the cap; −1 for none. */
    private final int level;

    private final int cap;

    /** The entries of the risk in the variables that it adds. */
    private final IntArrayList added = new IntArrayList();

    private final DoubleArrayList entries = new DoubleArrayList();

    Written(RiskTerm term, Draft draft) {
      Plane linear = linearPart(1);
      double rest = 1 - Vectors.sum(linear.weights());
      level =
          measure.hasTail() && !limitsEach()
              ? addVariable(draft, FREE, rest, threshold / unit)
              : -1;
      band.forEach((row, own) -> writeRow(draft, row, own));
      double[] dense = new double[lossRows.row(0, 0).length];
      double constant = 0;
      if (!above.isEmpty()) {
        term.addSlopes(linear, dense);
        for (int t : linear.rows()) {
          constant += losses.rate(t) * lossRows.constant(t, t);
        }
      }
      draft.addCosts(whole.weight(), dense);
      cap =
          whole.isCapped() && !limitsEach()
              ? draft.add(
                  new Programme.Hinge(
                      Vectors.scaled(dense, 1 / unit),
                      lossRows.from,
                      added.toIntArray(),
                      entries.toDoubleArray(),
                      constant - whole.cap() / unit,
                      whole.price() * unit))
              : -1;
    }

    private int addVariable(Draft draft, double least, double entry, double value) {
      int variable = draft.variable(least, whole.weight() * unit * entry, value);
      added.add(variable);
      entries.add(entry);
      return variable;
    }

    /** A hinge inside a cap, or on the greatest of several losses, needs a variable above them. */
    private void writeRow(Draft draft, int row, IntArrayList own) {
      double[][] dense = new double[own.size()][];
      Arrays.setAll(dense, k -> lossRows.row(own.getInt(k), row));
      IntArrayList more = level < 0 ? new IntArrayList(1) : IntArrayList.of(level);
      boolean isPlain = !whole.isCapped() && (dense.length == 1 || measure.level() == 1);
      if (!isPlain && !limitsEach()) {
        double excess = 0;
        for (int k = 0; k < dense.length; k++) {
          excess =
              Math.max(
                  excess,
                  draft.atStart(dense[k])
                      + lossRows.constant(own.getInt(k), row)
                      - threshold / unit);
        }
        more.add(addVariable(draft, 0, losses.rate(row), excess));
      }
      for (int k = 0; k < dense.length; k++) {
        double constant =
            lossRows.constant(own.getInt(k), row) - (limitsEach() ? whole.cap() / unit : 0);
        hinges.add(
            draft.add(
                new Programme.Hinge(
                    dense[k],
                    lossRows.from,
                    more.toIntArray(),
                    Vectors.filled(more.size(), -1),
                    constant,
                    isPlain ? whole.weight() * unit * losses.rate(row) : LIMIT)));
        starts.add(own.getInt(k));
        rows.add(row);
      }
    }

    private Plane linearPart(double multiple) {
      int[] linear = above.stream().toArray();
      return new Plane(
          multiple,
          linear,
          linear,
          Arrays.stream(linear).mapToDouble(t -> multiple * losses.rate(t)).toArray());
    }

    /** Also notes the solution's threshold. */
    Plane plane(Programme.Solution solution) {
      threshold = level < 0 ? threshold : unit * solution.point().values()[level];
      double[] weights =
          Vectors.scaled(Vectors.select(solution.hinges(), hinges.toIntArray()), 1 / unit);
      double multiple =
          limitsEach()
              ? Vectors.sum(weights)
              : whole.weight() + (cap < 0 ? 0 : solution.hinges()[cap] / unit);
      Plane linear = linearPart(multiple);
      IntArrayList allStarts = new IntArrayList(linear.starts());
      IntArrayList allRows = new IntArrayList(linear.rows());
      DoubleArrayList allWeights = new DoubleArrayList(linear.weights());
      for (int k = 0; multiple > 0 && k < weights.length; k++) {
        if (weights[k] > 0) {
          allStarts.add(starts.getInt(k));
          allRows.add(rows.getInt(k));
          allWeights.add(weights[k]);
        }
      }
      return new Plane(
          multiple, allStarts.toIntArray(), allRows.toIntArray(), allWeights.toDoubleArray());
    }
  }

  @Override
  public double risk() {
    return measured;
  }
}
