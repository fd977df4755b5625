package fusefolio.internal.counts;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mandate's limits on counts and sizes, as cardinality rules, and what follows from choices under
 * them.
 */
final class Rules {
  /** The risk aversion at which a fixed fee is weighed against risk, in a model that has none. */
  private static final double AVERSION_FOR_FEES = 10;

  /** A budget that is missed by less than this is left for the solver to judge. */
  private static final double SLACK = 1e-9;

  /** Choices with all that they imply, and the bounds that they set. */
  record Branch(Choices choices, Box box) {}

  final Mandate mandate;
  final Box box;
  final List<CardinalityRule> cardinalities = new ArrayList<>();
  final double[] current;
  private final double mostTurnover;

  /** What each asset's size is weighed by: halfway from one to its volatility over the mean. */
  final double[] importance;

  /**
   * A box keeps either no weight, or all after the first period, which is then the only one with
   * choices.
   */
  Rules(Mandate mandate, Box box) {
    this.mandate = mandate;
    this.box = box;
    current = mandate.current();
    mostTurnover = mandate.mostTurnover();
    int deciding = box.kept()[periods() - 1][0] ? 1 : periods();
    Counts counts = mandate.policy.counts();
    for (int j = 0;
        j < deciding && (counts.holdings() < mandate.risky || counts.position() > 0);
        j++) {
      double[] least = mandate.limits(j).leastPositions();
      cardinalities.add(
          new CardinalityRule(
              false,
              j,
              Math.min(counts.holdings(), thatFit(j, least)),
              least,
              0,
              new boolean[least.length],
              current));
    }
    for (int j = mandate.holdings == null ? 1 : 0; j < deciding; j++) {
      addTrades(j, counts.trades(), j == 0 ? counts.dealing() : null);
    }
    importance = new double[mandate.risky];
    for (Moments period : mandate.forecast.periods()) {
      Arrays.setAll(importance, i -> Math.max(importance[i], Math.sqrt(period.risk().diagonal(i))));
    }
    double mean = Vectors.sum(importance) / importance.length + Double.MIN_NORMAL;
    Arrays.setAll(importance, i -> (1 + importance[i] / mean) / 2);
  }

  /**
   * Returns the most positions of the least size that a period's gross exposure has room for, with
   * those that have no least size.
   */
  private int thatFit(int period, double[] least) {
    double lows =
        Vectors.sum(Arrays.stream(box.low()[period]).map(low -> Math.min(0, low)).toArray());
    double fitting =
        Math.min(mandate.limits(period).most(Quantity.SIZE), 1 - 2 * lows)
            / mandate.policy.counts().position();
    return (int)
        (fitting
            + SLACK
            + (double)
                IntStream.range(0, least.length)
                    .filter(i -> least[i] == 0 && mayHold(period, i))
                    .count());
  }

  private boolean mayHold(int period, int asset) {
    return box.low()[period][asset] != 0 || box.high()[period][asset] != 0;
  }

  /** Closing what cannot be held any more is no choice, and does not count. */
  private void addTrades(int period, int most, Counts.@Nullable Dealing dealing) {
    if (most < mandate.risky || dealing != null) {
      boolean[] exempt = new boolean[mandate.risky];
      for (int i = 0; i < exempt.length; i++) {
        exempt[i] = !mandate.forecast.period(period).available()[i];
      }
      double exchange =
          mandate.policy.weighsCosts()
              ? 1
              : 1 / (AVERSION_FOR_FEES * mandate.forecast.period(0).rows());
      cardinalities.add(
          new CardinalityRule(
              true,
              period,
              most,
              dealing == null ? new double[exempt.length] : dealing.least(),
              dealing == null ? 0 : exchange * dealing.fee(),
              exempt,
              current));
    }
  }

  int periods() {
    return mandate.forecast.length();
  }

  Choices open() {
    return Choices.open(cardinalities.size(), mandate.risky);
  }

  boolean hold(double[][] weights) {
    return cardinalities.stream().allMatch(rule -> rule.holds(weights));
  }

  /** Returns the fixed fees of some weights. */
  double fees(double[][] weights) {
    return cardinalities.stream()
        .mapToDouble(rule -> rule.fee() == 0 ? 0 : rule.fee() * rule.count(weights))
        .sum();
  }

  /** Returns the fixed fees that some choices are sure to pay. */
  double fees(Choices choices) {
    return IntStream.range(0, cardinalities.size())
        .mapToDouble(
            t ->
                cardinalities.get(t).fee() == 0
                    ? 0
                    : cardinalities.get(t).fee() * choices.counted(t))
        .sum();
  }

  /** Closes each open choice whose size is zero in some weights, in the rules that pass a test. */
  Choices closing(Choices choices, double[][] weights, Predicate<CardinalityRule> which) {
    List<Choices.Step> steps = new ArrayList<>();
    for (int t = 0; t < cardinalities.size(); t++) {
      CardinalityRule rule = cardinalities.get(t);
      for (int i = 0; which.test(rule) && i < rule.width(); i++) {
        if (choices.isOpen(t, i) && !rule.exempt()[i] && rule.size(weights, i) == 0) {
          steps.add(new Choices.Step(t, i, Choice.ZERO));
        }
      }
    }
    return choices.with(steps);
  }

  /** Makes every open choice as some weights have it. */
  Choices madeBy(Choices choices, double[][] weights) {
    List<Choices.Step> steps = new ArrayList<>();
    for (int t = 0; t < cardinalities.size(); t++) {
      CardinalityRule rule = cardinalities.get(t);
      for (int i = 0; i < rule.width(); i++) {
        double size = rule.size(weights, i);
        if (choices.isOpen(t, i) && !rule.exempt()[i]) {
          steps.add(new Choices.Step(t, i, size == 0 ? Choice.ZERO : rule.counting(i, size)));
        }
      }
    }
    return choices.with(steps);
  }

  /**
   * Closes the holdings of the assets that some weights never hold, and the trades of those that
   * they never trade.
   */
  Choices closingUnused(Choices choices, double[][] weights) {
    List<Choices.Step> steps = new ArrayList<>();
    for (int i = 0; i < mandate.risky; i++) {
      int asset = i;
      for (int t = 0; t < cardinalities.size(); t++) {
        CardinalityRule own = cardinalities.get(t);
        if (choices.isOpen(t, i)
            && !own.exempt()[i]
            && cardinalities.stream()
                .noneMatch(
                    rule -> rule.ofTrades() == own.ofTrades() && rule.size(weights, asset) != 0)) {
          steps.add(new Choices.Step(t, i, Choice.ZERO));
        }
      }
    }
    return choices.with(steps);
  }

  /** Returns null if no plan can keep the choices. */
  @Nullable Branch settle(Choices given) {
    Box narrowed = box.copy();
    for (Choices choices = given; apply(choices, narrowed); ) {
      List<Choices.Step> steps = new ArrayList<>();
      for (int t = 0; t < cardinalities.size(); t++) {
        if (!addImplied(t, choices, narrowed, steps)) {
          return null;
        }
      }
      if (steps.isEmpty()) {
        return new Branch(choices, narrowed);
      }
      choices = choices.with(steps);
    }
    return null;
  }

  private boolean apply(Choices choices, Box narrowed) {
    for (int t = 0; t < cardinalities.size(); t++) {
      for (int i = 0; i < mandate.risky; i++) {
        if (!cardinalities.get(t).apply(choices.of(t, i), i, narrowed)) {
          return false;
        }
      }
    }
    return narrowed.joinKept();
  }

  private boolean addImplied(int t, Choices choices, Box narrowed, List<Choices.Step> steps) {
    CardinalityRule rule = cardinalities.get(t);
    int room = rule.most() - choices.counted(t);
    for (int i = 0; i < rule.width(); i++) {
      if (choices.isOpen(t, i) && !rule.exempt()[i]) {
        Choice implied = room == 0 ? Choice.ZERO : rule.implied(i, narrowed);
        if (implied != Choice.OPEN) {
          steps.add(new Choices.Step(t, i, implied));
        }
      }
    }
    return room >= 0
        && (rule.ofTrades()
            || (canInvest(t, choices, narrowed.high()[rule.period()], room)
                && (rule.period() > 0 || canSell(t, choices, room))));
  }

  /**
   * Tells whether the cap on turnover lets the current holdings come down to the cap on their
   * number.
   */
  private boolean canSell(int t, Choices choices, int room) {
    double cap = mostTurnover;
    return Double.isInfinite(cap)
        || turnoverToKeep(mandate, room, i -> choices.of(t, i)) <= cap + SLACK;
  }

  /** Returns the least turnover that keeps only so many of the open long positions. */
  static double turnoverToKeep(Mandate mandate, int room, IntFunction<Choice> choice) {
    double[] current = mandate.current();
    double[] open =
        IntStream.range(0, mandate.risky)
            .filter(i -> choice.apply(i) == Choice.OPEN)
            .mapToDouble(i -> Math.max(0, current[i]))
            .sorted()
            .toArray();
    double sold =
        Vectors.sum(Arrays.copyOf(open, Math.max(0, open.length - room)))
            + IntStream.range(0, mandate.risky)
                .filter(i -> choice.apply(i) == Choice.ZERO)
                .mapToDouble(i -> Math.max(0, current[i]))
                .sum();
    double bought =
        mandate.policy.cashRate() != null
            ? 0
            : sold + mandate.policy.counts().invested() - Vectors.sum(current);
    return mandate.holdings == null ? 0 : sold + Math.max(0, bought);
  }

  /** Tells whether the upper bounds of as many holdings as are allowed may add up to the wealth. */
  private boolean canInvest(int t, Choices choices, double[] high, int room) {
    double sure = 0;
    double largest = 0;
    for (int i = 0; i < high.length; i++) {
      if (i < mandate.risky && choices.isOpen(t, i)) {
        largest = Math.max(largest, high[i]);
      } else {
        sure += high[i];
      }
    }
    return sure + (room == 0 ? 0 : room * largest) >= mandate.policy.counts().invested() - SLACK;
  }
}
