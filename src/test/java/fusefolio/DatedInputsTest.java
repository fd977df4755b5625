package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The forms that dated tables have, their refusals and their cautions. */
class DatedInputsTest {
  private static final Returns RETURNS =
      Prices.example()
          .select("AAPL", "JNJ", "KO", "XOM")
          .between("2014-12", "2020")
          .toReturns()
          .resample(Frequency.MONTHLY);
  private static final Portfolio MODEL =
      Portfolio.fromReturns(RETURNS)
          .window(24)
          .startAt("2018")
          .rebalanceEvery(1)
          .longOnly()
          .minimizeRisk();

  @TempDir Path folder;

  private Table table(String text) throws IOException {
    return Tables.readDated(
        Files.writeString(folder.resolve("table.csv"), text.replace('~', '\n')));
  }

  private static String said(Displayable result, Caution.Kind kind) {
    return result.cautions().stream()
        .filter(own -> own.kind() == kind)
        .map(Caution::message)
        .collect(Collectors.joining(" "));
  }

  private static double figure(Backtest test, String strategy, String column) {
    Table summary = test.summary();
    return summary.doubleColumn(column).get(summary.stringColumn(0).indexOf(strategy));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ticker,Start,End~AAPL,2010-01-01,2019-06-27~JNJ,2001-01-01,~KO,2001-01-01,~XOM,2019-06-28,",
        "permno,ticker,start_date,end_date~1,aapl,20100101,20150101~1,aapl,20150102,20190627~2,JNJ,20010101,NA~3,KO,20010101,~4,XOM,20190628,",
        "Date,Asset~2017-12-01,AAPL~2017-12-01,JNJ~2017-12-01,KO~2019-06-28,JNJ~2019-06-28,KO~2019-06-28,XOM",
        "Date,Asset,Member~2017-12-01,AAPL,Y~2017-12-01,JNJ,Y~2017-12-01,KO,Y~2017-12-01,XOM,N~2019-06-28,AAPL,N~2019-06-28,JNJ,Y~2019-06-28,KO,Y~2019-06-28,XOM,Y",
        "Date,AAPL,JNJ,KO,XOM~2017-12-01,x,x,x,~2019-06-28,,x,x,x",
        "Symbol,Date added,Date"
            + " removed~JNJ,,~AAPL,,2019-06-27~KO,2001-01-01,9999-12-31~XOM,2019-06-28,NaT",
        "ticker,valid_from,valid_to~AAPL,2010-01-01,2019-06-27~JNJ,2001-01-01,~KO,2001-01-01,~XOM,2019-06-28,",
        "date,tickers~2017-12-01,\"AAPL,JNJ,KO\"~2019-06-28,\"JNJ,KO,XOM\"",
        "Date;AAPL;JNJ;KO;XOM~28.06.2019;0;1;1;1~01.12.2017;1;1;1;",
        ",AAPL,JNJ,KO,XOM~2017-12-01,True,True,True,False~2019-06-28,False,True,True,True",
        "Members~~,Symbol,As"
            + " of,Weight~0,AAPL,2017-12-01,0.2~1,JNJ,2017-12-01,0.3~2,KO,2017-12-01,0.5~3,JNJ,2019-06-28,0.2~4,KO,2019-06-28,0.3~5,XOM,2019-06-28,0.5"
      })
  void aUniverseIsLikeSelectingItsMembers(String text) throws IOException {
    UnaryOperator<Portfolio> steps =
        model ->
            model
                .window(24)
                .startAt("2018")
                .rebalanceEvery(1)
                .covariance(Covariance.ledoitWolf())
                .longOnly()
                .minimizeRisk()
                .fusedLasso(0, 0);
    Backtest test = steps.apply(MODEL.universe(table(text))).backtest();
    Map.of("2019-06", "XOM", "2019-07", "AAPL")
        .forEach(
            (month, outside) -> {
              Map<String, Double> expected =
                  steps
                      .apply(Portfolio.fromReturns(RETURNS.drop(outside)))
                      .backtest()
                      .weightsOn(month);
              assertThat(test.weightsOn(month)).containsOnlyKeys(expected.keySet());
              assertThat(test.weightsOn(month).get("KO"))
                  .isCloseTo(expected.get("KO"), within(2e-3));
            });
    assertThat(said(test, Caution.Kind.ASSET_CANNOT_BE_HELD)).isEmpty();
  }

  @Test
  void anAssetThatLeavesTheUniversePaysItsMarketImpact() throws IOException {
    Table trades =
        MODEL
            .universe(
                table("Asset,Start,End~AAPL,2010-01-01,~JNJ,2001-01-01,~KO,2001-01-01,2019-06-27"))
            .initialWealth(1e8)
            .tradingCosts(0)
            .marketImpact(1e8)
            .backtest()
            .trades();
    Table sales =
        trades.where(
            trades
                .stringColumn("Asset")
                .isEqualTo("KO")
                .and(trades.doubleColumn("After").isZero()));
    assertThat(sales.doubleColumn("Cost").get(0))
        .isGreaterThan(1e-3 * sales.doubleColumn("Before").get(0));
  }

  @Test
  void membersThatTheDataLackAndListsOfChangesAreNamed() throws IOException {
    assertThat(
            said(
                MODEL
                    .universe(table("Date,Asset~2017-12-01,KO~2017-12-01,JNJ~2017-12-01,ENRN"))
                    .backtest(),
                Caution.Kind.ASSET_CANNOT_BE_HELD))
        .contains("ENRN", "flatters");
    assertThat(
            said(
                MODEL
                    .universe(table("Date,Asset~2017-12-01,\"KO,JNJ,XOM,AAPL\"~2019-01-01,KO"))
                    .backtest(),
                Caution.Kind.READING_ASSUMED))
        .contains("from 4 members to 1");
    Table changes = table("Date,Asset,Action~2017-12-01,KO,added");
    assertThatThrownBy(() -> MODEL.universe(changes)).hasMessageContaining("list of changes");
    for (String column : List.of("Status~2017-12-01,KO,Out", "Left on~2017-12-01,KO,2019-01-01")) {
      Table unclear = table("Date,Asset," + column);
      assertThatThrownBy(() -> MODEL.universe(unclear)).hasMessageContaining("not understood");
    }
    Portfolio leaving =
        MODEL.universe(table("Date,Asset~2017-12-01,\"KO,JNJ\"")).currentHoldings(Map.of("XOM", 1));
    assertThat(said(leaving.decide(), Caution.Kind.ASSET_CANNOT_BE_HELD)).contains("XOM is closed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Date,KO~2019-01-01,5                              | start on 2019-01-01, and a period begins at the close of 2017-12-29
          Date,Asset,Cost~2017-01-01,KO,5~2017-01-01,KO,6   | give 'KO' two values on 2017-01-01
          Date,Asset,Cost~2017-01-01,KO,-5                  | at 'KO' on 2017-01-01: The value is -5
          Date,Asset,Cost~2017-01-01,KO,5~2017-02-01,KO,x   | row 3, column 'Cost': 'x' is not a number
          Date,KO~2017-01-01,5~soon,6                       | row 3: 'soon' is not a date
          Date,IBM,GE~2017-01-01,5,6                        | name none of the data's assets
          Date,Asset,Bid,Ask~2017-01-01,KO,5,6              | one column of numbers
          Asset,Cost~KO,5                                   | no column of dates
          """)
  void badTablesAreRefusedWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> MODEL.tradingCosts(table(text)).backtest())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void eachTradePaysTheCostOfItsClose() throws IOException {
    Table costs = table("Date,Cost~2017-01-01,50~2019-06-28,20");
    Table trades = MODEL.fusedLasso(0, 0).tradingCosts(costs).backtest().trades();
    assertThat(trades.rowCount()).isGreaterThan(50);
    for (Row trade : trades) {
      double points = trade.getDate("Date").isAfter(LocalDate.of(2019, 7, 1)) ? 20 : 50;
      assertThat(trade.getDouble("Cost"))
          .isCloseTo(1e-4 * points * Math.abs(trade.getDouble("Trade")), within(1e-15));
    }
  }

  @Test
  void unitsRemarksAndTheOrderOfColumnsChangeNothing() throws IOException {
    Table plain =
        MODEL
            .tradingCosts(table("Date,Asset,Cost~2017-01-31,KO,80~2017-01-31,JNJ,30"))
            .backtest()
            .wealth();
    for (String same :
        List.of(
            "Date,Asset,Cost~,,bp~2017-01-31,KO,80~2017-01-31,JNJ,30",
            "KO,JNJ,Date~80,30,2017-01-31",
            "Date,KO,JNJ,Remarks~2017-01-31,80,30,from the desk")) {
      assertThat(
              MODEL
                  .tradingCosts(table(same))
                  .backtest()
                  .wealth()
                  .doubleColumn("Plan")
                  .asDoubleArray())
          .as(same)
          .isEqualTo(plain.doubleColumn("Plan").asDoubleArray());
    }
    assertThat(
            said(
                MODEL
                    .tradingCosts(table("Date,Asset,Cost~2017-01-31,KO,80~2017-01-31,JNNJ,30"))
                    .backtest(),
                Caution.Kind.READING_ASSUMED))
        .contains("'JNNJ' for JNJ");
  }

  @Test
  void oldAndMissingValuesAreNamed() throws IOException {
    String rows = "Date,AAPL,JNJ,KO,XOM~2017-10-31,1,2,3,4~2017-11-30,1,2,3,4~2017-12-29,1,2,3,";
    Backtest test = MODEL.exposureLimit("ESG", 1, 3, table(rows)).backtest();
    assertThat(said(test, Caution.Kind.STALE_INPUT))
        .contains("2018-03-29", "scores of 'ESG'", "XOM (2017-11-30)");
    Table lacking = table("Date,AAPL,JNJ,KO,XOM~2017-10-31,1,2,3,~2018-06-30,1,2,3,4");
    assertThatThrownBy(MODEL.exposureLimit("ESG", 1, 3, lacking)::backtest)
        .hasMessageContaining("nothing for XOM from 2017-12-29");
    assertThatThrownBy(
            Portfolio.fromReturns(RETURNS.matrix()).cash(table("Date,Rate~2017-01-01,2%"))::decide)
        .hasMessageContaining("the returns have no dates");
  }

  @Test
  void aListWithADateBesideEachNameStaysUndated() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sectors.csv"),
            """
            Symbol,Sector,Date
            AAPL,Tech,2021-01-04
            JNJ,Health,2021-01-05
            KO,Food,2021-01-04
            XOM,Oil,2021-01-04
            """);
    assertThat(
            MODEL
                .groupLimits(Tables.read(file, ReadOptions.defaults()), 0.25, 0.25)
                .backtest()
                .weightsOn("2018")
                .get("XOM"))
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void exposuresMayHaveARowForEachFactor() throws IOException {
    Table covariance =
        Table.read()
            .csv(new java.io.StringReader("Factor,Size,Value\nSize,0.001,0\nValue,0,0.002"));
    Table specific = table("Date,AAPL,JNJ,KO,XOM~2017-01-01,0.004,0.001,0.001,0.002");
    Table columns =
        table(
            "Date,Asset,Size,Value~2017-01-01,AAPL,1,0~2017-01-01,JNJ,0.5,1~2017-01-01,KO,0,1~2017-01-01,XOM,1,-1");
    Table rows =
        table(
            "Date,Asset,Factor,Exposure~2017-01-01,AAPL,Size,1~2017-01-01,JNJ,Size,0.5~2017-01-01,JNJ,Value,1"
                + "~2017-01-01,KO,Value,1~2017-01-01,XOM,Value,-1~2017-01-01,XOM,Size,1");
    assertThat(
            MODEL
                .covariance(Covariance.factorModel(rows, covariance, specific))
                .decide()
                .firstWeights())
        .isEqualTo(
            MODEL
                .covariance(Covariance.factorModel(columns, covariance, specific))
                .decide()
                .firstWeights());
  }

  @Test
  void weightsMadeElsewhereAreTradedAtOurCosts() throws IOException {
    Table weights =
        table("Date,Asset,Weight~2017-12-29,KO,0.5~2017-12-29,XOM,-0.5~2018-01-31,AAPL,0.6");
    Backtest test =
        MODEL.periods(2).tradingCosts(0).backtest().beside(Benchmark.weights("Mine", weights));
    Table rows = RETURNS.between("2018-01", "2018-02").table();
    assertThat(test.returns().doubleColumn("Mine").asDoubleArray())
        .containsExactly(
            new double[] {
              (rows.doubleColumn("KO").get(0) - rows.doubleColumn("XOM").get(0)) / 2,
              0.6 * rows.doubleColumn("AAPL").get(1)
            },
            within(1e-14));
    assertThat(said(test, Caution.Kind.WEIGHTS_SCALED)).contains("the rest is held as cash");
    Table equal = table("Date,AAPL,JNJ,KO,XOM~2017-01-01,25,25,25,25");
    Backtest paid =
        MODEL.tradingCosts(30).tradeDelay(1).backtest().beside(Benchmark.weights("Mine", equal));
    assertThat(figure(paid, "Mine", "Costs"))
        .isPositive()
        .isCloseTo(figure(paid, "Equal weights", "Costs"), within(1e-15));
  }

  @Test
  void sharpeRatiosCountFromTheRiskFreeRateAndSaySo() throws IOException {
    double[] earned = MODEL.backtest().returns().doubleColumn("Plan").asDoubleArray();
    double[] monthly =
        IntStream.range(0, earned.length).mapToDouble(t -> t < 18 ? 0.001 : 0.004).toArray();
    DoubleColumn excess = DoubleColumn.create("", Vectors.difference(earned, monthly));
    double expected = Math.sqrt(12) * excess.mean() / excess.standardDeviation();
    Table quotes =
        table(
            "Date,Rate~2017-01-01,"
                + (Math.pow(1.001, 12) - 1)
                + "~2019-06-28,"
                + (Math.pow(1.004, 12) - 1));
    List<YearMonth> months =
        IntStream.range(-2, 36).mapToObj(YearMonth.of(2018, 1)::plusMonths).toList();
    Returns french =
        Returns.of(
            Table.create(
                DateColumn.create("Date", months.stream().map(YearMonth::atEndOfMonth)),
                DoubleColumn.create("SMB", new double[38]),
                DoubleColumn.create(
                    "RF", IntStream.range(-2, 36).mapToDouble(t -> monthly[Math.max(0, t)]))));
    assertThat(figure(MODEL.riskFreeRate(quotes).backtest(), "Plan", "Sharpe"))
        .isCloseTo(expected, within(1e-12));
    assertThat(figure(MODEL.riskFreeRate(french).backtest(), "Plan", "Sharpe"))
        .isCloseTo(expected, within(1e-12));
    assertThat(MODEL.backtest().toHtml()).contains("over a risk-free rate of zero");
    assertThat(MODEL.riskFreeRate(0.03).backtest().toHtml())
        .contains("over a risk-free rate of 3.0% a year");
    assertThat(
            MODEL
                .cash(quotes)
                .weightBounds(0, 0)
                .backtest()
                .returns()
                .doubleColumn("Plan")
                .asDoubleArray())
        .containsExactly(monthly, within(1e-14));
  }

  @Test
  void theBestSharpeRatioIsOverTheRiskFreeRate() {
    Portfolio best =
        MODEL
            .planAhead(1)
            .maximizeSharpe()
            .expectedReturns(
                Mean.forecasts(Map.of("AAPL", 0.25, "JNJ", 0.14, "KO", 0.13, "XOM", 0.12)));
    Map<String, Double> overCash = best.cash(0.1).decide().firstWeights();
    Map<String, Double> found = best.riskFreeRate(0.1).decide().firstWeights();
    overCash.forEach((name, weight) -> assertThat(found.get(name)).isCloseTo(weight, within(1e-6)));
    assertThat(best.decide().firstWeights().get("AAPL")).isLessThan(found.get("AAPL") - 0.01);
  }

  @Test
  void stampsThatAreADayEarlyAndRatesInPercentAreCautioned() throws IOException {
    Returns daily = Prices.example().select("KO", "XOM").between("2019", "2020").toReturns();
    Table early = daily.table();
    early.replaceColumn(0, early.dateColumn(0).minusDays(1));
    Portfolio model =
        Portfolio.fromReturns(daily).rebalanceEvery(3).expectedReturns(Mean.signals(early));
    assertThat(said(model.backtest(), Caution.Kind.HINDSIGHT)).contains("a day early");
    assertThat(
            said(
                MODEL.riskFreeRate(table("Date,DGS3MO~2017-01-01,0.9")).backtest(),
                Caution.Kind.LOOKS_LIKE_A_PERCENTAGE))
        .contains("90%");
  }

  @Test
  void theFirstListOfWeightsSettlesHowAllAreRead() throws IOException {
    Table weights = table("Date,KO,XOM~2017-12-29,0.7,0.7~2018-01-31,0.8,0.8");
    Table rows = RETURNS.between("2018-02", "2018-03").table();
    assertThat(
            MODEL
                .periods(2)
                .tradingCosts(0)
                .backtest()
                .beside(Benchmark.weights("Mine", weights))
                .returns()
                .doubleColumn("Mine")
                .get(1))
        .isCloseTo(
            0.8 * (rows.doubleColumn("KO").get(0) + rows.doubleColumn("XOM").get(0)),
            within(1e-14));
  }

  @Test
  void aDelayedPurchaseDoesNotFillAfterItsAssetHasEnded() {
    Table rows = RETURNS.table();
    DoubleColumn ending = rows.doubleColumn("KO");
    IntStream.range(50, rows.rowCount()).forEach(ending::setMissing);
    Table weights =
        Portfolio.fromReturns(rows)
            .window(24)
            .rebalanceEvery(1)
            .track(Map.of("KO", 1, "XOM", 1))
            .tradeDelay(2)
            .backtest()
            .weights();
    int row = weights.dateColumn(0).indexOf(rows.dateColumn(0).get(50));
    assertThat(weights.doubleColumn("KO").get(row)).isPositive();
    assertThat(weights.doubleColumn("KO").get(row + 1)).isZero();
  }
}
