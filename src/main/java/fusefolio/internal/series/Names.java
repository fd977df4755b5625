package fusefolio.internal.series;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Matches assets by name, never by position. */
public final class Names {
  private Names() {}

  /**
   * Returns the position of each name, in any letter case.
   *
   * @param use what the names were given to, for the message that lists unknown ones
   */
  public static int[] positions(List<String> assets, Collection<String> names, String use) {
    return names.isEmpty() ? new int[0] : NameIndex.of(assets).positions(names, () -> use);
  }

  /** Passes each value, with the position of its name. */
  public static <T> void assign(
      List<String> assets, Map<String, T> values, String use, BiConsumer<Integer, T> target) {
    if (values.isEmpty()) {
      return;
    }
    int[] positions = positions(assets, values.keySet(), use);
    int k = 0;
    for (T value : values.values()) {
      target.accept(positions[k++], value);
    }
  }

  /** Returns an immutable copy of some values by name with one more, in place of any so named. */
  public static <T> Map<String, T> with(Map<String, T> values, String name, T value) {
    Map<String, T> more = new TreeMap<>(Comparator.comparing(Text::key));
    more.putAll(values);
    more.put(name, value);
    return Collections.unmodifiableMap(more);
  }

  /** Checks that the names are those of the assets, and lists the missing and the extra ones. */
  public static void requireAll(List<String> assets, Collection<String> names, String use) {
    List<String> missing = absent(assets, names);
    List<String> extra = absent(names, assets);
    if (!missing.isEmpty() || !extra.isEmpty()) {
      throw Checks.invalid(
          "%s must name every asset and no other. Missing: %s. Not in the data: %s.",
          use,
          missing.isEmpty() ? "none" : Text.list(missing),
          extra.isEmpty() ? "none" : Text.list(extra));
    }
    positions(assets, names, use);
  }

  /** Returns the place of each wanted name in a user's list, which may have more. */
  public static int[] among(List<String> names, List<String> wanted, String whose) {
    List<String> missing = absent(wanted, names);
    if (!missing.isEmpty()) {
      throw Checks.invalid(
          "%s: nothing is given for %s. There are %s.",
          whose, Text.list(missing), Text.list(names));
    }
    requireDistinct(names, whose);
    return positions(names, wanted, whose);
  }

  private static void requireDistinct(List<String> names, String use) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(Text.key(name))) {
        throw Checks.invalid("%s names %s twice. Name each asset once.", use, Text.quote(name));
      }
    }
  }

  private static List<String> absent(Collection<String> names, Collection<String> from) {
    Set<String> keys = from.stream().map(Text::key).collect(Collectors.toSet());
    return names.stream().filter(name -> !keys.contains(Text.key(name))).toList();
  }
}
