package fusefolio.internal.series;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Matches assets by name, never by position. */
public final class Names {
  private Names() {}

  /**
   * Returns the position of each name, in any letter case.
   *
   * @param use what the names were given to, for the message that lists unknown ones
   */
  public static int[] positions(List<String> assets, Collection<String> names, String use) {
    Map<String, Integer> known = new HashMap<>();
    for (int i = 0; i < assets.size(); i++) {
      known.put(Text.key(assets.get(i)), i);
    }
    List<String> unknown =
        names.stream().filter(name -> !known.containsKey(Text.key(name))).sorted().toList();
    if (!unknown.isEmpty()) {
      throw Checks.invalid(
          "%s names %s that the data lack: %s. The data have %s.",
          use, Text.count(unknown.size(), "asset"), Text.list(unknown), Text.list(assets));
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(Text.key(name))) {
        throw Checks.invalid("%s names %s twice. Name each asset once.", use, Text.quote(name));
      }
    }
    return names.stream().mapToInt(name -> known.getOrDefault(Text.key(name), -1)).toArray();
  }
}
