package fusefolio;

import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs the property tests' checks on many more seeds: plain portfolios, portfolios with limits, and
 * general problems, in turn. A case that is wrong, does not converge or takes a minute is a
 * failure.
 */
final class Soak {
  private static final List<java.util.function.LongConsumer> CHECKS =
      List.of(PortfolioProperties::check, ConstraintProperties::check, ProblemProperties::check);

  private Soak() {}

  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
    List<String> failures =
        Parallel.map("Soaking", count, k -> failure(first + k)).stream()
            .filter(text -> !text.isEmpty())
            .toList();
    failures.forEach(System.out::println);
    System.out.println((count - failures.size()) + " passed, " + failures.size() + " failed");
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  private static String failure(long seed) {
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
      CHECKS.get(Math.floorMod(seed, CHECKS.size())).accept(seed);
      return "";
    } catch (RuntimeException | AssertionError e) {
      return "seed " + seed + ": " + Text.oneLine(e.toString());
    } finally {
      done.complete(true);
      watchdog.join();
      if (Thread.interrupted()) {
        System.out.println("seed " + seed + " hung");
      }
    }
  }
}
