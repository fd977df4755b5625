package fusefolio.internal.file.holdings;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Checks what was read against the export's own figures: each row's shares times its price against
 * its value, and the values against any total. That catches misreads of forms never seen before.
 */
final class Reconciliation {
  /** Shares times a price are a value to this share, which leaves room for rounded prices. */
  static final double AGREEMENT = 0.01;

  /** A total is the sum of its rows to this share, or to a unit of money for every two rows. */
  private static final double TOTAL_AGREEMENT = 1e-3;

  /** What marks a price that is for a hundred, or for a hundredth, of what the row counts. */
  private static final Pattern IN_HUNDREDS =
      Pattern.compile(
          "\\b(GB[XpP]|ZAc|ILA)\\b|\u00a3|\\d"
              + " ?p\\b|\\d{6}[CP]\\d|(?i:\\b(pence|bonds?|options?|calls?|puts?|fixed"
              + " income|treasury|anleihe))");

  /** A row's value, which is NaN if it has none. */
  private record Entry(int row, double value, boolean isCash) {}

  private final String source;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> totals = new ArrayList<>();
  private final List<String> mismatches = new ArrayList<>();

  /** Income that is not paid yet, which a total may count or not. */
  private double accrued;

  Reconciliation(String source) {
    this.source = source;
  }

  static boolean agrees(double product, double value) {
    return Math.abs(Math.abs(product) - Math.abs(value)) <= AGREEMENT * (Math.abs(value) + 1);
  }

  void add(Line row, double value, boolean isCash) {
    entries.add(new Entry(row.number(), value, isCash));
  }

  void addAccrued(double value) {
    accrued += value;
  }

  void addTotal(Line row, double value) {
    if (!Double.isNaN(value)) {
      totals.add(new Entry(row.number(), value, false));
    }
  }

  /** Tells whether a value in a row is the sum of others. */
  boolean sums(int row, double value) {
    return entries.stream().noneMatch(entry -> Double.isNaN(entry.value))
        && isASum(new Entry(row, value, false), entries);
  }

  /** Takes back a row that only sums others. */
  void remove(int row) {
    entries.removeIf(entry -> entry.row == row);
  }

  /**
   * Checks a position. Its value may have been converted, or be for contracts, if another of the
   * row's numbers is the product or explains the difference.
   *
   * @param others those numbers: a value in another currency, a multiplier or a rate of exchange
   */
  void check(Line header, Line row, String name, double[] figures, double[] others) {
    double product = figures[0] * figures[1];
    double value = figures[2];
    String words = header.joined() + " " + row.joined();
    boolean inHundreds =
        (IN_HUNDREDS.matcher(words).find() || BrokerWords.UNLISTED.matcher(name).find())
            && (agrees(product / 100, value) || agrees(product * 100, value));
    // A price in cents that is printed to two decimals is coarse.
    boolean coarse =
        Math.abs(Math.abs(product) - Math.abs(value)) <= Math.abs(figures[0]) * AGREEMENT / 2;
    if (!(Double.isNaN(product + value)
        || agrees(product, value)
        || inHundreds
        || coarse
        || Arrays.stream(others)
            .anyMatch(
                own ->
                    agrees(product, own)
                        || agrees(product * own, value)
                        || agrees(product / own, value)))) {
      mismatches.add(
          Text.format(
              "%s in row %d has %s shares at %s, and a value of %,.2f",
              Text.quote(name),
              row.number(),
              Text.number(figures[0]),
              Text.number(figures[1]),
              value));
    }
  }

  /** Checks that a position is short by both its shares and its value, or by neither. */
  void checkSign(Line row, String name, double count, double value) {
    if (count * value < 0) {
      mismatches.add(
          Text.format(
              "%s in row %d has %s shares, and a value of %,.2f",
              Text.quote(name), row.number(), Text.number(count), value));
    }
  }

  List<Caution> cautions() {
    List<Caution> found = new ArrayList<>();
    if (!mismatches.isEmpty()) {
      found.add(
          Remark.of(
              Caution.Kind.DOES_NOT_RECONCILE,
              "In %s shares times price are not the value: %s%s. Check that the right column was"
                  + " taken for the shares, and that it has all of them.",
              source,
              mismatches.get(0),
              mismatches.size() > 1
                  ? ", and so on in " + Text.count(mismatches.size() - 1, "more row")
                  : ""));
    }
    totals.stream()
        .filter(
            total ->
                DoubleStream.of(0, accrued)
                    .mapToObj(part -> new Entry(total.row, total.value - part, false))
                    .noneMatch(rest -> isASum(rest, entries) || isASum(rest, withoutCash())))
        .limit(1)
        .forEach(
            total ->
                found.add(
                    Remark.of(
                        Caution.Kind.DOES_NOT_RECONCILE,
                        "In %s, row %d was left out as a total of %,.2f, but the rows that were"
                            + " read add up to %,.2f. Check that it is no holding, and that no row"
                            + " or cash is missing or wrong.",
                        source,
                        total.row,
                        total.value,
                        entries.stream()
                            .mapToDouble(Entry::value)
                            .filter(Double::isFinite)
                            .sum())));
    return found;
  }

  private List<Entry> withoutCash() {
    return entries.stream().filter(entry -> !entry.isCash).toList();
  }

  /** Tells whether a total is that of all rows, or of some that lie just above or just below it. */
  private static boolean isASum(Entry total, List<Entry> rows) {
    int above = (int) rows.stream().filter(entry -> entry.row < total.row).count();
    boolean found =
        total.value == 0
            || matches(total, rows.stream().mapToDouble(Entry::value).sum(), rows.size());
    for (int step : new int[] {-1, 1}) {
      double sum = 0;
      int count = 0;
      for (int k = step < 0 ? above - 1 : above; k >= 0 && k < rows.size(); k += step) {
        sum += rows.get(k).value;
        found |= matches(total, sum, ++count);
      }
    }
    return found;
  }

  /** A row without a value leaves the sum open. */
  private static boolean matches(Entry total, double sum, int rows) {
    return !(Math.abs(total.value - sum) > Math.max(TOTAL_AGREEMENT * Math.abs(sum), rows / 2.0));
  }
}
