package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes a point that is nearly optimal on its face down to rounding, with the face's last factor,
 * and gives it the multipliers of the model's own rows and differences.
 */
final class Finish {
  private static final int MOST_STEPS = 6;

  /** A step under this share of the largest variable leaves only rounding behind. */
  private static final double LAST_STEP = 1e-14;

  /**
   * A force up to this share of its terms may be left unbalanced, and a row be missed by as much.
   * The certificate has the last word.
   */
  private static final double ROUNDING = 1e-12;

  /** A value under this share of the largest is what rounding left of a zero. */
  private static final double DUST = 1e-16;

  private final CouplingRows ties;
  private final Chains chains;
  private final Model model;
  private final SplitHessian shared;
  private final Runs runs;
  private final double[] x;

  /**
   * The point whose signs give the face. A run that comes to rest on a kink keeps the slope that it
   * came with.
   */
  private final double[] face;

  private final double[] y;
  private final boolean[] held;
  private final double[] side;
  private final DualPrices tolls;

  /** The multiplier of the edge into each variable. */
  private final double[] pull;

  private final FaceEquations equations;

  Finish(NewtonStep step, SplitHessian shared, double[] x, double[] y) {
    ties = step.ties;
    runs = step.runs;
    held = step.held;
    side = step.side;
    equations = step.equations;
    this.shared = shared;
    this.x = x.clone();
    face = x;
    this.y = y.clone();
    chains = ties.chains();
    model = chains.model;
    tolls = DualPrices.zeros(x.length);
    pull = new double[x.length];
    for (int tie = 0; tie < y.length; tie++) {
      this.y[tie] = held[tie] ? y[tie] : 0;
    }
  }

  /** Returns null if the face turns out not to be the optimal one. */
  @Nullable Candidate run() {
    double largest = Vectors.largest(x);
    measure();
    for (int k = 0; k < MOST_STEPS; k++) {
      double[] push = new double[runs.count];
      for (int run = 0; run < push.length; run++) {
        push[run] = -slopeAlong(run);
      }
      double[] gap = new double[y.length];
      for (int tie = 0; tie < y.length; tie++) {
        gap[tie] = held[tie] ? ties.limit(tie, side[tie]) - ties.exactValue(tie, x) : 0;
      }
      equations.solve(runs, push, gap);
      move(push, gap, DUST * largest);
      measure();
      if (Vectors.largest(push) <= LAST_STEP * largest) {
        break;
      }
    }
    return keepsTies(largest) && balancesChains() ? candidate() : null;
  }

  private void measure() {
    Arrays.fill(tolls.slope(), 0);
    shared.times(x, tolls.slope());
    for (int v = chains.begin; v < chains.end; v++) {
      tolls.slope()[v] += shared.own[v] * x[v] + chains.loss.linear()[v];
    }
    tolls.price(ties, y);
  }

  private double weight(int v) {
    return model.weight()[v] + tolls.weight()[v];
  }

  /** Returns the slope of an edge's cost on one side of no change. */
  private double edgeSlope(int v, double side) {
    return side > 0
        ? chains.rise[v] + tolls.toll()[v]
        : side < 0 ? -chains.fall[v] - tolls.toll()[v] : 0;
  }

  private double slopeAlong(int run) {
    int head = runs.head(run);
    int stop = runs.stop(run);
    return runs.sum(run, tolls.slope())
        + Math.signum(face[head]) * (runs.sum(run, tolls.weight()) + runs.sum(run, model.weight()))
        + edgeSlope(head, chains.change(face, head))
        - (stop < chains.end ? edgeSlope(stop, chains.change(face, stop)) : 0);
  }

  /** Moves the runs, none of them past a kink, and the multipliers, none of them past zero. */
  private void move(double[] moves, double[] changes, double dust) {
    for (int run = 0; run < moves.length; run++) {
      int head = runs.head(run);
      int stop = runs.stop(run);
      double from = x[head];
      double to = Math.abs(from + moves[run]) < dust ? 0 : from + moves[run];
      for (int v = head; v < stop; v += chains.width) {
        to =
            Vectors.clamp(
                weight(v) > 0 ? shortOf(0, from, to) : to, model.lower()[v], model.upper()[v]);
      }
      to = head >= chains.width && hasKink(head) ? shortOf(x[head - chains.width], from, to) : to;
      to = stop < chains.end && hasKink(stop) ? shortOf(x[stop], from, to) : to;
      runs.set(run, x, to);
    }
    for (int tie = 0; tie < y.length; tie++) {
      y[tie] += changes[tie];
      y[tie] = side[tie] * y[tie] < 0 && !ties.isEquality(tie) ? 0 : y[tie];
    }
  }

  private boolean hasKink(int edge) {
    return edgeSlope(edge, 1) > edgeSlope(edge, -1);
  }

  private static double shortOf(double kink, double from, double to) {
    return (from - kink) * (to - kink) <= 0 ? kink : to;
  }

  private boolean keepsTies(double largest) {
    for (int tie = 0; tie < y.length; tie++) {
      double value = ties.value(tie, x);
      double wanted =
          y[tie] != 0
              ? ties.limit(tie, y[tie])
              : Vectors.clamp(value, ties.lower(tie), ties.upper(tie));
      if (!(Math.abs(value - wanted)
          <= ROUNDING * (Math.abs(wanted) + ties.norm()[tie] * largest))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Finds each edge's multiplier. Going back, it collects the range that would balance all later
   * variables; going forward, it picks from those ranges. Returns false if a force is left over.
   */
  private boolean balancesChains() {
    double[] least = new double[chains.length + 1];
    double[] most = new double[chains.length + 1];
    double allowed =
        ROUNDING
            * (Vectors.largest(tolls.slope())
                + Vectors.largest(y)
                + Vectors.largest(model.weight())
                + Vectors.largest(x) * Vectors.largest(shared.variance));
    for (int i = 0; i < chains.width; i++) {
      for (int t = chains.length - 1, v = chains.end - chains.width + i;
          t >= 0;
          t--, v -= chains.width) {
        double change = chains.change(x, v);
        double low = edgeSlope(v, change > 0 ? 1 : -1);
        double high = edgeSlope(v, change < 0 ? -1 : 1);
        double from = least[t + 1] - rightSlope(v);
        double to = most[t + 1] - leftSlope(v);
        if (from > high + allowed || to < low - allowed) {
          return false;
        }
        least[t] = Vectors.clamp(from, low, high);
        most[t] = Vectors.clamp(to, low, high);
      }
      double own = Vectors.clamp(0, least[0], most[0]);
      for (int t = 0, v = chains.begin + i; t < chains.length; t++, v += chains.width) {
        pull[v] = own;
        own =
            Vectors.clamp(
                Vectors.clamp(0, own + leftSlope(v), own + rightSlope(v)),
                least[t + 1],
                most[t + 1]);
      }
    }
    return true;
  }

  private double rightSlope(int v) {
    return x[v] >= model.upper()[v]
        ? Double.POSITIVE_INFINITY
        : tolls.slope()[v] + (x[v] < 0 ? -weight(v) : weight(v));
  }

  private double leftSlope(int v) {
    return x[v] <= model.lower()[v]
        ? Double.NEGATIVE_INFINITY
        : tolls.slope()[v] + (x[v] > 0 ? weight(v) : -weight(v));
  }

  private Candidate candidate() {
    Candidate point = Candidate.at(model, Arrays.copyOf(x, model.size()));
    for (int tie = 0; tie < y.length; tie++) {
      point.rowMultipliers()[ties.rows()[tie]] = y[tie];
    }
    for (int v = chains.begin; v < chains.end; v++) {
      point.values()[v] += 0.0; // Turns −0.0 into 0.0.
      double borne = 0;
      if (chains.difference[v] != Chains.NONE) {
        double most = model.differenceWeight()[chains.difference[v]];
        borne = Vectors.clamp(pull[v], -most, most);
        point.differenceMultipliers()[chains.difference[v]] = borne;
      } else if (chains.definition[v] != Chains.NONE) {
        int part = chains.risePart(v);
        borne =
            Vectors.clamp(
                pull[v],
                -chains.loss.linear()[part + 1] - tolls.toll()[v],
                chains.loss.linear()[part] + tolls.toll()[v]);
        point.rowMultipliers()[chains.definition[v]] = borne;
        point.values()[part + (chains.change(x, v) < 0 ? 1 : 0)] = Math.abs(chains.change(x, v));
      }
      if (chains.ban[v] != Chains.NONE) {
        point.rowMultipliers()[chains.ban[v]] = pull[v] - borne;
      }
    }
    return point;
  }
}
