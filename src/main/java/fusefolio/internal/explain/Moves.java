package fusefolio.internal.explain;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.formulation.WeightRisks;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.term.Cost;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The small changes that could be made to a plan. A move buys or sells one asset on one date, and
 * undoes that on a later one or never. Every change is a sum of moves, and so is its cost.
 */
final class Moves {
  /** Weights that differ by less than this are equal. */
  static final double SAME = 1e-10;

  /** A weight, for the least scale of the slopes. */
  private static final double TYPICAL = 0.01;

  /** A binding in one period. */
  record Touch(Binding binding, int period) {}

  /**
   * A move over the periods from one to another.
   *
   * @param cost its slope in the objective, in the unit {@link #scale}
   * @param uses its slope in each budget, and then in each of {@link #sums}, over that one's norm
   * @param passes the bounds on its asset that it would break
   */
  record Move(int sign, int from, int to, double cost, double[] uses, List<Touch> passes) {}

  final List<Touch> sums = new ArrayList<>();
  final double scale;
  final int periods;

  private final Mandate mandate;
  private final double[][] weights;
  private final double[] current;
  private final double[][] slopes;
  private final List<WeightRisks.Label> risks;
  private final List<Plane> planes;
  private final List<List<Cost>> costs = new ArrayList<>();
  private final List<List<Touch>> bounds = new ArrayList<>();

  /** By row of {@link #sums} and by asset: its coefficient, signed to make the row a cap. */
  private final List<double[]> coefficients = new ArrayList<>();

  /** The limits that are not convex, and keep an asset from being opened or traded. */
  private final List<Touch> gates = new ArrayList<>();

  /**
   * Finds what a plan touches.
   *
   * @param asChosen whether all that a search or the Sharpe ratio left at zero stays there
   */
  Moves(Allocation plan, boolean asChosen) {
    mandate = plan.mandate();
    weights = plan.weights();
    current = mandate.current();
    periods = weights.length;
    slopes = new double[periods][];
    risks = new WeightRisks(mandate).labels;
    planes = plan.answer().point().planes();
    Arrays.stream(current).forEach(unused -> bounds.add(new ArrayList<>()));
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < periods; j++) {
      Moments period = mandate.forecast.period(j);
      double factor = Double.isNaN(plan.aversion()) ? 1 : plan.aversion() * period.rows();
      slopes[j] = slopes(j, factor);
      costs.add(mandate.repeats(j) ? costs.get(j - 1) : mandate.costs(j));
      double variance =
          IntStream.range(0, mandate.risky)
              .mapToDouble(period.covariance()::diagonal)
              .average()
              .orElse(0);
      largest =
          Math.max(largest, Math.max(Vectors.largest(slopes[j]), TYPICAL * factor * variance));
      for (Limit limit : limits(j, asChosen)) {
        touch(limit, j, asChosen);
      }
    }
    scale = largest;
  }

  /**
   * Returns the solver's plane under a period's limit on risk, or for null under the objective's
   * risk.
   */
  private Optional<Plane> plane(int j, Limit.@Nullable OnRisk limit) {
    int place = risks.indexOf(new WeightRisks.Label(j, limit));
    return place < 0 ? Optional.empty() : Optional.of(planes.get(place));
  }

  private double[] slopesOfRisk(int j, double factor) {
    if (!mandate.policy.objective().isOfVariance()) {
      return plane(j, null).map(plane -> mandate.risk(j).slopes(plane)).orElse(new double[0]);
    }
    Symmetric matrix = mandate.forecast.period(j).risk();
    double[] benchmark = mandate.benchmark(j);
    double[] active = benchmark == null ? weights[j] : Vectors.difference(weights[j], benchmark);
    double[] risk = new double[matrix.size()];
    matrix.multiply(Arrays.copyOf(active, risk.length), 0, risk);
    return Vectors.scaled(risk, factor);
  }

  private double[] slopes(int j, double factor) {
    Moments period = mandate.forecast.period(j);
    double[] own = Arrays.copyOf(slopesOfRisk(j, factor), current.length);
    return mandate.policy.objective().seeksReturn()
        ? Vectors.difference(own, period.returns())
        : own;
  }

  private List<Limit> limits(int j, boolean asChosen) {
    List<Limit> all = new ArrayList<>(mandate.limits(j).all);
    // A cap of zero on a sum is also stated asset by asset, and only the sum can be widened.
    Set<String> caps =
        mandate.limits(j).totals(Quantity.TRADE).stream()
            .map(Limit::name)
            .collect(Collectors.toSet());
    all.removeIf(limit -> limit instanceof Limit.Bounds && caps.contains(limit.name()));
    all.replaceAll(
        limit ->
            limit instanceof Limit.OnRisk cap
                ? cap.along(
                    plane(j, cap)
                        .filter(plane -> plane.multiple() > 0)
                        .map(plane -> plane.times(1 / plane.multiple()))
                        .orElseGet(() -> cap.risk().losses(weights[j]).tangent()),
                    weights[j])
                : limit);
    for (double[] returns : mandate.returnsAtEachRate(j)) {
      all.add(
          new Limit.Total(
              () -> "the target",
              Limit.Role.TARGET,
              Sum.scored(Quantity.WEIGHT, returns),
              Range.atLeast(mandate.floor(j))));
    }
    if (asChosen
        && mandate.risky < current.length
        && mandate.policy.objective().kind() == Objective.Kind.SHARPE) {
      all.add(
          Limit.Bounds.on(
              "full investment",
              Limit.Role.STRUCTURE,
              Quantity.WEIGHT,
              current.length,
              new int[] {mandate.risky},
              new Range(0, 0)));
    }
    return all;
  }

  private double[] before(int j) {
    return j == 0 ? current : weights[j - 1];
  }

  private void touch(Limit limit, int j, boolean asChosen) {
    if (!limit.quantity().isConvex()) {
      if (asChosen
          || !limit.quantity().isCount()
          || limit.value(0, weights[j], before(j)) >= limit.high()[0]) {
        gates.add(new Touch(new Binding(limit, -1, 1, limit.high()[0]), j));
      }
      if (limit.quantity().isCount()) {
        return;
      }
    }
    double norm = limit instanceof Limit.Total total ? total.sum().norm() : 1;
    for (int k = 0; k < limit.size(); k++) {
      double value = limit.value(k, weights[j], before(j));
      for (int side = -1; side <= 1; side += 2) {
        double level = side > 0 ? limit.high()[k] : limit.low()[k];
        if (Math.abs(level - value) > SAME * norm) {
          continue;
        }
        if (limit instanceof Limit.Total total) {
          sums.add(new Touch(new Binding(limit, -1, side, stated(limit, j, level)), j));
          double[] row = new double[current.length];
          for (int m = 0; m < total.sum().assets().length; m++) {
            row[total.sum().assets()[m]] += side * total.sum().coefficients()[m] / norm;
          }
          coefficients.add(row);
        } else {
          bounds.get(k).add(new Touch(new Binding(limit, k, side, level), j));
        }
      }
    }
  }

  /**
   * A limit on risk stands here as a plane, whose level leaves out what cash and the benchmark add.
   */
  private double stated(Limit limit, int j, double level) {
    return mandate.limits(j).all.stream()
        .filter(own -> own instanceof Limit.OnRisk && own.name().equals(limit.name()))
        .mapToDouble(own -> own.high()[0])
        .findFirst()
        .orElse(level);
  }

  /** Returns the number of multipliers. */
  int rows() {
    return periods + sums.size();
  }

  List<Touch> bounds(int asset) {
    return bounds.get(asset);
  }

  /** Returns an asset's moves. One across a date on which it trades freely is the sum of two. */
  List<Move> of(int asset) {
    if (mandate.holdsAfterTheFirst()) {
      return List.of(move(asset, 1, 0, periods - 1), move(asset, -1, 0, periods - 1));
    }
    List<Move> moves = new ArrayList<>();
    for (int from = 0; from < periods; from++) {
      for (int to = from; to < periods && (to == from || isJoined(asset, to)); to++) {
        moves.add(move(asset, 1, from, to));
        moves.add(move(asset, -1, from, to));
      }
    }
    return moves;
  }

  private boolean isJoined(int asset, int j) {
    return asset < mandate.risky
        && (Math.abs(weights[j][asset] - weights[j - 1][asset]) <= SAME
            || bounds.get(asset).stream()
                .anyMatch(own -> own.period == j && own.binding.limit().quantity().isOfTrades()));
  }

  private Move move(int asset, int sign, int from, int to) {
    Step step = new Step(asset, sign, from, to);
    double cost = 0;
    double[] uses = new double[rows()];
    for (int j = from; j <= Math.min(to + 1, periods - 1); j++) {
      uses[j] = step.in(j);
      cost += step.in(j) * slopes[j][asset];
      for (Cost own : costs.get(j)) {
        boolean free = j == 0 && mandate.holdings == null && own.quantity().isOfTrades();
        cost +=
            free || asset >= own.rates().length
                ? 0
                : own.rates()[asset] * slope(own.quantity(), step, j);
      }
    }
    for (int r = 0; r < sums.size(); r++) {
      double coefficient = coefficients.get(r)[asset];
      uses[periods + r] = coefficient == 0 ? 0 : coefficient * slope(sums.get(r), step);
    }
    List<Touch> passes = new ArrayList<>();
    for (List<Touch> touches :
        List.of(bounds.get(asset), asset < mandate.risky ? gates : List.<Touch>of())) {
      for (Touch touch : touches) {
        boolean opens =
            touch.binding.limit().quantity() == Quantity.POSITION && touch.binding.asset() < 0;
        if (touch.binding.side()
                * (opens ? slope(Quantity.HELD, step, touch.period) : slope(touch, step))
            > 0) {
          passes.add(touch);
        }
      }
    }
    return new Move(sign, from, to, cost / scale, uses, passes);
  }

  private record Step(int asset, int sign, int from, int to) {
    int in(int period) {
      return period >= from && period <= to ? sign : 0;
    }
  }

  private double slope(Touch touch, Step step) {
    return slope(touch.binding.limit().quantity(), step, touch.period);
  }

  /** Returns a quantity's slope in a period along a move. That of a count is one if it grows. */
  private double slope(Quantity quantity, Step step, int j) {
    boolean ofTrades = quantity.isOfTrades();
    double value = weights[j][step.asset] - (ofTrades ? before(j)[step.asset] : 0);
    int change = step.in(j) - (ofTrades ? step.in(j - 1) : 0);
    boolean atZero = Math.abs(value) <= SAME;
    double ofSize = atZero ? Math.abs(change) : Math.signum(value) * change;
    return switch (quantity) {
      case WEIGHT, CHANGE -> change;
      case SIZE, POSITION, TRADE -> ofSize;
      case SHORT -> (ofSize - change) / 2;
      case IMPACT -> 1.5 * Math.sqrt(Math.abs(value)) * ofSize;
      case HELD, TRADED -> atZero ? ofSize : 0;
    };
  }
}
