package fusefolio.internal.file;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/**
 * Reads a comma-separated file, plain or gzipped, with dates in its first column and an asset in
 * each other one.
 */
public final class WideCsv {
  private static final Set<String> MISSING = Set.of("", "NA", "NaN", "-99.99", "-99.9900", "-999");

  private WideCsv() {}

  public static Sheet read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, String.valueOf(file.getFileName()));
    } catch (IOException e) {
      throw Checks.invalid("Cannot read %s: %s.", file, OutputFiles.reason(e));
    }
  }

  public static Sheet read(InputStream in, String name) throws IOException {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setMaxColumns(100_000);
    settings.setNullValue("");
    settings.setLineSeparatorDetectionEnabled(true);
    List<String[]> lines =
        new CsvParser(settings)
            .parseAll(name.endsWith(".gz") ? new GZIPInputStream(in) : in, StandardCharsets.UTF_8);
    if (lines.size() < 2) {
      throw Checks.invalid("%s needs a header and at least one row.", name);
    }
    List<String> assets = List.of(lines.get(0)).subList(1, lines.get(0).length);
    List<String> labels = new ArrayList<>();
    List<LocalDate> dates = new ArrayList<>();
    double[][] rows = new double[lines.size() - 1][assets.size()];
    for (int r = 0; r < rows.length; r++) {
      String[] cells = lines.get(r + 1);
      if (cells.length != assets.size() + 1) {
        throw Checks.invalid(
            "%s, row %d has %d cells, and the header has %d.",
            name, r + 2, cells.length, assets.size() + 1);
      }
      try {
        YearMonth month =
            cells[0].length() == 6
                ? YearMonth.parse(cells[0], DateTimeFormatter.ofPattern("uuuuMM"))
                : null;
        dates.add(month != null ? month.atEndOfMonth() : LocalDate.parse(cells[0]));
        labels.add(month != null ? month.toString() : cells[0]);
        for (int c = 0; c < assets.size(); c++) {
          rows[r][c] =
              MISSING.contains(cells[c + 1]) ? Double.NaN : Double.parseDouble(cells[c + 1]);
        }
      } catch (DateTimeParseException | NumberFormatException e) {
        throw Checks.invalid(
            "%s, row %d: %s. Give an ISO or yyyyMM date and then numbers.",
            name, r + 2, e.getMessage());
      }
    }
    return new Sheet(name, assets, labels, dates, rows);
  }
}
