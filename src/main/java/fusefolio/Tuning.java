package fusefolio;

import fusefolio.internal.mandate.Penalties;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.tuning.Validation;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.TuningView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import tech.tablesaw.api.Table;

/**
 * Penalties or a risk aversion chosen by their score in a backtest on early dates, with their
 * result on later dates that the choice never saw. It is immutable.
 */
public final class Tuning extends Displayable {
  private final Validation validation;
  private final Backtest test;

  Tuning(Validation validation) {
    this.validation = validation;
    test = new Backtest(validation.later());
  }

  /** Returns the chosen penalty on holdings, as {@link Portfolio#fusedLasso} takes it. */
  public double tau1() {
    return penalties().holding();
  }

  /** Returns the chosen penalty on trades, as {@link Portfolio#fusedLasso} takes it. */
  public double tau2() {
    return penalties().trading();
  }

  private Penalties penalties() {
    return UsualPenalties.of(validation.later().policy(), validation.early().known().get(0));
  }

  /** Returns the risk aversion of the chosen model, or NaN if it has none. */
  public double riskAversion() {
    return Objects.requireNonNullElse(validation.later().policy().aversion(), Double.NaN);
  }

  @Override
  public List<Caution> cautions() {
    return Stream.concat(validation.cautions().stream(), test.cautions().stream()).toList();
  }

  /**
   * Returns a row for each pair: tau1 and tau2, or Risk aversion, and its score on the early dates.
   * That is the Sharpe ratio; under {@code track} the tracking error, or with a return term the
   * information ratio.
   */
  public Table scores() {
    return new TuningView(validation).frame().table();
  }

  /**
   * Returns the backtest of the chosen penalties on the later dates. It is the figure to believe.
   */
  public Backtest test() {
    return test;
  }

  /** Draws the score of each pair on the early dates, and frames the chosen one. */
  public HeatMapChart scoresChart() {
    return new TuningView(validation).chart();
  }

  @Override
  Page page() {
    return new TuningView(validation).page(test.page());
  }

  @Override
  Page reportPage() {
    Page page = new TuningView(validation).page(test.reportPage());
    List<Page.Block> blocks = new ArrayList<>(page.blocks());
    blocks.addAll(
        blocks.size() - 1,
        List.of(new Page.Heading("The choice"), new Page.Picture(this::scoresChart)));
    return new Page(page.title(), blocks);
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "tau1",
        tau1(),
        "tau2",
        tau2(),
        "riskAversion",
        riskAversion(),
        "scores",
        new TuningView(validation).frame().rows(),
        "test",
        test.jsonWithCautions());
  }
}
