package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Terms;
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

  /**
   * Plans ahead on each date from the drifted holdings. The penalties are scaled with the wealth,
   * so that they mean the same however it has grown.
   */
  public static Track plan(Walk walk) {
    Terms terms = withFixedPenalties(walk);
    List<String> assets = walk.returns().assets();
    Map<Caution.Kind, Caution> cautions = new EnumMap<>(Caution.Kind.class);
    AtomicReference<@Nullable Allocation> last = new AtomicReference<>();
    DoubleArrayList gaps = new DoubleArrayList();
    Track track =
        walk.run(
            "Plan",
            (date, positions) -> {
              Map<String, Double> held = new HashMap<>();
              IntStream.range(0, assets.size())
                  .filter(i -> positions[i] != 0)
                  .forEach(i -> held.put(assets.get(i), positions[i]));
              Allocation plan =
                  Concessions.plan(
                      walk.rolling().ahead(walk.known().get(date), walk.ahead()),
                      terms.scaledTo(
                          Vectors.sum(positions), isFree(terms, held, date) ? null : held),
                      last.get());
              last.set(plan);
              gaps.add(plan.certificate().gap());
              for (Caution caution : PlanCautions.ofResult(plan)) {
                cautions.putIfAbsent(
                    caution.kind(),
                    Remark.of(
                        caution.kind(),
                        "First in the plan of %s: %s",
                        plan.forecast().period(0).label(),
                        caution.message()));
              }
              return Arrays.copyOf(plan.holdings()[0], positions.length);
            });
    PlanCautions.unproven(gaps.toDoubleArray())
        .ifPresent(caution -> cautions.put(caution.kind(), caution));
    return track.with(List.copyOf(cautions.values()), Vectors.largest(gaps.toDoubleArray()));
  }

  /**
   * Tells whether a date's purchase is the first, which the plan takes as free. It is paid all the
   * same, so under market impact a plan that can wait in cash knows of it.
   */
  private static boolean isFree(Terms terms, Map<String, Double> held, int date) {
    boolean canWait = terms.cashRate() != null && terms.costs().frictions().volume().isGiven();
    boolean mustInvest = terms.inWeights() && terms.cashRate() == null;
    return held.isEmpty() && terms.holdings() == null && (date == 0 || mustInvest) && !canWait;
  }

  /** Default penalties come from the first window, and then stay. */
  private static Terms withFixedPenalties(Walk walk) {
    Terms terms = walk.terms();
    Costs.Penalties penalties = UsualPenalties.of(terms, walk.known().get(0));
    return terms.weighsCosts()
        ? terms
        : terms.with(terms.costs().withPenalties(penalties.holding(), penalties.trading()));
  }
}
