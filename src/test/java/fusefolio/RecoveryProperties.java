package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import tech.tablesaw.api.Row;

/** Under any limits, drift and delistings, nothing freezes and no miss goes unnamed. */
class RecoveryProperties {
  private static final int ROWS = 54;

  private static String cautions(Displayable result) {
    return result.cautions().stream()
        .filter(caution -> caution.kind() == Caution.Kind.LIMIT_OUT_OF_REACH)
        .map(Caution::message)
        .collect(Collectors.joining(" "));
  }

  /**
   * Takes money by asset. A trade is a share of the wealth before it, and a weight of that after.
   */
  private static void judge(
      RandomMandate drawn,
      double[] before,
      double[] after,
      double wealth,
      double paid,
      boolean free,
      String said) {
    for (RandomMandate.Check check : drawn.checks) {
      double miss =
          check
              .miss()
              .applyAsDouble(
                  Vectors.scaled(before, 1 / wealth),
                  Vectors.scaled(after, 1 / (check.onTrading() ? wealth : wealth - paid)));
      // Paying the costs moves a weight by up to their size.
      if (miss > 1e-8 + 3 * paid / wealth && !(free && check.onTrading())) {
        assertThat(said).as("%s misses by %s", drawn.steps, miss).contains(check.name());
      }
    }
  }

  @Property(tries = 150, seed = "19", shrinking = ShrinkingMode.OFF)
  void aBacktestNeverFreezesAndNamesEveryLimitThatItMisses(@ForAll long seed) {
    RandomMandate drawn = new RandomMandate(seed, ROWS);
    boolean fromHoldings = seed % 2 == 0;
    Map<String, Double> start = fromHoldings ? drawn.drawHoldings() : Map.of();
    Backtest test = (fromHoldings ? drawn.model.currentHoldings(start) : drawn.model).backtest();
    List<String> failed = test.failures().stringColumn("Date").asList();
    if (failed.contains(test.periods().get(0))) {
      // The limits clash from the start, whatever the market does.
      assertThat(test.failures().stringColumn("Reason").get(0)).startsWith("No ");
      assertThat(test.cautions())
          .extracting(Caution::kind)
          .contains(Caution.Kind.DATES_WITHOUT_A_PLAN);
      return;
    }
    assertThat(test.failures().stringColumn("Reason").asList()).as("%s", drawn.steps).isEmpty();
    String said = cautions(test);
    assertThat(said)
        .as("%s", drawn.steps)
        .doesNotContain(
            "the cap on turnover",
            "the bounds on trading",
            "the ban on selling",
            "the ban on trading",
            "maxTrades on");

    double[] wealth = test.wealth().doubleColumn("Plan").asDoubleArray();
    int width = drawn.assets.size();
    for (int j = 0; j < test.periods().size(); j++) {
      String date = test.periods().get(j);
      double[] after = Arrays.copyOf(test.holdings().row(j), width);
      double[] before = after.clone();
      double paid = 0;
      for (Row trade : test.trades()) {
        if (trade.getDate("Date").toString().equals(date)) {
          before[drawn.assets.indexOf(trade.getString("Asset"))] = trade.getDouble("Before");
          paid += trade.getDouble("Cost");
        }
      }
      double first = fromHoldings ? start.values().stream().mapToDouble(own -> own).sum() : 1;
      drawn.reach(RandomMandate.WINDOW + 3 * j);
      IntStream.range(0, width)
          .filter(i -> drawn.gone[i])
          .forEach(i -> assertThat(after[i]).isZero());
      judge(
          drawn,
          before,
          after,
          j == 0 ? first : wealth[3 * j - 1],
          paid,
          j == 0 && !fromHoldings,
          said);
    }
  }

  /** A date without a positive ratio has no plan, and must still mend what the market broke. */
  @Property(tries = 60, seed = "22", shrinking = ShrinkingMode.OFF)
  void aDateWithoutAPlanKeepsTheBoundsWithTheLeastTrades(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] falling = RandomMarket.returns(random, 31, 6, 0.04);
    Arrays.setAll(falling, t -> Vectors.difference(falling[t], Vectors.filled(6, 0.1)));
    Returns returns = Returns.of(falling);
    double[] money = random.doubles(6, 0.05, 1).map(own -> own * own).toArray();
    double[] now = Vectors.scaled(money, 1 / Vectors.sum(money));
    Backtest test =
        Portfolio.fromReturns(returns)
            .window(30)
            .rebalanceEvery(1)
            .maximizeSharpe()
            .tradingCosts(0)
            .weightBounds(0, 0.3)
            .currentHoldings(
                IntStream.range(0, 6)
                    .boxed()
                    .collect(Collectors.toMap(returns.assets()::get, i -> now[i])))
            .backtest();
    double[] after = Arrays.copyOf(test.holdings().row(0), 6);

    assertThat(test.failures().stringColumn("Reason").get(0)).contains("positive ratio");
    assertThat(Vectors.largest(after)).isLessThanOrEqualTo(0.3 + 1e-12);
    assertThat(Vectors.sumOfMagnitudes(Vectors.difference(after, now)))
        .isCloseTo(2 * Arrays.stream(now).map(own -> Math.max(0, own - 0.3)).sum(), within(1e-9));
  }

  @Property(tries = 150, seed = "20", shrinking = ShrinkingMode.OFF)
  void ordersYieldOrRefuseAndNameEveryLimitThatTheyMiss(@ForAll long seed) {
    RandomMandate drawn = new RandomMandate(seed, ROWS);
    Map<String, Double> money = drawn.drawHoldings();
    drawn.reach(ROWS);
    int width = drawn.assets.size();
    double[] last = drawn.prices.matrix().row(ROWS);
    Map<String, Double> shares = new HashMap<>();
    double[] before = new double[width];
    for (int i = 0; i < width; i++) {
      if (!drawn.gone[i] && i < width - 2) {
        shares.put(drawn.assets.get(i), Math.rint(money.get(drawn.assets.get(i)) / last[i]));
        before[i] = shares.get(drawn.assets.get(i)) * last[i];
      }
    }
    Account account = Account.of(shares).minimumTrade(seed % 3 == 0 ? 500 : 0);
    Orders orders;
    try {
      orders = drawn.model.orders(account, drawn.prices);
    } catch (InfeasibleException refusal) {
      // Only limits that clash for new money too may refuse an account that is merely out of line.
      RandomMandate twin = new RandomMandate(seed, ROWS);
      assertThatThrownBy(twin.model::decide, "%s %s", drawn.steps, refusal)
          .isInstanceOf(InfeasibleException.class);
      return;
    }
    double[] after = before.clone();
    double paid = 0;
    for (Row order : orders.table()) {
      double sign = order.getString("Action").equals("BUY") ? 1 : -1;
      int i = drawn.assets.indexOf(order.getString("Asset"));
      after[i] = order.getDouble("Shares after") * last[i];
      assertThat(after[i] - before[i]).isCloseTo(sign * order.getDouble("Value"), within(1e-6));
      paid += order.getDouble("Fee");
    }
    // Orders may leave 5% idle.
    drawn.checks.removeIf(check -> check.name().equals("full investment"));
    judge(drawn, before, after, Vectors.sum(before), paid, false, cautions(orders));
  }

  /**
   * ojAlgo finds the least that the bounds and a group can be missed by after one date's trades.
   */
  @Property(tries = 60, seed = "21", shrinking = ShrinkingMode.OFF)
  void brokenLimitsAreRegainedAsFastAsALinearProgrammeCan(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = 8;
    Returns returns = Returns.of(RandomMarket.returns(random, 31, width, 0.04));
    List<String> names = returns.assets();
    double[] money = random.doubles(width, 0.05, 1).map(own -> own * own).toArray();
    double[] now = Vectors.scaled(money, 1 / Vectors.sum(money));
    double cap = random.nextDouble(0.01, 0.3);
    double step = random.nextDouble(0.02, 0.2);
    double[] after =
        Portfolio.fromReturns(returns)
            .window(30)
            .rebalanceEvery(1)
            .maximizeUtility(3)
            .tradingCosts(0)
            .currentHoldings(
                IntStream.range(0, width)
                    .boxed()
                    .collect(Collectors.toMap(names::get, i -> now[i])))
            .weightBounds(0.05, 0.2)
            .groupLimit("first", 0.3, 0.35, names.subList(0, 3))
            .maxTurnover(cap)
            .tradeBounds(-step, step)
            .backtest(OnFailure.STOP)
            .holdings()
            .row(0);

    ExpressionsBasedModel rival = new ExpressionsBasedModel();
    Expression budget = rival.addExpression().level(0);
    Expression turnover = rival.addExpression().upper(cap);
    double inGroup = now[0] + now[1] + now[2];
    Expression group = elastic(rival, inGroup, 0.3, 0.35);
    double missed = outside(after[0] + after[1] + after[2], 0.3, 0.35);
    double missedBefore = outside(inGroup, 0.3, 0.35);
    for (int i = 0; i < width; i++) {
      Expression own = elastic(rival, now[i], 0.05, 0.2);
      for (int sign : new int[] {1, -1}) {
        Variable trade = rival.addVariable().lower(0).upper(step);
        budget.set(trade, sign);
        turnover.set(trade, 1);
        own.set(trade, sign);
        group.set(trade, i < 3 ? sign : 0);
      }
      missed += outside(after[i], 0.05, 0.2);
      missedBefore += outside(now[i], 0.05, 0.2);
    }
    double least = rival.minimise().getValue();
    // A thousandth of the way back is left to the objective.
    assertThat(missed).isBetween(least - 1e-8, least + 1e-3 * (missedBefore - least) + 1e-8);
  }

  private static double outside(double value, double low, double high) {
    return Math.max(0, Math.max(low - value, value - high));
  }

  /** Returns a row on a change in a value, which may keep at most its present miss, at a cost. */
  private static Expression elastic(
      ExpressionsBasedModel rival, double now, double low, double high) {
    Variable miss = rival.addVariable().lower(0).upper(outside(now, low, high)).weight(1);
    return rival.addExpression().lower(low - now).upper(high - now).set(miss, now > high ? -1 : 1);
  }
}
