package fusefolio.internal.file.cell;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of months in the main European languages, from the JDK's locale data. */
final class MonthNames {
  /** Where two languages share the start of a name, the earlier one wins. */
  private static final List<String> LANGUAGES =
      List.of(
          "en", "fr", "de", "de-AT", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "ro", "tr",
          "ru", "el", "hu", "cs", "fi");

  private static final int SHORTEST = 3;
  private static final int AMBIGUOUS = 0;
  private static final Map<String, Integer> BY_PREFIX = new HashMap<>();

  static {
    for (String language : LANGUAGES) {
      prefixes(Locale.forLanguageTag(language)).forEach(BY_PREFIX::putIfAbsent);
    }
    BY_PREFIX.put("mrz", Month.MARCH.getValue());
  }

  private MonthNames() {}

  private static Map<String, Integer> prefixes(Locale locale) {
    Map<String, Integer> prefixes = new HashMap<>();
    for (Month month : Month.values()) {
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
        String name = Words.fold(month.getDisplayName(style, locale));
        for (int length = SHORTEST; length <= name.length(); length++) {
          prefixes.merge(
              name.substring(0, length), month.getValue(), (a, b) -> a.equals(b) ? a : AMBIGUOUS);
        }
      }
      String brief = Words.fold(month.getDisplayName(TextStyle.SHORT, locale));
      if (brief.length() >= SHORTEST) {
        prefixes.put(brief, month.getValue());
      }
    }
    return prefixes;
  }

  /** Returns the month from 1 to 12 that a word names or begins, or zero. */
  static int of(String word) {
    return BY_PREFIX.getOrDefault(Words.fold(word), AMBIGUOUS);
  }
}
