package fusefolio.internal.file.workbook;

import fusefolio.FusefolioException;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Percentage;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an .xlsx workbook. A formula gives its saved value. */
public record WorkbookLines(String name, Path file, String sheet) implements Lines {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, false);

  /** The parts of a number format that are shown as they are, or set a colour or a locale. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");

  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)yy|d|mmm");

  /** Returns the visible sheets. */
  public static List<WorkbookLines> of(String name, Path file) throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
      return workbook
          .getSheets()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .map(sheet -> new WorkbookLines(name, file, String.valueOf(sheet.getName())))
          .toList();
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public String format() {
    return "workbook, sheet " + Text.quote(sheet);
  }

  @Override
  public void scan(Predicate<Line> visitor) throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS);
        Stream<Row> rows = workbook.findSheet(sheet).orElseThrow().openStream()) {
      Map<String, String> bareFormats = new HashMap<>();
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Interrupts.check();
        Row row = each.next();
        FileLimits.checkTable(name, 1, row.getCellCount());
        Object[] cells = new Object[row.getCellCount()];
        Arrays.setAll(cells, c -> value(row.getCell(c), bareFormats));
        Line line = new Line(row.getRowNum(), cells);
        if (!line.isBlank() && !visitor.test(line)) {
          return;
        }
      }
    } catch (FusefolioException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private Object value(@Nullable Cell cell, Map<String, String> bareFormats) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
        throw Checks.invalid(
            "%s, cell %s has a formula without a saved value. Open the workbook in a spreadsheet"
                + " and save it again.",
            name, cell.getAddress());
      }
      return Line.clean(cell.getType() == CellType.ERROR ? "#N/A" : cell.getText());
    }
    String format =
        bareFormats.computeIfAbsent(
            Objects.requireNonNullElse(cell.getDataFormatString(), ""),
            whole -> LITERAL.matcher(whole).replaceAll(""));
    if (DATE_FORMAT.matcher(format).find()) {
      return cell.asDate().toLocalDate().toString();
    }
    return format.contains("%") ? new Percentage(number.doubleValue()) : number.doubleValue();
  }

  /** The library reports damage with unchecked exceptions of many kinds. */
  private static IOException damaged(RuntimeException failure) {
    return new IOException(
        "the workbook is damaged (" + Text.quote(String.valueOf(failure.getMessage())) + ")",
        failure);
  }
}
