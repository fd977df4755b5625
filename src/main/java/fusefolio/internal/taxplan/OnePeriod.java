package fusefolio.internal.taxplan;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.PeriodLimits;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.term.Cost;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The plan of one period as {@code ½ wᵀQw + Σ cost_i(w_i)}, under rows that are sums of one part
 * for each variable. Tax, costs, caps on gains and on turnover, counts and least sizes all have
 * that form. The variables are the weights, and last the tax that no loss offsets, if that is
 * priced.
 */
final class OnePeriod {
  final TaxProblem problem;
  final Symmetric quadratic;
  final RiskSplit split;
  final int size;
  final Pieces[] pieces;
  final double constant;

  /** The coefficients of the linear rows, by row. The nonlinear rows follow them. */
  final List<double[]> linear = new ArrayList<>();

  final List<Range> ranges = new ArrayList<>();

  /** The lots that each asset's sale takes, in turn. */
  private final int[][] orders;

  /**
   * By asset: its {@link TaxProblem#clearingOrder}, which the first so many of its segments follow.
   */
  private final int[][] clearing;

  private final int[] cleared;

  private final Mandate mandate;
  private final List<Cost> costs;
  private final List<Sum> sums = new ArrayList<>();
  private final double[] slopes;
  private final double[] leastPositions;
  private final boolean capsGains;
  private final double fee;
  private final double[] leastTrades;

  /** Tells whether a mandate has that form. */
  static boolean fits(TaxProblem problem) {
    Mandate mandate = problem.mandate;
    Policy policy = mandate.policy;
    return problem.periods == 1
        && policy.measures().isEmpty()
        && !(policy.weighsCosts() && policy.terms().prices(Quantity.IMPACT))
        && (mandate.relief == null || mandate.relief.goals().isEmpty())
        && Arrays.stream(mandate.limits(0).low).allMatch(Double::isFinite)
        && mandate.limits(0).all.stream().noneMatch(Limit.OnRisk.class::isInstance);
  }

  /** Takes γ, or null for the risk of one row. */
  OnePeriod(TaxProblem problem, @Nullable Double aversion) {
    this.problem = problem;
    mandate = problem.mandate;
    Moments period = mandate.forecast.period(0);
    quadratic = aversion == null ? period.risk() : period.risk().scaled(aversion * period.rows());
    size =
        Math.max(mandate.forecast.width(), quadratic.size()) + (problem.discountsLosses() ? 1 : 0);
    split = RiskSplit.of(quadratic, size);
    costs = mandate.costs(0);
    slopes = new double[size];
    double[] benchmark = mandate.benchmark;
    if (benchmark != null) {
      quadratic.multiply(Vectors.scaled(benchmark, -1), 0, slopes);
    }
    constant = problem.constant() - (benchmark == null ? 0 : Vectors.dot(benchmark, slopes) / 2);
    if (mandate.policy.objective().seeksReturn()) {
      Vectors.addScaled(slopes, -1, period.returns());
    }
    Counts.Dealing dealing = mandate.policy.counts().dealing();
    fee = dealing == null ? 0 : problem.weight * dealing.fee();
    leastTrades = dealing == null ? new double[mandate.risky] : dealing.least();
    leastPositions = mandate.limits(0).leastPositions();
    capsGains = Double.isFinite(problem.room(0));
    addRows();
    orders = new int[mandate.risky][];
    Arrays.setAll(orders, i -> problem.order(i, 0));
    clearing = new int[mandate.risky][];
    Arrays.setAll(clearing, problem::clearingOrder);
    cleared = new int[mandate.risky];
    pieces = new Pieces[size];
    Arrays.setAll(pieces, this::piecesOf);
  }

  private void addRows() {
    double invested = mandate.policy.counts().invested();
    addLinear(Vectors.filled(mandate.forecast.width(), 1), new Range(invested, invested));
    double floor = mandate.floor(0);
    for (double[] returns :
        Double.isFinite(floor) ? mandate.returnsAtEachRate(0) : List.<double[]>of()) {
      addLinear(Arrays.stream(returns).map(own -> own - floor).toArray(), Range.atLeast(0));
    }
    List<Range> nonlinear = new ArrayList<>();
    for (Limit limit : mandate.limits(0).all) {
      if (limit instanceof Limit.Total total && !total.range().isOpen()) {
        double[] coefficients = new double[size];
        for (int k = 0; k < total.sum().assets().length; k++) {
          coefficients[total.sum().assets()[k]] = total.sum().coefficients()[k];
        }
        if (total.quantity() == Quantity.WEIGHT) {
          addLinear(coefficients, total.range());
        } else {
          sums.add(Sum.scored(total.quantity(), coefficients));
          nonlinear.add(Range.atMost(total.range().high()));
        }
      }
    }
    ranges.addAll(nonlinear);
    if (capsGains) {
      ranges.add(Range.atMost(problem.room(0)));
    }
    if (problem.discountsLosses()) {
      ranges.add(Range.atMost(-problem.pending));
    }
  }

  private void addLinear(double[] coefficients, Range range) {
    linear.add(Arrays.copyOf(coefficients, size));
    ranges.add(range);
  }

  boolean hasCounts() {
    return sums.stream().anyMatch(sum -> sum.quantity().isCount());
  }

  /** Returns the number of functions on a segment: the cost, and the nonlinear rows. */
  int functions() {
    return 1 + ranges.size() - linear.size();
  }

  private Pieces piecesOf(int variable) {
    if (variable < mandate.risky) {
      return ofAsset(variable);
    }
    List<Pieces.Segment> segments = new ArrayList<>();
    if (variable < mandate.forecast.width()) {
      double low = mandate.low(0, variable);
      double high = Math.min(1, mandate.high(0, variable));
      if (low < 0 && high > 0) {
        segments.add(segment(variable, low, 0, Sold.NOTHING, false));
        segments.add(segment(variable, 0, high, Sold.NOTHING, false));
      } else {
        segments.add(segment(variable, low, high, Sold.NOTHING, false));
      }
    } else {
      double[] slope = new double[functions()];
      boolean isTax = problem.discountsLosses() && variable == size - 1;
      if (isTax) {
        slope[0] = 1 - problem.rules.lossWorth();
        slope[slope.length - 1] = -1;
      }
      double most = isTax ? Vectors.sum(problem.current) + Math.abs(problem.pending) : 0;
      segments.add(new Pieces.Segment(0, most, slope, new double[slope.length], false));
    }
    return new Pieces(segments, 0);
  }

  /** The tax and the gain of a sale down to a weight within one lot, as lines in that weight. */
  private record Sold(double tax, double taxSlope, double gain, double gainSlope) {
    static final Sold NOTHING = new Sold(0, 0, 0, 0);
  }

  private Pieces ofAsset(int asset) {
    PeriodLimits limits = mandate.limits(0);
    double now = problem.current[asset];
    double borrowed =
        mandate.risky < mandate.forecast.width() ? Math.min(0, mandate.low(0, mandate.risky)) : 0;
    double low = Math.max(limits.low[asset], now + limits.leastTrade[asset]);
    double high =
        Math.min(
            Math.min(limits.high[asset], 1 - borrowed),
            problem.mayBuy(asset, 0) ? now + limits.mostTrade[asset] : now);
    double least = leastPositions[asset];
    boolean countsTrades = fee > 0 || leastTrades[asset] > 0 || counts(Quantity.TRADED, asset);
    boolean countsHeld = least > 0 || counts(Quantity.HELD, asset);
    Range allowed = new Range(Math.min(low, high), high);
    List<Pieces.Segment> segments = new ArrayList<>();
    if (low <= high) {
      int recent =
          IntStream.range(0, clearing[asset].length)
              .filter(k -> problem.isRecent(asset, clearing[asset][k]))
              .max()
              .orElse(-1);
      segments.addAll(sales(asset, clearing[asset], recent, allowed));
      cleared[asset] = segments.size();
      segments.addAll(sales(asset, orders[asset], -1, allowed));
    }
    int sales = segments.size();
    add(
        segments,
        asset,
        Math.max(Math.max(low, least), now + leastTrades[asset]),
        high,
        Sold.NOTHING);
    boolean mayHold = low <= now && now <= high && (now == 0 || now >= least);
    if (mayHold
        && (countsTrades
            || (now == 0 && countsHeld)
            || segments.stream().noneMatch(own -> own.from() == now || own.to() == now))) {
      segments.add(sales, segment(asset, now, now, Sold.NOTHING, true));
    }
    return new Pieces(segments, cleared[asset]);
  }

  /**
   * Returns the segments of a sale, by rising weight. It uses up the lots as far as one of them.
   */
  private List<Pieces.Segment> sales(int asset, int[] order, int usedUp, Range allowed) {
    double now = problem.current[asset];
    double least = leastPositions[asset];
    double low = Math.max(allowed.low(), least);
    double high = Math.min(allowed.high(), now - leastTrades[asset]);
    boolean countsHeld = least > 0 || counts(Quantity.HELD, asset);
    List<Pieces.Segment> segments = new ArrayList<>();
    double top = now;
    double tax = 0;
    double gain = 0;
    for (int k = 0; k < order.length; k++) {
      double rate = problem.tax(asset, order[k], 0);
      double share = problem.gain[asset][order[k]];
      double weight = problem.size[asset][order[k]];
      double bottom = k + 1 == problem.size[asset].length ? 0 : Math.max(0, top - weight);
      Sold sold = new Sold(tax + rate * top, -rate, gain + share * top, -share);
      if (k > usedUp || (k == usedUp && bottom == 0)) {
        add(
            segments,
            asset,
            Math.max(bottom, low),
            Math.min(k > usedUp ? top : bottom, high),
            sold);
      }
      if (bottom == 0
          && countsHeld
          && allowed.low() <= 0
          && leastTrades[asset] <= now * (1 + Relief.ROUNDING)) {
        segments.add(segment(asset, 0, 0, sold, true));
      }
      tax += rate * weight;
      gain += share * weight;
      top = bottom;
    }
    Collections.reverse(segments);
    return segments;
  }

  /** Returns the lots that a sale on one of an asset's segments takes, in turn. */
  int[] order(int asset, int segment) {
    return segment < cleared[asset] ? clearing[asset] : orders[asset];
  }

  private boolean counts(Quantity quantity, int asset) {
    return sums.stream()
        .anyMatch(sum -> sum.quantity() == quantity && sum.coefficients()[asset] != 0);
  }

  /** Adds a range of trades. One that is a single point counts unless it is no trade at all. */
  private void add(List<Pieces.Segment> segments, int asset, double from, double to, Sold sold) {
    if (from < to || (from == to && from != problem.current[asset])) {
      segments.add(segment(asset, from, to, sold, false));
    }
  }

  private Pieces.Segment segment(int variable, double from, double to, Sold sold, boolean jumps) {
    double[] slope = new double[functions()];
    double[] intercept = new double[slope.length];
    double middle = (from + to) / 2;
    double now = problem.current[variable];
    slope[0] = slopes[variable];
    for (Cost cost : costs) {
      if (variable < cost.rates().length) {
        add(slope, intercept, 0, cost.rates()[variable], cost.quantity(), middle, now);
      }
    }
    if (variable < mandate.risky) {
      add(slope, intercept, 0, fee, Quantity.TRADED, middle, now);
    }
    double worth = problem.weight * problem.rules.lossWorth();
    slope[0] += worth * sold.taxSlope;
    intercept[0] += worth * sold.tax;
    int f = 1;
    for (Sum sum : sums) {
      add(slope, intercept, f++, sum.coefficients()[variable], sum.quantity(), middle, now);
    }
    if (capsGains) {
      slope[f] = sold.gainSlope;
      intercept[f++] = sold.gain;
    }
    if (problem.discountsLosses()) {
      slope[f] = sold.taxSlope;
      intercept[f] = sold.tax;
    }
    return new Pieces.Segment(from, to, slope, intercept, jumps);
  }

  /** Adds a multiple of a quantity, as the line that it is around a weight. */
  private static void add(
      double[] slope,
      double[] intercept,
      int function,
      double factor,
      Quantity quantity,
      double weight,
      double before) {
    double own = quantity.slope(weight, before);
    slope[function] += factor * own;
    intercept[function] +=
        factor
            * (quantity.isCount()
                ? quantity.of(weight, before)
                : quantity.isOfTrades() ? -own * before : 0);
  }
}
