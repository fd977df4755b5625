package fusefolio.internal.series;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of assets that finds them by name. A name as the data spell it is found at
 * once, and any other by its {@link Text#key}. Each table is built when it is first needed, and
 * then serves every model on the same data.
 */
public final class NameIndex extends AbstractList<String> implements RandomAccess {
  private static final int UNKNOWN = -1;

  /** More unknown names than this are no slips of the hand. */
  private static final int MOST_GUESSED = 5;

  private final List<String> assets;
  private volatile @Nullable Map<String, Integer> exact;
  private volatile @Nullable Map<String, Integer> byKey;
  private volatile @Nullable NameIndex longer;

  private NameIndex(List<String> assets) {
    this.assets = List.copyOf(assets);
  }

  public static NameIndex of(List<String> assets) {
    return assets instanceof NameIndex index ? index : new NameIndex(assets);
  }

  /** Returns this list with one more name at its end. */
  public NameIndex with(String name) {
    NameIndex known = longer;
    if (known == null || !known.get(size()).equals(name)) {
      List<String> more = new ArrayList<>(assets);
      more.add(name);
      known = new NameIndex(more);
      longer = known;
    }
    return known;
  }

  @Override
  public String get(int position) {
    return assets.get(position);
  }

  @Override
  public int size() {
    return assets.size();
  }

  /** Returns a name's position, or a negative number. */
  public int find(String name) {
    Map<String, Integer> spelt = exact;
    if (spelt == null) {
      spelt = table(false);
      exact = spelt;
    }
    Integer position = spelt.get(name);
    if (position != null) {
      return position;
    }
    Map<String, Integer> keyed = byKey;
    if (keyed == null) {
      keyed = table(true);
      byKey = keyed;
    }
    return keyed.getOrDefault(Text.key(name), UNKNOWN);
  }

  private Map<String, Integer> table(boolean ofKeys) {
    Map<String, Integer> table = new HashMap<>(2 * size());
    for (int i = 0; i < size(); i++) {
      table.put(ofKeys ? Text.key(get(i)) : get(i), i);
    }
    return table;
  }

  /** Does {@link Names#positions}. */
  public int[] positions(Collection<String> names, Supplier<String> use) {
    int[] positions = new int[names.size()];
    BitSet seen = new BitSet(assets.size());
    String twice = null;
    int k = 0;
    for (String name : names) {
      int position = find(name);
      if (position == UNKNOWN) {
        throw lacking(names, use.get());
      }
      twice = twice == null && seen.get(position) ? name : twice;
      seen.set(position);
      positions[k++] = position;
    }
    if (twice != null) {
      throw Checks.invalid(
          "%s names %s twice. Name each asset once.", use.get(), Text.quote(twice));
    }
    return positions;
  }

  private InvalidInputException lacking(Collection<String> names, String use) {
    List<String> unknown = names.stream().filter(name -> find(name) == UNKNOWN).sorted().toList();
    Spelling spelling = new Spelling(assets);
    List<String> meant =
        unknown.stream()
            .limit(MOST_GUESSED)
            .flatMap(name -> spelling.near(name).stream())
            .filter(near -> !names.contains(near))
            .distinct()
            .toList();
    return Checks.invalid(
        "%s names %s that the data lack: %s.%s The data have %s.",
        use,
        Text.count(unknown.size(), "asset"),
        Text.list(unknown),
        meant.isEmpty() ? "" : " Did you mean " + Text.list(meant) + "?",
        Text.list(assets));
  }
}
