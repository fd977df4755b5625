package fusefolio.internal.view.page;

import fusefolio.Caution;
import fusefolio.internal.support.Advice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * What a result shows of itself, apart from whether it appears as text or as HTML. All strings are
 * plain text.
 */
public record Page(String title, List<Block> blocks) {
  /** A table with more rows would push the cautions below it out of sight. */
  private static final int SHORT_TABLE = 30;

  /** Takes blocks and lists of blocks, in order. */
  @SafeVarargs
  public static Page of(String title, List<? extends Block>... parts) {
    List<Block> blocks = new ArrayList<>();
    for (List<? extends Block> part : parts) {
      blocks.addAll(part);
    }
    return new Page(title, blocks);
  }

  /**
   * Returns this page with cautions just after its answer: the sentences and the table that open
   * it. One on hindsight comes before the answer, which is then none to act on.
   */
  public Page with(List<Caution> cautions) {
    List<Block> all = new ArrayList<>(blocks);
    int place =
        (int)
            blocks.stream()
                .takeWhile(block -> block instanceof Lead || block instanceof Note)
                .count();
    if (place < all.size() && all.get(place) instanceof Grid grid && grid.length() <= SHORT_TABLE) {
      place++;
    }
    Map<Boolean, List<Note>> first =
        cautions.stream()
            .collect(
                Collectors.partitioningBy(
                    caution -> caution.kind() == Caution.Kind.HINDSIGHT,
                    Collectors.mapping(
                        caution -> new Note(Tone.CAUTION, caution.message()),
                        Collectors.toList())));
    all.addAll(place, first.getOrDefault(false, List.of()));
    all.addAll(0, first.getOrDefault(true, List.of()));
    return new Page(title, all);
  }

  /** A part of a page. */
  public sealed interface Block permits Lead, Heading, Note, Facts, Grid, Picture, Folded, Later {}

  /** How a note should strike the reader. */
  public enum Tone {
    PLAIN,
    GOOD,
    CAUTION
  }

  /** The answer in a sentence or two. */
  public record Lead(String text) implements Block {
    public Lead {
      text = Advice.worded(text);
    }
  }

  /** The title of a part of a long page. */
  public record Heading(String text) implements Block {}

  /** A remark on the answer. */
  public record Note(Tone tone, String text) implements Block {
    public Note {
      text = Advice.worded(text);
    }
  }

  /** Values by heading. */
  public record Facts(List<Map.Entry<String, String>> entries) implements Block {}

  /** A chart, which is drawn only where pictures can be shown. */
  public record Picture(Supplier<Chart<?, ?>> chart) implements Block {}

  /** Blocks that take work, and are made only if they are shown. */
  public record Later(Supplier<List<Block>> blocks) implements Block {}

  /** Why a part is folded in a notebook, which decides its fate elsewhere. */
  public enum Fold {
    /** Text prints it, and a report shows it open. */
    SETTINGS,
    /** Text leaves it out, and a report shows it open. */
    MORE,
    /** Text prints it, and a report keeps it folded. */
    TECHNICAL
  }

  /** Blocks that open on a click. */
  public record Folded(Fold fold, String title, List<Block> blocks) implements Block {
    public static Folded settings(List<Map.Entry<String, String>> entries) {
      return new Folded(Fold.SETTINGS, "Settings", List.of(new Facts(entries)));
    }
  }
}
