package fusefolio.internal.solver;

import fusefolio.Diagnostics;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Progress;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Collects the history of one solve, reports its progress, and stops the solve when its thread is
 * interrupted.
 */
public final class Log {
  private final long began = System.nanoTime();
  private final List<Diagnostics.Iteration> history = new ArrayList<>();
  private final Progress progress;
  private int innerIterations;

  private Log(Progress progress) {
    this.progress = progress;
  }

  /** Does some work with a log of its own, under a progress bar. */
  public static <T> T during(String title, Function<Log, T> work) {
    return during(title, 0, work);
  }

  /** Does the same for work of up to so many steps. */
  public static <T> T during(String title, int steps, Function<Log, T> work) {
    return Progress.track(title, steps, progress -> work.apply(new Log(progress)));
  }

  public int steps() {
    return innerIterations;
  }

  /** Counts one inner iteration. */
  public void step() {
    progress.reach(++innerIterations);
  }

  /** Ends an outer iteration. */
  public void iteration(boolean accelerated, double objective, double residual) {
    Interrupts.check();
    history.add(new Entry(accelerated, objective, residual, innerIterations, seconds()));
  }

  public int iterations() {
    return history.size();
  }

  private double seconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  public Diagnostics finish(String solver, String route) {
    return new Summary(solver, route, innerIterations, seconds(), List.copyOf(history));
  }

  private record Entry(
      boolean accelerated, double objective, double residual, int innerIterations, double seconds)
      implements Diagnostics.Iteration {}

  private record Summary(
      String solver,
      String route,
      int innerIterations,
      double seconds,
      List<Diagnostics.Iteration> history)
      implements Diagnostics {
    @Override
    public String toString() {
      return Text.format(
          "%s, %s: %s (%,d inner) in %s",
          solver,
          route,
          Text.count(iterations(), "iteration"),
          innerIterations,
          Text.seconds(seconds));
    }
  }
}
