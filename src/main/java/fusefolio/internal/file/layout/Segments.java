package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * The column "Series" of India's exchanges, which list a company's bonds and block deals under the
 * symbol of its shares.
 */
final class Segments {
  static final Pattern CODE = Pattern.compile("EQ|[A-Z][A-Z\\d]");
  private static final Pattern OF_SHARES = Pattern.compile("EQ|BE|BZ|SM|ST");

  private final int column;
  private final int names;
  private final Set<String> withShares = new HashSet<>();
  private final List<Line> others = new ArrayList<>();

  /** Takes the column of segments, or −1, and that of the symbols. */
  Segments(int column, int names) {
    this.column = names < 0 ? -1 : column;
    this.names = names;
  }

  /** Tells whether a row must wait until it is known whether its symbol also has shares. */
  boolean defers(Line line) {
    if (column >= 0 && OF_SHARES.matcher(line.text(column)).matches()) {
      withShares.add(line.text(names));
    } else if (column >= 0) {
      others.add(line);
      return true;
    }
    return false;
  }

  /**
   * Passes the rows of symbols without shares, each with its asset, and returns how many rows are
   * left out. A symbol in several such segments is an asset in each.
   */
  int finish(BiConsumer<Line, String> reader) {
    Map<String, Set<String>> segments = new HashMap<>();
    others.forEach(
        line ->
            segments
                .computeIfAbsent(line.text(names), unused -> new HashSet<>())
                .add(line.text(column)));
    List<Line> kept =
        others.stream().filter(line -> !withShares.contains(line.text(names))).toList();
    for (Line line : kept) {
      boolean several = segments.getOrDefault(line.text(names), Set.of()).size() > 1;
      reader.accept(line, line.name(names) + (several ? " " + line.text(column) : ""));
    }
    return others.size() - kept.size();
  }
}
