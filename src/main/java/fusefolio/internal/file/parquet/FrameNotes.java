package fusefolio.internal.file.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/**
 * What pandas and Arrow note beside a Parquet file's own types, and a date cannot be read without.
 *
 * @param index the columns of pandas' index
 * @param zones that of each column whose timestamps are stored as instants
 * @param periods the unit, such as "M", of each column that counts periods
 */
record FrameNotes(Set<String> index, Map<String, String> zones, Map<String, String> periods) {
  private static final Pattern PERIOD = Pattern.compile("period\\[([\\w-]+)]");

  /** How pandas writes a zone that is a fixed number of minutes, and one from dateutil. */
  private static final Pattern MINUTES = Pattern.compile("pytz.FixedOffset\\((-?\\d+)\\)");

  private static final Pattern PATH = Pattern.compile("^dateutil/(.*zoneinfo/)?");

  static FrameNotes of(FileMetaData metadata) throws IOException {
    Map<String, String> notes = new HashMap<>();
    for (KeyValue note :
        Objects.requireNonNullElse(metadata.getKey_value_metadata(), List.<KeyValue>of())) {
      notes.put(note.getKey(), Objects.requireNonNullElse(note.getValue(), ""));
    }
    FrameNotes found = new FrameNotes(new HashSet<>(), new HashMap<>(), new HashMap<>());
    found.readPandas(notes.getOrDefault("pandas", ""));
    found.zones.putAll(ArrowSchema.zones(notes.getOrDefault("ARROW:schema", "")));
    return found;
  }

  private void readPandas(String json) throws IOException {
    Map<String, Map<String, String>> columns = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.VALUE_STRING) {
          String[] path = parser.getParsingContext().pathAsPointer().toString().split("/", 4);
          if (path.length == 3 && path[1].equals("index_columns")) {
            index.add(parser.getText());
          } else if (path.length == 4 && path[1].equals("columns")) {
            columns
                .computeIfAbsent(path[2], unused -> new HashMap<>())
                .put(path[3], parser.getText());
          }
        }
      }
    }
    for (Map<String, String> column : columns.values()) {
      String name = column.getOrDefault("field_name", column.getOrDefault("name", ""));
      Matcher period = PERIOD.matcher(column.getOrDefault("numpy_type", ""));
      if (period.matches()) {
        periods.put(name, period.group(1));
      }
      zones.put(name, column.getOrDefault("metadata/timezone", "UTC"));
    }
  }

  /** Returns a column's zone. One that is not known is refused, since it may shift each date. */
  ZoneId zone(String column, String source) {
    String id = zones.getOrDefault(column, "UTC");
    Matcher minutes = MINUTES.matcher(id);
    try {
      return minutes.matches()
          ? ZoneOffset.ofTotalSeconds(60 * Integer.parseInt(minutes.group(1)))
          : ZoneId.of(id.equalsIgnoreCase("utc") ? "Z" : PATH.matcher(id).replaceFirst(""));
    } catch (DateTimeException unknown) {
      throw Checks.invalid(
          "%s has its column %s in the time zone %s, which is not known here. Save it after"
              + " tz_localize(None).",
          source, Text.quote(column), Text.quote(id));
    }
  }
}
