package fusefolio;

import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Random limits on a volatile market with delistings. Each limit comes with a check of its own,
 * which shares no code with the product.
 */
final class RandomMandate {
  static final int WINDOW = 24;

  /**
   * A limit as a judge sees it.
   *
   * @param name the words by which a caution names it
   * @param miss takes the weights before and after a trade, without cash
   */
  record Check(String name, boolean onTrading, ToDoubleBiFunction<double[], double[]> miss) {}

  final List<String> assets;
  final Prices prices;
  final List<Check> checks = new ArrayList<>();
  final StringBuilder steps = new StringBuilder();

  /** The first row on which each asset has no return. */
  final int[] ends;

  /** The assets that the checks pass over, as they cannot be held or must not be traded. */
  final boolean[] gone;

  final boolean[] pinned;
  Portfolio model;
  boolean hasCash;
  double turnover = Double.POSITIVE_INFINITY;

  private final SplittableRandom random;
  private final int width;
  private double[][] returns;
  private int now;

  RandomMandate(long seed, int rows) {
    random = new SplittableRandom(seed);
    width = random.nextInt(6, 11);
    assets = IntStream.range(0, width).mapToObj(i -> "S" + i).toList();
    ends = new int[width];
    gone = new boolean[width];
    pinned = new boolean[width];
    prices = market(rows);
    model =
        Portfolio.fromReturns(prices.toReturns(Gaps.FILL))
            .window(WINDOW)
            .rebalanceEvery(3)
            .planAhead(random.nextInt(1, 4))
            .searchBudget(30);
    drawObjective();
    drawLimitsOnHoldings();
    drawLimitsOnTrading();
    drawRisks(new SplittableRandom(~seed));
  }

  private Prices market(int rows) {
    returns = RandomMarket.returns(random, rows, width, 0.05);
    Table table =
        Table.create(
            DateColumn.create(
                "Date",
                IntStream.rangeClosed(0, rows)
                    .mapToObj(t -> LocalDate.of(2000, 1, 31).plusMonths(t))
                    .toList()));
    for (int i = 0; i < width; i++) {
      ends[i] = i >= 4 && chance(0.25) ? random.nextInt(WINDOW + 2, rows) : rows;
      double[] price = Vectors.filled(rows + 1, Double.NaN);
      price[0] = 50;
      for (int t = 0; t < ends[i]; t++) {
        price[t + 1] = price[t] * (1 + returns[t][i]);
      }
      table.addColumns(DoubleColumn.create(assets.get(i), price));
    }
    return Prices.of(table, ReadOptions.defaults().wide());
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }

  private void step(String words, UnaryOperator<Portfolio> step) {
    steps.append(words).append("; ");
    model = step.apply(model);
  }

  private void drawObjective() {
    switch (random.nextInt(5)) {
      case 0 -> step("default", own -> own);
      case 1 -> step("least risk", own -> own.minimizeRisk().riskAversion(10));
      case 2 -> step("volatility", own -> own.targetVolatility(0.14));
      default -> step("utility", own -> own.maximizeUtility(8));
    }
    double points = pick(0, 10, 50);
    step("costs " + points, own -> own.tradingCosts(points));
    if (chance(0.3)) {
      step("borrow fees", own -> own.borrowCost(0.03));
    }
    if (chance(0.2)) {
      step("uncertainty", own -> own.returnUncertainty(Map.of("S0", 0.05, "S2", 0.02)));
    }
  }

  private static double outside(double value, double low, double high) {
    return Math.max(low - value, value - high);
  }

  private interface OfAsset {
    double miss(int asset, double before, double after);
  }

  private void checkEach(String name, boolean onTrading, OfAsset own) {
    checks.add(
        new Check(
            name,
            onTrading,
            (before, after) ->
                IntStream.range(0, width)
                    .filter(i -> !gone[i] && (onTrading || !pinned[i]))
                    .mapToDouble(i -> own.miss(i, before[i], after[i]))
                    .max()
                    .orElse(0)));
  }

  private void checkSum(String name, double low, double high, ToDoubleFunction<double[]> sum) {
    checks.add(
        new Check(name, false, (before, after) -> outside(sum.applyAsDouble(after), low, high)));
  }

  private void drawLimitsOnHoldings() {
    double low = pick(0, 0, -0.15);
    double high = pick(2.0 / width, 0.35, 0.5);
    step("bounds " + low + " " + high, own -> own.weightBounds(low, high));
    checkEach("the weight bounds", false, (i, before, after) -> outside(after, low, high));
    if (low < 0 && chance(0.6)) {
      step("gross", own -> own.maxGrossExposure(1.3));
      checkSum("gross exposure", 0, 1.3, Vectors::sumOfMagnitudes);
    }
    hasCash = chance(0.35);
    if (hasCash) {
      double least = pick(0, 0.02, -0.2);
      step("cash from " + least, own -> own.cash(0.02).weightBounds("Cash", least, 0.1));
      step("borrowing", own -> own.cashBorrowRate(0.06));
      checkSum("the bounds on cash", least, 0.1, weights -> 1 - Vectors.sum(weights));
    } else {
      checkSum("full investment", 1, 1, Vectors::sum);
    }
    if (chance(0.5)) {
      step("group", own -> own.groupLimit("two", 0.2, 0.28, "S1", "S5"));
      checkSum("the group 'two'", 0.2, 0.28, weights -> weights[1] + weights[5]);
    }
    if (chance(0.3)) {
      double[] scores = IntStream.range(0, width).mapToDouble(i -> i % 2 - 0.5).toArray();
      Map<String, Double> named =
          IntStream.range(0, width).boxed().collect(Collectors.toMap(assets::get, i -> scores[i]));
      step("exposure", own -> own.exposureLimit("odd", -0.08, 0.02, named));
      checkSum("exposure to odd", -0.08, 0.02, weights -> Vectors.dot(scores, weights));
    }
    if (chance(0.25)) {
      Map<String, Integer> equal =
          assets.stream().collect(Collectors.toMap(name -> name, name -> 1));
      step("active", own -> own.track(equal).activeWeightBounds(-0.04, 0.04));
      checkEach(
          "the active weight bounds",
          false,
          (i, before, after) -> outside(after - 1.0 / width, -0.04, 0.04));
    } else if (chance(0.3)) {
      step("holdings", own -> own.maxHoldings(width - 2));
      checkSum("maxHoldings", 0, width - 2, RandomMandate::held);
    }
    if (chance(0.2)) {
      step("least size", own -> own.minPosition(0.06));
      checkEach(
          "minPosition",
          false,
          (i, before, after) -> Math.min(Math.abs(after), 0.06 - Math.abs(after)));
    }
  }

  private static double held(double[] weights) {
    return (double) Arrays.stream(weights).filter(weight -> weight != 0).count();
  }

  private void drawLimitsOnTrading() {
    if (chance(0.7)) {
      turnover = pick(0, 0.01, 0.03, 0.1);
      step("turnover " + turnover, own -> own.maxTurnover(turnover));
      checks.add(new Check("the cap on turnover", true, this::beyondTurnover));
    }
    if (chance(0.3)) {
      double most = pick(0.005, 0.03);
      step("trades within " + most, own -> own.tradeBounds(-most, 2 * most));
      checkEach(
          "the bounds on trading",
          true,
          (i, before, after) -> outside(after - before, -most, 2 * most));
    }
    if (chance(0.25)) {
      step("no sale", own -> own.buyOnly("S1", "S4"));
      checkEach(
          "the ban on selling", true, (i, before, after) -> i == 1 || i == 4 ? before - after : 0);
    }
    if (chance(0.3)) {
      int most = random.nextInt(1, 5);
      step(most + " trades", own -> own.maxTrades(most));
      checks.add(
          new Check(
              "maxTrades",
              true,
              (before, after) ->
                  (double)
                          IntStream.range(0, width)
                              .filter(i -> !gone[i] && Math.abs(after[i] - before[i]) > 1e-9)
                              .count()
                      - most));
    }
  }

  private void drawRisks(SplittableRandom dice) {
    List<Risk> measures =
        List.of(
            Risk.cvar(0.8),
            Risk.worstLoss(),
            Risk.meanAbsoluteDeviation(),
            Risk.semivariance(),
            Risk.cdar(0.75),
            Risk.maxDrawdown());
    if (dice.nextDouble() < 0.35 && steps.indexOf("volatility") < 0) {
      Risk risk = measures.get(dice.nextInt(measures.size()));
      step(risk.toString(), own -> own.risk(risk));
    }
    if (steps.indexOf("active") >= 0) {
      return;
    }
    if (dice.nextDouble() < 0.15) {
      Benchmark rule =
          List.of(
                  Benchmark.riskParity(),
                  Benchmark.hierarchicalRiskParity(),
                  Benchmark.inverseVolatility(),
                  Benchmark.maximumDiversification())
              .get(dice.nextInt(4));
      step(rule.toString(), own -> own.track(rule));
    } else if (dice.nextDouble() < 0.3 && !hasCash) {
      boolean ofPaths = dice.nextBoolean();
      Risk risk = ofPaths ? Risk.maxDrawdown() : Risk.worstLoss();
      double cap = dice.nextDouble(0.04, ofPaths ? 0.2 : 0.1);
      step(risk + " at most " + cap, own -> own.riskLimit(risk, cap));
      checkSum(
          "the cap on the " + risk,
          Double.NEGATIVE_INFINITY,
          cap,
          weights -> deepestFall(weights, ofPaths));
    }
  }

  /** Looks at the window, from any peak or from the row before. */
  private double deepestFall(double[] weights, boolean fromPeaks) {
    double fall = 0;
    double deepest = Double.NEGATIVE_INFINITY;
    for (int t = now - WINDOW; t < now; t++) {
      fall = (fromPeaks ? Math.max(0, fall) : 0) - Vectors.dot(returns[t], weights);
      deepest = Math.max(deepest, fall);
    }
    return deepest;
  }

  /** The proceeds of a forced sale may be reinvested beyond the cap. */
  private double beyondTurnover(double[] before, double[] after) {
    double traded = 0;
    double proceeds = 0;
    for (int i = 0; i < width; i++) {
      traded += gone[i] ? 0 : Math.abs(after[i] - before[i]);
      proceeds += gone[i] ? before[i] : 0;
    }
    return traded - turnover - Math.abs(proceeds);
  }

  /** Starts from random money in every asset, one of which may be barred from trading. */
  Map<String, Double> drawHoldings() {
    if (chance(0.3)) {
      pinned[2] = true;
      step("no trade", own -> own.noTrade("S2"));
      checkEach(
          "the ban on trading", true, (i, before, after) -> i == 2 ? Math.abs(after - before) : 0);
    }
    return assets.stream()
        .collect(Collectors.toMap(name -> name, name -> 1e5 * random.nextDouble(0.2, 2)));
  }

  /** Notes which assets cannot be held from a row on. */
  void reach(int row) {
    now = row;
    IntStream.range(0, width).forEach(i -> gone[i] = ends[i] < row);
  }
}
