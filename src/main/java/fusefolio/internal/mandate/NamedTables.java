package fusefolio.internal.mandate;

import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.DatedRanges;
import fusefolio.internal.term.Grouping;
import fusefolio.internal.term.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads ranges, groups and numbers from tables whose first column has names. */
public final class NamedTables {
  private static final Pattern GROUPING =
      Pattern.compile("(?i).*(group|sector|industry|country|region|class).*");

  private NamedTables() {}

  /** Returns each name's range. An empty cell is no limit. */
  public static Map<String, Range> ranges(Table table) {
    List<Column<?>> columns = table.columns().stream().skip(1).toList();
    Column<?> low = headed(columns, DatedRanges.LOW);
    Column<?> high = headed(columns, DatedRanges.HIGH);
    if (low == null && high == null && columns.size() == 2) {
      low = columns.get(0);
      high = columns.get(1);
    }
    if ((low == null && high == null) || (columns.size() > 1 && (low == null || high == null))) {
      throw Checks.invalid(
          "%s has the columns %s. Give the names, and columns headed Low and High, or one of them.",
          table.name(), Text.list(table.columnNames()));
    }
    Map<String, Range> ranges = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String name = DatedTables.text(table.column(0), row);
      put(
          ranges,
          table,
          name,
          Range.of(
              "The bounds of " + Text.quote(name),
              end(low, row, Double.NEGATIVE_INFINITY),
              end(high, row, Double.POSITIVE_INFINITY)));
    }
    return ranges;
  }

  private static @Nullable Column<?> headed(List<Column<?>> columns, Pattern heading) {
    List<Column<?>> found =
        columns.stream().filter(column -> heading.matcher(column.name()).matches()).toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  private static double end(@Nullable Column<?> column, int row, double open) {
    return column == null || column.isMissing(row) ? open : number(column, row);
  }

  private static double number(Column<?> column, int row) {
    if (column instanceof NumericColumn<?> numbers) {
      return numbers.getDouble(row);
    }
    throw Checks.invalid(
        "The column %s holds %s, where numbers are needed.",
        Text.quote(column.name()), Text.quote(column.getString(row)));
  }

  private static <T> void put(Map<String, T> byName, Table table, String name, T value) {
    if (byName.put(name, value) != null) {
      throw Checks.invalid("%s names %s twice. Give it once.", table.name(), Text.quote(name));
    }
  }

  /** Returns the numbers under a heading, or without one those of the only column of numbers. */
  public static Map<String, Double> numbers(Table table, @Nullable String heading) {
    List<Column<?>> found =
        table.columns().stream()
            .skip(1)
            .filter(
                column ->
                    heading == null
                        ? column instanceof NumericColumn
                        : column.name().equalsIgnoreCase(heading))
            .toList();
    if (found.size() != 1) {
      throw Checks.invalid(
          "%s has the columns %s. Give the names and one column of numbers%s.",
          table.name(),
          Text.list(table.columnNames()),
          heading == null ? "" : " headed " + heading);
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      put(numbers, table, DatedTables.text(table.column(0), row), number(found.get(0), row));
    }
    return numbers;
  }

  /**
   * Returns the assets of each group, from a column of assets and one or more of groups. The table
   * must list every asset, so that none escapes its limit unseen, and it may list more.
   */
  public static Map<String, List<String>> groups(Table members, List<String> assets) {
    Checks.atLeast("The number of columns in " + members.name(), members.columnCount(), 2);
    List<List<String>> rows = new ArrayList<>();
    // A file without a header has lost its first row to the headings.
    rows.add(members.columnNames());
    for (int row = 0; row < members.rowCount(); row++) {
      int own = row;
      rows.add(members.columns().stream().map(column -> DatedTables.text(column, own)).toList());
    }
    int[] places =
        Names.among(
            rows.stream().map(row -> row.get(0)).toList(),
            assets,
            "The groups of " + members.name());
    Map<String, String> spelling = new HashMap<>();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (int i = 0; i < places.length; i++) {
      for (String group :
          rows.get(places[i]).stream()
              .skip(1)
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList()) {
        groups
            .computeIfAbsent(
                spelling.computeIfAbsent(Text.key(group), key -> group), name -> new ArrayList<>())
            .add(assets.get(i));
      }
    }
    return groups;
  }

  /**
   * Returns the names with the one column of groups, so that no other, such as a company's name, is
   * taken for one.
   */
  public static Table withOneGrouping(Table members) {
    List<Column<?>> columns = members.columns().stream().skip(1).toList();
    Column<?> grouping = columns.size() == 1 ? columns.get(0) : headed(columns, GROUPING);
    if (grouping == null) {
      throw Checks.invalid(
          "%s has the columns %s. To bound every group alike, give the assets and one column of"
              + " groups, such as Sector.",
          members.name(), Text.list(members.columnNames()));
    }
    return Table.create(members.name(), members.column(0), grouping);
  }

  /**
   * Reads groups with or without dates.
   *
   * @param once whether each asset is in one group only
   */
  public static Grouping grouping(Table members, List<String> assets, boolean once) {
    return DatedRows.isDated(members)
        ? new Grouping.Dated(DatedTables.groups(members, assets, once ? GROUPING : null))
        : new Grouping.Fixed(groups(once ? withOneGrouping(members) : members, assets));
  }
}
