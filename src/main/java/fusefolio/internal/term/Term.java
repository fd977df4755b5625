package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.series.DatedTable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A cost or a limit as the user gave it, by the assets' names. It is immutable. {@code
 * docs/architecture.md} shows how to add one.
 */
public interface Term {
  /** What a term cannot do without. */
  enum Need {
    /** The model in weights. */
    WEIGHTS,
    /** The weights of a benchmark. */
    BENCHMARK
  }

  /**
   * How a result uses its terms.
   *
   * @param weighsCosts whether the costs are part of the objective
   * @param charged whether the result pays them, as a backtest and orders do
   * @param fromHoldings whether the first trade starts from current holdings, and so counts
   * @param borrows whether the bounds let cash be negative
   */
  record Use(
      boolean inWeights,
      boolean weighsCosts,
      boolean charged,
      boolean fromHoldings,
      boolean hasCash,
      boolean borrows,
      int periods,
      double wealth) {

    /** Tells whether any trade counts. Without current holdings the first purchase is free. */
    boolean trades() {
      return fromHoldings || charged || periods > 1;
    }
  }

  /** Returns what identifies it. A later term with the same key takes its place. */
  default String key() {
    return getClass().getName();
  }

  /** Tells whether it asks nothing, and so is as if it had not been given. */
  default boolean isEmpty() {
    return false;
  }

  /** Returns its parts as a page lists them. */
  List<String> describe();

  default Set<Need> needs() {
    return Set.of();
  }

  /** Returns the doubts about its numbers, and says if it has no effect. */
  default List<Caution> cautions(Use use) {
    return List.of();
  }

  /** Returns the dated tables that it reads. */
  default List<DatedTable> inputs() {
    return List.of();
  }

  /** Returns the scores that the user gave it, by their name and then by asset. */
  default Map<String, double[]> scores(AsOf date) {
    return Map.of();
  }

  /** Returns the places of the assets in each group that this term defines, by the group's name. */
  default Map<String, int[]> groups(AsOf date) {
    return Map.of();
  }
}
