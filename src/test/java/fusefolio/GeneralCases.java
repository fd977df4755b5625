package fusefolio;

import fusefolio.internal.linalg.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** The reference problems outside finance, on the data in a folder. The benchmark uses them too. */
final class GeneralCases {
  private GeneralCases() {}

  private static Table table(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Table.read()
          .csv(
              tech.tablesaw.io.csv.CsvReadOptions.builder(
                      file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in)
                  .sample(false));
    }
  }

  static Problem of(String name, Path data) throws IOException {
    Path folder = data.resolve("general");
    return switch (name) {
      case "cgh" ->
          Problem.denoise(table(folder.resolve("cgh_gbm.csv")), "log2ratio")
              .l1(0.2)
              .fuse(Differences.first(990), 2);
      case "nile" ->
          Problem.denoise(table(folder.resolve("nile.csv")), "volume", "year")
              .fuse(Differences.first(100), 1000);
      case "nile-trend" ->
          Problem.denoise(table(folder.resolve("nile.csv")), "volume")
              .fuse(Differences.second(100), 5000);
      // An intercept without a penalty does what centring every column would.
      case "gasoline" ->
          Problem.leastSquares(table(folder.resolve("gasoline_nir.csv")), "octane")
              .intercept()
              .l1(0.01)
              .fuse(Differences.first(401), 0.05);
      case "gasoline-sum-zero" ->
          of("gasoline", data).subjectTo(new Matrix(1, 401, 1.0), new double[1]);
      case "mayonnaise" ->
          Problem.leastSquares(table(folder.resolve("mayonnaise_nir.csv.gz")), "oil_type")
              .intercept()
              .l1(0.01)
              .fuse(Differences.second(351), 0.05);
      case "ftse-trend" -> {
        Table prices = table(folder.resolve("ftse_log_price.csv"));
        yield Problem.denoise(prices, "log_price").fuse(Differences.second(prices.rowCount()), 1e4);
      }
      case "AUG3DC" ->
          MarosMeszaros.read(folder.resolve("maros_meszaros.json.gz")).stream()
              .filter(programme -> programme.name().equals(name))
              .findFirst()
              .orElseThrow()
              .problem();
      case "haxby-face-house" -> {
        Haxby haxby = Haxby.read(data);
        int[] all = Vectors.indices(haxby.labels.length);
        yield Problem.logistic(haxby.standardised(all, all), haxby.labels)
            .l1(1)
            .fuse(haxby.neighbours, 1);
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** The face (1) and house (−1) volumes of one slice of Haxby et al. (2001). */
  record Haxby(double[][] voxels, double[] labels, int[] runs, Differences neighbours) {
    static Haxby read(Path data) throws IOException {
      Table all = table(data.resolve("general/haxby_slice_fmri.csv.gz"));
      Table kept = all.where(all.stringColumn("label").isIn("face", "house"));
      List<String> names = kept.columnNames().subList(2, kept.columnCount());
      boolean[][] mask = new boolean[40][20];
      names.stream()
          .map(name -> name.split("_", -1))
          .forEach(parts -> mask[Integer.parseInt(parts[1])][Integer.parseInt(parts[2])] = true);
      return new Haxby(
          names.stream()
              .map(name -> kept.numberColumn(name).asDoubleArray())
              .toArray(double[][]::new),
          kept.stringColumn("label").asList().stream()
              .mapToDouble(label -> label.equals("face") ? 1 : -1)
              .toArray(),
          kept.intColumn("run").asIntArray(),
          Differences.grid(mask));
    }

    /** Returns some rows, with each voxel standardised by its mean and deviation in others. */
    Matrix standardised(int[] rows, int[] by) {
      return Matrix.of(
          Vectors.transpose(
              Arrays.stream(voxels)
                  .map(
                      voxel -> {
                        double mean = Vectors.sum(Vectors.select(voxel, by)) / by.length;
                        double deviation =
                            Math.sqrt(
                                Arrays.stream(by)
                                    .mapToDouble(t -> Math.pow(voxel[t] - mean, 2))
                                    .average()
                                    .orElseThrow());
                        return Arrays.stream(rows)
                            .mapToDouble(t -> (voxel[t] - mean) / deviation)
                            .toArray();
                      })
                  .toArray(double[][]::new),
              rows.length));
    }
  }
}
