package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins sheets by date, as they arrive. An asset may be spread over several, if they agree where
 * they overlap.
 */
final class Join {
  private static final int SHOWN_NOTES = 5;

  private final String noun;
  private final Cells cells = new Cells("The joined data");
  private final List<LocalDate> dates = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();
  private final Map<String, Set<String>> notes = new LinkedHashMap<>();
  private final Map<String, String> currencies = new HashMap<>();
  private @Nullable Sheet first;
  private Kind kind = Kind.UNKNOWN;

  /** Takes the word for what is joined, such as "file". */
  Join(String noun) {
    this.noun = noun;
  }

  void add(Sheet sheet) {
    if (first == null) {
      first = sheet;
      return;
    }
    if (sources.isEmpty()) {
      merge(first);
    }
    if (sheet.percent() != first.percent()
        || sheet.logarithmic() != first.logarithmic()
        || (kind != sheet.kind() && kind != Kind.UNKNOWN && sheet.kind() != Kind.UNKNOWN)) {
      throw Checks.invalid(
          "%s and %s differ in kind or unit: prices, fractions, percent or logarithms. Read them"
              + " apart, or give %s.",
          first.source(), sheet.source(), Hints.Key.UNIT.option());
    }
    merge(sheet);
  }

  private void merge(Sheet sheet) {
    if (sheet.dates().isEmpty()) {
      throw Checks.invalid(
          "%s has no dates, so it cannot be joined to other files. Read it alone.", sheet.source());
    }
    sources.add(sheet.source());
    kind = sheet.kind() == Kind.UNKNOWN ? kind : sheet.kind();
    sheet
        .notes()
        .forEach(
            note ->
                notes
                    .computeIfAbsent(note.getKey(), unused -> new LinkedHashSet<>())
                    .add(note.getValue()));
    int[] columns = sheet.assets().stream().mapToInt(cells::asset).toArray();
    sheet
        .currencies()
        .forEach((asset, code) -> currencies.put(cells.assets.get(cells.asset(asset)), code));
    for (int t = 0; t < sheet.rows().length; t++) {
      int row = cells.row(sheet.dates().get(t), sheet.labels().get(t), 0);
      if (row == dates.size()) {
        dates.add(sheet.dates().get(t));
      }
      for (int i = 0; i < columns.length; i++) {
        double old = cells.put(row, columns[i], sheet.rows()[t][i]);
        if (!Double.isNaN(old)) {
          throw Checks.invalid(
              "%s is %s, but an earlier %s gives that asset %s on that date. Remove or rename one"
                  + " of them.",
              sheet.place(t, i), sheet.rows()[t][i], noun, old);
        }
      }
    }
  }

  Sheet sheet() {
    Sheet only = first;
    if (only == null) {
      throw Checks.invalid("Every %s is empty. Give one with rows of data.", noun);
    }
    if (sources.isEmpty()) {
      return only;
    }
    List<Integer> order =
        IntStream.range(0, dates.size()).boxed().sorted(Comparator.comparing(dates::get)).toList();
    notes.put(
        "Source",
        Set.of(
            Text.count(sources.size(), noun)
                + " joined by date: "
                + Text.list(new LinkedHashSet<>(sources))));
    List<Map.Entry<String, String>> said =
        notes.entrySet().stream()
            .map(
                note ->
                    Map.entry(
                        note.getKey(),
                        note.getValue().stream()
                            .limit(SHOWN_NOTES)
                            .collect(Collectors.joining("; "))))
            .toList();
    return new Sheet(
        "the joined files",
        List.copyOf(cells.assets),
        order.stream().map(cells.labels::get).toList(),
        order.stream().map(dates::get).toList(),
        order.stream().map(cells::take).toArray(double[][]::new),
        new int[dates.size()],
        kind,
        only.percent(),
        only.logarithmic(),
        said,
        Map.copyOf(currencies));
  }
}
