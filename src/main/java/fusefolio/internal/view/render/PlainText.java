package fusefolio.internal.view.render;

import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays a page out for a terminal. */
public final class PlainText {
  private static final int LINE_WIDTH = 100;

  private PlainText() {}

  public static String of(Page page) {
    StringJoiner text = new StringJoiner("\n\n");
    if (!page.title().isEmpty()) {
      text.add(Text.oneLine(page.title()));
    }
    page.blocks().forEach(block -> add(block, text));
    return text.toString();
  }

  private static void add(Page.Block block, StringJoiner text) {
    if (block instanceof Page.Lead lead) {
      text.add(wrap(lead.text(), 0));
    } else if (block instanceof Page.Heading heading) {
      text.add(heading.text() + "\n" + "-".repeat(heading.text().length()));
    } else if (block instanceof Page.Note note) {
      text.add(wrap(note.text(), 0));
    } else if (block instanceof Page.Facts facts) {
      text.add(facts(facts.entries()));
    } else if (block instanceof Grid grid) {
      text.add(grid(grid.brief()));
    } else if (block instanceof Page.Folded folded && folded.fold() != Page.Fold.MORE) {
      folded.blocks().forEach(inner -> add(inner, text));
    }
  }

  private static String wrap(String text, int indent) {
    StringBuilder wrapped = new StringBuilder();
    int used = indent;
    for (String word : Text.oneLine(text).split(" ", -1)) {
      if (used > indent) {
        boolean fits = used + 1 + word.length() <= LINE_WIDTH;
        wrapped.append(fits ? " " : "\n" + " ".repeat(indent));
        used = fits ? used + 1 : indent;
      }
      wrapped.append(word);
      used += word.length();
    }
    return wrapped.toString();
  }

  private static String facts(List<Map.Entry<String, String>> entries) {
    int indent = entries.stream().mapToInt(entry -> entry.getKey().length()).max().orElse(0) + 2;
    return entries.stream()
        .map(entry -> pad(entry.getKey(), indent, false) + wrap(entry.getValue(), indent))
        .collect(Collectors.joining("\n"));
  }

  private static String grid(Grid.Shown grid) {
    List<List<String>> lines =
        Stream.concat(Stream.of(grid.header()), grid.rows().stream()).toList();
    int[] widths = new int[grid.header().size()];
    Arrays.setAll(
        widths, c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElse(0));
    StringJoiner text = new StringJoiner("\n");
    if (!grid.caption().isEmpty()) {
      text.add(wrap(grid.caption(), 0));
    }
    for (List<String> line : lines) {
      text.add(
          IntStream.range(0, widths.length)
              .mapToObj(c -> pad(line.get(c), widths[c], c > 0))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
    return text.toString();
  }

  private static String pad(String text, int width, boolean right) {
    String spaces = " ".repeat(width - text.length());
    return right ? spaces + Text.oneLine(text) : Text.oneLine(text) + spaces;
  }
}
