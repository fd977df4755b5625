package fusefolio.internal.file.text;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.Bytes;
import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The rows of delimited text. */
public record TextLines(String name, String format, char separator, Bytes bytes, Charset charset)
    implements Lines {
  private static final String SEPARATORS = ",;\t|";

  private static final List<String> SEPARATOR_NAMES =
      List.of("commas", "semicolons", "tabs", "bars");
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final int SAMPLE_LINES = 120;
  private static final int SAMPLE_CELLS = 12;

  public static TextLines of(String name, Bytes bytes, Hints hints) throws IOException {
    Charset charset = Encodings.of(name, bytes, hints);
    CharBuffer sample = CharBuffer.allocate(SAMPLE_CHARACTERS);
    try (Reader reader = reader(bytes, charset)) {
      while (sample.hasRemaining() && reader.read(sample) >= 0) {
        Interrupts.check();
      }
    }
    String text = sample.flip().toString();
    if (text.stripLeading()
        .matches("(?is)<(!doctype|html|\\?xml|table|\\w+ \\w+=).*|[{\\[]\\s*[\"{\\[].*")) {
      throw Checks.invalid(
          "%s holds HTML, XML or JSON, as a failed download often does. Save the data as CSV or"
              + " .xlsx.",
          name);
    }
    int found = findSeparator(text);
    String format = charset.name() + " text, separated by " + SEPARATOR_NAMES.get(found);
    return new TextLines(name, format, SEPARATORS.charAt(found), bytes, charset);
  }

  /**
   * Returns the separator that leaves the most digits in cells that are numbers or dates; in a file
   * without any, the one in the most lines.
   */
  private static int findSeparator(String sample) {
    List<String> lines = sample.lines().limit(SAMPLE_LINES).toList();
    long[] scores =
        SEPARATORS
            .chars()
            .mapToLong(
                separator ->
                    lines.stream()
                        .mapToLong(line -> recognisedDigits(line, (char) separator))
                        .sum())
            .toArray();
    if (Arrays.stream(scores).allMatch(score -> score == 0)) {
      Arrays.setAll(
          scores,
          k -> lines.stream().filter(line -> line.indexOf(SEPARATORS.charAt(k)) >= 0).count());
    }
    return IntStream.range(0, scores.length)
        .reduce((best, next) -> scores[next] > scores[best] ? next : best)
        .orElseThrow();
  }

  private static long recognisedDigits(String line, char separator) {
    long digits = 0;
    boolean quoted = false;
    int from = 0;
    for (int k = 0, cells = 0; k <= line.length() && cells < SAMPLE_CELLS; k++) {
      if (k == line.length() || (line.charAt(k) == separator && !quoted)) {
        String cell = Line.clean(line.substring(from, k).replace("\"", ""));
        if (Numbers.isNumber(cell) || DateText.parse(cell) != null) {
          digits += cell.chars().filter(Character::isDigit).count();
        }
        from = k + 1;
        cells++;
      } else if (line.charAt(k) == '"') {
        quoted = !quoted;
      }
    }
    return digits;
  }

  private static Reader reader(Bytes bytes, Charset charset) throws IOException {
    return new UnixLineEnds(new InputStreamReader(bytes.open(), charset.newDecoder()));
  }

  @Override
  public String assumption(Hints hints) {
    return Encodings.isAssumed(charset, hints)
        ? charset.name()
            + ", since the text is not UTF-8; name another with "
            + Hints.Key.ENCODING.option()
        : "";
  }

  @Override
  public void scan(Predicate<Line> visitor) throws IOException {
    CsvParser parser = new CsvParser(settings());
    try (Reader reader = reader(bytes, charset)) {
      parser.beginParsing(reader);
      int blank = 0;
      int number = 0;
      for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
        Interrupts.check();
        Object[] cleaned = new Object[cells.length];
        for (int c = 0; c < cells.length; c++) {
          cleaned[c] = Line.clean(cells[c]);
        }
        Line line = new Line(++number, cleaned);
        if (!line.isBlank()) {
          if (!visitor.test(line)) {
            return;
          }
        } else if (++blank > FileLimits.ROWS_WITHOUT_DATA) {
          throw Checks.invalid(
              "%s has over %,d empty rows, which is the limit. Remove them.",
              name, FileLimits.ROWS_WITHOUT_DATA);
        }
      }
    } catch (TextParsingException | IllegalStateException e) {
      throw explain(e);
    }
  }

  private RuntimeException explain(RuntimeException failure) throws IOException {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException io) {
        throw io;
      }
      if (cause instanceof InvalidInputException || cause instanceof CancellationException) {
        return (RuntimeException) cause;
      }
    }
    if (failure instanceof TextParsingException parsing) {
      return Checks.invalid(
          "%s, near row %d: a row has over %,d columns, or a cell has over %,d characters. Those"
              + " are the limits; look for a quote that is never closed.",
          name, parsing.getRecordNumber() + 1, FileLimits.COLUMNS, FileLimits.CELL_CHARACTERS);
    }
    return failure;
  }

  private CsvParserSettings settings() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(FileLimits.COLUMNS + 1);
    settings.setMaxCharsPerColumn(FileLimits.CELL_CHARACTERS);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(1 << 15);
    return settings;
  }

  /** Turns every kind of line end into a line feed, and drops byte-order marks. */
  private static final class UnixLineEnds extends Reader {
    private final Reader in;
    private boolean afterReturn;

    UnixLineEnds(Reader in) {
      this.in = in;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int end = offset;
      while (end == offset && length > 0) {
        int count = in.read(buffer, offset, length);
        if (count < 0) {
          return count;
        }
        for (int k = offset; k < offset + count; k++) {
          char c = buffer[k];
          if (c != '\ufeff' && !(afterReturn && c == '\n')) {
            buffer[end++] = c == '\r' ? '\n' : c;
          }
          afterReturn = c == '\r';
        }
      }
      return end - offset;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
