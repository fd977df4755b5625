package fusefolio.internal.file.parquet;

import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/**
 * What pandas and Arrow note beside a Parquet file's own types, and a date cannot be read without.
 *
 * @param zone that of the timestamps which are stored as instants
 * @param periods the unit, such as "M", of each column that counts periods
 */
record FrameNotes(ZoneId zone, Map<String, String> periods) {
  /** A zone's name in Arrow's schema, where a text follows its length and ends with a zero. */
  private static final Pattern ZONE =
      Pattern.compile("\\x00{3}([A-Za-z_]++(?:/[\\w+-]++){0,2}|[-+]\\d\\d:\\d\\d)(?=\\x00)");

  private static final Pattern PERIOD =
      Pattern.compile(
          "\"field_name\": \"([^\"]*+)\", \"pandas_type\": \"\\w++\", \"numpy_type\":"
              + " \"period\\[([\\w-]++)");

  static FrameNotes of(FileMetaData metadata) {
    Map<String, String> notes = new HashMap<>();
    for (KeyValue note :
        Objects.requireNonNullElse(metadata.getKey_value_metadata(), List.<KeyValue>of())) {
      notes.put(note.getKey(), Objects.requireNonNullElse(note.getValue(), ""));
    }
    String schema =
        new String(
            Base64.getMimeDecoder().decode(notes.getOrDefault("ARROW:schema", "")),
            StandardCharsets.ISO_8859_1);
    Set<String> zones = ZoneId.getAvailableZoneIds();
    Objects.requireNonNull(metadata.getSchema()).forEach(column -> zones.remove(column.getName()));
    Map<String, String> periods = new HashMap<>();
    PERIOD
        .matcher(notes.getOrDefault("pandas", ""))
        .results()
        .forEach(found -> periods.put(found.group(1), found.group(2)));
    return new FrameNotes(
        ZONE.matcher(schema)
            .results()
            .map(found -> found.group(1))
            .filter(id -> zones.contains(id) || id.contains(":"))
            .findFirst()
            .map(ZoneId::of)
            .orElse(ZoneOffset.UTC),
        periods);
  }
}
