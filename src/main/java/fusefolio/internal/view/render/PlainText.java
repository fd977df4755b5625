package fusefolio.internal.view.render;

import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.GridText;
import fusefolio.internal.view.page.Page;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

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
        .map(entry -> GridText.pad(entry.getKey(), indent, false) + wrap(entry.getValue(), indent))
        .collect(Collectors.joining("\n"));
  }

  private static String grid(Grid.Shown grid) {
    return (grid.caption().isEmpty() ? "" : wrap(grid.caption(), 0) + "\n") + GridText.of(grid);
  }
}
