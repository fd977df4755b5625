package fusefolio.internal.series;

import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Makes a {@link DatedTable} of a user's table. That is wide, with a column for each name, or long,
 * with a column of names.
 */
public final class DatedTables {
  private static final List<String> ONE = List.of("Value");

  private final String what;
  private final Table table;
  private final DateColumn dates;

  /** The column of names, or null in a wide table. */
  private final @Nullable Column<?> names;

  /** The columns beside the dates and the names. */
  private final List<Column<?>> others;

  private DatedTables(String what, Table given, Predicate<List<Column<?>>> isWide) {
    this.what = what;
    table = DatedRows.read(given);
    dates = table.dateColumn(0);
    List<Column<?>> rest = table.columns().subList(1, table.columnCount());
    names =
        isWide.test(rest) || hasOnlyRemarks(rest)
            ? null
            : rest.stream()
                .filter(StringColumn.class::isInstance)
                .min(Comparator.comparingInt(DatedTables::rank))
                .orElse(null);
    others =
        !isWide.test(rest) && hasOnlyRemarks(rest)
            ? rest.stream().filter(DoubleColumn.class::isInstance).toList()
            : rest.stream().filter(column -> !column.equals(names)).toList();
  }

  private DatedTables(String what, Table given) {
    this(what, given, columns -> false);
  }

  /**
   * Tells whether a table has a row for each date and several columns of numbers, so that its text
   * names nothing.
   */
  private boolean hasOnlyRemarks(List<Column<?>> columns) {
    return dates.countUnique() == dates.size()
        && columns.stream().filter(DoubleColumn.class::isInstance).count() > 1
        && columns.stream()
            .noneMatch(
                column -> column instanceof StringColumn && DatedRows.isOfNames(column.name()));
  }

  private static int rank(Column<?> column) {
    int rank = Words.assetRank(column.name());
    return rank < 0 ? Integer.MAX_VALUE : rank;
  }

  /**
   * Reads one number for each name.
   *
   * @param heading picks the column of a long table that has several
   */
  public static DatedTable numbers(
      String what, Table table, DatedTable.Life life, Pattern heading) {
    DatedTables source = new DatedTables(what, table);
    DatedTable.Builder entries = new DatedTable.Builder(what, ONE);
    if (source.names == null) {
      source.others.forEach(column -> source.add(entries, row -> column.name(), column));
    } else {
      source.add(entries, source::name, source.only(heading));
    }
    return entries.build(life, List.of());
  }

  private void add(DatedTable.Builder entries, IntFunction<String> name, Column<?> column) {
    for (int row = 0; row < table.rowCount(); row++) {
      Interrupts.checkAt(row);
      double value = number(column, row);
      if (!Double.isNaN(value)) {
        entries.add(name.apply(row), dates.get(row), value);
      }
    }
  }

  private double number(Column<?> column, int row) {
    if (column instanceof DoubleColumn numbers) {
      return numbers.getDouble(row);
    }
    throw Checks.invalid(
        "In the %s, the column %s holds %s, where numbers are needed.",
        what, Text.quote(column.name()), Text.quote(column.getString(row)));
  }

  private String name(int row) {
    String name = Objects.requireNonNull(names).getString(row);
    if (name.isEmpty()) {
      throw Checks.invalid("In the %s, a row of %s lacks a name.", what, dates.get(row));
    }
    return name;
  }

  private List<Column<?>> ofNumbers() {
    return others.stream().filter(DoubleColumn.class::isInstance).toList();
  }

  private Column<?> only(Pattern heading) {
    List<Column<?>> all = ofNumbers();
    List<Column<?>> found = all.size() == 1 ? all : headed(all, heading);
    if (found.size() != 1) {
      throw Checks.invalid(
          "The %s have the columns %s. Give the dates, the names and one column of numbers.",
          what, Text.list(table.columnNames()));
    }
    return found.get(0);
  }

  private static List<Column<?>> headed(List<Column<?>> columns, Pattern heading) {
    return columns.stream().filter(column -> heading.matcher(column.name()).matches()).toList();
  }

  /**
   * Reads several numbers for each name: from columns beside the names, or from one column beside a
   * second of names, where what is not listed is zero. Without names, all is under an empty one.
   */
  public static DatedTable fields(String what, Table table, DatedTable.Life life) {
    DatedTables source = new DatedTables(what, table);
    List<Column<?>> numbers = source.ofNumbers();
    if (numbers.isEmpty()) {
      throw Checks.invalid(
          "The %s have no column of numbers, among %s.", what, Text.list(table.columnNames()));
    }
    List<Column<?>> second = headed(source.others, Pattern.compile("(?i).*(factor|style|field).*"));
    if (numbers.size() == 1 && second.size() == 1 && second.get(0) instanceof StringColumn field) {
      return source.pivoted(field, numbers.get(0)).build(life, List.of());
    }
    DatedTable.Builder entries =
        new DatedTable.Builder(what, numbers.stream().map(Column::name).toList());
    for (int row = 0; row < source.table.rowCount(); row++) {
      Interrupts.checkAt(row);
      double[] values = new double[numbers.size()];
      for (int k = 0; k < values.length; k++) {
        values[k] = source.number(numbers.get(k), row);
      }
      entries.add(source.names == null ? "" : source.name(row), source.dates.get(row), values);
    }
    return entries.build(life, List.of());
  }

  private DatedTable.Builder pivoted(StringColumn field, Column<?> value) {
    List<String> fields = field.asList().stream().distinct().toList();
    Map<Map.Entry<String, LocalDate>, double[]> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Interrupts.checkAt(row);
      double[] own =
          rows.computeIfAbsent(
              Map.entry(name(row), dates.get(row)), key -> new double[fields.size()]);
      int place = fields.indexOf(field.get(row));
      if (own[place] != 0 && own[place] != number(value, row)) {
        throw Checks.invalid(
            "The %s give %s two values for %s on %s. Give one.",
            what, Text.quote(name(row)), Text.quote(field.get(row)), dates.get(row));
      }
      own[place] = number(value, row);
    }
    DatedTable.Builder entries = new DatedTable.Builder(what, fields);
    rows.forEach((key, values) -> entries.add(key.getKey(), key.getValue(), values));
    return entries;
  }

  /**
   * Reads each asset's groups.
   *
   * @param heading picks one of several columns of groups, or is null to take them all
   */
  public static DatedTable groups(Table table, List<String> assets, @Nullable Pattern heading) {
    NameIndex known = NameIndex.of(assets);
    DatedTables source =
        new DatedTables(
            "groups",
            table,
            columns ->
                columns.stream().noneMatch(column -> DatedRows.isOfNames(column.name()))
                    && columns.stream().anyMatch(column -> known.find(column.name()) >= 0));
    List<Column<?>> columns = source.others;
    if (source.names != null && heading != null && columns.size() > 1) {
      columns = headed(columns, heading);
    }
    if (columns.isEmpty() || (source.names != null && heading != null && columns.size() > 1)) {
      throw Checks.invalid(
          "The groups have the columns %s. Give the dates, the assets and one column of groups,"
              + " such as Sector.",
          Text.list(table.columnNames()));
    }
    return source.groups(columns).forAssets(assets);
  }

  private DatedTable groups(List<Column<?>> columns) {
    DatedTable.Builder entries =
        new DatedTable.Builder(
            what, names == null ? ONE : columns.stream().map(Column::name).toList());
    List<String> texts = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Interrupts.checkAt(row);
      double[] codes = new double[columns.size()];
      for (int k = 0; k < codes.length; k++) {
        String text = text(columns.get(k), row);
        if (!text.isEmpty() && places.putIfAbsent(Text.key(text), texts.size()) == null) {
          texts.add(text);
        }
        codes[k] = text.isEmpty() ? Double.NaN : places.getOrDefault(Text.key(text), 0);
        if (names == null && !text.isEmpty()) {
          entries.add(columns.get(k).name(), dates.get(row), codes[k]);
        }
      }
      if (names != null) {
        entries.add(name(row), dates.get(row), codes);
      }
    }
    return entries.build(DatedTable.Life.UNTIL_CHANGED, texts);
  }

  /** Returns a cell as text, and a code such as 45 without a decimal point. */
  public static String text(Column<?> column, int row) {
    return column instanceof NumericColumn<?> numbers && Double.isFinite(numbers.getDouble(row))
        ? BigDecimal.valueOf(numbers.getDouble(row)).stripTrailingZeros().toPlainString()
        : column.getString(row).strip();
  }

  /**
   * Reads the members of a universe, each with a value that is not zero: from spells with a first
   * and a last day, or from a whole list for each date.
   */
  public static DatedTable members(Table table) {
    DatedTables source = new DatedTables("lists of members", withFlags(DatedRows.read(table)));
    DatedTable.Builder entries = new DatedTable.Builder(source.what, ONE);
    if (source.names == null) {
      source.others.forEach(column -> source.add(entries, row -> column.name(), column));
      return entries.build(DatedTable.Life.WHOLE_LISTS, List.of());
    }
    for (Column<?> column : source.others) {
      if (column instanceof DateColumn ends) {
        return source.spells(entries, ends);
      }
      if (column instanceof StringColumn texts
          && (column.name().matches("(?i).*(member|in.?index|flag|status).*")
              || texts.asList().stream()
                  .anyMatch(text -> text.matches("\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}")))) {
        throw Checks.invalid(
            "The lists of members have a column %s that is not understood. Write a flag as 1 and 0,"
                + " Y and N, or true and false, and head the last day of a spell with End.",
            Text.quote(column.name()));
      }
      if (column.name().matches("(?i)action|change|event")) {
        throw Checks.invalid(
            "The lists of members have a column %s, as a list of changes would. Give all the"
                + " members on each date, or the columns Asset, Start and End.",
            Text.quote(column.name()));
      }
    }
    List<Column<?>> flags =
        headed(source.ofNumbers(), Pattern.compile("(?i).*(member|in.?index|flag|weight|value).*"));
    for (int row = 0; row < source.table.rowCount(); row++) {
      Interrupts.checkAt(row);
      double flag =
          source.ofNumbers().isEmpty()
              ? 1
              : source.number(flags.isEmpty() ? source.ofNumbers().get(0) : flags.get(0), row);
      for (String name : source.name(row).split("\\s*[,;]\\s*", -1)) {
        entries.add(name, source.dates.get(row), flag);
      }
    }
    return entries.build(DatedTable.Life.WHOLE_LISTS, List.of());
  }

  /** Turns each column that has only marks for yes and no into ones and zeros. */
  private static Table withFlags(Table table) {
    for (StringColumn column : table.stringColumns()) {
      if (!DatedRows.isOfNames(column.name())
          && column.asList().stream().allMatch(text -> text.matches("(?i)[ytxnf]?"))) {
        table.replaceColumn(
            column.name(),
            DoubleColumn.create(
                column.name(),
                column.asList().stream().mapToDouble(text -> text.matches("(?i)[ytx]") ? 1 : 0)));
      }
    }
    return table;
  }

  /** Spells of one asset may touch or overlap, so each day counts those that are open. */
  private DatedTable spells(DatedTable.Builder entries, DateColumn ends) {
    Map<String, TreeMap<LocalDate, Integer>> changes = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      TreeMap<LocalDate, Integer> own = changes.computeIfAbsent(name(row), name -> new TreeMap<>());
      own.merge(dates.get(row), 1, Integer::sum);
      if (!ends.isMissing(row) && ends.get(row).isBefore(dates.get(row))) {
        throw Checks.invalid(
            "The membership of %s ends on %s, before it starts on %s.",
            Text.quote(name(row)), ends.get(row), dates.get(row));
      } else if (!ends.isMissing(row)) {
        own.merge(ends.get(row).plusDays(1), -1, Integer::sum);
      }
    }
    changes.forEach(
        (name, own) -> {
          int open = 0;
          for (Map.Entry<LocalDate, Integer> change : own.entrySet()) {
            open += change.getValue();
            entries.add(name, change.getKey(), open);
          }
        });
    return entries.build(DatedTable.Life.SPELLS, List.of());
  }
}
