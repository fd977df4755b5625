package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Remark;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
public static Track plan(Walk walk) { return PlanStrategy.run(walk); }
}
