package fusefolio.internal.file.cell;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows currencies by their codes and their signs. */
public final class Currencies {
  /** The codes that are seldom anything else, such as a ticker. */
  public static final Pattern CODE =
      Pattern.compile(
          "\\b(USD|EUR|GB[PXp]|JPY|CHF|CAD|AUD|NZD|CNY|CNH|HKD|SGD|SEK|NOK|DKK|PLN|CZK|HUF|INR|KRW|TWD|BRL|MXN|ZAR)\\b");

  /** Signs, with those of Datastream. A dollar that says no more is taken for the American. */
  private static final Map<String, String> SIGNS =
      Map.ofEntries(
          Map.entry("$", "USD"),
          Map.entry("U$", "USD"),
          Map.entry("US$", "USD"),
          Map.entry("C$", "CAD"),
          Map.entry("CA$", "CAD"),
          Map.entry("A$", "AUD"),
          Map.entry("HK$", "HKD"),
          Map.entry("K$", "HKD"),
          Map.entry("R$", "BRL"),
          Map.entry("\u20ac", "EUR"),
          Map.entry("E", "EUR"),
          Map.entry("\u00a3", "GBP"),
          Map.entry("GBp", "GBX"),
          Map.entry("Y", "JPY"),
          Map.entry("SF", "CHF"),
          Map.entry("\u20b9", "INR"),
          Map.entry("\u20a9", "KRW"));

  private static final Pattern SIGN = Pattern.compile("[A-Z]{0,2}\\p{Sc}");

  private Currencies() {}

  /** Returns the code for a cell that holds only a currency. */
  public static String code(String cell) {
    return SIGNS.getOrDefault(cell, cell.toUpperCase(Locale.ROOT));
  }

  /** Returns the first currency that a text names, or an empty text. */
  public static String in(String text) {
    return Stream.of(CODE, SIGN)
        .flatMap(pattern -> pattern.matcher(text).results())
        .map(found -> code(found.group()))
        .findFirst()
        .orElse("");
  }
}
