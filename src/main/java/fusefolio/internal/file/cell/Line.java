package fusefolio.internal.file.cell;

import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One row of a source. A cell is a String, stripped and never null, or a Double or a {@link
 * Percentage} where the source has typed numbers.
 *
 * @param number the row's place in the source, from one
 */
public record Line(int number, Object[] cells) {
  private static final Pattern GUARDED = Pattern.compile("'\\s*[=+@-]");

  public int width() {
    return cells.length;
  }

  public Object cell(int column) {
    return column >= 0 && column < cells.length ? cells[column] : "";
  }

  public String text(int column) {
    if (cell(column) instanceof Percentage percentage) {
      return Text.number(100 * percentage.fraction(), 15) + "%";
    }
    if (cell(column) instanceof Double value) {
      return Double.isFinite(value)
          ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
          : value.toString();
    }
    return (String) cell(column);
  }

  /** Returns a name without the apostrophe that kept a spreadsheet from running it. */
  public String name(int column) {
    String text = text(column);
    return text.startsWith("'") && GUARDED.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  public boolean isEmpty(int column) {
    return "".equals(cell(column));
  }

  public boolean isBlank() {
    for (int column = 0; column < cells.length; column++) {
      if (!isEmpty(column)) {
        return false;
      }
    }
    return true;
  }

  public boolean hasNumber(int column) {
    return cell(column) instanceof String text ? Numbers.isNumber(text) : true;
  }

  /** Tells whether a cell is a number or a mark for a missing one. */
  public boolean hasValue(int column) {
    return hasNumber(column) || Numbers.isMissing(text(column));
  }

  /** Returns the cells that are not empty, as one text. */
  public String joined() {
    return IntStream.range(0, cells.length)
        .mapToObj(this::text)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Strips spaces of every kind, and marks of zero width. */
  public static String clean(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  static boolean isSpace(char c) {
    return c <= ' '
        || (c >= '\u00a0'
            && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
