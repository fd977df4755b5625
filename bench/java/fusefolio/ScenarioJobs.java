package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The benchmark's jobs on the least CVaR, long-only and without costs or penalties. */
final class ScenarioJobs {
  private ScenarioJobs() {}

  private static Portfolio leastCvar(Returns returns, JsonNode job) {
    return Portfolio.fromReturns(returns)
        .window(job.get("window").asInt())
        .rebalanceEvery(job.get("rebalanceEvery").asInt())
        .risk(Risk.cvar(job.get("level").asDouble()))
        .minimizeRisk()
        .longOnly()
        .tradingCosts(0)
        .fusedLasso(0, 0)
        .planAhead(1);
  }

  /**
   * Returns a user's call from simulated rows to a plan. A window that is shorter than the rows is
   * only the history, and the call then takes the rows as a table, with its copy and its checks.
   */
  static Supplier<Plan> simulation(JsonNode job, double[][] rows) {
    int window = job.get("window").asInt();
    Returns history = Returns.of(Arrays.copyOf(rows, window));
    if (window == rows.length) {
      return () -> leastCvar(history, job).solve();
    }
    Table table = Table.create("Scenarios");
    for (String asset : history.assets()) {
      int column = table.columnCount();
      table.addColumns(
          DoubleColumn.create(asset, Arrays.stream(rows).mapToDouble(row -> row[column])));
    }
    return () -> leastCvar(history, job).scenarios(table).solve();
  }

  /** Times a backtest as the first use of Fusefolio in this JVM, from an array of returns. */
  static void backtest(JsonNode job, double[][] rows, Map<String, Object> answer) {
    long began = System.nanoTime();
    Backtest result = leastCvar(Returns.of(rows), job).backtest();
    answer.put("seconds", (System.nanoTime() - began) * 1e-9);
    Table weights = result.weights();
    answer.put(
        "weightsByAsset",
        result.assets().stream().map(name -> weights.doubleColumn(name).asDoubleArray()).toList());
  }
}
