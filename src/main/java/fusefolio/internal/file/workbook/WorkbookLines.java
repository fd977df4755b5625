package fusefolio.internal.file.workbook;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Percentage;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an .xlsx workbook. A formula gives its saved value. */
public final class WorkbookLines implements Lines {
  /** The columns of a spreadsheet. */
  private static final int MOST_COLUMNS = 16_384;

  /** What an empty cell counts for, in bytes. */
  private static final int EMPTY_CELL = 16;

  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  /** The serial date of the year 10,000. */
  private static final int LAST_SERIAL = 2_958_466;

  private static final double HALF_A_SECOND = 0.5 / 86_400;

  private static final Pattern TALL = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):\\1(\\d{1,7})");

  private final Workbook book;
  private final String sheet;
  private final String part;
  private @Nullable Map<List<Integer>, Integer> merges;

  WorkbookLines(Workbook book, String sheet, String part) {
    this.book = book;
    this.sheet = sheet;
    this.part = part;
  }

  public String sheet() {
    return sheet;
  }

  @Override
  public String name() {
    return book.name;
  }

  @Override
  public String format() {
    return "workbook, sheet " + Text.quote(sheet);
  }

  @Override
  public int serialShift() {
    return book.serialShift;
  }

  @Override
  public void scan(Predicate<Line> visitor) throws IOException {
    Map<List<Integer>, Integer> tall = merged();
    Map<Integer, Map.Entry<Integer, Object>> above = new HashMap<>();
    book.read(
        part,
        xml -> {
          long spread = 0;
          for (int number = 0; xml.nextIn("sheetData"); ) {
            Interrupts.check();
            if (xml.is("row")) {
              number =
                  xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
              Line line = filled(new Line(number, cells(xml, number)), tall, above);
              for (Object cell : line.cells()) {
                spread += cell instanceof String text ? EMPTY_CELL + text.length() : 0;
              }
              FileLimits.checkSpread(name(), book.size, spread);
              if (line.width() > 0 && !visitor.test(line)) {
                return;
              }
            }
          }
        });
  }

  /**
   * Returns the last row of each cell that is merged downwards, by its row and column. The sheet
   * lists them after its rows.
   */
  private Map<List<Integer>, Integer> merged() throws IOException {
    if (merges == null) {
      Map<List<Integer>, Integer> found = new HashMap<>();
      book.read(
          part,
          xml -> {
            while (xml.nextIn("worksheet")) {
              Interrupts.check();
              Matcher range = xml.is("mergeCell") ? TALL.matcher(xml.attribute("ref")) : null;
              if (range != null && range.matches()) {
                found.put(
                    List.of(Integer.valueOf(range.group(2)), column(range.group(1))),
                    Integer.valueOf(range.group(3)));
              }
            }
          });
      merges = found;
    }
    return merges;
  }

  /**
   * Repeats the value of a merged cell in each of its rows that has other cells, as pandas' index
   * of two levels needs.
   */
  private static Line filled(
      Line line, Map<List<Integer>, Integer> tall, Map<Integer, Map.Entry<Integer, Object>> above) {
    for (int c = 0; !tall.isEmpty() && c < line.width(); c++) {
      Integer last = tall.get(List.of(line.number(), c));
      Map.Entry<Integer, Object> open = above.get(c);
      if (last != null) {
        above.put(c, Map.entry(last, line.cell(c)));
      } else if (open != null && line.number() <= open.getKey() && line.isEmpty(c)) {
        line.cells()[c] = open.getValue();
      }
    }
    return line;
  }

  /** Returns a row up to its last cell that is not empty. */
  private Object[] cells(Xml xml, int row) throws XMLStreamException {
    List<Object> cells = new ArrayList<>();
    for (int column = -1; xml.nextIn("row"); ) {
      if (xml.is("c")) {
        column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
        if (column >= MOST_COLUMNS) {
          throw Checks.invalid(
              "%s, row %d has a cell past column %,d, which is the limit. Remove it.",
              name(), row, MOST_COLUMNS);
        }
        Object value = value(xml, column, row);
        if (!value.equals("")) {
          if (column < cells.size()) {
            throw new XMLStreamException("cells out of order");
          }
          cells.addAll(Collections.nCopies(column - cells.size(), ""));
          cells.add(value);
        }
      }
    }
    return cells.toArray();
  }

  private static int column(String address) {
    int column = 0;
    for (int k = 0;
        k < address.length() && address.charAt(k) >= 'A' && column <= MOST_COLUMNS;
        k++) {
      column = 26 * column + Character.toUpperCase(address.charAt(k)) - 'A' + 1;
    }
    return column - 1;
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  private Object value(Xml xml, int column, int row) throws XMLStreamException {
    String type = xml.attribute("t");
    int style = xml.attribute("s").isEmpty() ? 0 : Integer.parseInt(xml.attribute("s"));
    String saved = null;
    boolean formula = false;
    while (xml.nextIn("c")) {
      formula |= xml.is("f");
      saved = xml.is("v") ? Line.clean(xml.text()) : xml.is("is") ? xml.richText() : saved;
    }
    // A writer that computes nothing leaves the value out, or stores a zero in its place.
    if (formula
        && (saved == null
            || (saved.isEmpty() && !type.equals("str"))
            || (book.uncomputed && saved.equals("0")))) {
      throw Checks.invalid(
          "%s, sheet %s, cell %s has a formula without a saved value. Open the workbook in a"
              + " spreadsheet, recalculate it, and save it again.",
          name(), Text.quote(sheet), letters(column) + row);
    }
    if (saved == null || saved.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "", "n" ->
          number(
              new BigDecimal(saved).doubleValue(),
              style < book.formats.size() ? book.formats.get(style) : Workbook.Format.PLAIN);
      case "s" -> book.strings.get(Integer.parseInt(saved));
      case "b" -> saved.equals("0") ? "false" : "true";
      case "e" -> "#N/A";
      case "d", "str", "inlineStr" -> saved;
      default -> throw new XMLStreamException("a cell of an unknown type");
    };
  }

  private Object number(double value, Workbook.Format format) {
    if (format == Workbook.Format.DATE && value >= 0 && value < LAST_SERIAL) {
      // Serials count a 29 February 1900 that never was.
      int shift = book.serialShift == 0 && value < 60 ? 1 : book.serialShift;
      return SERIAL_ZERO.plusDays((long) (value + HALF_A_SECOND) + shift).toString();
    }
    return format == Workbook.Format.PERCENT ? new Percentage(value) : value;
  }
}
