package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the assets that a broker or a fund spells otherwise than the data do. */
public final class Spelling {
  /** A single letter after the mark is a class of shares. */
  private static final Pattern SHARE_CLASS = Pattern.compile("\\p{Alpha}+[-./ ]\\p{Alpha}");

  /** American funds' tickers have five letters, the last an X. */
  private static final Pattern WITH_TICKER = Pattern.compile(".* \\((\\p{Upper}{4}X)\\)");

  /** An exchange or a market after a ticker, as in AAPL.O or AAPL US Equity, or before it. */
  private static final Pattern MARKET = Pattern.compile("^\\w+:|[. ].*");

  /** Among shorter tickers nearly any two are one slip apart. */
  private static final int SHORTEST_SLIP = 3;

  private final List<String> assets;
  private final Map<String, String> byKey = new HashMap<>();
  private final Map<String, List<String>> classes;

  public Spelling(List<String> assets) {
    this.assets = assets;
    assets.forEach(asset -> byKey.put(Text.key(asset), asset));
    classes =
        assets.stream()
            .filter(SHARE_CLASS.asMatchPredicate())
            .collect(Collectors.groupingBy(Words::fold));
  }

  /**
   * Returns the asset that a name clearly is: BRK-B for BRK/B, or VIIIX for "Index Fund (VIIIX)".
   */
  public Optional<String> find(String name) {
    Matcher bracket = WITH_TICKER.matcher(name);
    List<String> alike = classes.getOrDefault(Words.fold(name), List.of());
    return Optional.ofNullable(byKey.get(Text.key(name)))
        .or(
            () ->
                Optional.ofNullable(
                    bracket.matches() ? byKey.get(Text.key(bracket.group(1))) : null))
        .or(() -> alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty());
  }

  /** Returns the assets that a name may be meant for: one slip of the hand or a market away. */
  public List<String> near(String name) {
    String key = Text.key(name);
    return assets.stream()
        .filter(
            asset -> isOneSlip(key, Text.key(asset)) || ticker(key).equals(ticker(Text.key(asset))))
        .toList();
  }

  private static String ticker(String name) {
    return MARKET.matcher(name).replaceAll("");
  }

  /** Tells whether a letter is wrong, missing or added, or two are swapped. */
  private static boolean isOneSlip(String a, String b) {
    int at = 0;
    while (at < Math.min(a.length(), b.length()) && a.charAt(at) == b.charAt(at)) {
      at++;
    }
    String left = a.substring(at);
    String right = b.substring(at);
    boolean swapped =
        left.length() > 1 && right.equals("" + left.charAt(1) + left.charAt(0) + left.substring(2));
    return Math.max(a.length(), b.length()) >= SHORTEST_SLIP
        && (swapped
            || rest(left).equals(rest(right))
            || rest(left).equals(right)
            || left.equals(rest(right)));
  }

  private static String rest(String text) {
    return text.substring(Math.min(1, text.length()));
  }
}
