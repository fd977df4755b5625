package fusefolio.internal.file.layout;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the rows below a header, and tells data from what interrupts it: a repeated header, a
 * remark, a footer or the next table. A row of values that is none of these is an error, and is
 * never skipped.
 */
final class Boundaries {
  /** A later table: its title, and the last row before that title. */
  record Start(String title, int after) {}

  /**
   * The rows between two runs of data that are remembered; the last of them are a title and a
   * header.
   */
  private static final int REMEMBERED = 50;

  /** The label of a figure for many dates, such as "2019-2023" or "10-year average". */
  private static final Pattern SPAN =
      Pattern.compile(
          "(?i)(19|20)\\d\\d ?(\\p{Pd}|to)"
              + " ?(19|20)\\d\\d|.*\\b(average|mean|total|since|annuali[sz]ed|cumulative)\\b.*|\\d\\d?["
              + " -]?(y|yrs?|years?)");

  private final String source;
  private final Section section;
  private final Set<String> headerRows;
  private final Deque<Line> between = new ArrayDeque<>();
  private final List<Start> later = new ArrayList<>();

  /** A row of values under a word, which is a footer only if no more data follow. */
  private @Nullable Line footer;

  private int lastData;
  private int skipped;
  private int pending;

  Boundaries(String source, Section section) {
    this.source = source;
    this.section = section;
    headerRows = section.above().stream().map(Line::joined).collect(Collectors.toSet());
  }

  /** Takes the next row, and tells whether it is data of the first table. */
  boolean isOwnData(Line line) {
    if (later.isEmpty()) {
      checkQuotes(line);
    }
    if (!section.isData(line) || (!section.dated() && headerRows.contains(line.joined()))) {
      if (later.isEmpty()) {
        checkNotLostData(line);
      }
      between.addLast(line);
      if (between.size() > REMEMBERED) {
        between.removeFirst();
      }
      if (++pending > FileLimits.ROWS_WITHOUT_DATA) {
        throw Checks.invalid(
            "%s has over %,d rows without data after row %d, which is the limit. Remove them.",
            source, FileLimits.ROWS_WITHOUT_DATA, lastData);
      }
      return false;
    }
    if (pending > 0) {
      resume();
    }
    lastData = line.number();
    return later.isEmpty();
  }

  /** Decides, when data follow other rows, whether they are a new table's. */
  private void resume() {
    Line last = between.removeLast();
    boolean isHeader =
        !last.equals(footer)
            && IntStream.range(0, last.width())
                    .filter(c -> c != section.key() && !last.isEmpty(c))
                    .count()
                >= Math.max(1, (section.sample().get(0).width() - 1) / 2)
            && !Words.isSummary(last.text(section.key()));
    String title = between.isEmpty() ? "" : between.getLast().joined().replaceAll("\\s+", " ");
    boolean samePage =
        headerRows.contains(last.joined())
            && later.isEmpty()
            && (title.isEmpty()
                || headerRows.contains(between.getLast().joined())
                || title.matches("(?i).*\\b(page|seite|total)\\b.*"));
    if (isHeader && !samePage) {
      later.add(new Start(title, lastData));
    } else if (later.isEmpty()) {
      if (footer != null) {
        throw notADate(footer);
      }
      skipped += pending;
    }
    between.clear();
    pending = 0;
  }

  private void checkNotLostData(Line line) {
    String key = line.text(section.key());
    long values =
        IntStream.range(0, line.width())
            .filter(c -> c != section.key() && line.hasNumber(c))
            .count();
    Line usual = section.sample().get(0);
    boolean likeData =
        values > 0
            && IntStream.range(0, line.width())
                .allMatch(c -> c == section.key() || line.hasValue(c) || !usual.hasNumber(c));
    boolean numberedHeader = headerRows.contains(line.joined());
    // A label of words alone, such as "Standard deviation", begins a footer.
    boolean remark =
        (Words.fold(key).length() > 2
                && key.chars().noneMatch(Character::isDigit)
                && !Numbers.isMissing(key))
            || SPAN.matcher(key).matches();
    if (likeData && remark && !Words.isSummary(key) && !headerRows.contains(line.joined())) {
      footer = line;
    }
    if (section.dated() && likeData && !remark && !numberedHeader) {
      throw notADate(line);
    }
    if (!section.dated()
        && !Words.isSummary(key)
        && !numberedHeader
        && line.width() >= usual.width()
        && !key.isEmpty()
        && IntStream.range(1, line.width()).allMatch(c -> line.hasValue(c) && !line.isEmpty(c))) {
      throw Checks.invalid(
          "%s, row %d has no value at all. Without dates it cannot be told from a remark: fill it"
              + " in or remove it.",
          source, line.number());
    }
  }

  private InvalidInputException notADate(Line line) {
    return Checks.invalid(
        "%s, row %d has values, but %s is not a date. Correct it, or remove the row.",
        source, line.number(), Text.quote(line.text(section.key())));
  }

  /** A quote that is never closed swallows the rows after it into one cell. */
  private void checkQuotes(Line line) {
    for (Object cell : line.cells()) {
      if (cell instanceof String text
          && text.indexOf('\n') >= 0
          && text.lines().skip(1).anyMatch(rest -> rest.matches(".*\\d\"?[,;\t|].*"))) {
        throw Checks.invalid(
            "%s, row %d has a quote that is not closed, and takes in the rows after it. Close it or"
                + " remove it.",
            source, line.number());
      }
    }
  }

  /** Returns the number of rows left out among and below the first table's data. */
  int finish() {
    return skipped + (later.isEmpty() ? pending : 0);
  }

  List<Start> later() {
    return later;
  }
}
