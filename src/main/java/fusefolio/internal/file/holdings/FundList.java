package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Section;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.file.layout.Values;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the weights in a fund's published list of holdings. */
public final class FundList {
  private static final Pattern WEIGHT =
      Words.anyOf(
          "(portfolio|index|fund|holding|market)?(weight(ing|s)?|gewicht(ung)?|poids|ponderation|peso)(in)?(percent|pct)?",
          "(percent|pct)?of(net|total)?(assets|funds?|portfolio|nav)|holdingpercent");

  /** The kinds of row that are no securities. */
  private static final Pattern NO_SECURITY =
      Pattern.compile(
          "(?i)\\b(cash|money market|futures?|forwards?|fx|swaps?|currency|geldmarkt)\\b");

  /** A plain list has a name, perhaps a description, and a number. */
  private static final int PLAIN_COLUMNS = 3;

  /** Cash and derivatives up to this share of a fund only serve its tracking. */
  private static final double LITTLE_CASH = 0.05;

  private FundList() {}

  /**
   * Returns the weights or the values by name, without cash; or none if the file is a plain list.
   */
  public static Map<String, Double> read(Path file, Hints hints) {
    return Sources.open(file, hints, FundList::read).get(0);
  }

  private static Map<String, Double> read(Lines lines, Hints hints) throws IOException {
    List<Line> rows = new ArrayList<>();
    lines.scan(line -> rows.add(line) && rows.size() <= FileLimits.COLUMNS);
    FileLimits.checkTable(lines.name(), 1, rows.size());
    for (int k = 0; k + 1 < rows.size(); k++) {
      Line header = rows.get(k);
      int names = PositionColumns.names(header, hints, -1).findFirst().orElse(-1);
      int weights = weights(header, hints);
      boolean plain =
          PositionColumns.filled(header) <= PLAIN_COLUMNS
              && k == 0
              && IntStream.range(0, header.width()).filter(rows.get(1)::hasNumber).count() < 2;
      if (names >= 0 && weights >= 0 && PositionColumns.filled(header) > 2 && !plain) {
        return read(lines, hints, rows.subList(k, rows.size()), names, weights);
      }
    }
    return Map.of();
  }

  private static int weights(Line header, Hints hints) {
    String wanted = hints.get(Hints.Key.COLUMN);
    return wanted != null
        ? PositionColumns.named(header, wanted)
        : IntStream.range(0, header.width())
            .filter(c -> BrokerWords.says(WEIGHT, header.text(c)))
            .findFirst()
            .orElse(BrokerWords.column(header, BrokerWords.VALUES));
  }

  private static Map<String, Double> read(
      Lines lines, Hints hints, List<Line> table, int names, int weights) throws IOException {
    Line header = table.get(0);
    int kind = BrokerWords.column(header, List.of(Instrument.KIND));
    Values values =
        new Values(
            lines, new Section(List.of(), -1, false, table.subList(1, 2)), hints, Kind.UNKNOWN);
    int description = PositionColumns.names(header, hints, names).findFirst().orElse(-1);
    Map<String, String> described = new HashMap<>();
    Map<String, Double> found = new LinkedHashMap<>();
    double cash = 0;
    for (Line row : table.subList(1, table.size())) {
      String name = row.name(names);
      boolean nameless = name.matches("-*");
      if (PositionColumns.filled(row) < 2
          || BrokerWords.says(BrokerWords.TOTAL, nameless ? row.text(0) : name)
          || row.text(weights).startsWith("<")
          || (nameless && !row.hasNumber(weights))) {
        continue;
      }
      if (NO_SECURITY.matcher(row.text(kind)).find()) {
        cash += row.hasNumber(weights) ? values.read(row, weights, header.text(weights)) : 0;
        continue;
      }
      double weight = values.read(row, weights, header.text(weights));
      if (Double.isNaN(weight)) {
        throw Checks.invalid(
            "%s, row %d: %s has nothing under %s. Fill it in or remove the row.",
            lines.name(), row.number(), Text.quote(row.joined()), Text.quote(header.text(weights)));
      }
      String own = nameless ? "row " + row.number() : Instrument.name(header, row, name, false);
      // Companies on two exchanges may share a ticker.
      boolean namesake =
          !described
              .computeIfAbsent(own, unused -> row.text(description))
              .equals(row.text(description));
      found.merge(
          namesake ? Text.format("another %s in row %d", own, row.number()) : own,
          weight,
          Double::sum);
    }
    double share = cash / found.values().stream().mapToDouble(Double::doubleValue).sum();
    if (Math.abs(share) <= LITTLE_CASH) {
      found.replaceAll((name, weight) -> weight * (1 + share));
    }
    return found;
  }
}
