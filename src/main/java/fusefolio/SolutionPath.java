package fusefolio;

import fusefolio.internal.fit.Fit;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.PathView;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Certified solutions of one problem along a sequence of penalties. It is immutable. */
public final class SolutionPath extends Displayable {
  private final PathView view;

  SolutionPath(List<Fit> fits) {
    view = new PathView(fits);
  }

  /** Returns the solutions, in the order of the penalties. */
  public List<Solution> solutions() {
    return view.fits().stream().map(Solution::new).toList();
  }

  /** Returns a row for each solution: tau1, tau2, Objective, Nonzeros and Groups. */
  public Table table() {
    return view.frame().table();
  }

  /** Returns a row for each solution and variable: tau1, tau2, Name and Value. */
  public Table coefficients() {
    return view.coefficients().table();
  }

  /** Draws the coefficients against the penalty. */
  public XYChart chart() {
    return view.chart();
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return List.of(chart());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "path", view.frame().rows(), "values", view.fits().stream().map(Fit::values).toList());
  }
}
