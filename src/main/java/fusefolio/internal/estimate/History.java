package fusefolio.internal.estimate;

import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Returns, with the user's choices of how to estimate from them.
 *
 * @param index the index that is tracked, if there is one
 * @param cashRate the yearly rate of cash, or zero without any
 */
public record History(
    Survey survey,
    Timing timing,
    CovarianceEstimator covariance,
    MeanEstimator mean,
    @Nullable IndexSeries index,
    double cashRate,
    ScenarioSource scenarios)
    implements Source {

  public static History of(Survey survey) {
    return new History(
        survey,
        Timing.DEFAULT,
        CovarianceEstimator.SAMPLE,
        MeanEstimator.SAMPLE,
        null,
        0,
        ScenarioSource.WINDOW);
  }

  public Panel returns() {
    return survey.returns();
  }

  public History withCash(double rate) {
    return new History(survey, timing, covariance, mean, index, rate, scenarios);
  }

  public History with(Timing value) {
    return new History(survey, value, covariance, mean, index, cashRate, scenarios);
  }

  public History with(CovarianceEstimator value) {
    return new History(
        survey, timing, value.forAssets(returns().assets()), mean, index, cashRate, scenarios);
  }

  public History with(MeanEstimator value) {
    value.check().accept(returns().assets());
    return new History(survey, timing, covariance, value, index, cashRate, scenarios);
  }

  public History tracking(Panel other) {
    return new History(
        survey, timing, covariance, mean, IndexSeries.of(other, returns()), cashRate, scenarios);
  }

  @Override
  public History withoutIndex() {
    return new History(survey, timing, covariance, mean, null, cashRate, scenarios);
  }

  @Override
  public Forecast forecast() {
    Rolling rolling = new Rolling(this);
    return timing.ahead() == null ? rolling.inSample() : rolling.fromTheEnd(timing.ahead());
  }

  /** Returns the periods after the data's last date. */
  public Forecast fromTheEnd() {
    return new Rolling(this).fromTheEnd(timing.aheadOrDefault());
  }

  @Override
  public List<String> assets() {
    return returns().assets();
  }

  @Override
  public History history(String step) {
    return this;
  }

  @Override
  public String describe() {
    return Text.count(returns().length(), returns().frequency() + " return")
        + " of "
        + Text.count(returns().width(), "asset");
  }

  public History with(ScenarioSource value) {
    return new History(survey, timing, covariance, mean, index, cashRate, value);
  }
}
