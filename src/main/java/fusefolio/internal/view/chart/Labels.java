package fusefolio.internal.view.chart;

import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns users' names into labels that are short, distinct, and within the fonts at hand. */
final class Labels {
  /** The most characters of a label in a picture. */
  static final int LONGEST = 28;

  /** With less room, the parts in which names differ cannot be told apart. */
  private static final int SHORTEST = 4;

  private static final String CUT = "…";

  private Labels() {}

  /** Returns a name on one line, and not empty. */
  static String whole(String name) {
    return name.isBlank() ? "(no name)" : Text.oneLine(name).strip();
  }

  /** Shortens names. Those that begin alike keep the words in which they differ. */
  static List<String> shortened(List<String> names, int most) {
    List<String> wholes = names.stream().map(Labels::whole).toList();
    Map<String, String> labels = new LinkedHashMap<>();
    distinct(wholes.stream().distinct().toList(), most, labels);
    Set<String> taken = new HashSet<>();
    labels.replaceAll(
        (name, label) -> {
          String own = label;
          for (int k = 2; !taken.add(own); k++) {
            own = label + " (" + k + ")";
          }
          return own;
        });
    return wholes.stream().map(name -> labels.getOrDefault(name, name)).toList();
  }

  private static void distinct(List<String> names, int most, Map<String, String> labels) {
    Map<String, List<String>> byStart =
        names.stream()
            .collect(
                Collectors.groupingBy(
                    name -> cut(name, most), LinkedHashMap::new, Collectors.toList()));
    byStart.forEach(
        (start, alike) -> {
          int shared = alike.size() > 1 && most >= SHORTEST ? sharedStart(alike, most / 2) : 0;
          if (shared == 0) {
            alike.forEach(name -> labels.put(name, start));
            return;
          }
          List<String> rests = alike.stream().map(name -> name.substring(shared)).toList();
          int longest = rests.stream().mapToInt(String::length).max().orElse(0);
          String head = first(start, Math.min(shared, Math.max(most / 4, most - 1 - longest)));
          Map<String, String> tails = new HashMap<>();
          distinct(rests, most - 1 - head.length(), tails);
          alike.forEach(name -> labels.put(name, head + CUT + tails.get(name.substring(shared))));
        });
  }

  /** Returns the length that all names share, less the start of a word that they do not. */
  private static int sharedStart(List<String> names, int longestWord) {
    String first = Collections.min(names);
    String last = Collections.max(names);
    int shared = Arrays.mismatch(first.toCharArray(), last.toCharArray());
    int word = first.lastIndexOf(' ', shared - 1) + 1;
    return shared - word <= longestWord ? word : first(first, shared).length();
  }

  private static String cut(String name, int most) {
    return name.length() > most ? first(name, most - 1) + CUT : name;
  }

  private static String first(String text, int length) {
    int end = Math.min(length, text.length());
    return text.substring(
        0, end > 0 && Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end);
  }

  /**
   * Returns the labels of a picture. A name that Java has no font for, and would draw as boxes,
   * gets its number, which {@link #key} explains.
   */
  static List<String> drawn(List<String> names) {
    List<String> labels = shortened(names, LONGEST);
    return IntStream.range(0, labels.size())
        .mapToObj(
            k ->
                canDraw(labels.get(k))
                    ? labels.get(k)
                    : (number(k) + " " + drawable(labels.get(k))).replaceFirst(" " + CUT + "$", ""))
        .toList();
  }

  /** Returns each number that stands for a name in a picture, with that name. */
  static Stream<String> key(List<String> names) {
    List<String> labels = shortened(names, LONGEST);
    return IntStream.range(0, names.size())
        .filter(k -> !canDraw(labels.get(k)))
        .mapToObj(k -> number(k) + " " + whole(names.get(k)));
  }

  private static String number(int index) {
    return "[" + (index + 1) + "]";
  }

  /** Leaves out the words that no font here has. */
  static String drawable(String text) {
    return canDraw(text)
        ? text
        : text.codePoints()
            .mapToObj(Character::toString)
            .map(letter -> canDraw(letter) ? letter : CUT)
            .collect(Collectors.joining())
            .replaceAll(CUT + "+", CUT);
  }

  static boolean canDraw(String text) {
    try {
      return text.chars().allMatch(letter -> letter <= Byte.MAX_VALUE)
          || Theme.TEXT.canDisplayUpTo(text) < 0;
    } catch (InternalError | LinkageError | RuntimeException noFontAtAll) {
      // Drawing names that fault.
      return true;
    }
  }
}
