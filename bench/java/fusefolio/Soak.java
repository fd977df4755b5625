package fusefolio;

import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Text;
import fusefolio.soak.PlantedChains;
import fusefolio.soak.RiskTrial;
import fusefolio.soak.Trial;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * Runs a {@link Trial} for each seed, or {@link PlantedChains} for every fourth. Every fifth seed
 * also runs one of the property tests' checks, on a plain portfolio, a portfolio with limits or a
 * general problem. A case that is wrong or takes a minute is a failure, and so is a property's case
 * that does not converge.
 *
 * <p>With "risks" before the count, it runs a {@link RiskTrial} for each seed instead, and a
 * refusal is a failure too.
 */
final class Soak {
  private static final List<java.util.function.LongConsumer> CHECKS =
      List.of(PortfolioProperties::check, ConstraintProperties::check, ProblemProperties::check);

  private static final int PROPERTY_EVERY = 5;
  private static final int CHAINS_EVERY = 4;
  private static final String FAILED = "seed ";

  private Soak() {}

  public static void main(String[] arguments) {
    boolean risks = arguments.length > 0 && arguments[0].equals("risks");
    int at = risks ? 1 : 0;
    int usual = risks ? 5_000 : 100_000;
    int count = arguments.length > at ? Integer.parseInt(arguments[at]) : usual;
    long first = arguments.length > at + 1 ? Long.parseLong(arguments[at + 1]) : 0;
    LongFunction<String> trial = risks ? Soak::ofRisks : Soak::ofProblems;
    List<String> ends = Parallel.map("Soaking", count, k -> end(first + k, trial));
    List<String> failures = ends.stream().filter(end -> end.startsWith(FAILED)).toList();
    ends.stream()
        .filter(end -> !end.startsWith(FAILED))
        .collect(Collectors.groupingBy(end -> end, TreeMap::new, Collectors.counting()))
        .forEach((outcome, cases) -> System.out.println(outcome + ": " + cases));
    failures.forEach(System.out::println);
    System.out.println((count - failures.size()) + " passed, " + failures.size() + " failed");
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  private static String ofProblems(long seed) {
    if (seed % PROPERTY_EVERY == 0) {
      CHECKS.get(Math.floorMod(seed, CHECKS.size())).accept(seed);
    }
    return seed % CHAINS_EVERY == 1
        ? "PLANTED_CHAINS by " + PlantedChains.check(seed)
        : Trial.run(seed).toString();
  }

  private static String ofRisks(long seed) {
    RiskTrial.Outcome outcome = RiskTrial.run(seed);
    return outcome == RiskTrial.Outcome.REFUSED ? FAILED + seed + ": refused" : outcome.toString();
  }

  private static String end(long seed, LongFunction<String> trial) {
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
      return trial.apply(seed);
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
