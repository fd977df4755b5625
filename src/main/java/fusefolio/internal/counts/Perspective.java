package fusefolio.internal.counts;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.formulation.AddedCurvature;
import fusefolio.internal.linalg.SpareDiagonal;
import fusefolio.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sharper bound under caps and fees. An asset that takes a share {@code z} of a place pays {@code
 * d x² / 2z} for its distance {@code x} from the {@link CardinalityGroup}'s centre, where {@code d}
 * is the part of its variance that is its own. That is the true risk where each {@code z} is zero
 * or one, and the least objective is convex in {@code z}. So the tangent at any shares, at its
 * lowest over those that fit the cap, is a bound.
 */
final class Perspective {
  /** The least share, which keeps the curvatures within a range that solves well. */
  private static final double LEAST_SHARE = 0.02;

  /**
   * How hard a share follows its slope. A half would be the classical reweighting, which is sure
   * and slow, and one overshoots.
   */
  private static final double BOLDNESS = 0.75;

  private final Rules rules;

  /** Each weight's {@code d}, by period. */
  private final double[][] own;

  /** The shares of the assets in some groups, by period and asset. The others have one. */
  record Shares(List<CardinalityGroup> groups, double[][] values) {}

  /**
   * The tangent at some shares.
   *
   * @param gains how fast the objective falls with each share, rounded up
   */
  record Tangent(double bound, Shares shares, double[][] gains) {}

  private Perspective(Rules rules, double[][] own) {
    this.rules = rules;
    this.own = own;
  }

  /** Returns null where it would add nothing. */
  @SuppressWarnings("ReferenceEquality") // The periods of a causal plan share one matrix.
  static @Nullable Perspective of(Rules rules, Trials.Trial root) {
    if (CardinalityGroup.all(rules, root.choices()).isEmpty()) {
      return null;
    }
    double[][] own = new double[rules.periods()][rules.current.length];
    double[] spare = {};
    int[] assets = {};
    for (int j = 0; j < own.length; j++) {
      Moments period = rules.mandate.forecast.period(j);
      int[] available =
          IntStream.range(0, rules.current.length).filter(i -> period.available()[i]).toArray();
      if (!Arrays.equals(available, assets)
          || period.risk() != rules.mandate.forecast.period(j - 1).risk()) {
        assets = available;
        spare = SpareDiagonal.of(period.risk(), assets);
      }
      for (int k = 0; k < assets.length; k++) {
        own[j][assets[k]] = root.relaxed().riskFactor(period) * spare[k];
      }
    }
    return Arrays.stream(own).anyMatch(row -> Vectors.largest(row) > 0)
        ? new Perspective(rules, own)
        : null;
  }

  /**
   * Returns the shares to try after some weights and their tangent, if any; or null if the choices
   * leave no group to choose in.
   */
  @Nullable Shares shares(Choices choices, double[][] weights, @Nullable Tangent last) {
    List<CardinalityGroup> groups = CardinalityGroup.all(rules, choices);
    double[][] shares = new double[own.length][];
    Arrays.setAll(shares, j -> Vectors.filled(own[j].length, 1));
    for (CardinalityGroup group : groups) {
      int j = group.period();
      double[] claims =
          Arrays.stream(group.open())
              .mapToDouble(
                  i ->
                      last == null
                          ? Math.abs(weights[j][i] - group.centre()[i]) * Math.sqrt(own[j][i] / 2)
                          : last.shares.values[j][i] * StrictMath.pow(last.gains[j][i], BOLDNESS))
              .toArray();
      double level =
          Math.max(
              level(claims, group.places()),
              StrictMath.pow(group.fee(), last == null ? 0.5 : BOLDNESS));
      for (int k = 0; k < claims.length; k++) {
        shares[j][group.open()[k]] = Vectors.clamp(claims[k] / level, LEAST_SHARE, 1);
      }
    }
    return groups.isEmpty() ? null : new Shares(groups, shares);
  }

  /** Returns the divisor under which claims, each cut to one, add up to so many places. */
  private static double level(double[] claims, int places) {
    double[] sorted = claims.clone();
    Arrays.sort(sorted);
    double[] sums = sorted.clone();
    for (int k = 1; k < sums.length; k++) {
      sums[k] += sums[k - 1];
    }
    int last = sorted.length - 1;
    int left = Math.max(1, places);
    while (left > 1 && sorted[last] * left > sums[last]) {
      last--;
      left--;
    }
    return sums[last] / left + Double.MIN_NORMAL;
  }

  AddedCurvature addedCurvature(Shares shares) {
    AddedCurvature added =
        new AddedCurvature(
            new double[own.length][own[0].length], new double[own.length][own[0].length]);
    for (CardinalityGroup group : shares.groups) {
      int j = group.period();
      added.centre()[j] = group.centre();
      for (int i : group.open()) {
        added.curvature()[j][i] = own[j][i] * (1 / shares.values[j][i] - 1);
      }
    }
    return added;
  }

  /**
   * The solve's error also limits how far each of its terms {@code d x² / 2z} is from the exact
   * one, and is counted against the bound.
   */
  Tangent tangent(Relaxation.Relaxed at, Shares shares) {
    double bound = at.bound();
    double doubt = Math.sqrt(at.error());
    double[][] gains = new double[own.length][own[0].length];
    for (CardinalityGroup group : shares.groups) {
      int j = group.period();
      for (int i : group.open()) {
        double root =
            Math.abs(at.weights()[j][i] - group.centre()[i])
                * Math.sqrt(own[j][i] / shares.values[j][i] / 2);
        bound += StrictMath.pow(Math.max(0, root - doubt), 2);
        gains[j][i] = (root + doubt) * (root + doubt) / shares.values[j][i];
      }
      bound -= Vectors.sum(Arrays.copyOf(netGains(group, gains[j]), group.places()));
    }
    return new Tangent(bound, shares, gains);
  }

  /** Returns what a place gains for each asset after its fee, the most first, and then a zero. */
  private static double[] netGains(CardinalityGroup group, double[] gains) {
    double[] negated = new double[group.open().length + 1];
    for (int k = 0; k < group.open().length; k++) {
      negated[k] = Math.min(0, group.fee() - gains[group.open()[k]]);
    }
    Arrays.sort(negated);
    return Vectors.scaled(negated, -1);
  }

  /** Returns the choices whose opposite would lift a tangent's bound to a cutoff or beyond. */
  List<Choices.Step> forced(Tangent tangent, double cutoff) {
    List<Choices.Step> steps = new ArrayList<>();
    for (CardinalityGroup group : tangent.shares.groups) {
      double[] gains = tangent.gains[group.period()];
      double[] order = netGains(group, gains);
      for (int i : group.alone() && group.places() > 0 ? group.open() : new int[0]) {
        CardinalityRule rule = rules.cardinalities.get(group.rule());
        double net = gains[i] - group.fee();
        if (order[group.places() - 1] - net >= cutoff - tangent.bound) {
          steps.add(new Choices.Step(group.rule(), i, Choice.ZERO));
        } else if (net - order[group.places()] >= cutoff - tangent.bound
            && (rule.least()[i] == 0 || rules.box.low()[rule.period()][i] >= group.centre()[i])) {
          steps.add(new Choices.Step(group.rule(), i, rule.counting(i, 1)));
        }
      }
    }
    return steps;
  }
}
