package fusefolio.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs independent tasks on all cores, or on as many as the system property {@code
 * fusefolio.threads} says.
 */
public final class Parallel {
  private static final long POLL_MILLIS = 100;

  private Parallel() {}

  private static int threads() {
    return Math.max(
        1, Integer.getInteger("fusefolio.threads", Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Returns the results of tasks {@code 0 … count − 1} in order, with a progress bar. The first
   * task in that order to fail gives the exception. An interrupt stops all of them.
   */
  public static <T> List<T> map(String title, int count, IntFunction<T> task) {
    int threads = Progress.isSilent() ? 1 : Math.min(count, threads());
    return threads > 1
        ? Progress.track(title, count, progress -> onThreads(threads, count, task, progress))
        : inTurn(title, count, task);
  }

  /** Does {@link #map} on the calling thread alone. */
  public static <T> List<T> inTurn(String title, int count, IntFunction<T> task) {
    return Progress.track(
        title,
        count,
        progress ->
            IntStream.range(0, count)
                .mapToObj(
                    k -> {
                      progress.reach(k);
                      return task.apply(k);
                    })
                .toList());
  }

  /**
   * Returns the results of a main task, which has this thread and the progress bar, and of others
   * that run beside it.
   */
  public static <T> List<T> beside(Supplier<T> main, List<Supplier<T>> others) {
    if (Progress.isSilent() || threads() == 1) {
      return Stream.concat(Stream.of(main), others.stream()).map(Supplier::get).toList();
    }
    ExecutorService pool = pool(threads() - 1);
    try {
      List<Future<T>> futures =
          others.stream().map(task -> pool.submit(() -> Progress.silently(task))).toList();
      T first = main.get();
      return Stream.concat(
              Stream.of(first),
              Progress.track("Finishing", futures.size(), progress -> collect(futures, progress))
                  .stream())
          .toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static ExecutorService pool(int threads) {
    return Executors.newFixedThreadPool(
        threads,
        work -> {
          Thread thread = new Thread(work, "fusefolio-worker");
          thread.setDaemon(true);
          return thread;
        });
  }

  private static <T> List<T> onThreads(
      int threads, int count, IntFunction<T> task, Progress progress) {
    ExecutorService pool = pool(threads);
    try {
      List<Future<T>> futures =
          IntStream.range(0, count)
              .mapToObj(k -> pool.submit(() -> Progress.silently(() -> task.apply(k))))
              .toList();
      return collect(futures, progress);
    } finally {
      pool.shutdownNow();
    }
  }

  private static <T> List<T> collect(List<Future<T>> futures, Progress progress) {
    List<T> results = new ArrayList<>();
    while (results.size() < futures.size()) {
      progress.reach(results.size());
      poll(futures.get(results.size())).ifPresent(results::add);
    }
    return results;
  }

  private static <T> Optional<T> poll(Future<T> future) {
    try {
      return Optional.of(future.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
    } catch (java.util.concurrent.TimeoutException notYet) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interrupts.cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
