package fusefolio;

import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Text;
import fusefolio.soak.PlantedChains;
import fusefolio.soak.Trial;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Runs a {@link Trial} for each seed, or {@link PlantedChains} for every fourth. Every fifth seed
 * also runs one of the property tests' checks, on a plain portfolio, a portfolio with limits or a
 * general problem. A case that is wrong or takes a minute is a failure, and so is a property's case
 * that does not converge.
 */
final class Soak {
  private static final List<java.util.function.LongConsumer> CHECKS =
      List.of(PortfolioProperties::check, ConstraintProperties::check, ProblemProperties::check);

  private static final int PROPERTY_EVERY = 5;
  private static final int CHAINS_EVERY = 4;
  private static final String FAILED = "seed ";

  private Soak() {}

  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
    List<String> ends = Parallel.map("Soaking", count, k -> end(first + k));
    List<String> failures = ends.stream().filter(end -> end.startsWith(FAILED)).toList();
    ends.stream()
        .filter(end -> !end.startsWith(FAILED))
        .collect(Collectors.groupingBy(end -> end, TreeMap::new, Collectors.counting()))
        .forEach((outcome, cases) -> System.out.println(outcome + ": " + cases));
    failures.forEach(System.out::println);
    System.out.println((count - failures.size()) + " passed, " + failures.size() + " failed");
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  private static String end(long seed) {
    Thread worker = Thread.currentThread();
    CompletableFuture<Boolean> done =
        new CompletableFuture<Boolean>().completeOnTimeout(false, 1, TimeUnit.MINUTES);
    CompletableFuture<Void> watchdog =
        done.thenAccept(
            inTime -> {
              if (!inTime) {
                worker.interrupt();
              }
            });
    try {
      if (seed % PROPERTY_EVERY == 0) {
        CHECKS.get(Math.floorMod(seed, CHECKS.size())).accept(seed);
      }
      return seed % CHAINS_EVERY == 1
          ? "PLANTED_CHAINS by " + PlantedChains.check(seed)
          : Trial.run(seed).toString();
    } catch (RuntimeException | AssertionError e) {
      return FAILED + seed + ": " + Text.oneLine(e.toString());
    } finally {
      done.complete(true);
      watchdog.join();
      if (Thread.interrupted()) {
        System.out.println("seed " + seed + " hung");
      }
    }
  }
}
