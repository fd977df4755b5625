package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What must hold for any plan in weights. */
class WeightProperties {
  private static Returns market(SplittableRandom random, int rows) {
    Table table =
        Returns.of(RandomMarket.returns(random, rows, random.nextInt(3, 9), 0.04)).table();
    Table dated =
        Table.create(
            DateColumn.create(
                "Date",
                IntStream.range(0, rows)
                    .mapToObj(t -> LocalDate.of(2000, 1, 31).plusMonths(t))
                    .toList()));
    table.numericColumns().stream()
        .filter(DoubleColumn.class::isInstance)
        .forEach(dated::addColumns);
    return Returns.of(dated, ReadOptions.defaults().unit(Unit.FRACTION));
  }

  private static Portfolio objective(Portfolio model, int kind) {
    return switch (kind) {
      case 0 -> model.maximizeUtility(4);
      case 1 -> model.minimizeRisk();
      case 2 -> model.minimizeRisk().riskAversion(10);
      default -> model.maximizeUtility(20).maxTurnover(0.3);
    };
  }

  @Property(tries = 200, seed = "11", shrinking = ShrinkingMode.OFF)
  void theUnitOfMoneyChangesNoWeight(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Returns returns = market(random, 40);
    Portfolio model =
        objective(Portfolio.fromReturns(returns), random.nextInt(4))
            .window(40)
            .rebalanceEvery(random.nextInt(1, 4))
            .planAhead(random.nextInt(1, 4))
            .weightBounds(-0.2, 1)
            .borrowCost(0.02);
    double[] held = random.doubles(returns.assets().size(), 0.1, 1).toArray();
    boolean impact = random.nextBoolean();
    double unit = RandomMarket.logUniform(random, 1e-3, 1e9);
    List<Matrix> plans = new ArrayList<>();
    for (double scale : new double[] {1, unit}) {
      Portfolio scaled =
          model.currentHoldings(
              IntStream.range(0, held.length)
                  .boxed()
                  .collect(Collectors.toMap(returns.assets()::get, i -> scale * held[i])));
      plans.add(
          (impact ? scaled.marketImpact(5 * scale) : scaled).solve().holdings().mul(1 / scale));
    }
    assertThat(plans.get(0).sub(plans.get(1)).normFro()).isLessThan(1e-6);
  }

  /**
   * ojAlgo finds the least variance that any allowed portfolio has at the plan's return or more.
   */
  @Property(tries = 200, seed = "12", shrinking = ShrinkingMode.OFF)
  void withoutCostsTheFirstPeriodIsEfficient(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Returns returns = market(random, 40);
    double low = random.nextBoolean() ? 0 : -0.3;
    Portfolio base =
        Portfolio.fromReturns(returns)
            .window(40)
            .rebalanceEvery(3)
            .planAhead(random.nextInt(1, 5))
            .weightBounds(low, 0.6)
            .tradingCosts(0)
            .fusedLasso(0, 0);
    Portfolio model =
        switch (random.nextInt(4)) {
          case 0 -> base.maximizeUtility(RandomMarket.logUniform(random, 1, 100));
          case 1 -> base.minimizeRisk();
          case 2 -> base.minimizeRisk().targetAsFloor();
          default -> base.targetVolatility(1.1 * base.minimizeRisk().solve().volatility());
        };
    double[] weights = model.forecastDecay(random.nextDouble(0.2, 1)).solve().holdings().row(0);
    Matrix covariance = Covariance.sample().estimate(returns).mul(1e3);
    double[] means = returns.matrix().colMeans();

    ExpressionsBasedModel rival = new ExpressionsBasedModel();
    Expression variance = rival.addExpression("variance").weight(1);
    Expression budget = rival.addExpression("budget").level(1);
    Expression gain = rival.addExpression("return").lower(1e3 * Vectors.dot(means, weights) - 1e-9);
    List<Variable> all =
        Arrays.stream(weights)
            .mapToObj(unused -> rival.addVariable().lower(low).upper(0.6))
            .toList();
    for (int i = 0; i < weights.length; i++) {
      budget.set(all.get(i), 1);
      gain.set(all.get(i), 1e3 * means[i]);
      for (int k = 0; k < weights.length; k++) {
        variance.set(all.get(i), all.get(k), covariance.get(i, k));
      }
    }
    assertThat(Vectors.dot(covariance.mv(weights), weights))
        .isCloseTo(rival.minimise().getValue(), withinPercentage(1e-4));
  }

  @Property(tries = 40, seed = "13", shrinking = ShrinkingMode.OFF)
  void laterSignalsChangeNoEarlierTrade(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Returns returns = market(random, 36);
    Portfolio model =
        Portfolio.fromReturns(returns)
            .window(24)
            .rebalanceEvery(1)
            .planAhead(3)
            .maximizeUtility(20)
            .forecastDecay(0.7)
            .weightBounds(-1, 1);
    Table signals = returns.table().copy();
    returns
        .assets()
        .forEach(
            name ->
                IntStream.range(0, 36)
                    .forEach(t -> signals.doubleColumn(name).set(t, random.nextDouble(-0.2, 0.2))));
    Matrix before = model.expectedReturns(Mean.signals(signals)).backtest().holdings();
    int changed = random.nextInt(25, 34);
    returns
        .assets()
        .forEach(
            name ->
                IntStream.range(changed, 36)
                    .forEach(t -> signals.doubleColumn(name).set(t, random.nextDouble(-0.2, 0.2))));
    Matrix after = model.expectedReturns(Mean.signals(signals)).backtest().holdings();

    // Period j earns row 24 + j, so it may know the signals up to the row before.
    for (int j = 0; 24 + j <= changed; j++) {
      assertThat(after.row(j)).isEqualTo(before.row(j));
    }
    assertThat(after.row(changed - 23)).isNotEqualTo(before.row(changed - 23));
  }
}
