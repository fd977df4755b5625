package fusefolio.internal.taxplan;

import fusefolio.NotConvergedException;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exact plan for one option of each variable. On one segment of each the plan is a
 * quadratic programme in a box, which the usual solver certifies. A variable that its prices push
 * past the end of its segment moves to the next, until none is.
 */
final class Face {
  private static final int MOST_ROUNDS = 40;

  private final Dual dual;
  private final OnePeriod plan;
  private final Method method;

  Face(Dual dual, Method method) {
    this.dual = dual;
    this.method = method;
    plan = dual.plan;
  }

  /**
   * Starts from the likeliest options of the dual, and sets some prices to the plan's own. Returns
   * null if it finds no plan on those segments.
   */
  @Nullable Found solve(double[] prices) {
    int[] options = new int[plan.size];
    int[] segments = new int[plan.size];
    double[] start = new double[plan.size];
    for (int i = 0; i < options.length; i++) {
      options[i] = dual.likeliest(i);
      segments[i] = dual.segment[i][options[i]];
      start[i] = dual.point[i][options[i]];
    }
    Answer best = null;
    int[] chosen = segments.clone();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Model model = model(segments);
      Answer answer;
      try {
        answer =
            Convex.solve(
                method,
                model,
                new Candidate(
                    start, Arrays.copyOfRange(prices, dual.factors, prices.length), new double[0]));
      } catch (NotConvergedException unknown) {
        break;
      }
      if (answer == null || (best != null && answer.objective() >= best.objective())) {
        break;
      }
      best = answer;
      chosen = segments.clone();
      start = answer.values();
      setPrices(answer, prices);
      if (!moveOn(options, segments, start, prices)) {
        break;
      }
    }
    return best == null ? null : found(best, chosen);
  }

  private Model model(int[] segments) {
    double[] low = new double[plan.size];
    double[] high = new double[plan.size];
    double[][] slopes = new double[plan.functions()][plan.size];
    double[] constants = new double[plan.functions()];
    for (int i = 0; i < plan.size; i++) {
      Pieces pieces = plan.pieces[i];
      low[i] = pieces.from[segments[i]];
      high[i] = pieces.to[segments[i]];
      for (int f = 0; f < constants.length; f++) {
        slopes[f][i] = pieces.slope(segments[i], f);
        constants[f] += pieces.intercept(segments[i], f);
      }
    }
    Layout.Builder rows = new Layout.Builder(plan.size, plan.size * plan.ranges.size());
    for (int r = 0; r < plan.ranges.size(); r++) {
      int f = r + 1 - plan.linear.size();
      double[] coefficients = f > 0 ? slopes[f] : plan.linear.get(r);
      for (int i = 0; i < plan.size; i++) {
        rows.add(i, coefficients[i]);
      }
      rows.endRow(plan.ranges.get(r).low(), plan.ranges.get(r).high() - (f > 0 ? constants[f] : 0));
    }
    return new Model(
        new BlockQuadratic(
            List.of(plan.quadratic), plan.size, 0, slopes[0], plan.constant + constants[0], true),
        new double[plan.size],
        low,
        high,
        Sparse.empty(0, plan.size),
        new double[0],
        rows.rows(plan.size),
        rows.layout());
  }

  private void setPrices(Answer answer, double[] prices) {
    System.arraycopy(
        Vectors.combination(answer.values(), plan.split.loadings()), 0, prices, 0, dual.factors);
    double[] rows = answer.point().rowMultipliers();
    for (int k = dual.factors; k < prices.length; k++) {
      double price = rows[k - dual.factors];
      prices[k] = Double.isFinite(dual.limit(k, price)) ? price : 0;
    }
  }

  private boolean moveOn(int[] options, int[] segments, double[] weights, double[] prices) {
    dual.bound(prices);
    boolean moved = false;
    for (int i = 0; i < segments.length; i++) {
      Pieces pieces = plan.pieces[i];
      double wanted = dual.point[i][options[i]];
      int step =
          weights[i] >= pieces.to[segments[i]] && wanted > weights[i]
              ? 1
              : weights[i] <= pieces.from[segments[i]] && wanted < weights[i] ? -1 : 0;
      segments[i] += step;
      moved |= step != 0;
    }
    return moved;
  }

  private Found found(Answer answer, int[] segments) {
    TaxProblem problem = plan.problem;
    double[] weights = Arrays.copyOf(answer.values(), problem.current.length);
    double[][] sold = new double[problem.size.length][];
    for (int i = 0; i < sold.length; i++) {
      sold[i] = new double[problem.size[i].length];
      double left = problem.current[i] - weights[i];
      for (int lot : plan.order(i, segments[i])) {
        sold[i][lot] =
            left > Relief.ROUNDING * problem.current[i] ? Math.min(left, problem.size[i][lot]) : 0;
        left -= sold[i][lot];
      }
    }
    return new Found(answer.objective(), new double[][] {weights}, answer, new double[][][] {sold});
  }
}
