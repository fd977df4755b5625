package fusefolio;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Leave-one-run-out accuracy for faces against houses. Scaling and penalties come from the training
 * runs alone, the penalties by leaving out one of those at a time.
 */
final class HaxbyDecoding {
  private static final double[] TAU1 = {0.01, 0.1, 0.3, 1, 3, 10};
  private static final double[] TAU2 = {0.1, 0.3, 1, 3};

  private HaxbyDecoding() {}

  public static void main(String[] arguments) throws IOException {
    GeneralCases.Haxby haxby =
        GeneralCases.Haxby.read(Path.of(arguments.length > 0 ? arguments[0] : "../shared/data"));
    report("fused lasso", haxby, TAU2);
    report("lasso", haxby, new double[] {0});
  }

  private static void report(String name, GeneralCases.Haxby haxby, double[] tau2) {
    int[] runs = haxby.runs();
    List<Long> right = new ArrayList<>();
    List<Long> voxels = new ArrayList<>();
    for (int run : Arrays.stream(runs).distinct().toArray()) {
      int[] training = IntStream.range(0, runs.length).filter(t -> runs[t] != run).toArray();
      int[] test = IntStream.range(0, runs.length).filter(t -> runs[t] == run).toArray();
      Solution solution =
          Problem.logistic(
                  haxby.standardised(training, training), Vectors.select(haxby.labels(), training))
              .fuse(haxby.neighbours(), 0)
              .crossValidate(TAU1, tau2, Arrays.stream(training).map(t -> runs[t]).toArray())
              .solution();
      double[] chances = solution.predict(haxby.standardised(test, training));
      right.add(
          IntStream.range(0, test.length)
              .filter(t -> (chances[t] > 0.5) == (haxby.labels()[test[t]] > 0))
              .count());
      voxels.add(Arrays.stream(solution.values()).filter(value -> value != 0).count());
    }
    long total = right.stream().mapToLong(Long::longValue).sum();
    System.out.println(
        Text.format(
            "%s: %d of %d right (%s); by run %s; voxels used %s",
            name, total, runs.length, Text.percent((double) total / runs.length), right, voxels));
  }
}
