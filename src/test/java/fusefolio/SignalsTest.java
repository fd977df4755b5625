package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Forecasts by horizon, the delay of trades, and what was planned beside what came. */
class SignalsTest {
  private static final int WINDOW = 40;
  private static final int ROWS = 440;
  private static final int WIDTH = 12;
  private static final double DEVIATION = 0.01;

  private static Table table(double[][] rows) {
    Table table =
        Table.create(
            DateColumn.create(
                "Date",
                IntStream.range(0, rows.length).mapToObj(LocalDate.of(2010, 1, 1)::plusWeeks)));
    IntStream.range(0, WIDTH)
        .forEach(
            i ->
                table.addColumns(
                    DoubleColumn.create(
                        Stored.asset(i), Arrays.stream(rows).mapToDouble(row -> row[i]))));
    return table;
  }

  /** Returns series of which a share is left after each row. */
  private static double[][] fading(long seed, double share, double deviation) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[ROWS][WIDTH];
    for (int t = 0; t < ROWS; t++) {
      for (int i = 0; i < WIDTH; i++) {
        rows[t][i] =
            (t == 0 ? 0 : share * rows[t - 1][i])
                + Math.sqrt(1 - share * share) * deviation * random.nextGaussian();
      }
    }
    return rows;
  }

  private static final double[][] NOISE = fading(1, 0, DEVIATION);

  private static Portfolio model(double[][] returns) {
    return Portfolio.fromReturns(table(returns))
        .window(WINDOW)
        .rebalanceEvery(1)
        .maximizeUtility(20)
        .weightBounds(-0.3, 0.4);
  }

  private static Covariance known(double variance) {
    return Covariance.factorModel(
        new Matrix(WIDTH, 1), Matrix.eye(1), Vectors.filled(WIDTH, variance));
  }

  private static String said(Displayable result, Caution.Kind kind) {
    return result.cautions().stream()
        .filter(own -> own.kind() == kind)
        .map(Caution::message)
        .collect(Collectors.joining(" "));
  }

  @Test
  void eachSignalFadesAtItsOwnRate() {
    double[][] fast = fading(2, 0.2, 0.1);
    double[][] slow = fading(3, 0.9, 0.1);
    Plan plan =
        model(NOISE)
            .covariance(known(1e-4))
            .tradingCosts(0)
            .maximizeUtility(500)
            .forecastDecay(0.8)
            .expectedReturns(
                Mean.signals(table(fast)).decay(0.2).plus(Mean.signals(table(slow)).decay(0.9)))
            .decide();
    DoubleUnaryOperator weekly = yearly -> Math.pow(1 + yearly, 7 / 365.25) - 1;
    for (int k = 0; k < 4; k++) {
      int step = k;
      double[] expected =
          IntStream.range(0, WIDTH)
              .mapToDouble(
                  i ->
                      Math.pow(0.16, step) * weekly.applyAsDouble(fast[ROWS - 1][i])
                          + Math.pow(0.72, step) * weekly.applyAsDouble(slow[ROWS - 1][i]))
              .toArray();
      // With equal variances and no costs, a weight is its lead over the mean, over γσ².
      assertThat(plan.weights().doubleColumn("Asset 1").get(k))
          .isCloseTo(
              1.0 / WIDTH + (expected[0] - Vectors.sum(expected) / WIDTH) / (500 * 1e-4),
              within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, true",
    "0.5, 1, true",
    "0.5, 0.5, false",
    "0.95, 1, false",
    "0.95, 0.2, true",
    "0, 0, false"
  })
  void aDecayThatThePastContradictsIsCautioned(double truth, double assumed, boolean cautioned) {
    Portfolio model =
        model(NOISE)
            .expectedReturns(Mean.signals(table(fading(4, truth, 0.1))))
            .forecastDecay(assumed);
    for (Displayable result : List.of(model.decide(), model.periods(150).backtest())) {
      Matcher advice =
          Pattern.compile("a decay of ([\\d.]+),")
              .matcher(said(result, Caution.Kind.DECAY_MISJUDGED));
      assertThat(advice.find()).isEqualTo(cautioned);
      if (cautioned) {
        assertThat(Double.parseDouble(advice.group(1))).isCloseTo(truth, within(0.11));
      }
    }
  }

  @Test
  void aDelayIsTheSignalLaggedByHand() {
    double[][] reverting = fading(5, -0.4, DEVIATION);
    double[][] signal =
        Arrays.stream(reverting).map(row -> Vectors.scaled(row, -10)).toArray(double[][]::new);
    Portfolio model =
        model(reverting).covariance(known(1e-4)).planAhead(1).tradingCosts(5).maxTurnover(1.5);
    Portfolio prompt = model.expectedReturns(Mean.signals(table(signal)));
    for (int delay : new int[] {1, 3}) {
      double[][] lagged =
          IntStream.range(0, ROWS)
              .mapToObj(t -> signal[Math.max(0, t - delay)])
              .toArray(double[][]::new);
      Backtest delayed = prompt.tradeDelay(delay).backtest();
      Backtest byHand =
          model.window(WINDOW + delay).expectedReturns(Mean.signals(table(lagged))).backtest();
      double[] returns = delayed.returns().doubleColumn("Plan").asDoubleArray();
      assertThat(Arrays.copyOf(returns, delay)).containsOnly(0);
      assertThat(Arrays.copyOfRange(returns, delay, returns.length))
          .containsExactly(byHand.returns().doubleColumn("Plan").asDoubleArray(), within(1e-9));
      assertThat(delayed.periods()).isEqualTo(byHand.periods());
      assertThat(delayed.informationCoefficients().doubleColumn("IC").get(0)).isLessThan(0);
    }
    Backtest atOnce = prompt.backtest();
    assertThat(atOnce.informationCoefficients().doubleColumn("IC").get(0)).isBetween(0.3, 0.42);
    assertThat(atOnce.toHtml()).contains("Trades fill at the close that decided them");
    assertThat(prompt.tradeDelay(2).periods(5).backtest().toHtml())
        .contains("Trades fill 2 rows after");
    assertThatThrownBy(() -> prompt.tradeDelay(-1)).hasMessageContaining("tradeDelay is -1");
    assertThatThrownBy(prompt.tradeDelay(5).periods(5)::backtest)
        .hasMessageContaining("no trade would be filled");
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1.8, true", "0.5, true"})
  void theBiasStatisticFindsAPlantedErrorInTheRisk(double understated, boolean cautioned) {
    Map<String, Integer> equal =
        IntStream.range(0, WIDTH).boxed().collect(Collectors.toMap(Stored::asset, i -> 1));
    Backtest test =
        model(NOISE)
            .rebalanceEvery(4)
            .planAhead(1)
            .tradingCosts(0)
            .weightBounds(-2, 2)
            .covariance(known(Math.pow(DEVIATION / understated, 2)))
            .expectedReturns(Mean.signals(table(fading(6, 0.9, 0.1))))
            .track(equal)
            .targetVolatility(0.03)
            .backtest();
    assertThat(test.planned().doubleColumn("Planned risk %").asList())
        .allSatisfy(risk -> assertThat(risk).isCloseTo(3, within(1e-5)));
    assertThat(test.biasStatistic()).isCloseTo(understated, withinPercentage(10));
    assertThat(said(test, Caution.Kind.TARGET_MISSED).contains("aimed at a tracking error of 3.0%"))
        .isEqualTo(cautioned);
    assertThat(test.toHtml()).contains("Its information ratio is");
  }

  @Test
  void whatWasPlannedIsWhatThatDatesOwnPlanExpected() {
    Portfolio model = model(NOISE).rebalanceEvery(4).planAhead(1).tradingCosts(0);
    Backtest test = model.backtest();
    int date = 7;
    Plan then =
        model(Arrays.copyOf(NOISE, WINDOW + 4 * date))
            .rebalanceEvery(4)
            .planAhead(1)
            .tradingCosts(0)
            .decide();
    Row planned = test.planned().row(date);
    double[] wealth = test.wealth().doubleColumn("Plan").asDoubleArray();
    assertThat(planned.getDouble("Planned risk %"))
        .isCloseTo(then.risk().doubleColumn("Volatility %").get(0), within(1e-6));
    assertThat(planned.getDouble("Expected return %"))
        .isCloseTo(100 * (then.finalWealth() - 1), within(1e-7));
    assertThat(planned.getDouble("Realised return %"))
        .isCloseTo(100 * (wealth[4 * date + 3] / wealth[4 * date - 1] - 1), within(1e-10));
  }

  @Test
  void aReturnThatWasClearlyMissedIsCautioned() {
    Portfolio model =
        model(NOISE)
            .rebalanceEvery(8)
            .minimizeRisk()
            .expectedReturns(Mean.signals(table(fading(7, 0.9, 0.2))));
    assertThat(said(model.targetReturn(0.1).backtest(), Caution.Kind.TARGET_MISSED))
        .contains("a return of 10.0%");
    assertThat(said(model.targetReturn(0.001).backtest(), Caution.Kind.TARGET_MISSED)).isEmpty();
  }
}
