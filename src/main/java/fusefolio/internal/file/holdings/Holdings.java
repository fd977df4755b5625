package fusefolio.internal.file.holdings;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a file of holdings says.
 *
 * @param shares by asset
 * @param notes what was understood, by heading
 */
public record Holdings(
    Map<String, Double> shares,
    double cash,
    List<Map.Entry<String, String>> notes,
    List<Caution> cautions) {
  /** The heading of the note on where the cash was found. */
  static final String CASH = "Cash from";

  /** A single letter after the mark is a class of shares. */
  private static final Pattern SHARE_CLASS = Pattern.compile("\\p{Alpha}+[-./ ]\\p{Alpha}");

  /** American funds' tickers have five letters, the last an X. */
  private static final Pattern WITH_TICKER = Pattern.compile(".* \\((\\p{Upper}{4}X)\\)");

  /** Reads a list of names and shares, or a broker's export. */
  public static Holdings read(Path file, Hints hints) {
    List<Holdings> found = Sources.open(file, hints, (lines, own) -> new Export(lines, own).read());
    if (found.size() > 1) {
      throw Checks.invalid(
          "%s holds %s. Unpack it, and give the one with the holdings.",
          file, Text.count(found.size(), "file"));
    }
    return found.get(0);
  }

  /** Returns these holdings with money that the user gave in place of any that was read. */
  public Holdings withCash(double money) {
    return new Holdings(
        shares,
        money,
        notes.stream()
            .map(
                note ->
                    note.getKey().equals(CASH)
                        ? Map.entry(CASH, "your own figure, in place of " + note.getValue())
                        : note)
            .toList(),
        cautions);
  }

  /**
   * Renames each holding that clearly is one of some assets: BRK/B for BRK-B, or "Index Fund
   * (VIIIX)" for VIIIX.
   */
  public Holdings speltAs(List<String> assets) {
    Set<String> known = assets.stream().map(Text::key).collect(Collectors.toSet());
    Map<String, List<String>> classes =
        assets.stream()
            .filter(SHARE_CLASS.asMatchPredicate())
            .collect(Collectors.groupingBy(Words::fold));
    Map<String, Double> renamed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> changes = new ArrayList<>();
    shares.forEach(
        (name, count) -> {
          Matcher bracket = WITH_TICKER.matcher(name);
          List<String> like =
              known.contains(Text.key(name))
                  ? List.of()
                  : bracket.matches() && known.contains(Text.key(bracket.group(1)))
                      ? List.of(bracket.group(1))
                      : classes.getOrDefault(Words.fold(name), List.of());
          renamed.merge(like.size() == 1 ? like.get(0) : name, count, Double::sum);
          if (like.size() == 1) {
            changes.add(name + " as " + like.get(0));
          }
        });
    return changes.isEmpty()
        ? this
        : new Holdings(
            renamed,
            cash,
            Stream.concat(
                    notes.stream(), Stream.of(Map.entry("Matched to the data", Text.list(changes))))
                .toList(),
            cautions);
  }
}
