package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the table that the user wants from rows that may hold several. */
final class Tabular {
  private static final int MOST_LISTED = 20;

  private Tabular() {}

  static Sheet read(Lines lines, Hints hints) throws IOException {
    Section first = section(lines, Integer.MIN_VALUE);
    List<Lines> parts = SideBySide.split(lines, first);
    if (!parts.isEmpty()) {
      Join join = new Join("table");
      for (Lines part : parts) {
        join.add(readOne(part, section(part, Integer.MIN_VALUE), hints));
      }
      return join.sheet();
    }
    return readOne(lines, first, hints);
  }

  private static Sheet readOne(Lines lines, Section first, Hints hints) throws IOException {
    String wanted = hints.get(Hints.Key.SECTION);
    if (wanted == null) {
      return new SectionReader(
              lines, first, FrenchTables.settled(lines.name(), first, first, hints))
          .read(later -> describeFirst(lines.name(), first, later));
    }
    List<Boundaries.Start> later = later(lines, first);
    List<String> titles = titles(first, later);
    int chosen =
        choose(
            lines.name(),
            matches(titles, wanted).length > 0 ? titles : withFrequencies(lines, first, later),
            wanted);
    Section section = chosen == 0 ? first : section(lines, later.get(chosen - 1).after());
    return new SectionReader(
            lines, section, FrenchTables.settled(lines.name(), first, section, hints))
        .read(unused -> describe(chosen, titles));
  }

  /**
   * Returns the titles with a word for the distance between each table's dates, which a title may
   * leave out.
   */
  private static List<String> withFrequencies(
      Lines lines, Section first, List<Boundaries.Start> later) throws IOException {
    List<String> titles = new ArrayList<>(titles(first, later));
    for (int k = 0; k < Math.min(titles.size(), MOST_LISTED); k++) {
      List<LocalDate> dates = (k == 0 ? first : section(lines, later.get(k - 1).after())).dates();
      if (dates.size() > 1) {
        long days =
            Math.abs(ChronoUnit.DAYS.between(dates.get(0), dates.get(dates.size() - 1)))
                / (dates.size() - 1);
        String word =
            days < 5
                ? "daily"
                : days < 20
                    ? "weekly"
                    : days < 60 ? "monthly" : days < 240 ? "quarterly" : "annual, yearly";
        titles.set(k, (titles.get(k) + " (" + word + ")").strip());
      }
    }
    return titles;
  }

  static List<String> titles(Lines lines) throws IOException {
    Section first = section(lines, Integer.MIN_VALUE);
    return titles(first, later(lines, first));
  }

  private static Section section(Lines lines, int after) throws IOException {
    Section section = Sections.after(lines, after);
    if (section == null) {
      throw Checks.invalid(
          "%s has no rows of numbers (it was read as %s). Give a header, then a row for each date"
              + " with its values.",
          lines.name(), lines.format());
    }
    return section;
  }

  private static List<Boundaries.Start> later(Lines lines, Section first) throws IOException {
    Boundaries boundaries = new Boundaries(lines.name(), first);
    lines.scan(
        line -> {
          if (line.number() >= first.firstRow()) {
            boundaries.isOwnData(line);
          }
          return true;
        });
    return boundaries.later();
  }

  private static List<String> titles(Section first, List<Boundaries.Start> later) {
    return Stream.concat(Stream.of(first.title()), later.stream().map(Boundaries.Start::title))
        .toList();
  }

  /**
   * Returns the title that equals the words given or that a number from one stands for, or else
   * those that hold all the words.
   */
  private static int[] matches(List<String> titles, String wanted) {
    List<String> words = Arrays.stream(wanted.split("[^\\p{L}\\d]+")).map(Words::fold).toList();
    List<IntPredicate> tests =
        List.of(
            k -> titles.get(k).equalsIgnoreCase(wanted),
            k -> wanted.equals(String.valueOf(k + 1)),
            k -> words.stream().allMatch(Words.fold(titles.get(k))::contains));
    int[] matches = {};
    for (int t = 0; t < tests.size() && matches.length != 1; t++) {
      matches = IntStream.range(0, titles.size()).filter(tests.get(t)).toArray();
    }
    return matches;
  }

  static int choose(String source, List<String> titles, String wanted) {
    int[] matches = matches(titles, wanted);
    if (matches.length != 1) {
      throw Checks.invalid(
          "%s has %s that match %s. Give more of the title, or the number: %s.",
          source, Text.count(matches.length, "section"), Text.quote(wanted), numbered(titles));
    }
    return matches[0];
  }

  /**
   * Titled tables are sections, and the first is the default. Without a title the break may be
   * damage.
   */
  private static String describeFirst(String source, Section first, List<Boundaries.Start> later) {
    if (!later.isEmpty() && later.get(0).title().isEmpty()) {
      throw Checks.invalid(
          "%s: after row %d comes a row like a header, and then more data. Remove that row, or"
              + " choose one of the tables by its number with %s.",
          source, later.get(0).after(), Hints.Key.SECTION.option());
    }
    return later.isEmpty() ? "" : describe(0, titles(first, later));
  }

  private static String describe(int chosen, List<String> titles) {
    return Text.format(
        "%d of %d, %s; choose another with %s",
        chosen + 1, titles.size(), Text.quote(titles.get(chosen)), Hints.Key.SECTION.option());
  }

  private static String numbered(List<String> titles) {
    return IntStream.range(0, titles.size())
        .limit(MOST_LISTED)
        .mapToObj(k -> (k + 1) + " " + Text.quote(titles.get(k)))
        .collect(Collectors.joining(", "));
  }
}
