package fusefolio;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.tuning.Outcome;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.GridView;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** The certified plans of one model over a grid of τ1 and τ2. It is immutable. */
public final class PenaltyGrid extends Displayable {
  private final Sweep sweep;
  private final GridView view;

  PenaltyGrid(Forecast forecast, Policy policy, Axes axes) {
    sweep = Sweep.ofPenalties(forecast, policy, axes);
    view = new GridView(axes, sweep);
  }

  /**
   * Returns a row for each pair: tau1, tau2, Objective, Risk ratio, Holdings, Trades, Shorts,
   * Density %, Return % and Volatility %.
   */
  public Table table() {
    return view.frame().table();
  }

  /**
   * Returns the plan of least risk among those that meet every goal; under an objective that seeks
   * return, the one that serves it best.
   *
   * @throws InfeasibleException if none does
   */
  public Plan choose(Goal... goals) {
    List<Outcome> outcomes = sweep.outcomes();
    Predicate<Outcome> suits =
        outcome -> Arrays.stream(goals).allMatch(goal -> goal.isMet(outcome));
    // Where the optimum is not unique, the plan solved afresh may count differently from the
    // grid's.
    return IntStream.range(0, outcomes.size())
        .filter(k -> suits.test(outcomes.get(k)))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -outcomes.get(k).merit()))
        .map(sweep::plan)
        .filter(plan -> suits.test(Outcome.of(plan)))
        .map(Plan::new)
        .findFirst()
        .orElseThrow(
            () ->
                new InfeasibleException(
                    "No plan on the grid has "
                        + Arrays.stream(goals)
                            .map(goal -> goal.nearest(outcomes))
                            .collect(Collectors.joining(" and "))
                        + ". Ask for less, give larger penalties, or set a limit such as"
                        + " longOnly()."));
  }

  /** Draws the risk ratio of each pair. */
  public HeatMapChart riskChart() {
    return view.chart(
        "Risk ratio (naive variance over own)", outcome -> outcome.metrics().riskRatio());
  }

  /** Draws the most assets held on one date. */
  public HeatMapChart holdingsChart() {
    return view.chart("Most holdings on one date", outcome -> outcome.metrics().maxHoldings());
  }

  /** Draws the number of trades. */
  public HeatMapChart tradesChart() {
    return view.chart("Trades", Outcome::trades);
  }

  @Override
  public List<Caution> cautions() {
    return sweep.cautions();
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return List.of(riskChart(), holdingsChart(), tradesChart());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object("grid", view.frame().rows());
  }
}
