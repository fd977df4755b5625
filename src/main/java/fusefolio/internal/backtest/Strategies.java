package fusefolio.internal.backtest;

import fusefolio.internal.support.Parallel;
import java.util.List;
import java.util.function.Supplier;

/** The plan's strategy. Its rivals start alike and pay the same costs. */
public final class Strategies {
  private Strategies() {}

  /**
   * Runs the plan's strategy, then equal weights, buy-and-hold, minimum variance and what is
   * tracked.
   */
  public static List<Track> all(Walk walk) {
    return Parallel.beside(
        () -> plan(walk),
        Rivals.usual(walk).stream()
            .<Supplier<Track>>map(rival -> () -> rival.apply(walk))
            .toList());
  }

  /** Runs the plan's strategy alone. */
  public static Track plan(Walk walk) {
    return PlanStrategy.run(walk);
  }
}
