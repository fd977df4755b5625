package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Times the cases that arrive as JSON on standard input, from moments to a certified plan. */
final class Timer {
  private static final long WARM_UP_NANOS = 8_000_000_000L;
  private static final int REPEATS = 31;

  private Timer() {}

  public static void main(String[] arguments) throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<Supplier<Allocation>> solves = new ArrayList<>();
    for (JsonNode entry : json.readTree(System.in)) {
      Portfolio model =
          Portfolio.fromReturns(json.treeToValue(entry.get("returns"), double[][].class))
              .window(entry.get("window").asInt())
              .rebalanceEvery(entry.get("every").asInt())
              .fusedLasso(entry.get("tau1").asDouble(), entry.get("tau2").asDouble());
      Allocation first = model.solve().allocation;
      solves.add(() -> Planner.solve(first.forecast(), first.terms(), Solver.SBSA.method));
    }
    long began = System.nanoTime();
    while (System.nanoTime() - began < WARM_UP_NANOS) {
      solves.forEach(Timer::seconds);
    }
    List<Map<String, Double>> results = new ArrayList<>();
    for (Supplier<Allocation> solve : solves) {
      double[] seconds =
          DoubleStream.generate(() -> seconds(solve)).limit(REPEATS).sorted().toArray();
      results.add(
          Map.of("seconds", seconds[REPEATS / 2], "objective", solve.get().answer().objective()));
    }
    json.writeValue(System.out, results);
  }

  private static double seconds(Supplier<Allocation> solve) {
    long began = System.nanoTime();
    Objects.requireNonNull(solve.get());
    return (System.nanoTime() - began) * 1e-9;
  }
}
