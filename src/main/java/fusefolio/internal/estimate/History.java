package fusefolio.internal.estimate;

import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.util.List;

/** Returns, with the user's choices of how to estimate from them. */
public record History(
    Panel returns, Timing timing, CovarianceEstimator covariance, MeanEstimator mean)
    implements Source {
  public static History of(Panel returns) {
    return new History(returns, Timing.DEFAULT, CovarianceEstimator.SAMPLE, MeanEstimator.SAMPLE);
  }

  public History with(Timing value) {
    return new History(returns, value, covariance, mean);
  }

  public History with(CovarianceEstimator value) {
    return new History(returns, timing, value, mean);
  }

  public History with(MeanEstimator value) {
    value.check().accept(returns.assets());
    return new History(returns, timing, covariance, value);
  }

  @Override
  public Forecast forecast() {
    Rolling rolling = new Rolling(this);
    return timing.ahead() == null ? rolling.inSample() : rolling.fromTheEnd(timing.ahead());
  }

  @Override
  public List<String> assets() {
    return returns.assets();
  }

  @Override
  public History history(String step) {
    return this;
  }

  @Override
  public String describe() {
    return Text.count(returns.length(), returns.frequency() + " return")
        + " of "
        + Text.count(returns.width(), "asset");
  }
}
