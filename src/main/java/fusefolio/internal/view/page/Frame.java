package fusefolio.internal.view.page;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.Caution;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A result table as plain columns. It becomes a Tablesaw table, JSON or a grid on a page, and only
 * the first of these pays for loading Tablesaw.
 */
public final class Frame {
  /**
   * A column whose values are all of one type: Double, Integer, LocalDate or String. A missing date
   * is "".
   */
  private record Field(String name, Class<?> type, IntFunction<Object> values, Digits digits) {}

  private final String title;
  private final int length;
  private final List<Field> fields = new ArrayList<>();

  public Frame(String title, int length) {
    this.title = title;
    this.length = length;
  }

  /** Returns a table with a first column of dates or labels and a column for each asset. */
  public static Frame of(String title, Panel panel, Digits digits) {
    Set<String> taken = panel.assets().stream().map(Text::key).collect(Collectors.toSet());
    String name = panel.isDated() ? "Date" : "Period";
    while (taken.contains(Text.key(name))) {
      name += "_";
    }
    Frame frame = new Frame(title, panel.length());
    frame.when(name, panel, row -> row);
    for (int c = 0; c < panel.width(); c++) {
      int column = c;
      frame.numbers(panel.assets().get(c), digits, row -> panel.value(row, column));
    }
    return frame;
  }

  /** Adds a panel's dates under "Date", or its labels under "Period". */
  @CanIgnoreReturnValue
  public Frame when(Panel panel, IntUnaryOperator rowOf) {
    return when(panel.isDated() ? "Date" : "Period", panel, rowOf);
  }

  /**
   * Adds the dates of a panel's rows, or their labels if it has no dates. A negative row is
   * missing.
   */
  @CanIgnoreReturnValue
  public Frame when(String name, Panel panel, IntUnaryOperator rowOf) {
    List<?> values = panel.isDated() ? panel.dates() : panel.labels();
    return add(
        name,
        panel.isDated() ? LocalDate.class : String.class,
        row -> rowOf.applyAsInt(row) < 0 ? "" : values.get(rowOf.applyAsInt(row)),
        Digits.NUMBER);
  }

  /** Adds dates, of which null is missing. */
  @CanIgnoreReturnValue
  public Frame dates(String name, IntFunction<@Nullable LocalDate> values) {
    return add(
        name,
        LocalDate.class,
        row -> Objects.<Object>requireNonNullElse(values.apply(row), ""),
        Digits.NUMBER);
  }

  @CanIgnoreReturnValue
  public Frame texts(String name, IntFunction<String> values) {
    return add(name, String.class, values::apply, Digits.NUMBER);
  }

  @CanIgnoreReturnValue
  public Frame numbers(String name, IntToDoubleFunction values) {
    return numbers(name, Digits.NUMBER, values);
  }

  @CanIgnoreReturnValue
  public Frame numbers(String name, Digits digits, IntToDoubleFunction values) {
    return add(name, Double.class, values::applyAsDouble, digits);
  }

  /** Adds fractions as percentages. */
  @CanIgnoreReturnValue
  public Frame percent(String name, IntToDoubleFunction fractions) {
    return numbers(name, Digits.FIXED, row -> 100 * fractions.applyAsDouble(row));
  }

  @CanIgnoreReturnValue
  public Frame counts(String name, IntUnaryOperator values) {
    return add(name, Integer.class, values::applyAsInt, Digits.NUMBER);
  }

  private Frame add(String name, Class<?> type, IntFunction<Object> values, Digits digits) {
    fields.add(new Field(name, type, values, digits));
    return this;
  }

  /** Returns a frame without some columns. */
  public Frame without(String... names) {
    return keeping(title, name -> !List.of(names).contains(name));
  }

  /** Returns some columns under another title. */
  public Frame only(String otherTitle, String... names) {
    return keeping(otherTitle, List.of(names)::contains);
  }

  private Frame keeping(String otherTitle, Predicate<String> kept) {
    Frame frame = new Frame(otherTitle, length);
    fields.stream().filter(field -> kept.test(field.name())).forEach(frame.fields::add);
    return frame;
  }

  /** Returns the first rows under another title. */
  public Frame first(String otherTitle, int rows) {
    Frame frame = new Frame(otherTitle, Math.min(rows, length));
    frame.fields.addAll(fields);
    return frame;
  }

  public int length() {
    return length;
  }

  public Grid grid() {
    List<IntFunction<String>> columns = fields.stream().map(this::printed).toList();
    return Grid.of(
        title,
        fields.stream().map(Field::name).toList(),
        length,
        (row, column) -> columns.get(column).apply(row));
  }

  private IntFunction<String> printed(Field field) {
    if (field.type() != Double.class) {
      return row -> field.values().apply(row).toString();
    }
    double[] values = doubles(field);
    DoubleFunction<String> format = field.digits().of(values);
    return row -> format.apply(values[row]);
  }

  private double[] doubles(Field field) {
    return IntStream.range(0, length)
        .mapToObj(field.values())
        .mapToDouble(Double.class::cast)
        .toArray();
  }

  /** Returns each row's values by the columns' names. */
  public List<Map<String, Object>> rows() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int row = 0; row < length; row++) {
      Interrupts.checkAt(row);
      Map<String, Object> values = new LinkedHashMap<>();
      for (Field field : fields) {
        Object value = field.values().apply(row);
        values.put(field.name(), value.equals("") ? Double.NaN : value);
      }
      rows.add(values);
    }
    return rows;
  }

  public Table table() {
    return Tablesaw.table(this, List.of(), Grid.Cut.BOTH_ENDS, false);
  }

  /** Returns a table to act on, which shows every row and some cautions. */
  public Table tableWith(List<Caution> cautions) {
    return Tablesaw.table(this, cautions, Grid.Cut.ALL, false);
  }

  /**
   * Returns a table with a column for each asset, which shows the largest first where it is wide.
   */
  public Table tableOfAssets() {
    return Tablesaw.table(this, List.of(), Grid.Cut.BOTH_ENDS, true);
  }

  /** Apart, so that checking the code of a frame loads no column class. */
  private static final class Tablesaw {
    static Table table(Frame frame, List<Caution> cautions, Grid.Cut cut, boolean isSparse) {
      Table table = new StyledTable(Table.create(frame.title), cautions, cut, isSparse);
      for (Field field : frame.fields) {
        Interrupts.check();
        table.addColumns(
            column(
                field.name(),
                field.type(),
                field.digits(),
                IntStream.range(0, frame.length).mapToObj(field.values())));
      }
      return table;
    }

    static Column<?> column(String name, Class<?> type, Digits digits, Stream<Object> values) {
      if (type == Double.class) {
        double[] numbers = values.mapToDouble(Double.class::cast).toArray();
        return digits == Digits.NUMBER
            ? DoubleColumn.create(name, numbers)
            : new StyledColumn(name, numbers, digits);
      }
      if (type == Integer.class) {
        return IntColumn.create(name, values.mapToInt(Integer.class::cast).toArray());
      }
      if (type == String.class) {
        return StringColumn.create(name, values.map(String.class::cast));
      }
      DateColumn dates = DateColumn.create(name);
      values.forEach(
          value -> {
            if (value instanceof LocalDate date) {
              dates.append(date);
            } else {
              dates.appendMissing();
            }
          });
      return dates;
    }
  }
}
