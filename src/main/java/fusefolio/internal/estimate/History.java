package fusefolio.internal.estimate;

import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Rate;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Returns, with the user's choices of how to estimate from them.
 *
 * @param index the index that is tracked, if there is one
 * @param members the assets that may be held on each date, if not all may
 */
public record History(
    Survey survey,
    Timing timing,
    CovarianceEstimator covariance,
    Expectations mean,
    @Nullable IndexSeries index,
    @Nullable DatedTable members,
    ScenarioSource scenarios)
    implements Source {

  public static History of(Survey survey) {
    return new History(
        survey,
        Timing.DEFAULT,
        CovarianceEstimator.SAMPLE,
        Expectations.USUAL,
        null,
        null,
        ScenarioSource.WINDOW);
  }

  public Panel returns() {
    return survey.returns();
  }

  public History withRiskFree(Rate rate) {
    return with(new Expectations(mean.parts(), rate));
  }

  public History withMembers(DatedTable value) {
    return new History(
        survey, timing, covariance, mean, index, value.forAssets(assets()), scenarios);
  }

  public History with(Timing value) {
    return new History(survey, value, covariance, mean, index, members, scenarios);
  }

  public History with(CovarianceEstimator value) {
    return new History(
        survey, timing, value.forAssets(returns().assets()), mean, index, members, scenarios);
  }

  public History expecting(List<MeanEstimator> parts) {
    parts.forEach(part -> part.check().accept(assets()));
    return with(new Expectations(parts, mean.riskFree()));
  }

  private History with(Expectations value) {
    return new History(survey, timing, covariance, value, index, members, scenarios);
  }

  public History tracking(Panel other) {
    return new History(
        survey, timing, covariance, mean, IndexSeries.of(other, returns()), members, scenarios);
  }

  @Override
  public History withoutIndex() {
    return new History(survey, timing, covariance, mean, null, members, scenarios);
  }

  /** Tells whether another history has the same covariance on each of its backtest's dates. */
  public boolean hasRiskOf(History other) {
    CovarianceEstimator theirs = other.covariance;
    boolean alike =
        covariance.equals(theirs)
            || (covariance.builtIn()
                && theirs.builtIn()
                && covariance.name().equals(theirs.name())
                && Objects.equals(covariance.model(), theirs.model()));
    return alike
        && timing.withAhead(1).withDelay(0).equals(other.timing.withAhead(1).withDelay(0))
        && Objects.equals(members, other.members)
        && scenarios.equals(other.scenarios)
        && returns().isLike(other.returns())
        && ((index == null || other.index == null)
            ? (index == null && other.index == null)
            : Arrays.equals(index.returns(), other.index.returns()));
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
    return new History(survey, timing, covariance, mean, index, members, value);
  }
}
