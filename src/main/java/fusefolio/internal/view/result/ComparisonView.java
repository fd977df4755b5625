package fusefolio.internal.view.result;

import fusefolio.Diagnostics;
import fusefolio.Metrics;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** The table and the chart that set plans side by side. */
public final class ComparisonView {
  /** Residuals under this are rounding, and a logarithmic axis cannot show zero. */
  private static final double LEAST_RESIDUAL = 1e-16;

  private ComparisonView() {}

  public static Frame frame(List<String> names, List<Allocation> plans) {
    List<Metrics> metrics =
        plans.stream().map(plan -> PaperMetrics.of(plan, Allocation.THRESHOLD)).toList();
    List<Answer> answers = plans.stream().map(Allocation::answer).toList();
    Frame frame = new Frame("Comparison", names.size()).texts("Plan", names::get);
    if (plans.stream().anyMatch(plan -> plan.policy().inWeights())) {
      List<Outlook> outlooks = plans.stream().map(plan -> Outlook.of(plan, 0)).toList();
      OutlookTable.withRisk(
          frame.percent("Return %", k -> outlooks.get(k).expectedReturn()), outlooks);
    }
    return frame
        .numbers("Objective", k -> answers.get(k).objective())
        .texts("Certified", k -> plans.get(k).certificate().isOptimal() ? "yes" : "no")
        .numbers("Residual", Digits.WIDE, k -> answers.get(k).certificate().residual())
        .numbers("Risk ratio", Digits.FIXED, k -> metrics.get(k).riskRatio())
        .numbers("Density %", Digits.FIXED, k -> metrics.get(k).densityPercent())
        .counts("Shorts", k -> metrics.get(k).shorts())
        .counts("Transactions", k -> metrics.get(k).transactions())
        .counts("Real trades", k -> metrics.get(k).realTrades())
        .counts("Iterations", k -> answers.get(k).diagnostics().iterations())
        .numbers("Seconds", k -> answers.get(k).diagnostics().seconds());
  }

  /** The solvers' work is folded away, unless it is the solvers that are compared. */
  public static Page page(List<String> names, List<Allocation> plans) {
    Frame frame = frame(names, plans);
    List<Page.Note> notes =
        plans.stream().allMatch(plan -> !Remarks.ifCausal(plan.forecast()).isEmpty())
            ? Remarks.ifCausal(plans.get(0).forecast())
            : List.of();
    if (plans.stream().map(plan -> plan.answer().diagnostics().solver()).distinct().count() > 1) {
      return Page.of("", List.of(frame.grid()), notes);
    }
    Frame work = frame.only("", "Plan", "Objective", "Residual", "Iterations", "Seconds");
    return Page.of(
        "",
        List.of(frame.without("Objective", "Residual", "Iterations", "Seconds").grid()),
        notes,
        List.of(
            new Page.Folded(Page.Fold.TECHNICAL, "Solver and residuals", List.of(work.grid()))));
  }

  /** Has a row for each iteration of each run. */
  public static Frame history(List<String> names, List<Diagnostics> runs) {
    record Line(String name, int number, Diagnostics.Iteration step) {}
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      int number = 0;
      for (Diagnostics.Iteration step : runs.get(k).history()) {
        lines.add(new Line(names.get(k), ++number, step));
      }
    }
    return new Frame("Convergence", lines.size())
        .texts("Plan", k -> lines.get(k).name())
        .counts("Iteration", k -> lines.get(k).number())
        .numbers("Objective", k -> lines.get(k).step().objective())
        .numbers("Residual", Digits.WIDE, k -> lines.get(k).step().residual())
        .texts("Accelerated", k -> lines.get(k).step().accelerated() ? "yes" : "no");
  }

  public static XYChart convergence(List<String> names, List<Diagnostics> runs) {
    XYChart chart =
        Theme.xy(
            "Convergence (dots are accelerated steps)",
            "Outer iteration",
            "Residual of the stopping rule");
    chart
        .getStyler()
        .setYAxisLogarithmic(true)
        .setXAxisLogarithmic(true)
        .setPlotGridHorizontalLinesVisible(false)
        .setAxisTicksMarksVisible(false)
        .setAxisTitlePadding(18);
    for (int k = 0; k < runs.size(); k++) {
      List<Diagnostics.Iteration> history = runs.get(k).history();
      double[] x = IntStream.rangeClosed(1, history.size()).asDoubleStream().toArray();
      double[] y =
          history.stream().mapToDouble(step -> Math.max(LEAST_RESIDUAL, step.residual())).toArray();
      // Later lines are thinner, so that one which retraces an earlier one does not hide it.
      Theme.line(chart, names.get(k), x, y, Theme.colour(k))
          .setLineStyle(
              new BasicStroke(
                  Math.max(1.5f, 4.5f - k), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      int[] accelerated =
          IntStream.range(0, x.length).filter(i -> history.get(i).accelerated()).toArray();
      if (accelerated.length > 0) {
        Theme.points(
                chart,
                names.get(k),
                Vectors.select(x, accelerated),
                Vectors.select(y, accelerated),
                Theme.colour(k))
            .setShowInLegend(false);
      }
    }
    return chart;
  }
}
