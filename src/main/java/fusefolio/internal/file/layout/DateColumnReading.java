package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The dates of a whole column.
 *
 * @param form the order that was used, in words, or empty if the dates leave no choice
 */
record DateColumnReading(List<LocalDate> dates, List<String> labels, String form) {
  /**
   * Dates are regular if no step is over this many times the usual one; a long weekend is five
   * days.
   */
  private static final int REGULAR_STEPS = 6;

  private static final int ORDERED_BY_DESIGN = 10;

  private static final Pattern SIX_DIGITS = Pattern.compile("\\d{6}");
  private static final Pattern YEAR_LAST = Pattern.compile("\\d{4}(19|20)\\d\\d");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(1[6-9]|20)\\d\\d(0[1-9]|1[0-2])\\d\\d");
  private static final Pattern EARLY_SERIAL = Pattern.compile("[12]\\d{4}(\\.0*)?");
  private static final Pattern YEAR_AND_MONTH = Pattern.compile("(1[6-9]|20)\\d\\d(0[1-9]|1[0-2])");
  private static final Pattern DECIMAL_MONTH = Pattern.compile("\\d{4}\\.(0[1-9]|1[12]?)");

  private static final Map<DateText.Order, String> FORMS =
      Map.of(
          DateText.Order.DMY,
          "day first",
          DateText.Order.MDY,
          "month first",
          DateText.Order.YMD,
          "year first");

  /**
   * Reads texts that each have the form of a date.
   *
   * @param place names the row of a text for a message
   */
  static DateColumnReading of(List<String> texts, Hints hints, IntFunction<String> place) {
    List<DateText> written =
        spelledOut(texts).stream()
            .map(text -> Objects.requireNonNull(DateText.parse(text)))
            .toList();
    boolean open = written.stream().anyMatch(DateText::open);
    String given = hints.get(Hints.Key.DATE_ORDER);
    List<DateText.Order> orders =
        given != null
            ? List.of(DateText.Order.valueOf(given))
            : open ? List.of(DateText.Order.values()) : List.of(DateText.Order.YMD);
    Map<List<LocalDate>, DateText.Order> readings = new LinkedHashMap<>();
    int furthest = 0;
    for (DateText.Order order : orders) {
      List<LocalDate> dates =
          written.stream().map(date -> date.resolve(order)).takeWhile(Objects::nonNull).toList();
      furthest = Math.max(furthest, dates.size());
      if (dates.size() == written.size()) {
        readings.putIfAbsent(dates, order);
      }
    }
    if (readings.isEmpty()) {
      throw Checks.invalid(
          "%s: %s is no day of the calendar%s. Correct it.",
          place.apply(furthest),
          Text.quote(texts.get(furthest)),
          !open
              ? ""
              : given != null
                  ? " in the order that was given"
                  : " in an order that also fits the rows above");
    }
    List<LocalDate> dates = choose(List.copyOf(readings.keySet()), texts, place);
    checkCentury(dates, place);
    if (all(texts, EARLY_SERIAL) && !hints.has(Hints.Key.TRUSTED)) {
      checkWeekdays(dates, place);
    }
    return new DateColumnReading(
        dates,
        IntStream.range(0, dates.size()).mapToObj(k -> written.get(k).label(dates.get(k))).toList(),
        open ? FORMS.getOrDefault(readings.get(dates), "") : "");
  }

  /**
   * Rewrites the forms that only a whole column tells: six digits that are no months are a day, so
   * are eight that end in a year, and among months as decimals 2023.1 is October, whose zero a
   * spreadsheet dropped.
   */
  private static List<String> spelledOut(List<String> texts) {
    if (all(texts, YEAR_LAST) && !all(texts, YEAR_FIRST)) {
      return texts.stream().map(text -> text.replaceFirst("(..)(..)(....)", "$1/$2/$3")).toList();
    }
    if (all(texts, SIX_DIGITS) && !areMonths(texts)) {
      return texts.stream().map(text -> text.replaceFirst("(..)(..)(..)", "$1/$2/$3")).toList();
    }
    return all(texts, DECIMAL_MONTH) && texts.stream().anyMatch(text -> !text.endsWith(".1"))
        ? texts.stream().map(text -> text.endsWith(".1") ? text + "0" : text).toList()
        : texts;
  }

  private static boolean all(List<String> texts, Pattern form) {
    return texts.stream().allMatch(form.asMatchPredicate());
  }

  /** Months with a slip among them stay months, so that the slip is named. */
  private static boolean areMonths(List<String> texts) {
    return 4 * texts.stream().filter(YEAR_AND_MONTH.asMatchPredicate()).count() > 3L * texts.size();
  }

  /**
   * Of several readings, picks the only one in the order of the rows if it is also the closest
   * together, or else the only regular one.
   */
  private static List<LocalDate> choose(
      List<List<LocalDate>> readings, List<String> texts, IntFunction<String> place) {
    List<List<LocalDate>> regular =
        readings.size() == 1
            ? readings
            : readings.stream().filter(DateColumnReading::isRegular).toList();
    List<List<LocalDate>> inOrder = readings.stream().filter(DateColumnReading::isInOrder).toList();
    if (inOrder.size() == 1
        && readings.stream().allMatch(other -> span(other) >= span(inOrder.get(0)))) {
      return inOrder.get(0);
    }
    if (regular.size() == 1 && (inOrder.isEmpty() || inOrder.contains(regular.get(0)))) {
      return regular.get(0);
    }
    List<List<LocalDate>> rivals = regular.size() < 2 ? readings : regular;
    int row =
        IntStream.range(0, texts.size())
            .filter(k -> !rivals.get(0).get(k).equals(rivals.get(1).get(k)))
            .findFirst()
            .orElseThrow();
    throw Checks.invalid(
        "%s: %s could be %s or %s, and no other date settles it. Say which with %s.",
        place.apply(row),
        Text.quote(texts.get(row)),
        rivals.get(0).get(row),
        rivals.get(1).get(row),
        Hints.Key.DATE_ORDER.option());
  }

  private static long span(List<LocalDate> dates) {
    return ChronoUnit.DAYS.between(Collections.min(dates), Collections.max(dates));
  }

  /** Tells whether dates run one way, and are too many to do so by chance. */
  private static boolean isInOrder(List<LocalDate> dates) {
    return dates.size() >= ORDERED_BY_DESIGN
        && IntStream.range(1, dates.size())
                .map(k -> Integer.signum(dates.get(k).compareTo(dates.get(k - 1))))
                .filter(way -> way != 0)
                .distinct()
                .count()
            == 1;
  }

  /** Tells whether the steps between dates are alike, and a year or less. */
  private static boolean isRegular(List<LocalDate> dates) {
    long[] days = dates.stream().mapToLong(LocalDate::toEpochDay).distinct().sorted().toArray();
    long[] steps =
        IntStream.range(1, days.length).mapToLong(k -> days[k] - days[k - 1]).sorted().toArray();
    return steps.length == 0
        || steps[steps.length - 1] <= Math.min(370, REGULAR_STEPS * steps[(steps.length - 1) / 2]);
  }

  /**
   * R counts days from 1970 and Stata from 1960. Taken for Excel's, their weeks have five days that
   * reach into the weekend.
   */
  private static void checkWeekdays(List<LocalDate> dates, IntFunction<String> place) {
    Set<DayOfWeek> days = dates.stream().map(LocalDate::getDayOfWeek).collect(Collectors.toSet());
    if (dates.size() >= ORDERED_BY_DESIGN
        && days.size() == 5
        && (days.contains(DayOfWeek.SATURDAY) || days.contains(DayOfWeek.SUNDAY))
        && span(dates) < 2L * dates.size()) {
      throw Checks.invalid(
          "%s: as Excel's day numbers the dates begin on %s and fall on weekends, so they may count"
              + " from another day, as R's and Stata's do. Write them as 2024-01-31, or confirm"
              + " them with %s.",
          place.apply(0), Collections.min(dates), Hints.Key.TRUSTED.option());
    }
  }

  /** Two-digit years that run through the pivot would be torn a century apart. */
  private static void checkCentury(List<LocalDate> dates, IntFunction<String> place) {
    for (int k = 1; k < dates.size(); k++) {
      int earlier = Math.min(dates.get(k - 1).getYear(), dates.get(k).getYear());
      if (earlier == 1900 + DateText.CENTURY_PIVOT
          && dates.get(k - 1).getYear() + dates.get(k).getYear() == 2 * earlier + 99) {
        throw Checks.invalid(
            "%s: years of two digits run through 49 and 50, so their century is not known. Write"
                + " them with four digits.",
            place.apply(k));
      }
    }
  }
}
