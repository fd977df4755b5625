package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** One test for each thing that users of other portfolio libraries run into. */
class PeerComplaintsTest {
  private static final Prices PRICES =
      Prices.example().between("2019", "2022").select("AAPL", "MSFT", "KO", "PEP", "XOM", "CVX");
  private static final Returns RETURNS = PRICES.toReturns();
  private static final Portfolio MODEL = Portfolio.fromReturns(RETURNS).startAt("2021").periods(4);

  private static void assertInfeasible(Portfolio model, String... parts) {
    assertThatThrownBy(model::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void badInputInfeasibleAndNotConvergedAreDifferentOutcomes() {
    assertInvalid(() -> MODEL.weightBounds(0.5, 0.1), "the lower first");
    assertInfeasible(MODEL.weightBounds(0, 0.1), "add up to 60%");
    assertThatThrownBy(() -> MODEL.longOnly().solve(Solver.SBSA.withMaxIterations(1)))
        .isInstanceOf(NotConvergedException.class);
    assertInvalid(() -> MODEL.longOnly().solve(Solver.PAPER_SBSA), "equality constraints only");
  }

  @Test
  void limitsThatClashAreNamedWithTheirArithmeticAndTheDate() {
    assertInfeasible(MODEL.weightBounds(0.2, 1), "2021-01-04", "6 assets add up to 120%");
    assertInfeasible(
        MODEL.weightBounds(0, 0.2).groupLimit("oil", 0.5, 1, "XOM", "CVX"),
        "'oil' needs at least 50%",
        "add up to 40%");
    assertInfeasible(
        MODEL
            .longOnly()
            .groupLimit("oil", 0.6, 1, "XOM", "CVX")
            .groupLimit("tech", 0.5, 1, "AAPL", "MSFT"),
        "oil",
        "tech",
        "110%");
    assertInfeasible(
        MODEL
            .groupLimit("oil", 0.5, 1, "XOM", "CVX")
            .groupLimit("a", 0, 0.2, "XOM", "KO")
            .groupLimit("b", 0, 0.2, "CVX", "PEP")
            .groupLimit("idle", 0, 0.9, "AAPL")
            .longOnly(),
        "'oil' (50.0% to 100.0%) and the group 'a' (0.0% to 20.0%) and the group 'b' (0.0% to"
            + " 20.0%) cannot",
        "10% of wealth");
    assertInfeasible(
        MODEL.weightBounds("KO", -1, -0.3).maxGrossExposure(1.2), "gross exposure (120.0%)");
  }

  @Test
  void anUnreachableTargetGivesTheAttainableRange() {
    Matrix returns = Matrix.of(new double[][] {{0, 0.1, 0.2}, {0.1, 0.3, 0.1}});
    Portfolio model =
        Portfolio.fromMoments(List.of(Matrix.eye(3), Matrix.eye(3)), returns).weightBounds(0, 0.5);

    // At best 1.15 and then 1.2; at worst 1.05 and then 1.1. The group lowers the second best to
    // 1.12.
    assertInfeasible(model.targetWealth(1.4), "period 1", "from 1.155 to 1.38");
    assertInfeasible(model.groupLimit("g", 0, 0.1, "Asset 2").targetWealth(1.3), "to 1.2432");
    assertThat(model.targetWealth(1.38).solve().holdings().row(0))
        .containsExactly(new double[] {0, 0.5, 0.5}, within(1e-8));
  }

  @Test
  void aGapIsNamedByAssetAndDate() {
    Table table = RETURNS.table();
    table.doubleColumn("KO").setMissing(400);
    assertInvalid(
        () -> Portfolio.fromReturns(table).solve(),
        "'KO' at " + RETURNS.labels().get(400),
        "Gaps.FILL");
  }

  @Test
  void aSingularCovarianceIsSolvedAndAnIndefiniteOneIsExplained() {
    assertThat(MODEL.window(3).solve().certificate().isOptimal()).isTrue();
    assertInvalid(
        () -> MODEL.covariance(Covariance.of("mine", window -> Matrix.eye(6).mul(-2))).solve(),
        "'mine'",
        "2020-12-31",
        "eigenvalue is -2",
        "nearestSemidefinite");
  }

  @Test
  void pricesAndReturnsCannotBeSwappedAndLabelsHaveUnits() {
    assertInvalid(() -> Portfolio.fromReturns(PRICES.table()), "look like prices");
    assertInvalid(() -> MODEL.targetReturn(8), "0.05 for 5%");
    assertThat(MODEL.backtest().toString())
        .contains("Return %", "for a year", "daily rows", "basis points");
  }

  @Test
  void inputsAreMatchedByName() {
    Map<String, Double> views =
        Map.of("cvx", 0.01, "XOM", 0.02, "PEP", 0.03, "KO", 0.04, "MSFT", 0.05, "AAPL", 0.06);
    Portfolio reversed =
        Portfolio.fromReturns(RETURNS.select("CVX", "XOM", "PEP", "KO", "MSFT", "AAPL"))
            .startAt("2021")
            .periods(4);
    Plan plan = MODEL.expectedReturns(Mean.forecasts(views)).solve();

    // The four quarters of 63 trading days run from 31 December 2020 to the same day of 2021.
    double quarter =
        views.values().stream()
            .mapToDouble(yearly -> Math.pow(1 + yearly, 0.25 * 365 / 365.25))
            .average()
            .orElseThrow();
    assertThat(plan.finalWealth()).isCloseTo(Math.pow(quarter, 4), within(1e-9));
    assertThat(reversed.expectedReturns(Mean.forecasts(views)).solve().objective())
        .isCloseTo(plan.objective(), withinPercentage(1e-6));
    assertInvalid(
        () -> MODEL.expectedReturns(Mean.forecasts(Map.of("AAPL", 0.1, "TSLA", 0.2))),
        "Missing: MSFT, KO, PEP, XOM, CVX",
        "Not in the data: TSLA");
    assertInvalid(() -> MODEL.currentHoldings(Map.of("TSLA", 1)), "TSLA");
  }

  @Test
  void boundsHoldAndThereIsNoDust() {
    Table weights = MODEL.weightBounds(0, 0.4).solve().weights().rejectColumns("Date");
    double[] all =
        weights.numericColumns().stream()
            .flatMapToDouble(column -> Arrays.stream(column.asDoubleArray()))
            .toArray();
    assertThat(Arrays.stream(all))
        .contains(0.0)
        .allMatch(weight -> weight == 0 || (weight > 1e-6 && weight < 0.4 + 1e-10));
  }

  @Test
  void resultsSayWhetherTheyUseHindsightAndTradesCost() {
    Plan ahead = MODEL.planAhead(3).solve();
    assertThat(MODEL.solve().isInSample()).isTrue();
    assertThat(ahead.isInSample()).isFalse();
    assertThat(ahead.periods()).containsExactly("2022-12-28", "2023-03-28", "2023-06-28");
    assertThat(MODEL.backtest().summary().doubleColumn("Costs").min()).isGreaterThan(0.0009);
    assertThat(
            MODEL
                .planAhead(3)
                .noTarget()
                .driftAware()
                .fusedLasso(0, 1)
                .currentHoldings(Map.of("KO", 0.4, "XOM", 0.6))
                .solve()
                .trades()
                .rowCount())
        .isZero();
  }

  @Test
  void ordersStartFromTheSharesHeldAndLeverageIsShown() {
    Account account =
        Account.of(Map.of("AAPL", 400.5, "KO", 100)).cash(3000).minimumTrade(300).feePerOrder(2);
    Orders orders =
        MODEL
            .longOnly()
            .weightBounds("AAPL", 0, 0)
            .noTarget()
            .fusedLasso(0, 1e-5)
            .orders(account, PRICES);
    Table table = orders.table();
    double flow =
        table.stream()
            .mapToDouble(
                row ->
                    (row.getString("Action").equals("SELL") ? 1 : -1)
                        * row.getDouble("Shares")
                        * row.getDouble("Price"))
            .sum();

    assertThat(List.of(table.get(0, 0), table.get(0, 1), table.get(0, 2), table.get(0, 3)))
        .containsExactly("AAPL", "SELL", 400.5, 125.674);
    assertThat(orders.toString()).contains("125.67 ", "50,332.44");
    assertThat(table.doubleColumn("Shares").asList().stream().skip(1))
        .isNotEmpty()
        .allMatch(shares -> shares == Math.rint(shares));
    assertThat(table.doubleColumn("Value").min()).isGreaterThanOrEqualTo(300);
    assertThat(orders.fees())
        .isCloseTo(2 * table.rowCount() + 0.001 * table.doubleColumn("Value").sum(), within(1e-8));
    assertThat(orders.cashLeft())
        .isCloseTo(3000 + flow - orders.fees(), within(1e-8))
        .isBetween(0.0, 600.0);
    assertThat(MODEL.weightBounds("KO", -0.5, -0.5).maxGrossExposure(2).solve().toString())
        .containsPattern("gross exposure +200.0%");
  }
}
