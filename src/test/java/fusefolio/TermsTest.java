package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Row;

/** What the newer terms do beyond a plan's optimum, which {@link WeightOptimaTest} checks. */
class TermsTest {
  private static final Prices PRICES = Prices.example().resample(Frequency.MONTHLY);
  private static final Portfolio MODEL =
      Portfolio.fromReturns(PRICES.toReturns()).maximizeUtility(5).planAhead(2);

  private static List<String> unused(Displayable result) {
    return result.cautions().stream()
        .filter(caution -> caution.kind() == Caution.Kind.SETTING_NOT_USED)
        .map(Caution::message)
        .toList();
  }

  @Test
  void theRateOnBorrowedCashIsPartOfTheExpectedReturnAndOfATarget() {
    Portfolio levered = MODEL.planAhead(1).weightBounds(0, 0.1).minimizeRisk().targetReturn(0.26);
    // The twin's cash earns what the other's pays, and both must borrow to reach the target.
    Plan twin = levered.cash(0.05).weightBounds("Cash", -0.5, 0).solve();
    Portfolio model = levered.cash(0.02).weightBounds("Cash", -0.5, 1);
    Plan plan = model.cashBorrowRate(0.05).solve();

    assertThat(plan.holdings().get(0, 20)).isNegative();
    assertThat(plan.holdings().sub(twin.holdings()).normFro()).isLessThan(1e-6);
    assertThat(plan.expectedReturn()).isCloseTo(0.26, within(1e-9));
    assertThat(plan.finalWealth()).isCloseTo(1.26, within(1e-9));
    assertThatThrownBy(() -> model.cashBorrowRate(0.2).solve())
        .hasMessageContaining("can be at most 24.97%");
  }

  @Test
  void borrowedCashGrowsAtItsOwnRateInABacktest() {
    double[][] rows = {{0.01, -0.02}, {-0.01, 0.03}, {0.1, 0.1}};
    Backtest test =
        Portfolio.fromReturns(rows)
            .window(2)
            .rebalanceEvery(1)
            .minimizeRisk()
            .tradingCosts(0)
            .weightBounds(0.75, 0.75)
            .cash(0.02)
            .weightBounds("Cash", -1, 1)
            .cashBorrowRate(0.08)
            .backtest();

    assertThat(test.wealth().doubleColumn("Plan").get(0))
        .isCloseTo(1.5 * 1.1 - 0.5 * 1.08, within(1e-12));
    assertThat(test.summary().doubleColumn("Costs").get(0)).isCloseTo(0.5 * 0.06, within(1e-12));
  }

  @Test
  void withoutShortsUncertaintyIsALowerForecast() {
    Map<String, Double> plain = new HashMap<>();
    PRICES.assets().forEach(name -> plain.put(name, 0.08));
    Map<String, Double> lower = new HashMap<>(plain);
    lower.put("KO", 0.06);
    Portfolio model = MODEL.longOnly();

    assertThat(
            model
                .expectedReturns(Mean.forecasts(plain))
                .returnUncertainty(Map.of("KO", 0.02))
                .solve()
                .objective())
        .isCloseTo(
            model.expectedReturns(Mean.forecasts(lower)).solve().objective(),
            withinPercentage(1e-8));
  }

  @Test
  void nobodyIsPaidForUncertainty() {
    Portfolio model = MODEL.startAt("2018").longOnly();

    assertThat(
            model.returnUncertainty(0.05).backtest().summary().doubleColumn("Final wealth").get(0))
        .isCloseTo(
            model.backtest().summary().doubleColumn("Final wealth").get(0), withinPercentage(1e-6));
  }

  @Test
  void ordersKeepTheBoundsOnTrades() {
    Account account = Account.of(Map.of("GE", 3000, "KO", 2000, "XOM", 2000));
    Orders orders =
        MODEL.longOnly().tradeBounds(-0.04, 0.03).tradeBounds("lly", -1, 0).orders(account, PRICES);

    assertThat(orders.table().rowCount()).isGreaterThan(3);
    for (Row order : orders.table()) {
      assertThat(order.getString("Asset")).isNotEqualTo("LLY");
      assertThat(order.getDouble("Value") / orders.plan().allocation.initialWealth())
          .isLessThanOrEqualTo(order.getString("Action").equals("BUY") ? 0.03 : 0.04);
    }
  }

  @Test
  void aTermThatHasNoEffectSaysSo() {
    assertThat(unused(MODEL.cash(0.02).cashBorrowRate(0.05).solve()))
        .singleElement()
        .asString()
        .contains("cannot be negative");
    assertThat(unused(MODEL.planAhead(1).tradeBounds(-0.1, 0.1).solve()))
        .singleElement()
        .asString()
        .contains("tradeBounds");
    assertThat(unused(MODEL.minimizeRisk().returnUncertainty(0.02).solve()))
        .singleElement()
        .asString()
        .contains("does not weigh returnUncertainty");
  }

  @Test
  void badNumbersAreRefusedByName() {
    assertThatThrownBy(() -> MODEL.tradeBounds(0.01, 0.05))
        .hasMessageContaining("leaves out the trade of zero");
    assertThatThrownBy(() -> MODEL.tradeBounds("APPL", -0.1, 0.1)).hasMessageContaining("APPL");
    assertThatThrownBy(() -> MODEL.returnUncertainty(-0.01))
        .hasMessageContaining("returnUncertainty is -0.01");
    assertThatThrownBy(() -> MODEL.cashBorrowRate(0.01).cash(0.03).solve())
        .hasMessageContaining("not its spread");
    assertThatThrownBy(() -> MODEL.paperModel().tradeBounds(-0.1, 0.1).solve())
        .hasMessageContaining("cannot take each trade");
  }
}
