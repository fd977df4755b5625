package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;

/**
 * Forms in which a value is easily put under the wrong date or asset. In the tables here a tilde
 * ends a line.
 */
class VendorFormsTest {
  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content.replace('~', '\n'));
  }

  private MarketData<?> read(String content) throws IOException {
    return MarketData.detect(List.of(file("data.csv", content)), ReadOptions.defaults());
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("~", "~", ""));
  }

  private static double[] walk(long seed, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] prices =
        DoubleStream.generate(() -> Math.exp(0.02 * random.nextGaussian())).limit(length).toArray();
    Arrays.parallelPrefix(prices, (a, b) -> a * b);
    return Vectors.scaled(prices, 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,A,Date,B",
        "Date,A,Date.1,B",
        "Date A,A,Date B,B",
        "A,,B,~Date,PX_LAST,Date,PX_LAST"
      })
  void tablesSideBySideKeepTheirOwnDates(String header) throws IOException {
    MarketData<?> data =
        read(header + "~2021-04-26,10,2021-04-27,21~2021-04-27,11,2021-04-28,22~,,2021-04-29,23");
    assertThat(data.assets()).containsExactly("A", "B");
    assertThat(Arrays.deepToString(data.matrix().toArray()))
        .isEqualTo("[[10.0, NaN], [11.0, 21.0], [NaN, 22.0], [NaN, 23.0]]");
  }

  @Test
  void anotherDateAmongOneAssetsFieldsSplitsNothing() throws IOException {
    assertThat(
            read("Date,Close,Settlement"
                    + " date,Volume~2021-04-26,10,2021-04-28,500~2021-04-27,11,2021-04-29,600")
                .matrix()
                .col(0))
        .containsExactly(10, 11);
  }

  @Test
  void crspsNewHeadingsAndItsDelistingReturnsAreRead() throws IOException {
    assertThat(
            read("PERMNO,MthCalDt,MthRet~10001,20120229,-0.05~10001,20120330,0.01~10002,20120229,0.02~10002,20120330,0.03")
                .assets())
        .containsExactly("10001", "10002");
    assertThat(
            read("PERMNO,date,RET,DLRET~10001,20120131,0.01,~10001,20120229,-0.1,-0.5~10002,20120131,0.02,~10002,20120229,,-0.3")
                .matrix()
                .row(1))
        .containsExactly(new double[] {-0.55, -0.3}, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"10002,AA,two companies", "10001,AB,is both"})
  void aTickerThatIsNotOneCompanyIsRefused(String number, String ticker, String words)
      throws IOException {
    Path file =
        file(
            "crsp.csv",
            "PERMNO,date,TICKER,RET~10001,20120131,AA,0.01~"
                + number
                + ",20120229,"
                + ticker
                + ",-0.02");
    assertInvalid(() -> Returns.read(file), words, "ReadOptions.assetColumn");
  }

  @ParameterizedTest
  @ValueSource(ints = {-5, 2})
  void aSundayJoinsTheWeekThatItsValuesBelongTo(int daysFromFriday) throws IOException {
    LocalDate friday = LocalDate.of(2020, 1, 3);
    double[] prices = walk(1, 80);
    Matrix joined =
        Prices.read(
                List.of(
                    file("a.csv", "Date,A" + rows(80, t -> friday.plusWeeks(t) + "," + prices[t])),
                    file(
                        "b.csv",
                        "Date,B"
                            + rows(
                                80,
                                t ->
                                    friday.plusWeeks(t).plusDays(daysFromFriday)
                                        + ","
                                        + prices[t]))))
            .matrix();
    assertThat(joined.col(1)).isEqualTo(joined.col(0)).isEqualTo(prices);
  }

  @Test
  void twoQuotesOfOneAssetAreRefusedAndTwoAssetsAreNot() throws IOException {
    double[] mid = walk(2, 200);
    double[] other = walk(3, 200);
    LocalDate start = LocalDate.of(2020, 1, 1);
    Path quotes =
        file(
            "q.csv",
            "Datum,Geld,Brief"
                + rows(
                    200,
                    t ->
                        start.plusDays(t)
                            + ","
                            + mid[t]
                            + ","
                            + (1.002 + t * t % 7 * 1e-4) * mid[t]));
    assertInvalid(() -> Prices.read(quotes), "two prices of one asset", "ReadOptions.wide");
    assertThat(
            read("Date,Growth,Income,row"
                    + rows(
                        200,
                        t ->
                            start.plusDays(t)
                                + ","
                                + mid[t]
                                + ","
                                + other[t]
                                + ","
                                + (5 + t + t / 50)))
                .assets())
        .containsExactly("Growth", "Income");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Schluss,Bereinigter Schlusskurs",
        "Cierre*,Cierre ajus.**",
        "Cl\u00f4ture,Cours de cl\u00f4ture ajust\u00e9"
      })
  void anAdjustedCloseIsPreferredInAnyLanguage(String headings) throws IOException {
    assertThat(read("Date," + headings + "~2021-04-26,10,9~2021-04-27,11,10").matrix().col(0))
        .containsExactly(9, 10);
  }

  @Test
  void aFortnightIsNoWeek() throws IOException {
    double[] prices = walk(4, 40);
    Prices data =
        (Prices)
            read(
                "Date,A"
                    + rows(40, t -> LocalDate.of(2020, 1, 3).plusWeeks(2L * t) + "," + prices[t]));
    assertInvalid(
        () -> Portfolio.fromReturns(data.toReturns()).rebalanceEvery(Frequency.WEEKLY).backtest(),
        "fortnightly");
  }

  @Test
  void partitionsByTickerNameTheirAssets() throws IOException {
    for (String name : List.of("A", "%5EB")) {
      Files.createDirectory(folder.resolve("ticker=" + name));
      file("ticker=" + name + "/part-0.csv", "date,close~2021-04-26,10~2021-04-27,11");
    }
    assertThat(Prices.read(folder).assets()).containsExactlyInAnyOrder("A", "^B");
  }

  @Test
  void aDateThatIsMergedDownwardsDatesAllItsRows() throws IOException {
    String sheet =
        "<row>%s%s%s</row><row>%s%s<c><v>10</v></c></row><row><c/>%s<c><v>20</v></c></row><row>%s%s<c><v>11</v></c></row><row><c/>%s<c><v>21</v></c></row>"
                .formatted(
                    Stream.of(
                            "date",
                            "ticker",
                            "close",
                            "2021-04-26",
                            "A",
                            "B",
                            "2021-04-27",
                            "A",
                            "B")
                        .map(text -> "<c t=\"str\"><v>" + text + "</v></c>")
                        .toArray())
            + "</sheetData><mergeCells><mergeCell ref=\"A2:A3\"/><mergeCell"
            + " ref=\"A4:A5\"/></mergeCells><sheetData>";
    Path file =
        Files.write(folder.resolve("long.xlsx"), Workbooks.of(false, Map.of("Sheet", sheet)));
    assertThat(Prices.read(file).matrix().toArray())
        .isDeepEqualTo(new double[][] {{10, 20}, {11, 21}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Symbol,Quantity,Market Value~A,100,1200~Cash,,500~Total Cash,,500~Total,,1700",
        "Symbol,Quantity,Market Value~A,100,1200~Cash Total,,500~Cash,,300~Pending activity,,200",
        "Symbol,Date Acquired,Quantity~A,Multiple,100~A,01/02/2020,60~A,01/02/2021,40~Cash,,500",
        "Symbol,Quantity,Market Value~A,100,1200~A Total,100,1200~Cash,,900~Margin Balance,,-400",
        "Symbol,Quantity,Price,Market Value~A,100,12,1200~USD,500,1,500"
      })
  void sumsAmongTheRowsOfAnExportAreNotCountedTwice(String content) throws IOException {
    Account account = Account.read(file("held.csv", content));
    assertThat(account.shares()).isEqualTo(Map.of("A", 100.0));
    assertThat(account.cash()).isEqualTo(500);
    assertThat(account.cautions()).isEmpty();
  }

  @Test
  void currenciesAreNeverAddedUpInSilence() throws IOException {
    String header = "Symbol,Quantity,Currency,Market Value~A,100,USD,1200~";
    Path two = file("two.csv", header + "Cash,,USD,500~Cash,,JPY,100000");
    assertInvalid(() -> Account.read(two), "USD, JPY");
    assertThat(Account.read(file("held.csv", header + "Cash,,JPY,100000")).cautions())
        .singleElement()
        .satisfies(caution -> assertThat(caution.message()).contains("USD, JPY"));
  }
}
