package fusefolio.internal.file.parquet;

import fusefolio.FusefolioException;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The rows of a Parquet file, under its columns' names, with a pandas index first. */
public final class ParquetLines implements Lines {
  /** The length of the metadata, and the mark of the format. */
  private static final int TAIL = 8;

  /** How pandas writes the name of a column that has two levels, such as a field and a ticker. */
  private static final Pattern TWO_LEVELS = Pattern.compile("\\('(.*?)', '(.*)'\\)");

  private final String name;
  private final Path file;
  private final FileMetaData metadata;
  private final List<ParquetColumn> columns;

  /** The date of all rows, if only the folder of the file gives it; else empty. */
  private final String date;

  private ParquetLines(String name, Path file, FileMetaData metadata, String partitionDate)
      throws IOException {
    this.name = name;
    this.file = file;
    this.metadata = metadata;
    List<SchemaElement> fields =
        Objects.requireNonNull(metadata.getSchema()).subList(1, metadata.getSchemaSize());
    for (SchemaElement field : fields) {
      if (field.getNum_children() > 0
          || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
        throw Checks.invalid(
            "%s has lists or records in its column %s. Save a flat table.",
            name, Text.quote(String.valueOf(field.getName())));
      }
    }
    FileLimits.checkTable(name, 1, fields.size());
    FrameNotes notes = FrameNotes.of(metadata);
    columns =
        IntStream.range(0, fields.size())
            .mapToObj(c -> new ParquetColumn(name, c, fields.get(c), notes))
            .sorted(Comparator.comparingInt(ParquetColumn::rank))
            .toList();
    // A folder for a month or a year, or for the day of a download, may hold rows with dates of
    // their own.
    boolean ownDates =
        columns.stream()
            .anyMatch(column -> column.rank() == 0 || Words.isRowDate(column.heading()));
    date = ownDates ? "" : partitionDate;
  }

  /** Takes the date of the partition that the file lies in, or an empty text. */
  public static ParquetLines of(String name, Path file, String partitionDate) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      ByteBuffer tail =
          ByteBuffer.wrap(Pages.bytes(in, in.length() - TAIL, TAIL)).order(ByteOrder.LITTLE_ENDIAN);
      if (!new String(tail.array(), Integer.BYTES, Integer.BYTES, StandardCharsets.ISO_8859_1)
          .equals("PAR1")) {
        throw new EOFException();
      }
      int length = tail.getInt();
      FileMetaData metadata =
          Util.readFileMetaData(
              new ByteArrayInputStream(Pages.bytes(in, in.length() - TAIL - length, length)));
      double rows =
          Objects.requireNonNull(metadata.getRow_groups()).stream()
              .mapToDouble(RowGroup::getNum_rows)
              .sum();
      FileLimits.checkSpread(name, in.length(), (long) (rows * metadata.getSchemaSize()));
      return new ParquetLines(name, file, metadata, partitionDate);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The decoders report damage with exceptions of many kinds, and wrap ours. */
  private static IOException damaged(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof FusefolioException || cause instanceof CancellationException) {
        throw (RuntimeException) cause;
      }
    }
    return new IOException("the Parquet file is damaged or cut short; get it again", failure);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String format() {
    return "Parquet";
  }

  @Override
  public boolean hasHeader() {
    return true;
  }

  @Override
  public void scan(Predicate<Line> visitor) throws IOException {
    if (!headers().stream()
        .map(line -> dated(line, line.number() == 0 ? "Date" : ""))
        .allMatch(visitor)) {
      return;
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      int number = 0;
      for (RowGroup group : Objects.requireNonNull(metadata.getRow_groups())) {
        List<ColumnReader> readers = new ArrayList<>();
        for (long row = 0; row < group.getNum_rows(); row++) {
          Interrupts.check();
          if (!visitor.test(dated(new Line(++number, next(in, group, readers)), date))) {
            return;
          }
        }
      }
    }
  }

  private Line dated(Line line, String cell) {
    return date.isEmpty()
        ? line
        : new Line(
            line.number(), Stream.concat(Stream.of(cell), Arrays.stream(line.cells())).toArray());
  }

  @Override
  public boolean isEmpty() {
    return metadata.getNum_rows() == 0;
  }

  private Object[] next(RandomAccessFile in, RowGroup group, List<ColumnReader> readers)
      throws IOException {
    try {
      Object[] cells = new Object[columns.size()];
      for (int c = 0; c < cells.length; c++) {
        if (c == readers.size()) {
          readers.add(columns.get(c).open(in, group));
        }
        cells[c] = columns.get(c).next(readers.get(c));
      }
      return cells;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private List<Line> headers() {
    List<Matcher> levels =
        columns.stream().map(column -> TWO_LEVELS.matcher(column.heading())).toList();
    if (levels.stream().noneMatch(Matcher::matches)) {
      return List.of(new Line(0, columns.stream().map(ParquetColumn::heading).toArray()));
    }
    return IntStream.of(1, 2)
        .mapToObj(
            level ->
                new Line(
                    level - 2,
                    levels.stream()
                        .map(parts -> parts.matches() ? parts.group(level) : "")
                        .toArray()))
        .toList();
  }
}
