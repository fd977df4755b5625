package fusefolio.internal.file.parquet;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Turns the values of one column of a Parquet file into cells. */
final class ParquetColumn {
  /** The Julian day of 1970-01-01, which old timestamps count in. */
  private static final long JULIAN_EPOCH = 2_440_588;

  /** A double holds whole numbers up to this size. */
  private static final long EXACT = 1L << 53;

  private final String source;
  private final int position;
  private final SchemaElement field;
  private final String name;
  private final Type type;
  private final LogicalType logical;
  private final FrameNotes notes;
  private final ZoneId zone;

  ParquetColumn(String source, int position, SchemaElement field, FrameNotes notes) {
    this.source = source;
    this.position = position;
    this.field = field;
    name = Objects.requireNonNull(field.getName());
    type = Objects.requireNonNull(field.getType());
    this.notes = notes;
    logical = Objects.requireNonNullElse(field.getLogicalType(), new LogicalType());
    zone = isDate() ? notes.zone(name, source) : ZoneOffset.UTC;
  }

  /** Returns the name, or an empty text for an index that has none. */
  String heading() {
    return name.startsWith("__index_level_") ? "" : Line.clean(name);
  }

  /** Returns its place in the order of reading, which begins with the dates of the index. */
  int rank() {
    return isDate() && notes.index().contains(name)
        ? 0
        : heading().isEmpty() ? 1 : isDate() ? 2 : 3;
  }

  boolean isDate() {
    return isDay() || isTimestamp() || type == Type.INT96 || notes.periods().containsKey(name);
  }

  private boolean isDay() {
    return logical.isSetDATE() || field.getConverted_type() == ConvertedType.DATE;
  }

  private boolean isTimestamp() {
    return logical.isSetTIMESTAMP()
        || field.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS
        || field.getConverted_type() == ConvertedType.TIMESTAMP_MICROS;
  }

  private boolean isDecimal() {
    return logical.isSetDECIMAL() || field.getConverted_type() == ConvertedType.DECIMAL;
  }

  private int levelOfAValue() {
    return field.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1;
  }

  ColumnReader open(RandomAccessFile in, RowGroup group) throws IOException {
    PrimitiveTypeName primitive =
        type == Type.BYTE_ARRAY ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(type.name());
    PrimitiveType stored =
        new PrimitiveType(
            PrimitiveType.Repetition.OPTIONAL, primitive, field.getType_length(), name);
    return new ColumnReaderImpl(
        new ColumnDescriptor(new String[] {name}, stored, 0, levelOfAValue()),
        new Pages(
            source,
            in,
            Objects.requireNonNull(
                Objects.requireNonNull(group.getColumns()).get(position).getMeta_data())),
        new PrimitiveConverter() {},
        null);
  }

  /** Returns the reader's value, and moves it on. */
  Object next(ColumnReader reader) {
    Object cell =
        reader.getCurrentDefinitionLevel() < levelOfAValue()
            ? ""
            : switch (type) {
              case DOUBLE -> measured(reader.getDouble());
              case FLOAT -> measured(reader.getFloat());
              case INT32 -> whole(reader.getInteger());
              case INT64 -> whole(reader.getLong());
              case BOOLEAN -> String.valueOf(reader.getBoolean());
              case INT96 ->
                  oldTimestamp(
                      ByteBuffer.wrap(reader.getBinary().getBytes())
                          .order(ByteOrder.LITTLE_ENDIAN));
              case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> binary(reader.getBinary().getBytes());
            };
    reader.consume();
    return cell;
  }

  private static Object measured(double value) {
    return Double.isNaN(value) ? "" : value;
  }

  private Object whole(long value) {
    String period = notes.periods().get(name);
    if (period != null) {
      return period(period, value);
    }
    if (isDay()) {
      return LocalDate.ofEpochDay(value).toString();
    }
    if (isTimestamp()) {
      return timestamp(value);
    }
    return isDecimal()
        ? decimal(BigInteger.valueOf(value))
        : Math.abs(value) < EXACT ? (Object) (double) value : String.valueOf(value);
  }

  private String period(String unit, long count) {
    YearMonth epoch = YearMonth.from(LocalDate.EPOCH);
    return switch (unit) {
      case "D" -> LocalDate.ofEpochDay(count).toString();
      case "M" -> epoch.plusMonths(count).toString();
      case "Q-DEC" -> epoch.plusMonths(3 * count + 2).toString();
      case "A-DEC", "Y-DEC" -> epoch.plusYears(count).withMonth(12).toString();
      default ->
          throw Checks.invalid(
              "%s counts periods of %s, which are not known here. Save it after to_timestamp().",
              source, Text.quote(unit));
    };
  }

  private String timestamp(long count) {
    TimeUnit unit =
        logical.isSetTIMESTAMP()
            ? Objects.requireNonNull(logical.getTIMESTAMP().getUnit())
            : new TimeUnit();
    boolean millis =
        unit.isSetMILLIS() || field.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS;
    Instant time =
        Instant.EPOCH.plus(
            count,
            unit.isSetNANOS() ? ChronoUnit.NANOS : millis ? ChronoUnit.MILLIS : ChronoUnit.MICROS);
    boolean isInstant = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
    return LocalDateTime.ofInstant(time, isInstant ? zone : ZoneOffset.UTC).toString();
  }

  private String oldTimestamp(ByteBuffer bytes) {
    Instant time =
        Instant.EPOCH
            .plusNanos(bytes.getLong())
            .plus(bytes.getInt() - JULIAN_EPOCH, ChronoUnit.DAYS);
    return LocalDateTime.ofInstant(time, zone).toString();
  }

  private double decimal(BigInteger digits) {
    return digits.doubleValue() / Math.pow(10, field.getScale());
  }

  private Object binary(byte[] bytes) {
    FileLimits.checkCell(source, bytes.length);
    if (logical.isSetFLOAT16()) {
      throw Checks.invalid(
          "%s holds %s in half precision, which is too coarse. Save it as float64.",
          source, Text.quote(name));
    }
    return isDecimal()
        ? decimal(new BigInteger(bytes))
        : Line.clean(new String(bytes, StandardCharsets.UTF_8));
  }
}
