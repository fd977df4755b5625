package fusefolio.internal.view.result;

import fusefolio.internal.fit.Fit;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** The table, the page and the chart of a path over the penalties. */
public record PathView(List<Fit> fits) {
  private static final int MOST_LINES = 200;

  /** Up to this many lines have colours of their own, and a legend. */
  private static final int MOST_NAMED = 8;

  public Frame frame() {
    return new Frame("Path", fits.size())
        .numbers("tau1", Digits.WIDE, k -> fits.get(k).statement().sparsity().tau())
        .numbers("tau2", Digits.WIDE, k -> fits.get(k).statement().fusion().tau())
        .numbers("Objective", k -> fits.get(k).answer().objective())
        .counts("Nonzeros", k -> fits.get(k).nonzeros())
        .counts("Groups", k -> fits.get(k).groupCount());
  }

  /** Has a row for each solution and variable. */
  public Frame coefficients() {
    int size = fits.get(0).statement().size();
    return new Frame("Coefficients along the path", Math.multiplyExact(fits.size(), size))
        .numbers("tau1", Digits.WIDE, k -> fits.get(k / size).statement().sparsity().tau())
        .numbers("tau2", Digits.WIDE, k -> fits.get(k / size).statement().fusion().tau())
        .texts("Name", k -> fits.get(0).statement().name(k % size))
        .numbers("Value", k -> fits.get(k / size).answer().values()[k % size]);
  }

  public Page page() {
    return new Page(
        "Path of " + Text.count(fits.size(), "certified solution"), List.of(frame().grid()));
  }

  /**
   * Draws each distinct course of a coefficient against the penalty that varies, or against the
   * steps if neither is positive throughout.
   */
  public XYChart chart() {
    double[] tau1 = fits.stream().mapToDouble(fit -> fit.statement().sparsity().tau()).toArray();
    double[] tau2 = fits.stream().mapToDouble(fit -> fit.statement().fusion().tau()).toArray();
    Predicate<double[]> varies =
        values ->
            Arrays.stream(values).filter(value -> value > 0).distinct().count() == values.length;
    String axis = varies.test(tau2) ? "tau2" : varies.test(tau1) ? "tau1" : "Step";
    double[] x =
        axis.equals("Step")
            ? IntStream.range(0, fits.size()).asDoubleStream().toArray()
            : axis.equals("tau2") ? tau2 : tau1;
    XYChart chart = Theme.xy("Coefficients along the path", axis, "Value");
    chart.getStyler().setXAxisLogarithmic(!axis.equals("Step"));
    Map<List<Double>, IntArrayList> courses = new LinkedHashMap<>();
    for (int i = 0; i < fits.get(0).statement().size(); i++) {
      courses.computeIfAbsent(course(i), unused -> new IntArrayList()).add(i);
    }
    List<Map.Entry<List<Double>, IntArrayList>> all = List.copyOf(courses.entrySet());
    boolean few = all.size() <= MOST_NAMED;
    chart.getStyler().setLegendVisible(few);
    for (int k = 0; k < all.size(); k += (all.size() + MOST_LINES - 1) / MOST_LINES) {
      IntArrayList alike = all.get(k).getValue();
      Theme.line(
              chart,
              fits.get(0).statement().name(alike.getInt(0))
                  + (alike.size() > 1 ? " and " + (alike.size() - 1) + " more" : ""),
              x,
              all.get(k).getKey().stream().mapToDouble(Double::doubleValue).toArray(),
              few ? Theme.colour(k) : Theme.BLUE)
          .setLineStyle(new BasicStroke(few ? 2 : 1));
    }
    return chart;
  }

  private List<Double> course(int variable) {
    Interrupts.checkAt(variable);
    return fits.stream().map(fit -> fit.answer().values()[variable]).toList();
  }
}
