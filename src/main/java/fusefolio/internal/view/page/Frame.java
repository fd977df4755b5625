package fusefolio.internal.view.page;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A result table as plain columns. It becomes a Tablesaw table, a CSV file or a grid on a page, and
 * only the first of these pays for loading Tablesaw.
 */
public final class Frame {
  /** A column whose values are all of one type: Double, Integer, LocalDate or String. */
  private record Field(
      String name, Class<?> type, IntFunction<Object> values, DoubleFunction<String> format) {}

  private final String title;
  private final int length;
  private final List<Field> fields = new ArrayList<>();

  public Frame(String title, int length) {
    this.title = title;
    this.length = length;
  }

  /** Returns a table with a first column of dates or labels and a column for each asset. */
  public static Frame of(String title, Panel panel) {
    Set<String> taken = panel.assets().stream().map(Text::key).collect(Collectors.toSet());
    String name = panel.isDated() ? "Date" : "Period";
    while (taken.contains(Text.key(name))) {
      name += "_";
    }
    Frame frame = new Frame(title, panel.length());
    frame.when(name, panel, row -> row);
    for (int c = 0; c < panel.width(); c++) {
      int column = c;
      frame.numbers(panel.assets().get(c), row -> panel.value(row, column));
    }
    return frame;
  }

  /** Adds the dates of a panel's rows, or their labels if it has no dates. */
  @CanIgnoreReturnValue
  public Frame when(String name, Panel panel, IntUnaryOperator rowOf) {
    List<?> values = panel.isDated() ? panel.dates() : panel.labels();
    return add(
        name,
        panel.isDated() ? LocalDate.class : String.class,
        row -> values.get(rowOf.applyAsInt(row)));
  }

  @CanIgnoreReturnValue
  public Frame texts(String name, IntFunction<String> values) {
    return add(name, String.class, values::apply);
  }

  @CanIgnoreReturnValue
  public Frame numbers(String name, IntToDoubleFunction values) {
    return add(name, Double.class, values::applyAsDouble);
  }

  /** Adds numbers that a page shows to the cent, or to four digits if they are below one. */
  @CanIgnoreReturnValue
  public Frame money(String name, IntToDoubleFunction values) {
    fields.add(
        new Field(
            name,
            Double.class,
            values::applyAsDouble,
            number -> Math.abs(number) >= 1 ? Text.format("%,.2f", number) : plain(number)));
    return this;
  }

  /** Adds numbers of shares, which a page shows with all their digits, up to six decimals. */
  @CanIgnoreReturnValue
  public Frame shares(String name, IntToDoubleFunction values) {
    fields.add(
        new Field(
            name,
            Double.class,
            values::applyAsDouble,
            number -> Text.format("%,.6f", number).replaceFirst("\\.?0+$", "")));
    return this;
  }

  /** Adds fractions as percentages, which a page shows with two decimals. */
  @CanIgnoreReturnValue
  public Frame percent(String name, IntToDoubleFunction fractions) {
    fields.add(
        new Field(
            name,
            Double.class,
            row -> 100 * fractions.applyAsDouble(row),
            number -> Text.format("%,.2f", number)));
    return this;
  }

  private static String plain(double number) {
    return Text.number(number, 4);
  }

  @CanIgnoreReturnValue
  public Frame counts(String name, IntUnaryOperator values) {
    return add(name, Integer.class, values::applyAsInt);
  }

  private Frame add(String name, Class<?> type, IntFunction<Object> values) {
    fields.add(new Field(name, type, values, Frame::plain));
    return this;
  }

  public Page.Grid grid() {
    return Page.Grid.cut(
        title,
        fields.stream().map(Field::name).toList(),
        length,
        (row, column) -> {
          Object value = fields.get(column).values().apply(row);
          if (!(value instanceof Double number)) {
            return value.toString();
          }
          return number.isNaN() ? "" : fields.get(column).format().apply(number);
        });
  }

  public Table table() {
    Table table = Table.create(title);
    for (Field field : fields) {
      Interrupts.check();
      table.addColumns(column(field));
    }
    return table;
  }

  private Column<?> column(Field field) {
    Stream<Object> values = IntStream.range(0, length).mapToObj(field.values());
    if (field.type() == Double.class) {
      return DoubleColumn.create(field.name(), values.mapToDouble(Double.class::cast).toArray());
    }
    if (field.type() == Integer.class) {
      return IntColumn.create(field.name(), values.mapToInt(Integer.class::cast).toArray());
    }
    if (field.type() == LocalDate.class) {
      return DateColumn.create(field.name(), values.map(LocalDate.class::cast));
    }
    return StringColumn.create(field.name(), values.map(String.class::cast));
  }
}
