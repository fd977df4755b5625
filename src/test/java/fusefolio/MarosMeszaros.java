package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.zip.GZIPInputStream;
import smile.math.matrix.SparseMatrix;

/**
 * One of the quadratic programmes of Maros and Mészáros, with the optimum that two peers agree on.
 */
record MarosMeszaros(String name, JsonNode data) {

  static List<MarosMeszaros> read(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      List<MarosMeszaros> all = new ArrayList<>();
      new ObjectMapper()
          .readTree(in)
          .forEach(entry -> all.add(new MarosMeszaros(entry.get("name").asText(), entry)));
      return all;
    }
  }

  double value() {
    return data.get("value").asDouble();
  }

  Problem problem() {
    int size = data.get("n").asInt();
    double infinity = Double.POSITIVE_INFINITY;
    return Problem.quadratic(matrix("Q", size, size), vector("c", 0))
        .bounds(vector("low", -infinity), vector("high", infinity))
        .subjectTo(
            matrix("A", data.get("rowLow").size(), size),
            vector("rowLow", -infinity),
            vector("rowHigh", infinity));
  }

  private double[] vector(String field, double absent) {
    return data.get(field).valueStream().mapToDouble(entry -> entry.asDouble(absent)).toArray();
  }

  private SparseMatrix matrix(String field, int rows, int columns) {
    List<JsonNode> entries =
        data.get(field)
            .valueStream()
            .sorted(Comparator.comparingInt(entry -> entry.get(1).asInt()))
            .toList();
    int[] start = new int[columns + 1];
    entries.forEach(entry -> start[entry.get(1).asInt() + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
    return new SparseMatrix(
        rows,
        columns,
        entries.stream().mapToDouble(entry -> entry.get(2).asDouble()).toArray(),
        entries.stream().mapToInt(entry -> entry.get(0).asInt()).toArray(),
        start);
  }

  @Override
  public String toString() {
    return name;
  }
}
