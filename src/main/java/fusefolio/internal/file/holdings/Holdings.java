package fusefolio.internal.file.holdings;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.file.workbook.TableLines;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * What a file of holdings says.
 *
 * @param shares by asset
 * @param lots none unless the file has their dates and costs
 * @param currency that of the cash, or an empty text if the file names none
 * @param values the money that the file says a holding is worth, where it does
 * @param cashEntry an entry whose number counts as cash by its name alone
 * @param trusted whether the user accepts values that the prices contradict
 * @param notes what was understood, by heading
 */
public record Holdings(
    Map<String, Double> shares,
    List<ListedLot> lots,
    double cash,
    String currency,
    Map<String, Double> values,
    @Nullable CashEntry cashEntry,
    boolean trusted,
    List<Map.Entry<String, String>> notes,
    List<Caution> cautions) {

  /** The heading of the note on where the cash was found. */
  static final String CASH = "Cash from";

  /**
   * An entry named Cash, with a number where the others have shares.
   *
   * @param counted whether the number is in the cash, which it is until the user gives that
   */
  public record CashEntry(String name, double number, boolean counted) {}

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

  /** Reads a table by the same rules. */
  public static Holdings read(Table table) {
    return read(new TableLines(table), Hints.NONE);
  }

  /** Reads rows that are in memory. */
  static Holdings read(Lines lines, Hints hints) {
    try {
      return new Export(lines, hints).read();
    } catch (IOException never) {
      throw new UncheckedIOException(never);
    }
  }

  /** Returns these holdings with what was understood of them. */
  public Holdings noting(List<Map.Entry<String, String>> said) {
    return new Holdings(shares, lots, cash, currency, values, cashEntry, trusted, said, cautions);
  }

  /** Takes shares by name, among which those that pass a test are money. */
  public static Holdings of(Map<String, Double> entries, Predicate<String> isCash) {
    Map<String, Double> held = new TreeMap<>();
    double cash = 0;
    CashEntry entry = null;
    for (Map.Entry<String, Double> own : entries.entrySet()) {
      if (isCash.test(own.getKey())) {
        cash += own.getValue();
        entry = entry == null ? new CashEntry(own.getKey(), own.getValue(), true) : entry;
      } else {
        held.put(own.getKey(), own.getValue());
      }
    }
    return new Holdings(held, List.of(), cash, "", Map.of(), entry, false, List.of(), List.of());
  }

  /** Returns these holdings with money that the user gave in place of any that was read. */
  public Holdings withCash(double money) {
    return new Holdings(
        shares,
        lots,
        money,
        "",
        values,
        cashEntry == null ? null : new CashEntry(cashEntry.name, cashEntry.number, false),
        trusted,
        notes.stream()
            .map(
                note ->
                    note.getKey().equals(CASH)
                        ? Map.entry(CASH, "your own figure, in place of " + note.getValue())
                        : note)
            .toList(),
        cautions);
  }

  /** Names each holding that clearly is one of some assets as those do. */
  public Holdings speltAs(List<String> assets) {
    Spelling spelling = new Spelling(assets);
    Map<String, Double> renamed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, Double> valued = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> changes = new ArrayList<>();
    shares.forEach(
        (name, count) -> {
          String asset = spelling.find(name).orElse(name);
          renamed.merge(asset, count, Double::sum);
          valued.merge(asset, values.getOrDefault(name, Double.NaN), Double::sum);
          if (!Text.key(asset).equals(Text.key(name))) {
            changes.add(name + " as " + asset);
          }
        });
    valued.values().removeIf(value -> value.isNaN());
    List<Caution> doubts = new ArrayList<>(cautions);
    CashEntry entry = cashEntry;
    String namesake = entry == null ? null : spelling.find(entry.name).orElse(null);
    if (entry != null && namesake != null && isShares(entry, namesake, doubts)) {
      renamed.merge(namesake, entry.number, Double::sum);
      changes.add(entry.name + " as the asset " + namesake);
    }
    List<Map.Entry<String, String>> said = new ArrayList<>(notes);
    if (!changes.isEmpty()) {
      said.add(Map.entry("Matched to the data", Text.list(changes)));
    }
    return new Holdings(renamed, lots, cash, currency, valued, null, trusted, said, doubts);
  }

  /** Settles an entry that is named as money, and also as an asset of the data. */
  private static boolean isShares(CashEntry entry, String asset, List<Caution> doubts) {
    String both =
        Text.format(
            "The account has %s under %s, and the data have an asset %s.",
            Text.number(entry.number), Text.quote(entry.name), Text.quote(asset));
    String remedy =
        " If those are shares, spell them as the data do and give the money apart, with"
            + " cash(amount), even if it is 0.";
    boolean same = entry.name.equals(asset);
    if (same && entry.counted && asset.equals(asset.toUpperCase(Locale.ROOT))) {
      throw Checks.invalid("%s If that is money, write it as Cash.%s", both, remedy);
    }
    if (entry.counted) {
      doubts.add(
          new Remark(Caution.Kind.READING_ASSUMED, both + " It was taken for money." + remedy));
    }
    return same && !entry.counted;
  }
}
