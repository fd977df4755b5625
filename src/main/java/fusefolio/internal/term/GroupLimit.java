package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.support.Text;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** A limit on the summed weight of some assets, such as a sector. */
public record GroupLimit(String name, Range range, List<String> members) implements LimitTerm {
  @Override
  public String key() {
    return "group " + name;
  }

  @Override
  public Map<String, int[]> groups(AsOf date) {
    return Map.of(name, places(date));
  }

  private int[] places(AsOf date) {
    return date.assets().positions(members, () -> "The group " + Text.quote(name));
  }

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(limit(name, places(date), range));
  }

  static Limit limit(String name, int[] places, Range range) {
    return new Limit.Total(
        () -> "the group " + Text.quote(name),
        Limit.Role.HOLDINGS,
        Sum.over(Quantity.WEIGHT, places),
        range);
  }

  @Override
  public Collection<String> demanded(List<String> assets) {
    return range.low() > 0 ? members : List.of();
  }

  @Override
  public List<String> describe() {
    return List.of("group " + name + " " + range);
  }

  @Override
  public List<Caution> cautions(Use use) {
    return range.inPercent("The limit on " + name, WeightBounds.LARGE);
  }
}
