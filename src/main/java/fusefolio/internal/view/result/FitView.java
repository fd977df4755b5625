package fusefolio.internal.view.result;

import fusefolio.Certificate;
import fusefolio.internal.fit.Fit;
import fusefolio.internal.fit.Operator;
import fusefolio.internal.fit.Statement;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.HeatMaps;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.XAxis;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;

/** The tables, the page and the charts of a solved general problem. */
public record FitView(Fit fit) {
  /**
   * The most points that a line is drawn with; longer signals show each stretch's least and
   * greatest value.
   */
  private static final int MOST_POINTS = 4000;

  public Frame coefficients() {
    double[] values = fit.values();
    int[] groups = fit.groups();
    return new Frame("Coefficients", values.length)
        .counts("Index", i -> i)
        .texts("Name", fit.statement()::name)
        .numbers("Value", i -> values[i])
        .counts("Group", i -> groups[i]);
  }

  public Frame groups() {
    double[] values = fit.values();
    int[] groups = fit.groups();
    int count = Arrays.stream(groups).max().orElseThrow() + 1;
    int[] first = new int[count];
    int[] last = new int[count];
    int[] size = new int[count];
    for (int i = 0; i < groups.length; i++) {
      if (size[groups[i]]++ == 0) {
        first[groups[i]] = i;
      }
      last[groups[i]] = i;
    }
    return new Frame("Fused groups", count)
        .counts("Group", g -> g)
        .texts("First", g -> fit.statement().name(first[g]))
        .texts("Last", g -> fit.statement().name(last[g]))
        .counts("Size", g -> size[g])
        .numbers("Value", g -> values[first[g]]);
  }

  public Frame changes() {
    double[] changes = fit.changes();
    int[] rows = IntStream.range(0, changes.length).filter(e -> changes[e] != 0).toArray();
    Sparse differences = fit.statement().operator().matrix();
    return new Frame("Changes", rows.length)
        .counts("Difference", k -> rows[k])
        .texts("From", k -> fit.statement().name(differences.index()[differences.start()[rows[k]]]))
        .texts(
            "To",
            k -> fit.statement().name(differences.index()[differences.start()[rows[k] + 1] - 1]))
        .numbers("Change", k -> changes[rows[k]]);
  }

  public Page page() {
    Statement statement = fit.statement();
    long changes = Arrays.stream(fit.changes()).filter(change -> change != 0).count();
    List<Map.Entry<String, String>> facts =
        Stream.of(
                Map.entry(
                    "Penalties",
                    "tau1 = "
                        + Text.number(statement.sparsity().tau())
                        + ", tau2 = "
                        + Text.number(statement.fusion().tau())
                        + "; differences: "
                        + statement.operator().name()),
                Map.entry("Constraints", statement.constraints().describe()))
            .filter(fact -> !fact.getValue().isEmpty())
            .toList();
    Certificate certificate = fit.answer().certificate();
    String lead =
        Text.format(
            "%,d nonzero values; %,d of %s are nonzero.%s",
            fit.nonzeros(),
            changes,
            Text.count(fit.changes().length, "difference"),
            statement.intercept() ? " The intercept is " + Text.number(fit.intercept()) + "." : "");
    return Page.of(
        "Solution for " + Text.count(statement.size(), "variable") + ": " + statement.kind(),
        List.of(new Page.Lead(lead)),
        Remarks.ifUncertified(certificate),
        List.of((changes < fit.groupCount() - 1 && changes > 0 ? changes() : groups()).grid()),
        Remarks.ifCertified(certificate),
        List.of(Page.Folded.settings(facts), Remarks.details(fit.answer(), certificate)));
  }

  public List<Chart<?, ?>> charts() {
    if (fit.statement().operator().shape().length > 0) {
      return List.of(image());
    }
    return List.of(fit.statement().loss() instanceof Separable ? signal() : profile());
  }

  /**
   * Returns the variables' names as positions if they are all numbers, such as years, and else
   * their indices.
   */
  private double[] positions() {
    return hasNumbersAsNames()
        ? fit.statement().names().stream().mapToDouble(Double::parseDouble).toArray()
        : IntStream.range(0, fit.statement().size()).asDoubleStream().toArray();
  }

  private boolean hasNumbersAsNames() {
    List<String> names = fit.statement().names();
    return !names.isEmpty()
        && names.stream().allMatch(name -> name.matches("-?\\d{1,15}(\\.\\d+)?"));
  }

  private static XYSeries thinned(
      XYChart chart, String name, double[] x, double[] y, Color colour) {
    int stretch = (2 * y.length + MOST_POINTS - 1) / MOST_POINTS;
    int[] kept =
        IntStream.range(0, (y.length + stretch - 1) / stretch)
            .flatMap(
                k -> {
                  Interrupts.check();
                  List<Integer> rows =
                      IntStream.range(k * stretch, Math.min(y.length, (k + 1) * stretch))
                          .boxed()
                          .sorted(Comparator.comparingDouble(i -> y[i]))
                          .toList();
                  return IntStream.of(rows.get(0), rows.get(rows.size() - 1)).distinct().sorted();
                })
            .toArray();
    return Theme.line(chart, name, Vectors.select(x, kept), Vectors.select(y, kept), colour);
  }

  /**
   * Draws the data and the fit: along the signal for denoising, and against each other for a
   * regression.
   */
  public XYChart signal() {
    if (fit.statement().loss() instanceof Separable loss) {
      XYChart chart = Theme.xy("Signal and fit", "Position", "Value");
      chart.getStyler().setXAxisDecimalPattern("0.###").setMarkerSize(4);
      thinned(chart, "Signal", positions(), loss.centre(), Theme.GREY)
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
          .setMarker(org.knowm.xchart.style.markers.SeriesMarkers.CIRCLE);
      thinned(chart, "Fit", positions(), fit.values(), Theme.BLUE).setSmooth(false);
      return Theme.withRoundTicks(chart);
    }
    Regression loss = fit.statement().regression("fitChart, besides denoising,");
    XYChart chart =
        Theme.xy(
            "Response against fit, in-sample",
            loss.isQuadratic() ? "Fitted value" : "Fitted probability",
            "Response");
    Theme.points(chart, "Rows", fit.predict(loss.design()), loss.response(), Theme.BLUE)
        .setShowInLegend(false);
    return chart;
  }

  public XYChart profile() {
    List<String> names = fit.statement().names();
    if (!names.isEmpty() && !hasNumbersAsNames() && names.size() <= MOST_POINTS) {
      XAxis axis = XAxis.named(names);
      XYChart bars = axis.chart("Coefficients", "Value");
      Theme.bars(bars, axis.positions(), fit.values());
      return bars;
    }
    XYChart chart = Theme.xy("Coefficients", "Position", "Value");
    chart.getStyler().setXAxisDecimalPattern("0.###").setLegendVisible(false);
    thinned(chart, "Coefficients", positions(), fit.values(), Theme.BLUE).setSmooth(false);
    return Theme.withRoundTicks(chart);
  }

  /** Draws the values on their grid. The slices of a three-dimensional one lie side by side. */
  public HeatMapChart image() {
    Operator grid = fit.statement().operator();
    int[] shape = grid.shape();
    if (shape.length == 0) {
      throw Checks.invalid(
          "imageChart needs differences on a grid, and these are %s. Use Differences.grid.",
          grid.name());
    }
    int rows = shape[shape.length - 2];
    int columns = shape[shape.length - 1];
    int slices = shape.length == 3 ? shape[0] : 1;
    int across = (int) Math.ceil(Math.sqrt(slices));
    double[][] picture =
        Stream.generate(() -> Vectors.filled(across * (columns + 1) - 1, Double.NaN))
            .limit((slices + across - 1L) / across * (rows + 1) - 1)
            .toArray(double[][]::new);
    double[] values = fit.values();
    for (int i = 0; i < values.length; i++) {
      int slice = grid.cells()[i] / (rows * columns);
      picture[slice / across * (rows + 1) + grid.cells()[i] / columns % rows][
              slice % across * (columns + 1) + grid.cells()[i] % columns] =
          values[i];
    }
    return HeatMaps.image("Values on " + grid.name(), picture, rows + 1, columns + 1);
  }
}
