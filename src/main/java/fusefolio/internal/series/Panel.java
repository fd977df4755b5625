package fusefolio.internal.series;

import fusefolio.Frequency;
import fusefolio.Gaps;
import fusefolio.internal.file.layout.Notes;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Numbers by row and asset, oldest first, NaN where missing. The arrays are shared and never
 * changed.
 *
 * @param labels each row's date as text, or its label
 * @param dates one for each row, or none
 * @param policy what a plan does about a gap that is still there
 * @param notes what was understood of the source and what has been done since, by heading
 * @param currencies the code of each asset whose source gives one
 */
public record Panel(
    List<String> assets,
    List<String> labels,
    List<LocalDate> dates,
    double[][] rows,
    Gaps policy,
    List<Map.Entry<String, String>> notes,
    Map<String, String> currencies) {
  /** The heading of a note on a step that looked at all dates. */
  public static final String HINDSIGHT = "Hindsight";

  /** The headings of the notes that every result made from the data repeats. */
  private static final Set<String> CAVEATS =
      Set.of(
          "Section",
          Notes.COLUMN,
          Notes.LEFT_OUT,
          Notes.LOGARITHMS,
          Alignment.HEADING,
          "Gap policy",
          "Short rows",
          "Similar names, kept apart",
          "Assumed encoding",
          "Assumed unit",
          Conversion.HEADING,
          HINDSIGHT);

  public Panel {
    assets = NameIndex.of(assets);
  }

  public Panel(
      List<String> assets,
      List<String> labels,
      List<LocalDate> dates,
      double[][] rows,
      Gaps policy,
      List<Map.Entry<String, String>> notes) {
    this(assets, labels, dates, rows, policy, notes, Map.of());
  }

  /** Names the columns "Asset 1", "Asset 2" and so on, and numbers the rows. */
  public static Panel unnamed(double[][] rows) {
    if (rows.length == 0 || rows[0].length == 0) {
      throw Checks.invalid(
          "The data are empty. Give a row for each date and a column for each asset.");
    }
    for (int t = 0; t < rows.length; t++) {
      if (rows[t].length != rows[0].length) {
        throw Checks.invalid(
            "Row %d has %d values and row 1 has %d. Give every row one value for each asset.",
            t + 1, rows[t].length, rows[0].length);
      }
    }
    return new Panel(
        numbered("Asset ", rows[0].length),
        numbered("row ", rows.length),
        List.of(),
        Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new),
        Gaps.FAIL,
        List.of());
  }

  public static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(k -> prefix + k).toList();
  }

  public int length() {
    return rows.length;
  }

  public int width() {
    return assets.size();
  }

  public boolean isDated() {
    return !dates.isEmpty();
  }

  /** Tells whether another panel has the same assets, rows and values. */
  public boolean isLike(Panel other) {
    return assets.equals(other.assets)
        && labels.equals(other.labels)
        && policy == other.policy
        && Arrays.deepEquals(rows, other.rows);
  }

  public Frequency frequency() {
    return Frequencies.of(dates);
  }

  /** Returns the rows in a year as the latest dates count them, or NaN without dates. */
  public double rowsPerYear() {
    return dates.size() < 2 ? Double.NaN : new Clock(dates).rowsPerYear(length());
  }

  /** Returns the rows from {@code from} up to but without {@code to}. */
  public Panel slice(int from, int to) {
    return new Panel(
        assets,
        labels.subList(from, to),
        isDated() ? dates.subList(from, to) : dates,
        Arrays.copyOfRange(rows, from, to),
        policy,
        notes,
        currencies);
  }

  /** Returns the given columns, in that order. */
  public Panel columns(int[] kept) {
    return new Panel(
        Arrays.stream(kept).mapToObj(assets::get).toList(),
        labels,
        dates,
        Arrays.stream(rows).map(row -> Vectors.select(row, kept)).toArray(double[][]::new),
        policy,
        notes,
        currencies);
  }

  public Panel withRows(double[][] values) {
    return new Panel(assets, labels, dates, values, policy, notes, currencies);
  }

  Panel withDates(List<String> otherLabels, List<LocalDate> otherDates) {
    return new Panel(assets, otherLabels, otherDates, rows, policy, notes, currencies);
  }

  Panel withCurrencies(Map<String, String> codes) {
    return new Panel(assets, labels, dates, rows, policy, notes, codes);
  }

  Panel withPolicy(Gaps value) {
    return new Panel(assets, labels, dates, rows, value, notes, currencies);
  }

  /** Returns the given rows. */
  Panel rowsAt(int[] kept) {
    return new Panel(
        assets,
        Arrays.stream(kept).mapToObj(labels::get).toList(),
        isDated() ? Arrays.stream(kept).mapToObj(dates::get).toList() : dates,
        Arrays.stream(kept).mapToObj(t -> rows[t]).toArray(double[][]::new),
        policy,
        notes,
        currencies);
  }

  /** Returns a value for a user, to whom a filled return is a plain zero. */
  public double value(int row, int column) {
    return rows[row][column] + 0.0;
  }

  /** Returns the notes on what was assumed of the data or done to them. */
  public List<Map.Entry<String, String>> caveats() {
    return notes.stream().filter(note -> CAVEATS.contains(note.getKey())).toList();
  }

  /** Returns the text of a note. */
  public Optional<String> note(String heading) {
    return notes.stream()
        .filter(note -> note.getKey().equals(heading))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  public Panel noting(String heading, String text) {
    return new Panel(
        assets,
        labels,
        dates,
        rows,
        policy,
        Stream.concat(notes.stream(), Stream.of(Map.entry(heading, text))).toList(),
        currencies);
  }

  /** Returns the first row on or after a date, or the length if there is none. */
  public int firstRowFrom(LocalDate date) {
    int found = Collections.binarySearch(dates, date);
    return found >= 0 ? found : -found - 1;
  }

  /** Names a cell for a message. */
  public String place(int row, int column) {
    return Text.quote(assets.get(column)) + " at " + Text.oneLine(labels.get(row));
  }
}
