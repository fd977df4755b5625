package fusefolio.internal.estimate;

import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;

/** Returns, with the user's choices of how to estimate from them. */
public record History(Panel returns, Timing timing) implements Source {
  public static History of(Panel returns) {
    return new History(returns, Timing.DEFAULT);
  }

  public History withTiming(Timing value) {
    return new History(returns, value);
  }

  @Override
  public Forecast forecast() {
    return Rolling.inSample(returns, timing);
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
