package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.util.List;

/** A cap on the sum of the weights' magnitudes, without cash. */
public record GrossExposureLimit(double most) implements LimitTerm {
  /** A cap from this size on is more likely a percentage. */
  private static final double LARGE = 10;

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(
        new Limit.Total(
            () -> "the cap on gross exposure (" + Text.percent(most) + ")",
            Limit.Role.HOLDINGS,
            Sum.over(Quantity.SIZE, Vectors.indices(date.risky())),
            Range.atMost(most)));
  }

  @Override
  public List<String> describe() {
    return List.of("gross exposure at most " + Text.percent(most));
  }

  @Override
  public List<Caution> cautions(Use use) {
    return Range.atMost(most).inPercent("maxGrossExposure", LARGE);
  }
}
