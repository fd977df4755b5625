package fusefolio.internal.series;

import fusefolio.InvalidInputException;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Finds assets by name. A name as the data spell it is found at once, and any other by its {@link
 * Text#key}.
 */
public final class NameIndex {
  private static final int UNKNOWN = -1;
  private final List<String> assets;
  private final Map<String, Integer> exact;
  private final Map<String, Integer> byKey = new HashMap<>();

  public NameIndex(List<String> assets) {
    this.assets = assets;
    exact = new HashMap<>(2 * assets.size());
    for (int i = 0; i < assets.size(); i++) {
      exact.put(assets.get(i), i);
    }
  }

  /** Returns a name's position, or a negative number. */
  public int find(String name) {
    Integer position = exact.get(name);
    if (position != null) {
      return position;
    }
    for (int i = byKey.isEmpty() ? 0 : assets.size(); i < assets.size(); i++) {
      byKey.put(Text.key(assets.get(i)), i);
    }
    return byKey.getOrDefault(Text.key(name), UNKNOWN);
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
    return Checks.invalid(
        "%s names %s that the data lack: %s. The data have %s.",
        use, Text.count(unknown.size(), "asset"), Text.list(unknown), Text.list(assets));
  }
}
