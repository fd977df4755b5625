package fusefolio;

import fusefolio.internal.fit.Fit;
import fusefolio.internal.fit.Folds;
import fusefolio.internal.fit.Statement;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.FoldsView;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Penalties chosen by their loss on held-out rows. It is immutable. */
public final class CrossValidation extends Displayable {
  private final Folds folds;
  private final Solution solution;

  CrossValidation(Statement statement, Folds folds) {
    this.folds = folds;
    solution =
        new Solution(Fit.of(statement.withPenalties(tau1(), tau2()), Solver.SBSA.method, null));
  }

  /** Returns the chosen penalty on the values. */
  public double tau1() {
    return folds.tau1()[folds.best()];
  }

  /** Returns the chosen penalty on their differences. */
  public double tau2() {
    return folds.tau2()[folds.best()];
  }

  /** Returns the solution on all rows with the chosen penalties. */
  public Solution solution() {
    return solution;
  }

  /**
   * Returns a row for each pair: tau1, tau2, Loss, Standard error and, for a logistic problem,
   * Accuracy.
   */
  public Table table() {
    return new FoldsView(folds).frame().table();
  }

  /** Draws each pair's loss, and frames the chosen one. */
  public HeatMapChart chart() {
    return new FoldsView(folds).chart();
  }

  @Override
  Page page() {
    return new FoldsView(folds).page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return List.of(chart());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "tau1",
        tau1(),
        "tau2",
        tau2(),
        "scores",
        new FoldsView(folds).frame().rows(),
        "solution",
        solution.jsonWithCautions());
  }
}
