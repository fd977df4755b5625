package fusefolio;

import fusefolio.internal.dense.KernelChoice;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Times tasks in turn, so that the JIT and any noise of the machine treat them alike, and reports
 * each one's median.
 */
final class Stopwatch {
  /**
   * Warming goes on in spells until the compiler works for under a share of one, or for the most of
   * them.
   */
  private static final double SPELL_SECONDS = 2;

  private static final double QUIET_COMPILER = 0.05;
  private static final int MOST_SPELLS = 12;

  private static final double MEASURED_SECONDS = 2;
  private static final int LEAST_ROUNDS = 3;

  /** A quick task is repeated for this long in each round. */
  private static final double TURN_SECONDS = 0.01;

  private record Task(
      Supplier<?> work, java.util.function.DoubleConsumer result, List<Double> seconds) {}

  private final List<Task> tasks = new ArrayList<>();

  void add(Supplier<?> work, java.util.function.DoubleConsumer result) {
    tasks.add(new Task(work, result, new ArrayList<>()));
  }

  void run() {
    if (!tasks.isEmpty()) {
      KernelChoice.warm();
    }
    warmUp();
    tasks.forEach(task -> task.seconds.clear());
    rounds(MEASURED_SECONDS, LEAST_ROUNDS);
    tasks.forEach(
        task ->
            task.result.accept(
                task.seconds.stream().sorted().toList().get(task.seconds.size() / 2)));
  }

  private void warmUp() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int spell = 0; spell < MOST_SPELLS; spell++) {
      long compiled = compiler.getTotalCompilationTime();
      long began = System.nanoTime();
      rounds(SPELL_SECONDS, 1);
      if ((compiler.getTotalCompilationTime() - compiled) * 1e6
          <= QUIET_COMPILER * (System.nanoTime() - began)) {
        return;
      }
    }
  }

  private void rounds(double seconds, int least) {
    double spent = 0;
    for (int round = 0; !tasks.isEmpty() && (round < least || spent < seconds); round++) {
      for (Task task : tasks) {
        for (double until = spent + TURN_SECONDS; spent < until; ) {
          long began = System.nanoTime();
          Objects.requireNonNull(task.work.get());
          task.seconds.add((System.nanoTime() - began) * 1e-9);
          spent += task.seconds.get(task.seconds.size() - 1);
        }
      }
    }
  }
}
