package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Text;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Values by row and asset, gathered in any order. A value that arrives twice must be the same. */
final class Cells {
  private final String source;
  private final Map<String, Integer> assetIndex = new HashMap<>();
  private final Map<Object, Integer> rowIndex = new HashMap<>();
  final List<String> assets = new ArrayList<>();
  final List<String> labels = new ArrayList<>();
  final List<Integer> lines = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();

  /** The number of values that arrived twice. */
  long repeated;

  Cells(String source) {
    this.source = source;
  }

  /** Returns the column of an asset, in any letter case, and adds it if it is new. */
  int asset(String name) {
    return assetIndex.computeIfAbsent(
        Text.key(name),
        unused -> {
          assets.add(Normalizer.normalize(name, Normalizer.Form.NFC));
          FileLimits.checkTable(source, rows.size(), assets.size());
          return assets.size() - 1;
        });
  }

  /**
   * Returns the names that differ from another only in punctuation or accents, as a slip of the
   * hand would.
   */
  List<String> similarNames() {
    return assets.stream()
        .collect(Collectors.groupingBy(Words::fold, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(names -> names.size() > 1)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the row of a key, and adds it with its label and its line if it is new. */
  int row(Object key, String label, int line) {
    return rowIndex.computeIfAbsent(
        key,
        unused -> {
          labels.add(label);
          lines.add(line);
          rows.add(new double[0]);
          FileLimits.checkTable(source, rows.size(), assets.size());
          return rows.size() - 1;
        });
  }

  /** Stores a value, and returns the different one that was there, or NaN. */
  double put(int row, int asset, double value) {
    if (Double.isNaN(value)) {
      return value;
    }
    double[] cells = rows.get(row);
    if (asset >= cells.length) {
      cells = widened(cells, Math.max(assets.size(), cells.length + cells.length / 2));
      rows.set(row, cells);
    }
    double old = cells[asset];
    cells[asset] = value;
    repeated += old == value ? 1 : 0;
    return old == value ? Double.NaN : old;
  }

  /** Hands over a row, with a value for every asset, and forgets it. */
  double[] take(int row) {
    double[] cells = rows.set(row, new double[0]);
    return cells.length == assets.size() ? cells : widened(cells, assets.size());
  }

  private static double[] widened(double[] cells, int width) {
    double[] wider = Arrays.copyOf(cells, width);
    Arrays.fill(wider, Math.min(width, cells.length), width, Double.NaN);
    return wider;
  }

  /**
   * Returns the rows sorted by date, with those of one date merged.
   *
   * @param dates the date of each row
   * @param conflict makes the error for two rows that differ in an asset
   */
  Cells byDate(List<LocalDate> dates, List<String> dateLabels, Conflict conflict) {
    Cells sorted = new Cells(source);
    assets.forEach(sorted::asset);
    sorted.repeated = repeated;
    int previous = -1;
    for (int row :
        IntStream.range(0, rows.size()).boxed().sorted(Comparator.comparing(dates::get)).toList()) {
      int target = sorted.row(dates.get(row), dateLabels.get(row), lines.get(row));
      double[] values = take(row);
      if (previous < 0 || !dates.get(row).equals(dates.get(previous))) {
        sorted.rows.set(target, values);
      } else {
        for (int i = 0; i < values.length; i++) {
          if (!Double.isNaN(sorted.put(target, i, values[i]))) {
            throw conflict.between(previous, row, i);
          }
        }
      }
      previous = row;
    }
    return sorted;
  }

  /** Describes two rows that give one asset different values on one date. */
  interface Conflict {
    RuntimeException between(int earlier, int later, int asset);
  }

  double[][] takeAll() {
    return IntStream.range(0, rows.size()).mapToObj(this::take).toArray(double[][]::new);
  }
}
