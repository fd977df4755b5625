package fusefolio;

import fusefolio.internal.fit.Fit;
import fusefolio.internal.fit.Inputs;
import fusefolio.internal.problem.SparseDesign;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.FitView;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;
import tech.tablesaw.api.Table;

/** The solution of a {@link Problem}, with its certificate. It is immutable. */
public final class Solution extends Displayable {
  private final Fit fit;

  Solution(Fit fit) {
    this.fit = fit;
  }

  /** Returns {@code u}, without any intercept. */
  public double[] values() {
    return fit.values();
  }

  /** Returns the intercept, or zero if the problem has none. */
  public double intercept() {
    return fit.intercept();
  }

  /** Returns the loss plus both penalties. */
  public double objective() {
    return fit.answer().objective();
  }

  /**
   * Returns the check of optimality. It fails only for a solution from one of the paper's solvers.
   */
  public Certificate certificate() {
    return fit.answer().certificate();
  }

  /** Returns what the solver did. */
  public Diagnostics diagnostics() {
    return fit.answer().diagnostics();
  }

  /** Returns a row for each variable: Index, Name, Value and Group. */
  public Table coefficients() {
    return new FitView(fit).coefficients().table();
  }

  /** Returns a row for each set of equal neighbours: Group, First, Last, Size and Value. */
  public Table groups() {
    return new FitView(fit).groups().table();
  }

  /** Returns a row for each nonzero difference: Difference, From, To and Change. */
  public Table changes() {
    return new FitView(fit).changes().table();
  }

  /**
   * Returns the indices at which a new piece begins: the first of a new level, or the bend of a
   * trend.
   */
  public int[] changePoints() {
    double[] changes = fit.changes();
    return IntStream.range(0, changes.length)
        .filter(e -> changes[e] != 0)
        .map(fit::placeOf)
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * Returns a regression's prediction for each row: the response, or the probability of the label
   * 1.
   */
  public double[] predict(Matrix features) {
    return fit.predict(Inputs.design(features));
  }

  /**
   * Returns the predicted response, or the probability of the label 1, for each row of sparse
   * features.
   */
  public double[] predict(SparseMatrix features) {
    return fit.predict(new SparseDesign(Inputs.sparse("The features", features)));
  }

  /** Predicts from the columns that have the features' names. */
  public double[] predict(Table table) {
    if (fit.statement().names().isEmpty()) {
      throw Checks.invalid(
          "The problem's features have no names, so a table cannot be matched to them. Give a"
              + " matrix.");
    }
    return fit.predict(Inputs.design(table, fit.statement().names()));
  }

  /** Draws a signal with its fit, or a regression's responses against their fitted values. */
  public XYChart fitChart() {
    return new FitView(fit).signal();
  }

  /** Draws the values in their order. */
  public XYChart coefficientChart() {
    return new FitView(fit).profile();
  }

  /** Draws the values on the grid of their differences. */
  public HeatMapChart imageChart() {
    return new FitView(fit).image();
  }

  @Override
  Page page() {
    return new FitView(fit).page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return new FitView(fit).charts();
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "objective",
        objective(),
        "intercept",
        intercept(),
        "certificate",
        Json.of(certificate()),
        "diagnostics",
        Json.of(diagnostics()),
        "coefficients",
        new FitView(fit).coefficients().rows(),
        "changes",
        new FitView(fit).changes().rows());
  }
}
