package fusefolio.internal.help;

import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds entries of the API reference by their names or by the words in them. */
public final class Reference {
  /** The most methods and classes that a search describes. It names the rest. */
  private static final int MOST_DESCRIBED = 10;

  private static final List<Entry> ALL =
      Javadoc.reachableFrom(
          "Portfolio", "Study", "Problem", "Charts", "Tables", "FrenchLibrary", "Help", "WarmUp");

  private Reference() {}

  public static List<Entry> all() {
    return ALL;
  }

  /** Returns the entries that have every word of a query, the best first. */
  public static List<Entry> search(String query) {
    List<Entry> named =
        ALL.stream()
            .filter(entry -> entry.title().equalsIgnoreCase(query.strip()) && !entry.isClass())
            .toList();
    List<String> words =
        words(query)
            .map(word -> word.length() > 3 ? word.replaceFirst("(ies|ing|s|y)$", "") : word)
            .toList();
    if (!named.isEmpty() || words.isEmpty()) {
      return named;
    }
    Map<String, Integer> scores = new HashMap<>();
    ALL.forEach(entry -> scores.merge(entry.title(), score(entry, query, words), Math::max));
    // Where no entry has all the words, one will do.
    for (String word :
        Collections.max(scores.values()) == 0 && query.strip().contains(" ")
            ? words
            : List.<String>of()) {
      ALL.stream()
          .filter(entry -> has(entry.name(), word))
          .forEach(entry -> scores.merge(entry.title(), 1, Integer::sum));
    }
    return ALL.stream()
        .filter(entry -> scores.getOrDefault(entry.title(), 0) > 0)
        .sorted(Comparator.comparingInt(entry -> -scores.getOrDefault(entry.title(), 0)))
        .toList();
  }

  /** A word counts most in the name, then in the topic. A step of a model wins a tie. */
  private static int score(Entry entry, String query, List<String> words) {
    boolean exact = entry.name().equalsIgnoreCase(query.strip());
    int score = !exact ? 0 : entry.isClass() || !entry.topic().isEmpty() ? 100 : 1;
    for (String word : words) {
      int own =
          has(entry.name(), word)
              ? 6
              : has(entry.topic(), word) ? 4 : has(entry.text(), word) ? 2 : 0;
      if (own == 0 && !exact) {
        return 0;
      }
      score += own;
    }
    return score + (entry.topic().isEmpty() ? 0 : 9);
  }

  private static boolean has(String text, String word) {
    return words(text).anyMatch(own -> own.startsWith(word));
  }

  private static Stream<String> words(String text) {
    return Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})")
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(Text::key);
  }

  /** Returns the page of a search, or for a blank query the steps by topic. */
  public static Page page(String query) {
    Map<String, List<Entry>> found = grouped(search(query).stream(), Entry::title);
    if (found.isEmpty()) {
      return topics(query);
    }
    List<Page.Block> blocks = new ArrayList<>();
    found.entrySet().stream()
        .limit(MOST_DESCRIBED)
        .forEach(
            own -> {
              blocks.add(new Page.Heading(own.getKey()));
              own.getValue()
                  .forEach(
                      entry ->
                          blocks.add(
                              new Page.Lead(
                                  entry.isClass()
                                      ? entry.text()
                                      : entry.call() + ": " + entry.text())));
              String methods =
                  names(
                      ALL.stream()
                          .filter(entry -> entry.owner().equals(own.getKey()) && !entry.isClass())
                          .toList());
              if (!methods.isEmpty()) {
                blocks.add(new Page.Lead("Its methods: " + methods + "."));
              }
            });
    if (found.size() > MOST_DESCRIBED) {
      blocks.add(
          new Page.Note(
              Page.Tone.PLAIN,
              "Also: "
                  + found.keySet().stream()
                      .skip(MOST_DESCRIBED)
                      .collect(Collectors.joining(", "))));
    }
    return new Page("Help on " + Text.quote(query), blocks);
  }

  private static Page topics(String query) {
    List<String> near = new Spelling(ALL.stream().map(Entry::name).distinct().toList()).near(query);
    String lead =
        query.isBlank()
            ? ""
            : "Nothing mentions "
                + Text.quote(query)
                + "."
                + (near.isEmpty() ? "" : " Did you mean " + Text.list(near) + "?")
                + " ";
    return new Page(
        "The steps of a Portfolio",
        List.of(
            new Page.Lead(
                lead
                    + "help(\"sector\") searches the reference by topic, and help(\"maxHoldings\")"
                    + " by name."),
            new Page.Facts(
                grouped(ALL.stream().filter(entry -> !entry.topic().isEmpty()), Entry::topic)
                    .entrySet()
                    .stream()
                    .map(topic -> Map.entry(topic.getKey(), names(topic.getValue())))
                    .toList())));
  }

  private static String names(List<Entry> entries) {
    return entries.stream().map(Entry::name).distinct().collect(Collectors.joining(", "));
  }

  private static Map<String, List<Entry>> grouped(
      Stream<Entry> entries, Function<Entry, String> key) {
    return entries.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
