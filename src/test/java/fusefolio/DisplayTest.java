package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.view.page.TablePage;
import fusefolio.internal.view.render.Html;
import fusefolio.internal.view.render.Pictures;
import fusefolio.internal.view.render.PlainText;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class DisplayTest {
  private static final String HOSTILE = "<script>alert('x')</script>";

  @TempDir Path folder;

  private static Plan plan(int assets, int periods) {
    return plan(assets, periods, HOSTILE);
  }

  private static Plan plan(int assets, int periods, String firstName) {
    Table table =
        Returns.of(RandomMarket.returns(new SplittableRandom(3), 30 + periods, assets, 0.05))
            .table();
    table.column(1).setName(firstName);
    return Portfolio.fromReturns(table).window(30).rebalanceEvery(1).fusedLasso(1e-6, 1e-6).solve();
  }

  @Test
  void aNameStaysTextInPagesAndReports() throws IOException {
    Plan plan = plan(5, 4);
    String report = Files.readString(plan.report(folder.resolve("plan.html")));

    assertThat(report)
        .contains("&lt;script&gt;alert(&#39;x&#39;)", "data:image/png")
        .doesNotContain("<script>", "alert('x')");
    assertThat(report.replace("https://github.com/leeoniya/uPlot", ""))
        .doesNotContain("http:", "https:");
    assertThat(Html.of(TablePage.of(plan.trades())))
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
  }

  @Test
  void anSvgDrawsANameAsOutlinesAndHoldsOnlyWhatIsDrawn() throws Exception {
    List<Element> hostile = svg(plan(5, 4, HOSTILE).holdingsChart());
    List<Element> plain = svg(plan(5, 4, "I").holdingsChart());

    assertThat(hostile.get(0).getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(hostile.get(0).getTextContent()).isBlank();
    assertThat(hostile)
        .extracting(Element::getTagName)
        .startsWith("svg")
        .isSubsetOf("svg", "g", "defs", "clipPath", "path", "rect", "line", "image");
    assertThat(hostile)
        .filteredOn(element -> element.getTagName().equals("image"))
        .allMatch(image -> image.getAttribute("xlink:href").startsWith("data:image/"));
    // Each letter is at least one closed outline, and the plain name is just one.
    assertThat(outlines(hostile) - outlines(plain)).isGreaterThanOrEqualTo(HOSTILE.length() - 1);
  }

  /** Saves a chart as SVG, and returns the elements that an XML parser finds in it. */
  private List<Element> svg(Chart<?, ?> chart) throws Exception {
    DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultNSInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Path file = Charts.save(chart, folder.resolve("chart.svg"));
    NodeList all = xml.newDocumentBuilder().parse(file.toFile()).getElementsByTagName("*");
    return IntStream.range(0, all.getLength()).mapToObj(k -> (Element) all.item(k)).toList();
  }

  private static long outlines(List<Element> svg) {
    return svg.stream()
        .flatMapToInt(element -> element.getAttribute("d").chars())
        .filter(command -> command == 'Z')
        .count();
  }

  @ParameterizedTest
  @CsvSource({"2,1", "5,12", "500,3"})
  void everyChartDrawsInColourAtAnySize(int assets, int periods) throws IOException {
    for (Chart<?, ?> chart : plan(assets, periods).charts()) {
      BufferedImage image = ImageIO.read(Charts.save(chart, folder.resolve("chart.png")).toFile());
      int[] pixels =
          image.getRGB(
              0, 0, image.getWidth() * 4 / 5, image.getHeight(), null, 0, image.getWidth());
      assertThat(
              Arrays.stream(pixels)
                  .mapToObj(Color::new)
                  .anyMatch(colour -> Math.abs(colour.getBlue() - colour.getRed()) > 50))
          .as(chart.getTitle())
          .isTrue();
      assertThat(chart.getHeight()).isLessThanOrEqualTo(800);
    }
  }

  @Test
  void aHeatMapShowsHeldAssetsOnlyAndIsWhiteAtZero() {
    Plan plan =
        Portfolio.fromReturns(PortfolioTest.EXAMPLE).startAt("2022").fusedLasso(1e-2, 1e-2).solve();
    HeatMapChart chart = plan.holdingsChart();
    List<String> held =
        IntStream.range(0, 20)
            .filter(i -> Vectors.largest(plan.holdings().col(i)) >= 1e-4)
            .mapToObj(plan.assets()::get)
            .toList();

    assertThat(chart.getHeatMapSeries().getYData().stream().map(String::valueOf))
        .containsExactlyInAnyOrderElementsOf(held)
        .hasSizeLessThan(20);
    assertThat(chart.getStyler().getMin()).isZero();
    assertThat(chart.getStyler().getRangeColors()[0]).isEqualTo(Color.WHITE);
    HeatMapChart signed = plan.tradesChart();
    assertThat(signed.getStyler().getMin()).isNegative().isEqualTo(-signed.getStyler().getMax());
  }

  @Test
  void aLongTableIsCutAndSaysSo() {
    assertThat(PlainText.of(TablePage.of(PortfolioTest.EXAMPLE.table())))
        .contains("20 of 8,312 rows", "14 of 21 columns", "1990-01-03", "2022-12-28")
        .hasLineCount(23);
  }

  @Test
  void aChartNeedsAKnownFormatAndAWindowNeedsAScreen() {
    XYChart chart = plan(2, 2).riskChart();
    assertInvalid(() -> Charts.save(chart, folder.resolve("chart.bmp")), ".png or .svg");
    assertInvalid(() -> Charts.show(chart), "no screen", "Charts.save");
  }

  @Test
  void anInterruptedThreadStopsEverySolver() {
    Portfolio model =
        Portfolio.fromMoments(List.of(Matrix.eye(2)), Matrix.of(new double[][] {{0, 0.1}}));
    for (Solver solver : List.of(Solver.SBSA, Solver.PAPER_SB)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> model.solve(solver)).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aReportKeepsEveryHeldAssetAndAListEveryOrder() throws IOException {
    Returns many = Returns.of(RandomMarket.returns(new SplittableRandom(3), 60, 120, 0.05));
    Plan plan =
        Portfolio.fromReturns(many)
            .window(40)
            .rebalanceEvery(1)
            .minimizeRisk()
            .weightBounds(0.004, 0.02)
            .solve();
    String report = Files.readString(plan.report(folder.resolve("plan.html")));
    assertThat(many.assets()).allMatch(asset -> report.contains(">" + asset + "</td>"));
    assertThat(report).contains("The table has 120 rows in all.");
    assertThat(plan.toHtml()).doesNotContain("rows in all");
    assertThat(plan.toString()).contains("30 of 120 rows");
    Map<String, Integer> shares =
        many.assets().stream().collect(Collectors.toMap(asset -> asset, asset -> 1));
    assertThat(Account.of(shares).toString()).hasLineCount(124);
  }

  @Test
  void aPageLeadsWithItsAnswerAndFoldsTheResiduals() {
    assertThat(plan(5, 4).toHtml())
        .containsSubsequence(
            "It starts with", "Holdings in %", "Certified optimal", "<details>", "stationarity")
        .containsOnlyOnce("stationarity");
  }

  @Test
  void aColumnHasOneNumberOfDecimalsAndWeightsShowAsPercentages() {
    Table table =
        Table.create(
            "", DoubleColumn.create("x", 0.5, 12.25, 3), DoubleColumn.create("y", 1e-9, -2e-7, 0));
    assertThat(PlainText.of(TablePage.of(table)))
        .containsSubsequence("0.50", "1.00e-9", "12.25", "-2.00e-7", "3.00");
    Table weights = plan(2, 3).weights();
    String percent = String.format(Locale.ROOT, "%.2f%%", 100 * weights.doubleColumn(2).get(0));
    assertThat(
            List.of(weights, weights.first(1), weights.sortDescendingOn("Period"), weights.copy()))
        .allSatisfy(shown -> assertThat(PlainText.of(TablePage.of(shown))).contains(percent));
  }

  @Test
  void aComparisonFoldsTheSolversWorkUnlessItComparesSolvers() {
    Portfolio model =
        Portfolio.fromReturns(Prices.example().between("2021", "2022").toReturns())
            .fusedLasso(1e-3, 1e-3);
    String ofModels =
        Html.of(Comparison.of("a", model.solve()).and("b", model.longOnly().solve()).page());
    assertThat(ofModels).containsSubsequence("Shorts", "<details>", "Iterations");
    assertThat(Html.of(model.compare(Solver.SBSA, Solver.PAPER_SBSA).page()))
        .contains("Iterations")
        .doesNotContain("<details>");
  }

  @Test
  void aHeatMapOfManyCappedAssetsShowsTheOthersToo() {
    Plan plan =
        Portfolio.fromReturns(RandomMarket.returns(new SplittableRandom(3), 200, 70, 0.05))
            .window(200)
            .planAhead(1)
            .minimizeRisk()
            .weightBounds(0.002, 0.02)
            .solve();
    assertThat(plan.firstWeights().values().stream().filter(weight -> weight > 0.0199))
        .hasSizeGreaterThan(36);
    assertThat(plan.holdingsChart().getHeatMapSeries().getYData()).hasSize(70);
  }

  @Test
  void aZeroIsToldFromAMaskedCellOnAnyPage() throws IOException {
    boolean[][] mask = {{true, true, true}, {true, true, true}, {false, false, true}};
    Chart<?, ?> chart =
        Problem.denoise(new double[] {0, 0, 0, 0, 0, 0, 9})
            .l1(1)
            .fuse(Differences.grid(mask), 0.1)
            .solve()
            .imageChart();
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Pictures.clearPng(chart)));
    int left = image.getWidth() / 4;
    assertThat(image.getRGB(left, image.getHeight() / 4) >>> 24).isZero();
    assertThat(image.getRGB(left, image.getHeight() * 4 / 5) >>> 24).isPositive();
  }

  @Test
  void aBacktestDrawsThePlanOnTopAndNoNegativeScaleWithoutShorts() {
    Backtest test =
        Portfolio.fromReturns(Prices.example().between("2020", "2022").toReturns())
            .longOnly()
            .backtest();
    assertThat(test.drawdownChart().getSeriesMap().keySet())
        .containsSubsequence("Equal weights", "Minimum variance", "Plan");
    assertThat(test.holdingsChart().getStyler().getMin()).isZero();
  }

  @Test
  void aChartInAPageHasNoBackgroundAndKeepsItsStyle() throws IOException {
    for (Chart<?, ?> chart : plan(5, 4).charts()) {
      // XChart settles its layout in the first painting.
      Pictures.png(chart);
      byte[] saved = Pictures.png(chart);
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(Pictures.clearPng(chart)));
      assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
          .as(chart.getTitle())
          .doesNotContain(Color.WHITE.getRGB());
      assertThat(Pictures.png(chart)).isEqualTo(saved);
      chart.getStyler().setChartBackgroundColor(Color.YELLOW);
      assertThat(ImageIO.read(new ByteArrayInputStream(Pictures.clearPng(chart))).getRGB(1, 1))
          .isEqualTo(Color.YELLOW.getRGB());
    }
  }

  @Test
  void aTableOfWeightsShowsWhatIsHeldAndOneOfOrdersAllOfThemWithTheirCautions(@TempDir Path out)
      throws IOException {
    Random random = new Random(3);
    Table table =
        Table.create(DateColumn.create("Date", Prices.example().between("2022", "2022").dates()));
    for (int i = 0; i < 60; i++) {
      table.addColumns(
          DoubleColumn.create(
              "S" + i,
              DoubleStream.iterate(50, price -> price * (1 + 0.01 * random.nextGaussian()))
                  .limit(table.rowCount())));
    }
    Prices prices = Prices.of(table);
    Portfolio model = Portfolio.fromReturns(prices.toReturns()).window(200).longOnly();
    Table weights = model.track(Map.of("S59", 0.7, "S30", 0.3)).decide().weights();
    assertThat(weights.columnCount()).isEqualTo(61);
    assertThat(weights.toString())
        .contains("without 58 columns of zeros")
        .containsPattern("Date +S59 +S30");

    Orders orders =
        model.weightBounds(0.01, 0.03).orders(Account.of(Map.of("ELSE", 1)).cash(1e6), prices);
    assertThat(orders.table().sortOn("Asset").toString())
        .contains("not in the data")
        .doesNotContain("...");
    assertThat(
            Files.readAllLines(Tables.writeCsv(orders.table(), out.resolve("orders.csv")))
                .subList(1, 61))
        .allMatch(
            line -> line.matches("S\\d+,BUY,\\d+,[\\d.]+,\\d+\\.\\d\\d,\\d+\\.\\d\\d,\\d+,.*"));
    PortfolioTest.assertInvalid(
        () -> Tables.writeCsv(orders.table(), out.resolve("orders.xlsx")), ".csv");
    assertThat(out.resolve("orders.xlsx")).doesNotExist();
  }

  @Test
  void aStudyOpensWithItsHindsightAndKeepsItsLatestDates() {
    Plan study = Portfolio.fromReturns(Prices.example().toReturns()).solve();
    String last = study.periods().get(study.periods().size() - 1);
    assertThat(study.toString().split("\n\n", -1)[1]).contains("study in hindsight");
    assertThat(study.toString()).contains(last, "In that first");
    assertThat(study.toHtml()).contains(last);
  }

  @Test
  void aMisspeltNameIsGuessed() {
    PortfolioTest.assertInvalid(() -> Prices.example().select("APPL", "KO"), "Did you mean AAPL?");
  }
}
