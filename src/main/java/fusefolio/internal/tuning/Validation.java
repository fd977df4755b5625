package fusefolio.internal.tuning;

import fusefolio.Caution;
import fusefolio.Certificate;
import fusefolio.internal.backtest.Strategies;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.series.DateSpan;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Remark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Penalties chosen by their backtest on early dates, and then tried on later ones.
 *
 * @param scores each cell's {@link Score} on the early dates; NaN if it has none
 * @param later the later dates, with the chosen penalties
 */
public record Validation(
    Axes axes, Walk early, double[] scores, int best, Walk later, List<Caution> cautions) {
  /** The share of the dates on which penalties are chosen, unless a date is given. */
  private static final double EARLY_SHARE = 0.6;

  /** Splits at the first rebalancing date from {@code split} on, or by the default share. */
  public static Validation of(Walk walk, Axes axes, @Nullable String split) {
    Objective objective = walk.policy().objective();
    if (axes.searchesAversion()
        && objective.seeksReturn()
        && objective.kind() != Objective.Kind.UTILITY) {
      throw Checks.invalid(
          "maximizeSharpe and targetVolatility find their own risk aversion. Tune it under"
              + " maximizeUtility or minimizeRisk.");
    }
    int count = walk.slots().size();
    int row = split == null ? 0 : DateSpan.firstRow(walk.returns(), "The split", split);
    int early =
        split == null
            ? (int) Math.round(EARLY_SHARE * count)
            : (int) walk.slots().stream().filter(slot -> slot.row() < row).count();
    if (early < 1 || early >= count) {
      throw Checks.invalid(
          "Tuning needs rebalancing dates on both sides of the split. There are %d, from %s to %s;"
              + " choose a split between them, or start earlier.",
          count, walk.known().get(0).label(), walk.known().get(count - 1).label());
    }
    Walk first = walk.part(0, early);
    double[] scores =
        Parallel.map(
                "Backtesting the grid",
                axes.size(),
                k -> score(first.with(axes.apply(walk.policy(), k))))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    // Among equal scores the last has the largest penalties, and so the simplest plans.
    int best =
        IntStream.range(0, scores.length)
            .filter(k -> Double.isFinite(scores[k]))
            .reduce((a, b) -> scores[b] >= scores[a] - Certificate.TOLERANCE ? b : a)
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "No point of the grid has a Sharpe ratio before the split: each was ruined,"
                            + " never invested or had too few rows. Run backtest() to see why."));
    List<Caution> cautions = new ArrayList<>(axes.replaced(walk.policy()));
    List<String> edges =
        axes.edges(best, !walk.policy().ignoresTau1() && !axes.isLevelInTau1(scores, best));
    if (!edges.isEmpty()) {
      cautions.add(
          Remark.of(
              Caution.Kind.EDGE_OF_THE_GRID,
              "The best value may lie beyond the grid: %s. Try a wider one.",
              String.join(", and ", edges)));
    }
    return new Validation(
        axes,
        first,
        scores,
        best,
        walk.part(early, count).with(axes.apply(walk.policy(), best)),
        cautions);
  }

  private static double score(Walk walk) {
    Track track = Strategies.plan(walk);
    return !track.isRuined()
            && track.trades()
                    + Objects.requireNonNullElse(walk.policy().holdings(), Map.of()).size()
                > 0
        ? Score.of(walk.policy()).of(walk, track)
        : Double.NaN;
  }
}
