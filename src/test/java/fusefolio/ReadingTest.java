package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** In the tables here a tilde ends a line. */
class ReadingTest {
  private static final ReadOptions OPTIONS = ReadOptions.defaults();

  @TempDir Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("acme.csv"), content.replace('~', '\n'));
  }

  private static String summary(MarketData<?> data) {
    return data.assets() + " " + data.labels() + " " + Arrays.deepToString(data.matrix().toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,X,Y~2020-01-02,10,20~2020-01-03,11,21",
        "sep=;~Date;X;Y;~03.01.2020;11,00;21;~02.01.2020;10,00;20;~Total;21;41;",
        ",Date,X,Y~0,2020-01-02,10,20~1,2020-01-03,11,21",
        "X,Y~2020-01-02,10,20~2020-01-03,11,21",
        "X,Y,Date~10,20,2020-01-02~11,21,2020-01-03",
        "Date,Weekday,X,Y~2020-01-02,Thu,10,20~2020-01-03,Fri,11,21",
        "Date,X,Y~,USD,EUR~2020-01-02,10,20~2020-01-03,11,21",
        "Date,X,Y~2020-01-02,10,20~Date,X,Y~2020-01-03,11,21~2020-01-03,11,21",
        "Account,12345~Period,2020-01-01,2020-12-31~Date,X,Y~2020-01-02,10,20~2020-01-03,11,21~Standard"
            + " deviation,0.7,0.7",
        "date,ticker,open,close~2020-01-02,X,1,10~2020-01-03,X,1,11~2020-01-03,Y,1,21~2020-01-02,Y,1,20",
        "when,what,level~2020-01-02,X,10~2020-01-02,Y,20~2020-01-03,X,11~2020-01-03,Y,21",
        "Price,Close,Close,Volume,Volume~Ticker,X,Y,X,Y~Date,,,,~2020-01-02,10,20,5,5~2020-01-03,11,21,5,5",
        "Ticker,X,X,Y,Y~Price,Close,Adj Close,Close,Adj"
            + " Close~Date,,,,~2020-01-02,1,10,2,20~2020-01-03,1,11,2,21",
        ",X,,Y,~Dates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME~2020-01-02,10,5,20,5~2020-01-03,11,5,21,5",
        "Index,X.Close,X.Adjusted,Y.Close,Y.Adjusted~2020-01-02,1,10,2,20~2020-01-03,1,11,2,21",
        "timestamp,X,Y~1577923200,10,20~1578009600,11,21",
      })
  void everyLayoutGivesTheSamePrices(String content) throws IOException {
    assertThat(summary(Prices.read(file(content), OPTIONS.dayFirst())))
        .isEqualTo("[X, Y] [2020-01-02, 2020-01-03] [[10.0, 20.0], [11.0, 21.0]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,Open,Close,Adj Close,Volume~2020-01-02,1,2,3,4 | [acme] [2020-01-02] [[3.0]]",
        "Date,LOW,OPEN,HD~2020-01-02,1,2,3 | [LOW, OPEN, HD] [2020-01-02] [[1.0, 2.0, 3.0]]",
        "Date,7203,6758~2020-01-02,1,2 | [7203, 6758] [2020-01-02] [[1.0, 2.0]]",
        "PERMNO,date,RET~101,20200131,0.1~101,20200228,C~102,20200131,B~102,20200228,-0.2 | [101,"
            + " 102] [2020-01-31, 2020-02-28] [[0.1, NaN], [NaN, -0.2]]",
        "week,X,Y~w1,0.1,-0.1~w2,,0.2 | [X, Y] [w1, w2] [[0.1, -0.1], [NaN, 0.2]]",
        "X,Y~2001,2002~2002,2004 | [X, Y] [row 1, row 2] [[2001.0, 2002.0], [2002.0, 2004.0]]",
        "Month,X~Jan-20,1.5~Feb-20,1.6 | [X] [2020-01, 2020-02] [[1.5], [1.6]]",
        "Date,X~01/11/2019,1~01/12/2019,2~01/01/2020,3~01/02/2020,4 | [X] [2019-11-01, 2019-12-01,"
            + " 2020-01-01, 2020-02-01] [[1.0], [2.0], [3.0], [4.0]]",
        "Date;X~2020-01-02;1.234~2020-01-03;1.234,5 | [X] [2020-01-02, 2020-01-03] [[1234.0],"
            + " [1234.5]]",
      })
  void readsWhatTheWholeFileSettles(String content, String expected) throws IOException {
    assertThat(summary(MarketData.detect(List.of(file(content)), OPTIONS))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,X~01/02/2020,1~02/02/2020,2 | row 2 | ReadOptions.dayFirst",
        "Date,X~13/02/2020,1~02/14/2020,2 | row 3 | no day of the calendar",
        "Date;X~2020-01-02;1.234~2020-01-03;1.240 | row 2 | ReadOptions.decimalMark",
        "Date;X~2020-01-02;1.5~2020-01-03;1,5 | row 3, column 'X' | decimal mark",
        "Date,X,Y~2020-01-02,1,2~2020-01-03,1,0 | row 3, column 'Y' | above zero",
        "Date,X,Y~2020-01-02,1,2~2020-01-03,1,2O | row 3, column 'Y' | not a number",
        "Date,X,Y~2020-01-02,1,2~2020-01-02,1,3 | row 3, column 'Y' | date appears twice",
        "Date,X,x~2020-01-02,1,2 | row 2, column 'x' | name appears twice",
        "Date,X~2020-01-02 09:00,1~2020-01-02 10:00,2 | rows 2 and 3 | one value a day",
        "Date,X,Y~2020-01-02,1,2~2020-01-03,1,234.5,2 | row 3 | past the header",
        "Date,X,Y~2020-01-02,1,2~2020-01-03,2~2020-01-06,1,2 | row 3 | fewer cells",
        "Date,X~2020-01-02,1~2020-O1-03,2~2020-01-06,3 | row 3 | not a date",
        "Date,X~2020-O1-02,1.5~2020-01-03,2~2020-01-06,3 | row 2 | not a date",
        "Date,X~2020-01-02,1~today,2~2020-01-06,3 | row 3 | not a date",
        "Date,X~2020-01-02,1~market,closed~2020-01-06,3 | after row 2 | ReadOptions.section",
        "Date,X~2020-01-02,1~,2~2020-01-06,3 | row 3 | not a date",
        "Date,X~2020-01-02,1~2020-02-30,2 | row 3 | no day of the calendar",
        "Date,X~2020-01-02,1~\"2020-01-03,2~2020-01-06,3~2020-01-07,3 | row 3 | quote",
        "Date,X~2020-01-02,1%~2020-01-03,2% | row 2 | Returns.read",
        "Date,Open,High,Low~2020-01-02,1,2,3 | several columns | ReadOptions.column",
        "Ticker,2020-01-02,2020-01-03~X,1,2~Y,3,4 | across | Transpose",
        "<html><body>Too many requests</body></html> | HTML | CSV",
        "Date,X | no rows of numbers | header",
      })
  void refusesWhatItCouldOnlyGuess(String content, String place, String cause) throws IOException {
    Path file = file(content);
    assertInvalid(() -> Prices.read(file), "acme.csv", place, cause);
  }

  @Test
  void optionsSettleWhatIsOpen() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.csv"),
            "Date;\u0413\u0430\u0437\n01/02/2020;1.234\n".getBytes("windows-1251"));
    assertInvalid(() -> Prices.read(file), "ReadOptions.encoding");
    assertThat(
            summary(
                Prices.read(file, OPTIONS.encoding("windows-1251").monthFirst().decimalMark(','))))
        .isEqualTo("[\u0413\u0430\u0437] [2020-01-02] [[1234.0]]");
  }

  @Test
  void oneNameInTwoSpellingsIsOneAssetAndANearMissIsNoted() throws IOException {
    Prices prices =
        Prices.read(
            file(
                "date,ticker,close~2020-01-02,e\u0301,1~2020-01-03,\u00c9,2~2020-01-02,BP,3~2020-01-03,BP.,4"));
    assertThat(prices.assets()).containsExactly("\u00e9", "BP", "BP.");
    assertThat(prices.toString()).containsPattern("Similar names, kept apart +BP, BP\\.");
  }

  @Test
  void aStrayByteDoesNotGarbleUtf8() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.csv"),
            "Date,Nestl\u00c3\u00a9,M\u00fcller\n2020-01-02,1,2\n"
                .getBytes(StandardCharsets.ISO_8859_1));
    assertInvalid(() -> Prices.read(file), "UTF-8 with some bytes that are not");
  }

  @Test
  void kindAndUnitMustBePlausible() throws IOException {
    Table fractions = PortfolioTest.EXAMPLE.between("2020", "2020").table();
    Table prices = Prices.example().between("2020", "2020").table();
    Table percent = fractions.copy();
    Table gross = fractions.copy();
    for (String asset : PortfolioTest.EXAMPLE.assets()) {
      percent.replaceColumn(asset, fractions.doubleColumn(asset).multiply(100).setName(asset));
      gross.replaceColumn(asset, fractions.doubleColumn(asset).add(1).setName(asset));
    }
    assertInvalid(
        () -> Returns.of(prices), "row 1 (2020-01-02), column 'AAPL'", "look like prices");
    assertInvalid(() -> Returns.of(prices, OPTIONS.unit(Unit.PERCENT)), "look like prices");
    assertInvalid(() -> Prices.of(fractions), "Returns.read");
    assertInvalid(() -> Prices.of(gross), "one plus returns");
    assertInvalid(() -> Returns.of(fractions, OPTIONS.unit(Unit.PERCENT)), "look like fractions");
    assertInvalid(
        () -> Returns.of(percent, OPTIONS.unit(Unit.FRACTION)),
        "loss of over 100%",
        "Unit.PERCENT");
    assertThat(Returns.of(percent).matrix().get(0, 0))
        .isCloseTo(fractions.doubleColumn("AAPL").getDouble(0), within(1e-15));
    assertThat(Returns.of(percent).toString()).contains("Assumed unit");
    Path small =
        file(
            "Date,X,Y~2020-01-02,0.5,-0.4~2020-01-03,-0.7,0.9~2020-01-06,0.3,-0.2~2020-01-07,-0.6,0.4");
    assertInvalid(() -> Returns.read(small), "may be in percent");
    assertThat(Returns.read(small, Unit.FRACTION).matrix().get(0, 0)).isEqualTo(0.5);
  }

  @Test
  void aFolderIsJoinedByDate() throws IOException {
    Files.writeString(folder.resolve("X.csv"), "Date,Close\n2020-01-02,10\n2020-01-03,11\n");
    Files.write(
        folder.resolve("Y.zip"),
        FrenchLibraryTest.zip("Y.csv", "Datum;Schluss\n13.01.2020;22,5\n03.01.2020;21\n"));
    Files.writeString(folder.resolve("README.txt"), "Two stocks");
    assertThat(summary(Prices.read(folder)))
        .isEqualTo(
            "[X, Y] [2020-01-02, 2020-01-03, 2020-01-13] [[10.0, NaN], [11.0, 21.0], [NaN, 22.5]]");

    Files.writeString(folder.resolve("Z.csv"), "Date,X\n2020-01-03,12\n");
    assertInvalid(() -> Prices.read(folder), "Z.csv, row 2", "earlier file");
  }

  @Test
  void aWorkbookKeepsItsTypesItsEpochAndItsSheetsApart() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.xlsx"),
            Workbooks.of(false, Map.of("Prices", Workbooks.SHEET, "Notes", "")));
    assertThat(summary(Prices.read(file)))
        .isEqualTo("[X, 7203] [2020-01-02, 2020-01-03] [[1.234, NaN], [2.468, 7.0]]");

    Files.write(
        file,
        Workbooks.of(
            true,
            Map.of(
                "Prices",
                Workbooks.SHEET,
                "Gains",
                Workbooks.SHEET
                    .replaceAll("(r=\"[CD][45]\")>(<f>.*</f>)?<v>", "$1 s=\"2\"><v>-0.0")
                    .replaceAll("(-0.0\\d)\\.", "$1"))));
    assertInvalid(() -> Prices.read(file), "2 sheets", "ReadOptions.section");
    assertThat(summary(Returns.read(file, OPTIONS.section("gains").unit(Unit.PERCENT))))
        .isEqualTo("[X, 7203] [2024-01-03, 2024-01-04] [[-0.01234, NaN], [-0.02468, -0.07]]");
  }

  @Test
  void theMachinesLocaleAndZoneDoNotMatter() throws IOException {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
      assertThat(summary(Prices.read(file("DATE,TICKER,PRICE~30 APRIL 2020 23:00:00-08:00,I,1.5"))))
          .isEqualTo("[I] [2020-04-30] [[1.5]]");
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void pastALimitItRefuses() throws IOException {
    Path wide = file("Date" + ",X".repeat(100_001) + "~2020-01-02" + ",1".repeat(100_001));
    assertInvalid(() -> Prices.read(wide), "100,000 columns");

    Path bomb = folder.resolve("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      out.write("1".repeat(80 << 20).getBytes(StandardCharsets.US_ASCII));
    }
    assertInvalid(() -> Prices.read(bomb), "unpacks from");

    Path zip =
        Files.write(
            folder.resolve("bomb.zip"), FrenchLibraryTest.zip("a.csv", "1".repeat(80 << 20)));
    assertInvalid(() -> Prices.read(zip), "unpacks from");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Name,X,Y~Code,900001(RI),900003(RI)~CURRENCY,U$,E~2020-01-02,10,20~2020-01-03,11,21",
        "Date,X,Y~Moeda,BRL,US$~Frequency,D,D~2020-01-02,10,20~2020-01-03,11,21",
        "Ticker,X,Y~Currency,USD,USD~Date,Close,Close~2020-01-02,10,20~2020-01-03,11,21",
        "Date,Time,X,Y~2020-01-02,1600,10,20~2020-01-03,1600,11,21",
        "Date,Time,Market,Titel,Close~2020-01-02,16:00,NYSE,X,10~2020-01-02,16:00,NYSE,Y,20~2020-01-03,16:00,NYSE,X,11~2020-01-03,16:00,NYSE,Y,21",
        "date,TICKER,PERMNO,price~2020-01-02,,X,10~2020-01-02,A,Y,20~2020-01-03,B,X,11~2020-01-03,A,Y,21",
        "Date,X,Y~2020-01-02,10,20~2020-01-03,11,21~2-day average,10.5,20.5",
      })
  void noTimeCodeOrCurrencyNamesAnAsset(String content) throws IOException {
    everyLayoutGivesTheSamePrices(content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,X_log_return~2020-01-31,-1.5~2020-02-29,0.1",
        "Monthly log returns~Date,X~2020-01-31,-1.5~2020-02-29,0.1",
        "Date,Ticker,Return (log)~2020-01-31,X,-150%~2020-02-29,X,10%",
      })
  void logReturnsBecomeSimple(String content) throws IOException {
    assertThat(Returns.read(file(content)).matrix().col(0))
        .containsExactly(new double[] {Math.exp(-1.5) - 1, Math.exp(0.1) - 1}, within(1e-15));
  }

  @Test
  void logReturnsThatNoHeadingNamesNeedTheOption() throws IOException {
    Path file =
        Files.move(
            file("Date,X~2020-01-31,-0.5~2020-02-29,0.1"), folder.resolve("log_returns.csv"));
    assertThat(Returns.read(file).cautions())
        .map(Caution::message)
        .anyMatch(message -> message.contains("logReturns"));
    assertThat(Returns.read(file, OPTIONS.logReturns()).matrix().get(0, 0))
        .isCloseTo(Math.exp(-0.5) - 1, within(1e-15));
  }

  @Test
  void datesInOrderOutweighAClosedMarket() throws IOException {
    List<LocalDate> dates =
        LocalDate.of(2021, 12, 1)
            .datesUntil(LocalDate.of(2023, 12, 1))
            .filter(
                day ->
                    day.getDayOfMonth() < 29 && (day.getYear() != 2022 || day.getMonthValue() != 3))
            .toList();
    String rows =
        dates.stream()
            .map(
                day -> day.format(java.time.format.DateTimeFormatter.ofPattern("dd/MM/yy")) + ",10")
            .collect(Collectors.joining("~"));
    assertThat(Prices.read(file("Date,X~" + rows)).dates()).isEqualTo(dates);
  }

  @Test
  void labelsWhoseYearsFallAreRefused() throws IOException {
    Path file = file("When,X~H1 of 2021,12~H2 of 2020,11~H1 of 2020,10");
    assertInvalid(() -> Prices.read(file), "run backwards");
  }

  @Test
  void frenchsMarkIsMissingAsAFloatAndInAMatrix() {
    Table table = Table.create(tech.tablesaw.api.FloatColumn.create("X", 1.5f, -99.99f, -2f));
    assertThat(Returns.of(table, OPTIONS.unit(Unit.PERCENT)).matrix().col(0))
        .containsExactly(0.015, Double.NaN, -0.02);
    assertThat(
            Returns.of(Matrix.of(new double[][] {{1.5}, {-99.99}}), OPTIONS.unit(Unit.PERCENT))
                .matrix()
                .col(0))
        .containsExactly(0.015, Double.NaN);
  }
}
