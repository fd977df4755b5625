package fusefolio.internal.taxplan;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.term.Range;
import java.util.Arrays;

/**
 * The Lagrangian dual of {@link OnePeriod}. With a price on each factor and on each row, every
 * variable is solved alone and exactly, whether its cost is convex or not. So its value at any
 * prices is a bound, and its greatest is that of the convex envelopes (Moehle, Kochenderfer, Boyd
 * and Ang, 2021).
 *
 * <p>For Newton's method it is smoothed. Each variable takes a soft minimum over its options, at a
 * temperature, and one with little curvature of its own is drawn towards a centre. A bound is only
 * ever taken without both. It is for one thread.
 */
final class Dual {
  /** An option with a share under e to the minus this counts for nothing. */
  private static final double NEGLIGIBLE = 30;

  final OnePeriod plan;
  final int factors;

  /** The number of prices: the factors', the linear rows', and then the nonlinear rows'. */
  final int length;

  /** By variable: its loadings, and then its coefficients in the linear rows. */
  private final double[][] columns;

  private final int dense;
  private final int functions;

  /** The options that the present branch allows each variable: from the first to the last. */
  int[] first = {};

  int[] last = {};

  double temperature;

  /** The least curvature of a variable, and the centre of what is added to reach it. */
  double curvature;

  final double[] centre;

  /** What the last evaluation found: the slope without the rows' limits, and each mean weight. */
  final double[] gradient;

  final double[] mean;

  /** By variable and option: its share, its best point and the segment of that. */
  final double[][] share;

  final double[][] point;
  final int[][] segment;

  /** Vectors whose squares add up to the curvature, but for the factors' own. */
  private double[][] terms;

  private int termCount;

  Dual(OnePeriod plan) {
    this.plan = plan;
    factors = plan.split.factors();
    dense = factors + plan.linear.size();
    functions = plan.functions();
    length = factors + plan.ranges.size();
    columns = new double[plan.size][];
    share = new double[plan.size][];
    point = new double[plan.size][];
    segment = new int[plan.size][];
    for (int i = 0; i < plan.size; i++) {
      columns[i] = Arrays.copyOf(plan.split.loadings()[i], dense);
      for (int r = factors; r < dense; r++) {
        columns[i][r] = plan.linear.get(r - factors)[i];
      }
      share[i] = new double[plan.pieces[i].options()];
      point[i] = new double[share[i].length];
      segment[i] = Arrays.copyOf(plan.pieces[i].starts, share[i].length);
    }
    centre = Arrays.copyOf(plan.problem.current, plan.size);
    gradient = new double[length];
    mean = new double[plan.size];
    terms = new double[0][];
  }

  /**
   * Returns the exact bound at some prices, and leaves each variable's best option with all shares.
   */
  double bound(double[] prices) {
    return evaluate(prices, 0, 0, false);
  }

  /** Returns the smoothed value, and finds its gradient. */
  double value(double[] prices) {
    return evaluate(prices, temperature, curvature, false);
  }

  /**
   * Does the same, and writes the negative Hessian into the lower triangle of a matrix of zeros.
   */
  double value(double[] prices, double[][] hessian) {
    double value = evaluate(prices, temperature, curvature, true);
    Products.addLower(hessian, terms, terms, length, termCount);
    for (int k = 0; k < factors; k++) {
      hessian[k][k] += 1;
    }
    return value;
  }

  /** Returns the limit that a row's price of this sign holds it to. */
  double limit(int price, double sign) {
    Range range = plan.ranges.get(price - factors);
    return sign > 0 ? range.high() : range.low();
  }

  private double evaluate(double[] prices, double heat, double leastCurvature, boolean withTerms) {
    double sum = plan.constant;
    termCount = 0;
    for (int k = 0; k < length; k++) {
      gradient[k] = k < factors ? -prices[k] : 0;
      sum -=
          k < factors
              ? prices[k] * prices[k] / 2
              : prices[k] == 0 ? 0 : prices[k] * limit(k, prices[k]);
    }
    for (int i = 0; i < plan.size; i++) {
      double added = Math.max(0, leastCurvature - plan.split.own()[i]);
      double square = plan.split.own()[i] + added;
      double slope = Vectors.dot(columns[i], prices) - added * centre[i];
      sum += added * centre[i] * centre[i] / 2 + softMinimum(i, square, slope, prices, heat);
      double weight = 0;
      for (int o = first[i]; o <= last[i]; o++) {
        weight += share[i][o] * point[i][o];
        for (int f = 1; f < functions; f++) {
          gradient[dense + f - 1] += share[i][o] * plan.pieces[i].at(segment[i][o], f, point[i][o]);
        }
      }
      mean[i] = weight;
      Vectors.addScaled(gradient, weight, columns[i]);
      if (withTerms) {
        addTerms(i, square, heat);
      }
    }
    return sum;
  }

  private double softMinimum(
      int variable, double square, double slope, double[] prices, double heat) {
    double[] shares = share[variable];
    int best = first[variable];
    for (int o = best; o <= last[variable]; o++) {
      shares[o] = minimum(variable, o, square, slope, prices);
      best = shares[o] < shares[best] ? o : best;
    }
    double least = shares[best];
    double total = 0;
    for (int o = first[variable]; o <= last[variable]; o++) {
      double behind = shares[o] - least;
      shares[o] = o == best ? 1 : behind < NEGLIGIBLE * heat ? StrictMath.exp(-behind / heat) : 0;
      total += shares[o];
    }
    if (total == 1) {
      return least;
    }
    for (int o = first[variable]; o <= last[variable]; o++) {
      shares[o] /= total;
    }
    return least - heat * StrictMath.log(total);
  }

  /**
   * An option is convex, so its least is in the first segment at whose end it rises. That is seldom
   * far from the last one found.
   */
  private double minimum(int variable, int option, double square, double slope, double[] prices) {
    Pieces pieces = plan.pieces[variable];
    int s = segment[variable][option];
    while (s > pieces.starts[option]
        && square * pieces.from[s] + slope + pieces.slope(s - 1, prices) >= 0) {
      s--;
    }
    double line = slope + pieces.slope(s, prices);
    while (square * pieces.to[s] + line < 0 && s + 1 < pieces.starts[option + 1]) {
      line = slope + pieces.slope(++s, prices);
    }
    double best =
        square * pieces.from[s] + line >= 0
            ? pieces.from[s]
            : square * pieces.to[s] + line <= 0 ? pieces.to[s] : -line / square;
    point[variable][option] = best;
    segment[variable][option] = s;
    return (square * best / 2 + line) * best + pieces.intercept(s, prices);
  }

  /** Adds how each option's point answers the prices, and how the shares do. */
  private void addTerms(int variable, double square, double heat) {
    Pieces pieces = plan.pieces[variable];
    for (int o = first[variable]; o <= last[variable]; o++) {
      double own = share[variable][o];
      double at = point[variable][o];
      int s = segment[variable][o];
      if (own > 0 && at > pieces.from[s] && at < pieces.to[s]) {
        double scale = Math.sqrt(own / square);
        double[] term = nextTerm(variable, scale);
        for (int f = 1; f < functions; f++) {
          term[dense + f - 1] = scale * pieces.slope(s, f);
        }
      }
      if (own > 0 && own < 1) {
        double scale = Math.sqrt(own / heat);
        double[] term = nextTerm(variable, scale * (at - mean[variable]));
        for (int f = 1; f < functions; f++) {
          term[dense + f - 1] = scale * (pieces.at(s, f, at) - meanOf(variable, f));
        }
      }
    }
  }

  private double meanOf(int variable, int function) {
    double sum = 0;
    for (int o = first[variable]; o <= last[variable]; o++) {
      sum +=
          share[variable][o]
              * plan.pieces[variable].at(segment[variable][o], function, point[variable][o]);
    }
    return sum;
  }

  private double[] nextTerm(int variable, double factor) {
    if (termCount == terms.length) {
      int known = terms.length;
      terms = Arrays.copyOf(terms, known + plan.size);
      for (int k = known; k < terms.length; k++) {
        terms[k] = new double[length];
      }
    }
    double[] term = terms[termCount++];
    for (int k = 0; k < dense; k++) {
      term[k] = factor * columns[variable][k];
    }
    return term;
  }

  /** Returns the option with the greatest share. */
  int likeliest(int variable) {
    int best = first[variable];
    for (int o = best; o <= last[variable]; o++) {
      best = share[variable][o] > share[variable][best] ? o : best;
    }
    return best;
  }

  /**
   * Returns how far apart a variable's options lie, under their shares. Counts weigh by a scale.
   */
  double indecision(int variable, double scale) {
    double sum = 0;
    for (int o = first[variable]; o <= last[variable]; o++) {
      double at = point[variable][o];
      double own = (at - mean[variable]) * (at - mean[variable]);
      for (int f = 1; f < functions && share[variable][o] < 1; f++) {
        double apart = plan.pieces[variable].at(segment[variable][o], f, at) - meanOf(variable, f);
        own += Math.min(apart * apart, scale * scale);
      }
      sum += share[variable][o] * own;
    }
    return sum;
  }
}
