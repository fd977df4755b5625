package fusefolio.internal.counts;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.formulation.MarginalCosts;
import fusefolio.internal.linalg.RowCache;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Estimates what each swap would change in a plan's value: one asset comes to rest, another leaves
 * it, and the free weights make up for both. All move alike over a stretch of periods. It only
 * ranks the swaps that are then solved, so it may be rough.
 */
final class SwapScreen {
  /** Stands for no asset, in a move that only opens or only closes. */
  static final int NONE = -1;

  /** How much stiffer than the mean variance a binding row is. */
  private static final double STIFF = 1e4;

  /** A weight with less than this share of that variance left repeats the others. */
  private static final double REPEATED = 1e-7;

  /** The most weights that are considered for closing or for making up. The smallest are taken. */
  private static final int MOST_ROWS = 120;

  /** A swap in the periods from one up to but without another. */
  record Move(double change, boolean ofTrades, int from, int to, int leaving, int entering) {}

  private final Rules rules;
  private final CardinalityRule rule;
  private final MarginalCosts margins;
  private final double[][] plan;
  private final double[] weights;
  private final int from;
  private final int to;
  private final double[] slope;
  private final double[] holding;

  /** The Hessian's diagonal and the rows of {@link #members}, swept on those that are free. */
  private final double[] diagonal;

  private final double[][] rows;
  private final int[] members;
  private final boolean[] swept;

  SwapScreen(
      Rules rules,
      Relaxation.Relaxed at,
      MarginalCosts margins,
      CardinalityRule rule,
      int to,
      RowCache risk) {
    this.rules = rules;
    this.rule = rule;
    this.margins = margins;
    this.to = to;
    from = rule.period();
    plan = at.weights();
    weights = plan[from];
    slope = new double[weights.length];
    holding = new double[weights.length];
    for (int j = from; j < to; j++) {
      for (int i = 0; i < weights.length; i++) {
        slope[i] += margins.slope(j, i);
        holding[i] += margins.holding(j, i);
      }
    }
    members =
        IntStream.range(0, weights.length)
            .filter(i -> isFree(i) || canLeave(i))
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> i < rule.width() ? Math.abs(rule.size(plan, i)) : 0))
            .limit(MOST_ROWS)
            .mapToInt(Integer::intValue)
            .toArray();
    diagonal = new double[weights.length];
    rows = new double[members.length][];
    swept = new boolean[members.length];
    Moments period = rules.mandate.forecast.period(from);
    double mean = fill(period.risk(), (to - from) * at.riskFactor(period), risk);
    for (int m = 0; m < members.length; m++) {
      if (isFree(members[m]) && rows[m][members[m]] > REPEATED * mean) {
        sweep(m);
      }
    }
  }

  /** Writes the Hessian with its stiff rows, and returns the mean variance in it. */
  private double fill(Symmetric matrix, double factor, RowCache risk) {
    Arrays.setAll(diagonal, i -> i < matrix.size() ? factor * matrix.diagonal(i) : 0);
    double mean = Vectors.sum(diagonal) / diagonal.length;
    Arrays.setAll(
        rows,
        m -> Vectors.scaled(Arrays.copyOf(risk.row(matrix, members[m]), weights.length), factor));
    for (double[] limit : margins.binding(from)) {
      double[] own = Arrays.copyOf(limit, weights.length);
      Vectors.addScaled(diagonal, STIFF * mean, Vectors.product(own, own, own.length));
      for (int m = 0; m < members.length; m++) {
        Vectors.addScaled(rows[m], STIFF * mean * own[members[m]], own);
      }
    }
    return mean;
  }

  private void sweep(int m) {
    Interrupts.check();
    int asset = members[m];
    double[] pivotRow = rows[m];
    double pivot = pivotRow[asset];
    for (int k = 0; k < members.length; k++) {
      if (k != m) {
        double share = rows[k][asset] / pivot;
        Vectors.addScaled(rows[k], -share, pivotRow);
        rows[k][asset] = share;
      }
    }
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] -= pivotRow[i] * pivotRow[i] / pivot;
      pivotRow[i] /= pivot;
    }
    pivotRow[asset] = -1 / pivot;
    swept[m] = true;
  }

  private double before(int asset) {
    return from == 0 ? rules.current[asset] : plan[from - 1][asset];
  }

  private boolean isFree(int asset) {
    double own = weights[asset];
    return own > rules.box.low()[from][asset]
        && own < rules.box.high()[from][asset]
        && (asset >= rule.width()
            || (Math.abs(own) > rules.mandate.policy.counts().position()
                && (own != before(asset)
                    || (!rule.ofTrades() && margins.trading(from, asset) == 0))));
  }

  private boolean canLeave(int asset) {
    if (asset >= rule.width() || rule.size(plan, asset) == 0) {
      return false;
    }
    double rest = rule.rest(plan, asset);
    return rest >= rules.box.low()[from][asset] && rest <= rules.box.high()[from][asset];
  }

  /** Returns what an asset's kinks cost at a weight. */
  private double kinks(int asset, double weight) {
    return holding[asset] * Math.abs(weight)
        + margins.trading(from, asset) * Math.abs(weight - before(asset))
        + (to < plan.length ? margins.trading(to, asset) * Math.abs(plan[to][asset] - weight) : 0);
  }

  /** Offers every move. */
  void list(Consumer<Move> moves) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < rule.width(); i++) {
      if (rule.size(plan, i) == 0 && !rule.exempt()[i]) {
        addEntry(i, 1, rules.box.high()[from][i] - weights[i], entries);
        addEntry(i, -1, weights[i] - rules.box.low()[from][i], entries);
      }
    }
    for (Entry entry : rule.count(plan) < rule.most() ? entries : List.<Entry>of()) {
      moves.accept(move(entry.change(0, diagonal[entry.asset]) + rule.fee(), NONE, entry.asset));
    }
    for (int m = 0; m < members.length; m++) {
      if (canLeave(members[m])) {
        listLeaving(m, entries, moves);
      }
    }
  }

  /**
   * An asset that could leave its rest on one side, with the slope of that and the range of its
   * size.
   */
  private record Entry(int asset, int side, double slope, double least, double most) {
    double change(double push, double curvature) {
      double own = slope + side * push;
      double size = Vectors.clamp(-own / Math.max(curvature, Double.MIN_NORMAL), least, most);
      return size > 0 ? size * (own + size * curvature / 2) : Double.POSITIVE_INFINITY;
    }
  }

  private void addEntry(int asset, int side, double room, List<Entry> entries) {
    if (room > 0 && room >= rule.least()[asset] - Box.ROUNDING) {
      double probe = Math.min(room, 1.0 / weights.length);
      double ofKinks =
          (kinks(asset, weights[asset] + side * probe) - kinks(asset, weights[asset])) / probe;
      entries.add(new Entry(asset, side, side * slope[asset] + ofKinks, rule.least()[asset], room));
    }
  }

  /** A weight that was swept is first taken out of the free ones again. */
  private void listLeaving(int m, List<Entry> entries, Consumer<Move> moves) {
    int asset = members[m];
    double[] row = rows[m];
    double curvature = swept[m] ? -1 / row[asset] : row[asset];
    double step = -rule.size(plan, asset);
    double change =
        step * (slope[asset] + step * curvature / 2)
            + kinks(asset, weights[asset] + step)
            - kinks(asset, weights[asset]);
    if (rule.least()[asset] > 0 || rule.fee() > 0) {
      moves.accept(move(change - rule.fee(), asset, NONE));
    }
    for (Entry entry : entries) {
      double coupling = row[entry.asset] * (swept[m] ? curvature : 1);
      double own = diagonal[entry.asset] + (swept[m] ? coupling * row[entry.asset] : 0);
      moves.accept(move(change + entry.change(coupling * step, own), asset, entry.asset));
    }
  }

  private Move move(double change, int leaving, int entering) {
    return new Move(change, rule.ofTrades(), from, to, leaving, entering);
  }
}
