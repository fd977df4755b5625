package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.Certificate;
import fusefolio.internal.counts.SearchCertificate;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cautions on a solved plan. */
public final class PlanCautions {
  /** The gross exposure from which no broker would lend. */
  private static final double EXTREME_GROSS = 5;

  /**
   * A paper's plan gives up wealth if it falls under this share of both its start and equal
   * weights.
   */
  private static final double GIVEN_UP = 0.98;

  /** It is more volatile than equal weights from this multiple on. */
  private static final double MORE_VOLATILE = 1.001;

  /**
   * With more assets than rows, a plan that hedges all but this share of its variance fits noise.
   */
  private static final double HEDGED_BY_CHANCE = 0.1;

  /** With any covariance, this share is none. */
  private static final double NO_RISK = 1e-8;

  private PlanCautions() {}

  /** Returns those of the plan and of its settings; see {@link SettingCautions#of}. */
  public static List<Caution> of(Allocation plan, boolean charged) {
    return Stream.of(
            ofResult(plan),
            leavers(plan),
            SettingCautions.of(plan.policy(), plan.forecast(), charged))
        .flatMap(List::stream)
        .toList();
  }

  /** In a backtest such sales are routine, and go unsaid. */
  private static List<Caution> leavers(Allocation plan) {
    List<String> sold =
        Arrays.stream(plan.mandate().forcedSales())
            .filter(plan.forecast().period(0).origin().isMember().negate())
            .mapToObj(plan.forecast().assets()::get)
            .toList();
    return sold.isEmpty()
        ? List.of()
        : List.of(
            Remark.of(
                Caution.Kind.ASSET_CANNOT_BE_HELD,
                "The position in %s is closed, outside any limits on trading, as it is no member of"
                    + " the universe.",
                Text.list(sold)));
  }

  /** Returns those that depend on the plan's holdings. */
  public static List<Caution> ofResult(Allocation plan) {
    List<Caution> found = new ArrayList<>(plan.remarks());
    if (!plan.policy().inWeights()) {
      givenUp(plan).ifPresent(found::add);
      moreVolatile(plan).ifPresent(found::add);
    }
    if (plan.policy().objective().isOfVariance()) {
      inNullSpace(plan).ifPresent(found::add);
    }
    ThinTail.of(plan).ifPresent(found::add);
    leverage(plan).ifPresent(found::add);
    ruin(plan).ifPresent(found::add);
    List<String> pinned =
        plan.mandate().limits(0).outOfBounds.stream()
            .mapToObj(plan.forecast().assets()::get)
            .toList();
    if (!pinned.isEmpty()) {
      found.add(
          Remark.unused(
              "The bounds on "
                  + Text.list(pinned)
                  + " are not kept, since noTrade holds the weight outside them."));
    }
    List<String> sold =
        Arrays.stream(plan.mandate().forcedSales())
            .filter(plan.forecast().period(0).origin().isMember())
            .mapToObj(plan.forecast().assets()::get)
            .toList();
    if (!sold.isEmpty()) {
      found.add(
          Remark.of(
              Caution.Kind.ASSET_CANNOT_BE_HELD,
              "The position in %s is closed for want of a whole window of returns, and not on its"
                  + " merits.%s If it is still listed, shorten the window to keep it.",
              Text.list(sold),
              plan.mandate().limits(0).all.stream()
                      .anyMatch(limit -> limit.role() == Limit.Role.TRADING)
                  ? " That trade is outside the limits on trading, and so is the turnover of"
                      + " reinvesting what cash has no room for."
                  : ""));
    }
    return found;
  }

  /** Returns the caution for many plans with these gaps, unless all are optimal. */
  public static Optional<Caution> unproven(double[] gaps) {
    return unproven(gaps, SearchCertificate.percent(Vectors.largest(gaps)));
  }

  /** Takes the largest gap in words. */
  public static Optional<Caution> unproven(double[] gaps, String largest) {
    long count = Arrays.stream(gaps).filter(gap -> gap > Certificate.TOLERANCE).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.NOT_PROVEN_OPTIMAL,
                "The search left %,d of %s unproven. Each is within %s of the best possible; a"
                    + " larger searchBudget narrows that.",
                count,
                Text.count(gaps.length, "plan"),
                largest));
  }

  /** Returns the period with the greatest figure. */
  private static int worst(Allocation plan, IntToDoubleFunction figure) {
    double[] figures = IntStream.range(0, plan.holdings().length).mapToDouble(figure).toArray();
    return IntStream.range(0, figures.length)
        .reduce((a, b) -> figures[b] > figures[a] ? b : a)
        .orElseThrow();
  }

  private static Optional<Caution> givenUp(Allocation plan) {
    IntToDoubleFunction wealth = j -> Vectors.sum(plan.grown(plan.holdings(), j));
    IntToDoubleFunction lack =
        j ->
            GIVEN_UP
                    * Math.min(
                        plan.initialWealth(), Vectors.sum(plan.grown(plan.naive().holdings(), j)))
                - wealth.applyAsDouble(j);
    int j = worst(plan, lack);
    return lack.applyAsDouble(j) <= 0
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.GIVES_UP_WEALTH,
                "This plan expects to fall to %s of its starting wealth in the period from %s. The"
                    + " paper's model counts risk in money, so having less of it lowers the risk."
                    + " Set wealthFloor, or decide in weights with minimizeRisk().",
                Text.percent(wealth.applyAsDouble(j) / plan.initialWealth()),
                plan.forecast().period(j).label()));
  }

  /** Looks at all periods together, and at the first, which is the one that would be traded. */
  private static Optional<Caution> moreVolatile(Allocation plan) {
    double[][] equal = Weights.of(plan.naive().holdings());
    return moreVolatile(
            equal.length > 1 ? "Over all its periods this plan's" : "This plan's",
            plan,
            plan.weights(),
            equal)
        .or(
            () ->
                moreVolatile(
                    "In its first period this plan's",
                    plan,
                    Arrays.copyOf(plan.weights(), 1),
                    Arrays.copyOf(equal, 1)));
  }

  private static Optional<Caution> moreVolatile(
      String whose, Allocation plan, double[][] weights, double[][] equalWeights) {
    double own = Outlook.overall(plan.mandate(), weights).volatility();
    double equal = Outlook.overall(plan.mandate(), equalWeights).volatility();
    return own > MORE_VOLATILE * equal
        ? Optional.of(
            Remark.of(
                Caution.Kind.MORE_VOLATILE_THAN_EQUAL_WEIGHTS,
                "%s volatility is %s, and that of equal weights %s. The paper's model lowers risk"
                    + " in money, not in percent; minimizeRisk() lowers that.",
                whose,
                Text.percent(own),
                Text.percent(equal)))
        : Optional.empty();
  }

  private static Optional<Caution> inNullSpace(Allocation plan) {
    return IntStream.range(0, plan.weights().length)
        .filter(j -> !plan.mandate().repeats(j) && isInNullSpace(plan, j))
        .mapToObj(
            j ->
                Remark.of(
                    Caution.Kind.SINGULAR_COVARIANCE,
                    "The %s of %s on %s is an artefact: the covariance of %s is singular, and the"
                        + " plan sits where its window happens to show no risk. Use"
                        + " Covariance.ledoitWolf(), Covariance.factors or a longer window.",
                    plan.policy().objective().tracks() ? "tracking error" : "volatility",
                    Text.percent(Outlook.of(plan, j).risk()),
                    plan.forecast().period(j).label(),
                    Text.count(
                        plan.forecast().period(j).availableCount()
                            - (plan.forecast().width() - plan.mandate().risky),
                        "asset")))
        .findFirst();
  }

  /** Compares a period's variance with what its positions would have if they were uncorrelated. */
  private static boolean isInNullSpace(Allocation plan, int j) {
    Moments period = plan.forecast().period(j);
    Symmetric risk = period.risk();
    double[] weights = Arrays.copyOf(plan.weights()[j], risk.size());
    double[] benchmark = plan.mandate().benchmark(j);
    double apart = 0;
    boolean singular = risk.factors() < period.availableCount() + 1;
    int moved = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] -= benchmark == null ? 0 : benchmark[i];
      apart += weights[i] * weights[i] * risk.diagonal(i);
      moved += Math.abs(weights[i]) > Allocation.THRESHOLD ? 1 : 0;
      singular &= risk.leastCurvature(i) == 0;
    }
    boolean fewRows = singular && risk.hasLoadings();
    return moved > 1
        && risk.quadraticForm(weights, 0) < (fewRows ? HEDGED_BY_CHANCE : NO_RISK) * apart;
  }

  private static Optional<Caution> leverage(Allocation plan) {
    IntToDoubleFunction gross =
        j -> Vectors.sumOfMagnitudes(Arrays.copyOf(plan.weights()[j], plan.mandate().risky));
    int j = worst(plan, gross);
    return gross.applyAsDouble(j) > EXTREME_GROSS
        ? Optional.of(
            Remark.of(
                Caution.Kind.EXTREME_LEVERAGE,
                "On %s long and short positions add up to %,.0f%% of the wealth. Small errors in"
                    + " the estimates are magnified as much, most of all between nearly equal"
                    + " assets. Set maxGrossExposure or weightBounds.",
                plan.forecast().period(j).label(),
                100 * gross.applyAsDouble(j)))
        : Optional.empty();
  }

  private static Optional<Caution> ruin(Allocation plan) {
    return IntStream.range(0, plan.holdings().length)
        .filter(j -> Vectors.sum(plan.grown(plan.holdings(), j)) < 0)
        .mapToObj(
            j ->
                Remark.of(
                    Caution.Kind.LOSS_OVER_100_PERCENT,
                    "This plan expects to lose more than all of its wealth in the period from %s."
                        + " Set a target or limits.",
                    plan.forecast().period(j).label()))
        .findFirst();
  }
}
