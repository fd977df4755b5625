package fusefolio;

import fusefolio.internal.plan.Allocation;
import fusefolio.internal.support.Remark;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.ComparisonView;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Plans side by side: from several solvers, or from several models. It is immutable. */
public final class Comparison extends Displayable {
  private final List<String> names;
  private final List<Plan> plans;

  private Comparison(List<String> names, List<Plan> plans) {
    this.names = names;
    this.plans = plans;
  }

  /** Starts a comparison with one plan. */
  public static Comparison of(String name, Plan plan) {
    return new Comparison(List.of(name), List.of(plan));
  }

  /** Returns this comparison with one more plan. */
  public Comparison and(String name, Plan plan) {
    return new Comparison(
        Stream.concat(names.stream(), Stream.of(name)).toList(),
        Stream.concat(plans.stream(), Stream.of(plan)).toList());
  }

  /** Returns the plans, in the order in which they were given. */
  public List<Plan> plans() {
    return plans;
  }

  /** Returns a row for each plan, with its objective, certificate, metrics and cost. */
  public Table table() {
    return ComparisonView.frame(names, allocations()).table();
  }

  /**
   * Returns a row for each outer iteration: Plan, Iteration, Objective, Residual and Accelerated.
   */
  public Table convergence() {
    return ComparisonView.history(names, plans.stream().map(Plan::diagnostics).toList()).table();
  }

  /** Draws each solver's residual by iteration, with the accelerated steps marked. */
  public XYChart convergenceChart() {
    return ComparisonView.convergence(names, plans.stream().map(Plan::diagnostics).toList());
  }

  private List<Allocation> allocations() {
    return plans.stream().map(plan -> plan.allocation).toList();
  }

  @Override
  public List<Caution> cautions() {
    Map<Caution.Kind, Caution> first = new EnumMap<>(Caution.Kind.class);
    for (int k = 0; k < plans.size(); k++) {
      for (Caution caution : plans.get(k).cautions()) {
        first.putIfAbsent(
            caution.kind(), Remark.of(caution.kind(), "%s: %s", names.get(k), caution.message()));
      }
    }
    return List.copyOf(first.values());
  }

  @Override
  Page page() {
    return ComparisonView.page(names, allocations());
  }

  @Override
  List<Chart<?, ?>> charts() {
    return List.of(convergenceChart());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "comparison",
        ComparisonView.frame(names, allocations()).rows(),
        "plans",
        plans.stream().map(Plan::jsonWithCautions).toList());
  }
}
