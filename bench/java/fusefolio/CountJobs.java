package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smile.math.MathEx;

/** The benchmark's jobs under limits on counts. */
final class CountJobs {
  private static final int REPEATS = 3;
  private static final int WEEKS_IN_A_YEAR = 52;

  private CountJobs() {}

  /** Times a whole call with the default budget. */
  static void search(JsonNode job, Map<String, Object> answer, Stopwatch stopwatch)
      throws IOException {
    Portfolio model = OrLibrary.fewHoldings(job, Path.of(job.get("path").asText()));
    Plan plan = model.solve();
    answer.put("variance", 2 * plan.objective());
    answer.put("gap", plan.certificate().isOptimal() ? 0 : plan.certificate().gap());
    stopwatch.add(model::solve, seconds -> answer.put("seconds", seconds));
  }

  /** Times orders with a fixed fee as the first plan of this JVM, and then again. */
  static void orders(Path file, Map<String, Object> answer) {
    Prices prices = Prices.read(file);
    Account account =
        Account.of(
                prices.assets().stream()
                    .limit(30)
                    .collect(Collectors.toMap(name -> name, name -> 100)))
            .cash(10_000)
            .feePerOrder(5);
    for (int k = 0; k < REPEATS; k++) {
      long began = System.nanoTime();
      Orders orders =
          Portfolio.fromReturns(prices.toReturns()).window(104).longOnly().orders(account, prices);
      answer.put(k == 0 ? "seconds" : "again", (System.nanoTime() - began) * 1e-9);
      answer.put("orders", orders.table().rowCount());
    }
  }

  /**
   * Chooses on the first weeks of an index's file, and reports yearly tracking errors on the
   * others.
   */
  static void outOfSample(JsonNode job, Map<String, Object> answer) {
    Path file = Path.of(job.get("path").asText());
    int cap = job.get("maxHoldings").asInt();
    double[][] rows = Prices.read(file).toReturns().matrix().toArray();
    Portfolio model = OrLibrary.tracking(file);
    model = job.get("shrunk").asBoolean() ? model.covariance(Covariance.ledoitWolf()) : model;
    Plan capped = model.maxHoldings(cap).minPosition(0.01).solve();
    Plan free = model.solve();
    double[] largest = free.holdings().row(0);
    double least = Arrays.stream(largest).sorted().toArray()[largest.length - cap];
    Portfolio refitted = model;
    for (int i = 0; i < largest.length; i++) {
      largest[i] = largest[i] < least ? 0 : largest[i];
      refitted = largest[i] == 0 ? refitted.weightBounds(free.assets().get(i), 0, 0) : refitted;
    }
    answer.put("assets", largest.length);
    answer.put(
        "errors",
        Stream.of(
                capped.holdings().row(0),
                largest,
                refitted.solve().holdings().row(0),
                free.holdings().row(0))
            .map(weights -> laterError(rows, weights))
            .toList());
  }

  /**
   * The index is the first column. The weights are scaled to add up to one, and restored each week.
   */
  private static double laterError(double[][] rows, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] misses =
        Arrays.stream(rows, OrLibrary.CHOSEN_ON, rows.length)
            .mapToDouble(
                row ->
                    IntStream.range(0, weights.length)
                            .mapToDouble(i -> weights[i] / total * row[i + 1])
                            .sum()
                        - row[0])
            .toArray();
    return MathEx.sd(misses) * Math.sqrt(WEEKS_IN_A_YEAR);
  }

  /** Times a backtest as the first use of this JVM. */
  static void backtest(JsonNode job, double[][] rows, Map<String, Object> answer) {
    long began = System.nanoTime();
    Portfolio model =
        Mandates.of(Returns.of(rows), job).maxHoldings(job.get("maxHoldings").asInt());
    Backtest result = model.backtest(OnFailure.STOP);
    answer.put("seconds", (System.nanoTime() - began) * 1e-9);
    answer.put("gap", result.largestGap());
    answer.put("dates", result.periods().size());
    answer.put(
        "held",
        Arrays.stream(result.holdings().toArray())
            .mapToLong(row -> Arrays.stream(row).filter(money -> money != 0).count())
            .max()
            .orElseThrow());
  }
}
