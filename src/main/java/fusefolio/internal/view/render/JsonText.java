package fusefolio.internal.view.render;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import fusefolio.internal.support.Interrupts;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes maps, lists, arrays of doubles, numbers and text as JSON in ASCII. A number that is not
 * finite becomes null.
 */
public final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private JsonText() {}

  /** The part of some JSON at a JSON pointer, which is empty for all of it. */
  public record Written(String json, String pointer) {}

  /** Returns an object from names and values in turn. */
  public static Map<String, Object> object(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int k = 0; k < pairs.length; k += 2) {
      object.put((String) pairs[k], pairs[k + 1]);
    }
    return object;
  }

  public static String of(Object value) {
    return text(value, true);
  }

  /** Writes no spaces, and whole numbers without a decimal point. */
  static String compact(Object value) {
    return text(value, false);
  }

  private static String text(Object value, boolean pretty) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, pretty ? json.useDefaultPrettyPrinter() : json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      Interrupts.check();
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[][] rows) {
      write(Arrays.asList(rows), json);
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), json);
    } else if (value instanceof Written written) {
      try (JsonParser whole = FACTORY.createParser(written.json());
          JsonParser part =
              new FilteringParserDelegate(
                  whole,
                  written.pointer().isEmpty()
                      ? TokenFilter.INCLUDE_ALL
                      : new JsonPointerBasedFilter(written.pointer()),
                  TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                  false)) {
        part.nextToken();
        json.copyCurrentStructure(part);
      }
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else if (value instanceof Double number
        && json.getPrettyPrinter() == null
        && number == number.intValue()) {
      json.writeNumber(number.intValue());
    } else {
      json.writeObject(value instanceof LocalDate ? value.toString() : value);
    }
  }
}
