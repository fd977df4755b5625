package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The date and the cost of each row of shares. Neither is ever guessed. */
final class LotRows {
  private static final List<Pattern> ACQUIRED =
      List.of(
          Words.anyOf(
              "(date)?(of)?(acquired|acquisition|purchased?|bought)(date(time)?|on)?|(open|trade|lot|buy)date(time)?|kaufdatum|anschaffungsdatum|datedachat"),
          Words.anyOf("open(ed)?"));
  private static final List<Pattern> SOLD =
      List.of(
          Words.anyOf(
              "date(of)?(sold|sale|closed|disposed)|(sold|sale|sell|closed|disposal|disposed)(date|on)|sold|closed"));
  private static final List<Pattern> HELD_FROM =
      List.of(Words.anyOf("hold(ing)?(period)?(from|start|date)(date|time)?"));
  private static final List<Pattern> BASIS =
      List.of(
          Words.anyOf("adj(usted)?(total)?(cost|basis|costbasis)"),
          Words.anyOf(
              "(total|tax)?(costbasis|basis)(total|money|usd)?|totalcost|book(cost|value)|einstandswert"));
  private static final List<Pattern> UNIT_COST =
      List.of(
          Words.anyOf(
              "(adj(usted)?)?(cost|basis|costbasis)(per)?(share|unit)|(unit|share)(cost|basis)|(purchase|cost|acquisition|buy|costbasis)price|pricepaid|kaufkurs|einstandskurs"));

  /** A basis may differ from shares times cost by fees and wash sales, but not by this factor. */
  private static final double APART = 5;

  /** The lots of a sum have its basis to this share. */
  private static final double AGREEMENT = 1e-3;

  private record Row(
      int number,
      String asset,
      double shares,
      String acquired,
      String heldFrom,
      @Nullable BigDecimal basis) {}

  private final String source;
  private final Hints hints;
  private final List<Row> rows = new ArrayList<>();

  LotRows(String source, Hints hints) {
    this.source = source;
    this.hints = hints;
  }

  /** Tells whether a table has the columns of lots. */
  static boolean areIn(PositionColumns table) {
    return table.column(ACQUIRED) >= 0
        && (table.column(BASIS) >= 0 || table.column(UNIT_COST) >= 0);
  }

  /** Tells whether a row of such a table has a date, and so is no sum of other lots. */
  static boolean isDated(PositionColumns table, Line row) {
    return areIn(table) && isDate(row.text(table.column(ACQUIRED)));
  }

  /** Tells whether a row is of a lot that is no longer held. */
  static boolean isSold(PositionColumns table, Line row) {
    return table.column(SOLD) >= 0 && isDate(row.text(table.column(SOLD)));
  }

  /** A plain number is a date only as 20240131, or as a spreadsheet counts its days. */
  private static boolean isDate(String text) {
    DateText date = DateText.parse(text);
    return date != null && date.isDay();
  }

  void add(PositionCells cells, Line row, String asset, double shares) {
    PositionColumns table = cells.table();
    if (areIn(table) && shares != 0) {
      double total = cells.known(row, table.column(BASIS));
      double unit = cells.known(row, table.column(UNIT_COST));
      boolean clash =
          total > APART * unit * Math.abs(shares) || APART * total < unit * Math.abs(shares);
      BigDecimal basis =
          clash
              ? null
              : Double.isFinite(total)
                  ? BigDecimal.valueOf(total)
                  : Double.isFinite(unit)
                      ? BigDecimal.valueOf(unit).multiply(BigDecimal.valueOf(shares))
                      : null;
      rows.add(
          new Row(
              row.number(),
              asset,
              shares,
              row.text(table.column(ACQUIRED)),
              row.text(table.column(HELD_FROM)),
              basis));
    }
  }

  /** Drops the row that sums an asset's lots. One whose cost is its own is a lot without a date. */
  void removeSum(int number, List<Integer> parts) {
    double others =
        rows.stream().filter(row -> parts.contains(row.number)).mapToDouble(LotRows::basisOf).sum();
    for (Row row : rows) {
      if (row.number == number && Math.abs(basisOf(row) - others) > AGREEMENT * Math.abs(others)) {
        throw Checks.invalid(
            "%s, row %d has the shares of all other lots of %s, but not their cost. If it is a lot,"
                + " give its date; if it is their total, remove it.",
            source, number, Text.quote(row.asset));
      }
    }
    rows.removeIf(row -> row.number == number);
  }

  private static double basisOf(Row row) {
    return row.basis == null ? Double.NaN : row.basis.doubleValue();
  }

  /** Drops a row that its lots will follow, if it is the last. */
  void removeLast(int number) {
    if (!rows.isEmpty() && rows.get(rows.size() - 1).number == number) {
      rows.remove(rows.size() - 1);
    }
  }

  /** Returns the lots, of which there are none unless some row has a date. */
  List<ListedLot> lots() {
    Map<String, DateText> written = new HashMap<>();
    rows.stream()
        .flatMap(row -> Stream.of(row.acquired, row.heldFrom))
        .distinct()
        .filter(LotRows::isDate)
        .forEach(text -> written.put(text, Objects.requireNonNull(DateText.parse(text))));
    String given = hints.get(Hints.Key.DATE_ORDER);
    List<DateText.Order> orders =
        given != null ? List.of(DateText.Order.valueOf(given)) : fitting(written.values());
    Map<String, List<LocalDate>> readings = new HashMap<>();
    written.forEach(
        (text, date) ->
            readings.put(
                text,
                orders.stream().map(date::resolve).filter(Objects::nonNull).distinct().toList()));
    return written.isEmpty() ? List.of() : rows.stream().map(row -> lot(row, readings)).toList();
  }

  /**
   * Returns some hints with the order of dates that all of a file's lots leave, if there is only
   * one.
   */
  static Hints withOrderOf(PositionColumns table, List<Line> body, Hints hints) {
    List<DateText.Order> orders =
        fitting(
            body.stream()
                .map(row -> row.text(table.column(ACQUIRED)))
                .distinct()
                .map(DateText::parse)
                .filter(Objects::nonNull)
                .toList());
    return orders.size() == 1 && !hints.has(Hints.Key.DATE_ORDER)
        ? hints.with(Hints.Key.DATE_ORDER, orders.get(0).name())
        : hints;
  }

  /** Lots keep no calendar, so only a date that fits no other order settles one. */
  private static List<DateText.Order> fitting(Collection<DateText> dates) {
    List<DateText> possible =
        dates.stream()
            .filter(
                date ->
                    Arrays.stream(DateText.Order.values())
                        .anyMatch(order -> date.resolve(order) != null))
            .toList();
    return Arrays.stream(DateText.Order.values())
        .filter(order -> possible.stream().allMatch(date -> date.resolve(order) != null))
        .toList();
  }

  private ListedLot lot(Row row, Map<String, List<LocalDate>> readings) {
    List<LocalDate> acquired = readings.getOrDefault(row.acquired, List.of());
    List<LocalDate> heldFrom =
        row.heldFrom.matches("-*") ? acquired : readings.getOrDefault(row.heldFrom, List.of());
    String flaw;
    if (acquired.size() != 1 || heldFrom.size() != 1) {
      flaw =
          acquired.size() != 1 ? undated(row.acquired, acquired) : undated(row.heldFrom, heldFrom);
    } else if (heldFrom.get(0).isAfter(acquired.get(0))) {
      flaw = "is held from a day after its purchase";
    } else if (row.shares < 0) {
      flaw = "is short";
    } else if (row.basis == null || row.basis.signum() < 0) {
      flaw = "has no cost, a negative one, or two that disagree";
    } else {
      return new ListedLot(row.asset, acquired.get(0), heldFrom.get(0), row.shares, row.basis, "");
    }
    return new ListedLot(
        row.asset,
        LocalDate.MIN,
        LocalDate.MIN,
        row.shares,
        BigDecimal.ZERO,
        Text.format(
            "In %s, row %d, the lot of %s %s.", source, row.number, Text.quote(row.asset), flaw));
  }

  private static String undated(String text, List<LocalDate> readings) {
    return readings.isEmpty()
        ? text.isEmpty() ? "has no date" : "has " + Text.quote(text) + " in place of a day"
        : Text.format(
            "is from %s or from %s; say which with %s",
            readings.get(0), readings.get(1), Hints.Key.DATE_ORDER.option());
  }
}
