package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The benchmark's jobs on taxable accounts. Each call runs from the returns to the orders. */
final class TaxJobs {
  private TaxJobs() {}

  private static TaxCase of(JsonNode job) {
    return TaxCase.of(Returns.read(Path.of(job.get("path").asText()), Unit.FRACTION), job);
  }

  static void orders(JsonNode job, Map<String, Object> answer, Stopwatch stopwatch) {
    TaxCase own = of(job);
    Account account = Account.of(own.lots());
    Plan plan = own.model().orders(account, own.prices()).plan();
    answer.put("objective", plan.objective());
    answer.put("gap", plan.certificate().errorBound());
    stopwatch.add(
        () -> own.model().orders(account, own.prices()), time -> answer.put("seconds", time));
  }

  /**
   * The accounts differ in their cash and in a stock that each excludes. One alone is timed warm.
   */
  static void accounts(JsonNode job, Map<String, Object> answer) {
    TaxCase own = of(job);
    Account account = Account.of(own.lots());
    List<String> assets = own.prices().assets();
    Clients clients =
        Clients.of(
            IntStream.range(0, job.get("accounts").asInt()).mapToObj(String::valueOf).toList(),
            name -> {
              int number = Integer.parseInt(name);
              return account.cash(100.0 * number).exclude(assets.get(number % assets.size()));
            });
    Stopwatch stopwatch = new Stopwatch();
    stopwatch.add(
        () -> own.model().orders(clients.get("0"), own.prices()), time -> answer.put("one", time));
    stopwatch.run();
    long began = System.nanoTime();
    Blotter blotter = own.model().orders(clients, own.prices());
    answer.put("all", (System.nanoTime() - began) * 1e-9);
    if (!blotter.failures().isEmpty()) {
      throw new IllegalStateException(blotter.failures().toString());
    }
  }
}
