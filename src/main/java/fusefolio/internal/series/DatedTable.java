package fusefolio.internal.series;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.InvalidInputException;
import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Values by name and by the date on which they became known. It is immutable, and is only ever
 * asked what was known by a day.
 */
public final class DatedTable {
  /** How long a value holds. */
  public enum Life {
    /** Until the name's next value, which is due at the usual gap. */
    UNTIL_RENEWED,
    /** Until the name's next value, which comes only if something changes. */
    UNTIL_CHANGED,
    /** Until the table's next date, since each date is a whole list. */
    WHOLE_LISTS,
    /** As long as the table says, so it never grows old. */
    SPELLS
  }

  /** One name's entries, oldest first, with the fields of each side by side. */
  private record Series(long[] days, double[] values) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Series that
          && Arrays.equals(days, that.days)
          && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(days);
    }
  }

  /** The words for the values, as in "the trades use the volumes of". */
  public final String what;

  public final Life life;
  public final NameIndex names;
  public final List<String> fields;
  public final List<LocalDate> dates;

  /** A value that is text is stored as its place in this list. */
  public final List<String> texts;

  private final List<Series> series;

  private DatedTable(
      String what,
      Life life,
      List<String> names,
      List<String> fields,
      List<LocalDate> dates,
      List<String> texts,
      List<Series> series) {
    this.what = what;
    this.life = life;
    this.names = NameIndex.of(names);
    this.fields = fields;
    this.dates = dates;
    this.texts = texts;
    this.series = series;
  }

  /** Returns this table with each name that clearly is one of some assets spelt as that is. */
  public DatedTable speltAs(List<String> assets) {
    NameIndex wanted = NameIndex.of(assets);
    Spelling spelling = new Spelling(assets);
    Set<String> taken = new HashSet<>();
    List<String> spelt =
        names.stream()
            .map(
                name ->
                    wanted.find(name) >= 0
                        ? name
                        : spelling
                            .find(name)
                            .filter(asset -> names.find(asset) < 0 && taken.add(asset))
                            .orElse(name))
            .toList();
    return new DatedTable(what, life, spelt, fields, dates, texts, series);
  }

  /** Returns this table of one field without the entries whose value fails a test. */
  public DatedTable keeping(DoublePredicate test) {
    Builder kept = new Builder(what, fields);
    for (int name = 0; name < names.size(); name++) {
      for (int k = 0; k < entries(name); k++) {
        if (test.test(value(name, k, 0))) {
          kept.add(names.get(name), date(name, k), value(name, k, 0));
        }
      }
    }
    return kept.build(life, texts);
  }

  /** Does {@link #speltAs}, and refuses a table that has none of the assets. */
  public DatedTable forAssets(List<String> assets) {
    DatedTable spelt = speltAs(assets);
    if (assets.stream().allMatch(asset -> spelt.names.find(asset) < 0)) {
      throw Checks.invalid(
          "The %s name none of the data's assets. They have %s, and the data have %s.",
          what, Text.list(names), Text.list(assets));
    }
    return spelt;
  }

  /** Returns the place of the table's last date up to a day, or −1. */
  public int lastBy(LocalDate day) {
    int found = Collections.binarySearch(dates, day);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the day of a decision, which must be one that this table can answer for. */
  public LocalDate covering(@Nullable LocalDate day) {
    if (day == null) {
      throw Checks.invalid(
          "The %s are matched by date, and the returns have no dates. Give them some, or give"
              + " values without dates.",
          what);
    }
    if (day.isBefore(dates.get(0))) {
      throw Checks.invalid(
          "The %s start on %s, and a period begins at the close of %s. Start later with startAt, or"
              + " give earlier ones.",
          what, dates.get(0), day);
    }
    return day;
  }

  /** Returns the place among a name's entries of its last one up to a day, or −1. */
  public int latest(int name, LocalDate day) {
    int found = name < 0 ? -1 : Arrays.binarySearch(series.get(name).days, day.toEpochDay());
    return found >= 0 ? found : -found - 2;
  }

  public int entries(int name) {
    return series.get(name).days.length;
  }

  public LocalDate date(int name, int entry) {
    return LocalDate.ofEpochDay(series.get(name).days[entry]);
  }

  public double value(int name, int entry, int field) {
    return series.get(name).values[entry * fields.size() + field];
  }

  /** Returns a field of some names as it was known on a day, and NaN where nothing was. */
  public double[] on(List<String> wanted, @Nullable LocalDate day, int field) {
    LocalDate known = covering(day);
    long since = life == Life.WHOLE_LISTS ? dates.get(lastBy(known)).toEpochDay() : Long.MIN_VALUE;
    double[] values = new double[wanted.size()];
    for (int i = 0; i < values.length; i++) {
      int name = names.find(wanted.get(i));
      int entry = latest(name, known);
      values[i] =
          entry >= 0 && series.get(name).days[entry] >= since
              ? value(name, entry, field)
              : Double.NaN;
    }
    return values;
  }

  /** Refuses a day on which some of the assets that need a value have none. */
  public void require(List<String> assets, IntPredicate lacks, @Nullable LocalDate day) {
    List<String> missing =
        IntStream.range(0, assets.size()).filter(lacks).mapToObj(assets::get).toList();
    if (!missing.isEmpty()) {
      throw Checks.invalid(
          "The %s have nothing for %s from %s or before, when a period begins. Give earlier ones,"
              + " start later with startAt, or leave such assets out with universe(members).",
          what, Text.list(missing), day);
    }
  }

  /** Returns every value of a field. */
  public DoubleStream all(int field) {
    return IntStream.range(0, names.size())
        .boxed()
        .flatMapToDouble(
            name -> IntStream.range(0, entries(name)).mapToDouble(k -> value(name, k, field)))
        .filter(value -> !Double.isNaN(value));
  }

  /** Passes every entry to a check, and puts its name and its date into any refusal. */
  @CanIgnoreReturnValue
  public DatedTable checked(Consumer<double[]> check) {
    int width = fields.size();
    for (int name = 0; name < names.size(); name++) {
      for (int k = 0; k < entries(name); k++) {
        try {
          check.accept(Arrays.copyOfRange(series.get(name).values, k * width, (k + 1) * width));
        } catch (InvalidInputException refusal) {
          throw Checks.invalid(
              "In the %s, at %s on %s: %s",
              what, Text.quote(names.get(name)), date(name, k), refusal.getMessage());
        }
      }
    }
    return this;
  }

  /** Says when its values are from. */
  public String describe() {
    return "dated " + dates.get(0) + (dates.size() > 1 ? " to " + dates.get(dates.size() - 1) : "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DatedTable that
        && life == that.life
        && names.equals(that.names)
        && fields.equals(that.fields)
        && texts.equals(that.texts)
        && series.equals(that.series);
  }

  @Override
  public int hashCode() {
    return dates.hashCode();
  }

  /** Collects entries in any order. */
  public static final class Builder {
    private record Entries(String name, LongArrayList days, DoubleArrayList values) {}

    private final String what;
    private final List<String> fields;
    private final Map<String, Entries> asSpelt = new HashMap<>();
    private final Map<String, Entries> byKey = new LinkedHashMap<>();
    private final Set<LocalDate> dates = new HashSet<>();

    public Builder(String what, List<String> fields) {
      this.what = what;
      this.fields = List.copyOf(fields);
    }

    public void add(String name, LocalDate date, double... values) {
      Entries own =
          asSpelt.computeIfAbsent(
              name,
              spelt ->
                  byKey.computeIfAbsent(
                      Text.key(spelt),
                      key -> new Entries(spelt, new LongArrayList(), new DoubleArrayList())));
      own.days.add(date.toEpochDay());
      own.values.addElements(own.values.size(), values);
      dates.add(date);
    }

    public DatedTable build(Life life, List<String> texts) {
      if (dates.isEmpty()) {
        throw Checks.invalid("The table of %s has no values.", what);
      }
      return new DatedTable(
          what,
          life,
          byKey.values().stream().map(Entries::name).toList(),
          fields,
          dates.stream().sorted().toList(),
          List.copyOf(texts),
          byKey.values().stream().map(this::sorted).toList());
    }

    /** A row may be repeated, but not contradicted. */
    private Series sorted(Entries own) {
      int width = fields.size();
      int[] order = Vectors.indices(own.days.size());
      IntArrays.stableSort(order, (a, b) -> Long.compare(own.days.getLong(a), own.days.getLong(b)));
      long[] days = new long[order.length];
      double[] values = new double[order.length * width];
      int kept = 0;
      for (int k : order) {
        days[kept] = own.days.getLong(k);
        int at = kept * width;
        own.values.getElements(k * width, values, at, width);
        if (kept == 0 || days[kept] != days[kept - 1]) {
          kept++;
        } else if (!Arrays.equals(values, at - width, at, values, at, at + width)) {
          throw Checks.invalid(
              "The %s give %s two values on %s. Give one. In a long table, head the column of names"
                  + " Asset.",
              what, Text.quote(own.name), LocalDate.ofEpochDay(days[kept]));
        }
      }
      return new Series(Arrays.copyOf(days, kept), Arrays.copyOf(values, kept * width));
    }
  }
}
