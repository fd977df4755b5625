package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Limits on groups whose members, or whose bounds, change with the date. A group without members
 * has no limit.
 *
 * @param usual the range of a group that has none of its own
 */
public record DatedGroups(
    Grouping members, Range usual, Map<String, Range> own, @Nullable DatedRanges dated)
    implements LimitTerm {

  /** Refuses bounds on a group that never has members. */
  public DatedGroups {
    Stream<String> bounded =
        Stream.concat(
            own.keySet().stream(), dated == null ? Stream.empty() : dated.highs().names.stream());
    Names.among(
        members.names(), bounded.filter(name -> !name.isEmpty()).toList(), "The table of groups");
  }

  /** Sectors and countries have limits side by side, and the same groups' take the last given. */
  @Override
  public String key() {
    return "groups "
        + new TreeSet<>(usual.isOpen() && dated == null ? own.keySet() : members.names());
  }

  @Override
  public Map<String, int[]> groups(AsOf date) {
    return members.on(date.riskyAssets(), date.moments().available(), date.close());
  }

  @Override
  public List<Limit> limits(AsOf date) {
    Map<String, int[]> groups = groups(date);
    NameIndex names = NameIndex.of(List.copyOf(groups.keySet()));
    double[] low = Vectors.filled(names.size(), usual.low());
    double[] high = Vectors.filled(names.size(), usual.high());
    own.forEach(
        (name, range) -> {
          int place = names.find(name);
          if (place >= 0) {
            low[place] = range.low();
            high[place] = range.high();
          }
        });
    if (dated != null) {
      dated.assign(names, date.close(), low, high);
    }
    List<Limit> limits = new ArrayList<>();
    int k = 0;
    for (Map.Entry<String, int[]> group : groups.entrySet()) {
      Range range = new Range(low[k], high[k++]);
      if (!range.isOpen()) {
        limits.add(GroupLimit.limit(group.getKey(), group.getValue(), range));
      }
    }
    return limits;
  }

  @Override
  public List<String> describe() {
    String bounds = usual.isOpen() ? "within its bounds" : usual.toString();
    return List.of(
        Text.format(
            "each of %s %s, %s",
            Text.count(members.names().size(), "group"), bounds, inputs().get(0).describe()));
  }

  @Override
  public List<Caution> cautions(Use use) {
    return Stream.of(
            Stream.of(usual),
            own.values().stream(),
            Stream.ofNullable(dated).map(DatedRanges::span))
        .flatMap(ranges -> ranges)
        .flatMap(range -> range.inPercent("A limit on groups", WeightBounds.LARGE).stream())
        .limit(1)
        .toList();
  }

  @Override
  public List<DatedTable> inputs() {
    return Stream.concat(
            members.inputs().stream(), dated == null ? Stream.empty() : dated.inputs().stream())
        .toList();
  }
}
