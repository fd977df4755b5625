package fusefolio.internal.attribution;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.CashAsset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brinson and Fachler's attribution. A group's allocation is its active weight times the lead of
 * the benchmark's group over the whole benchmark. Its selection is the rest, with the interaction.
 * A group that the benchmark lacks is all allocation, and so is cash.
 */
final class GroupSplit {
  /** A group with less net weight than this has no return of its own to speak of. */
  private static final double NO_WEIGHT = 1e-9;

  private final Map<String, Part> groups = new LinkedHashMap<>();
  private final Part other = new Part("Other", true);
  private final Part cash = new Part(CashAsset.NAME, true);
  private final Linking linking;
  private final boolean againstWeights;
  private List<Part> current = List.of();
  private int[] groupOf = {};

  GroupSplit(Linking linking, boolean againstWeights) {
    this.linking = linking;
    this.againstWeights = againstWeights;
  }

  /** Takes a date's groups. An asset that is in several counts in the first. */
  void regroup(Map<String, int[]> members, int assets) {
    current = new ArrayList<>(List.of(other, cash));
    groupOf = new int[assets + 1];
    groupOf[assets] = 1;
    members.forEach(
        (name, places) -> {
          for (int i : places) {
            groupOf[i] = groupOf[i] == 0 ? current.size() : groupOf[i];
          }
          current.add(groups.computeIfAbsent(name, own -> new Part(own, true)));
        });
  }

  private double[] sums(double[] values) {
    double[] sums = new double[current.size()];
    for (int i = 0; i < values.length; i++) {
      sums[groupOf[i]] += values[i];
    }
    return sums;
  }

  void add(int row, Holding plan, Holding benchmark) {
    double[] weights = sums(plan.weights());
    double[] theirs = sums(benchmark.weights());
    double[] earned = sums(plan.earned());
    double[] theyEarned = sums(benchmark.earned());
    double whole = againstWeights ? Vectors.sum(theyEarned) : 0;
    for (int g = 0; g < weights.length; g++) {
      double active = weights[g] - theirs[g];
      double effect = earned[g] - theyEarned[g] - active * whole;
      boolean hasReturn = Math.abs(theirs[g]) > NO_WEIGHT && !current.get(g).equals(cash);
      Part part = current.get(g);
      linking.add(part, row, effect);
      linking.hold(part, weights[g], theirs[g]);
      part.allocation +=
          linking.growth(row) * (hasReturn ? active * (theyEarned[g] / theirs[g] - whole) : effect);
    }
  }

  /** Adds each asset's part of a date's planned variance. */
  void plan(double[] variances) {
    double[] sums = sums(variances);
    IntStream.range(0, sums.length).forEach(g -> current.get(g).plannedRisk += sums[g]);
  }

  List<Part> parts() {
    return Stream.concat(Breakdown.largestFirst(groups.values()), Stream.of(other, cash)).toList();
  }
}
