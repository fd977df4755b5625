package fusefolio.internal.term;

import fusefolio.Caution;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The bounds on each weight less the benchmark's. */
public record ActiveBounds(Range range) implements LimitTerm {
  @Override
  public String key() {
    return "activeWeightBounds";
  }

  @Override
  public List<Limit> limits(AsOf date) {
    double[] benchmark = Objects.requireNonNull(date.benchmark());
    Limit.Bounds bounds =
        Limit.Bounds.alike(
            "the active weight bounds", Limit.Role.HOLDINGS, Quantity.WEIGHT, date.risky(), range);
    for (int i = 0; i < date.risky(); i++) {
      bounds.low()[i] += benchmark[i];
      bounds.high()[i] += benchmark[i];
    }
    return List.of(bounds);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.WEIGHTS, Need.BENCHMARK);
  }

  @Override
  public Collection<String> demanded(List<String> assets) {
    return assets;
  }

  @Override
  public boolean isEmpty() {
    return range.isOpen();
  }

  @Override
  public List<String> describe() {
    return List.of("each asset " + range + " from the benchmark");
  }

  @Override
  public List<Caution> cautions(Use use) {
    return range.inPercent("activeWeightBounds", WeightBounds.LARGE);
  }
}
