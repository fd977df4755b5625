package fusefolio.internal.file.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the time zones in the schema that Arrow stores beside Parquet's, as a FlatBuffers message.
 */
final class ArrowSchema {
  /** The numbers of the fields on the way from the message to a zone, and the type that has one. */
  private static final int HEADER = 2;

  private static final int FIELDS = 1;
  private static final int NAME = 0;
  private static final int KIND = 2;
  private static final int TYPE = 3;
  private static final int ZONE = 1;
  private static final int TIMESTAMP = 10;

  private final ByteBuffer bytes;

  private ArrowSchema(byte[] message) {
    bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the zone of each column that has one. */
  static Map<String, String> zones(String base64) {
    return base64.isEmpty()
        ? Map.of()
        : new ArrowSchema(Base64.getMimeDecoder().decode(base64)).zones();
  }

  private Map<String, String> zones() {
    // Since version 0.15 a mark comes before the message's length.
    int root = follow(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
    int fields = follow(slot(follow(slot(root, HEADER)), FIELDS));
    Map<String, String> zones = new HashMap<>();
    for (int k = 1; k <= bytes.getInt(fields); k++) {
      int field = follow(fields + k * Integer.BYTES);
      if (slot(field, KIND) > 0 && bytes.get(slot(field, KIND)) == TIMESTAMP) {
        zones.put(text(field, NAME), text(follow(slot(field, TYPE)), ZONE));
      }
    }
    zones.values().removeIf(String::isEmpty);
    return zones;
  }

  private int follow(int at) {
    return at + bytes.getInt(at);
  }

  /** Returns where a table has a field, or −1 if it is absent. */
  private int slot(int table, int field) {
    int directory = table - bytes.getInt(table);
    int entry = Short.BYTES * (2 + field);
    int offset = entry < bytes.getShort(directory) ? bytes.getShort(directory + entry) : 0;
    return offset == 0 ? -1 : table + offset;
  }

  private String text(int table, int field) {
    if (slot(table, field) < 0) {
      return "";
    }
    int at = follow(slot(table, field));
    return new String(bytes.array(), at + Integer.BYTES, bytes.getInt(at), StandardCharsets.UTF_8);
  }
}
