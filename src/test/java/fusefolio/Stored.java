package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Reads what {@code bench/run references} wrote. Assets are known by their position. */
final class Stored {
  private Stored() {}

  static JsonNode read(String resource) {
    try (InputStream in = Stored.class.getResourceAsStream(resource)) {
      return new ObjectMapper().readTree(in);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String asset(int position) {
    return "Asset " + (position + 1);
  }

  static String[] assets(JsonNode positions) {
    return positions.valueStream().map(i -> asset(i.asInt())).toArray(String[]::new);
  }

  static double[] vector(JsonNode values) {
    return values.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  static Matrix matrix(JsonNode rows) {
    return Matrix.of(rows.valueStream().map(Stored::vector).toArray(double[][]::new));
  }

  static Map<String, Double> byName(JsonNode values) {
    return IntStream.range(0, values.size())
        .boxed()
        .collect(Collectors.toMap(Stored::asset, i -> values.get(i).asDouble()));
  }

  /** Returns the table of rows that each have a date and then a number for each asset. */
  static Table dated(JsonNode rows) {
    Table table =
        Table.create(
            DateColumn.create(
                "Date", rows.valueStream().map(row -> LocalDate.parse(row.get(0).asText()))));
    for (int i = 1; i < rows.get(0).size(); i++) {
      int column = i;
      table.addColumns(
          DoubleColumn.create(
              asset(i - 1), rows.valueStream().mapToDouble(row -> row.get(column).asDouble())));
    }
    return table;
  }
}
