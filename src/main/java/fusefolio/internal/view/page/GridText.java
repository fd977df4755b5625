package fusefolio.internal.view.page;

import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Aligns a grid's cells for a fixed-width font: names and prose to the left, and the rest to the
 * right.
 */
public final class GridText {
  private GridText() {}

  /** Returns the header and the rows, without the caption. */
  public static String of(Grid.Shown grid) {
    List<List<String>> lines =
        Stream.concat(Stream.of(grid.header()), grid.rows().stream()).toList();
    int[] widths = new int[grid.header().size()];
    Arrays.setAll(
        widths, c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElse(0));
    boolean right = !grid.isProse();
    return lines.stream()
        .map(line -> aligned(line, widths, right))
        .collect(Collectors.joining("\n"));
  }

  private static String aligned(List<String> cells, int[] widths, boolean right) {
    return IntStream.range(0, widths.length)
        .mapToObj(c -> pad(cells.get(c), widths[c], right && c > 0))
        .collect(Collectors.joining("  "))
        .stripTrailing();
  }

  /** Returns a text on one line, filled with spaces to a width. */
  public static String pad(String text, int width, boolean right) {
    String spaces = " ".repeat(width - text.length());
    return right ? spaces + Text.oneLine(text) : Text.oneLine(text) + spaces;
  }
}
