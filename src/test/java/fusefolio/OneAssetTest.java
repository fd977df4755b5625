package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables that are, or only seem to be, the fields of one asset. In the tables here a tilde ends a
 * line.
 */
class OneAssetTest {
  private static final ReadOptions OPTIONS = ReadOptions.defaults();

  @TempDir Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("acme.csv"), content.replace('~', '\n'));
  }

  /** Returns rows of open, high, low, close, volume and market value. */
  private static double[][] bars(SplittableRandom random, int rows) {
    double[][] bars = new double[rows][];
    double close = 50;
    for (int t = 0; t < rows; t++) {
      double open = close * (1 + 0.003 * random.nextGaussian());
      close = open * (1 + 0.015 * random.nextGaussian());
      bars[t] =
          new double[] {
            open,
            Math.max(open, close) * (1 + random.nextDouble(0.01)),
            Math.min(open, close) * (1 - random.nextDouble(0.01)),
            close,
            Math.rint(1e6 * Math.exp(0.4 * random.nextGaussian())),
            3e7 * close
          };
    }
    return bars;
  }

  private Path file(String header, double[][] rows, List<Integer> columns, boolean newestFirst)
      throws IOException {
    return file(
        IntStream.range(0, rows.length)
            .map(t -> newestFirst ? rows.length - 1 - t : t)
            .mapToObj(
                t ->
                    LocalDate.of(2024, 1, 1).plusDays(t)
                        + columns.stream()
                            .map(c -> "," + BigDecimal.valueOf(rows[t][c]).toPlainString())
                            .collect(Collectors.joining()))
            .collect(Collectors.joining("~", header + "~", "")));
  }

  @Test
  void barsInAnUnknownLanguageGiveTheCloseOrARefusal() throws IOException {
    int read = 0;
    for (int seed = 0; seed < 200; seed++) {
      double[][] bars = bars(new SplittableRandom(seed), seed % 2 == 0 ? 12 : 100);
      List<Integer> columns = new ArrayList<>(List.of(0, 1, 2, 3, 4));
      Collections.shuffle(columns, new Random(seed));
      Path file = file("Päivä,αα,ββ,γγ,δδ,εε", bars, columns, seed % 3 == 0);
      try {
        Prices prices = Prices.read(file);
        assertThat(prices.assets()).as("seed " + seed).containsExactly("acme");
        assertThat(prices.matrix().col(0))
            .containsExactly(Arrays.stream(bars).mapToDouble(bar -> bar[3]).toArray());
        assertThat(prices.cautions())
            .extracting(Caution::kind)
            .contains(Caution.Kind.READING_ASSUMED);
        read++;
      } catch (InvalidInputException refusal) {
        assertThat(refusal).hasMessageContainingAll("ReadOptions.column", "ReadOptions.wide");
      }
      assertThat(
              Prices.read(file, OPTIONS.column("" + (2 + columns.indexOf(3)))).matrix().get(0, 0))
          .isEqualTo(bars[0][3]);
      assertThat(Prices.read(file, OPTIONS.wide()).assets()).hasSize(5);
    }
    assertThat(read).isEqualTo(100);
  }

  @Test
  void aVolumeOrAMarketValueBesideAPriceIsRefused() throws IOException {
    for (int other : new int[] {4, 5}) {
      Path file =
          file("Päivä,hinta,muu", bars(new SplittableRandom(other), 60), List.of(3, other), false);
      assertInvalid(
          () -> Prices.read(file),
          "'muu' looks like a volume or a market value",
          "ReadOptions.column");
    }
  }

  @Test
  void assetsThatKeepTheirOrderStayAssets() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] prices = new double[seed % 2 == 0 ? 60 : 8][];
      prices[0] = seed % 4 == 0 ? new double[] {100, 100, 100, 100} : new double[] {40, 70, 20, 55};
      for (int t = 1; t < prices.length; t++) {
        double market = 0.01 * random.nextGaussian();
        prices[t] =
            Arrays.stream(prices[t - 1])
                .map(price -> price * (1 + market + 0.01 * random.nextGaussian()))
                .toArray();
      }
      assertThat(
              Prices.read(file("Date,Banks,Mines,Ships,Shops", prices, List.of(0, 1, 2, 3), false))
                  .assets())
          .hasSize(4);
    }
  }

  @Test
  void flatBarsWithoutAHeaderAreOneAsset() throws IOException {
    Prices prices =
        Prices.read(
            file(
                "1971.01.04,00:00,0.53,0.53,0.53,0.53,1~1971.01.05,00:00,0.54,0.54,0.54,0.54,1~1971.01.06,00:00,0.55,0.57,0.52,0.56,1"));
    assertThat(prices.matrix().toArray()).isDeepEqualTo(new double[][] {{0.53}, {0.54}, {0.56}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Series,Open,Last Price,Close Price~2020-01-02,EQ,1,2,10~2020-01-03,BE,1,2,11",
        "Date,Market,Close~2020-01-02,NYSE,10~2020-01-03,NYSE,11",
        "Date,Close,MA20,Signal,SMA50~2020-01-02,10,3,4,5~2020-01-03,11,3,4,5",
        "Open time,Close,Close"
            + " time~1578009600000000,11,1578095999999999~1577923200000000,10,1578009599999999",
        ",trade_date,close~1001,20200102,10~1000,20200103,11",
      })
  void isNamedAfterItsFile(String content) throws IOException {
    Prices prices = Prices.read(file(content));
    assertThat(
            prices.assets() + " " + prices.labels() + " " + Arrays.toString(prices.matrix().col(0)))
        .isEqualTo("[acme] [2020-01-02, 2020-01-03] [10.0, 11.0]");
  }

  @Test
  void aPriceAmongOtherHeadingsIsRefused() throws IOException {
    Path file = file("Date,Close,Signal~2020-01-02,10,3~2020-01-03,11,4");
    assertInvalid(() -> Prices.read(file), "'Close' names a field", "ReadOptions.wide");
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS,日付;始値;終値",
    "GBK,日期;开盘;收盘",
    "EUC-KR,날짜;시가;종가",
    "windows-1251,Дата;Откр.;Цена"
  })
  void knownHeadingsSettleACodePage(String encoding, String header) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("acme.csv"),
            header + "\n2020-01-02;9;10\n2020-01-03;9;11\n",
            Charset.forName(encoding));
    assertThat(Prices.read(file).matrix().col(0)).containsExactly(10, 11);
  }
}
