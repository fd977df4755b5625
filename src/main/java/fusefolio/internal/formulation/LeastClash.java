package fusefolio.internal.formulation;

import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.route.InfeasibilitySearch;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Narrows a proof that some rows clash to the limits that cause it. A proof may lean on limits that
 * it does not need, so they are lifted in ever smaller batches, and stay out if the rest still
 * clash.
 */
final class LeastClash {
  /** Each try is a linear programme. */
  private static final int MOST_TRIES = 40;

  private final Model model;
  private final List<WeightRows.Label> labels;
  private final Set<String> kept = new LinkedHashSet<>();
  private int tries;

  LeastClash(Model model, List<WeightRows.Label> labels) {
    this.model = model;
    this.labels = labels;
  }

  /** Returns the multipliers of a proof that needs no more limits than a given one. */
  double[] within(double[] proof) {
    double[] best = proof;
    keepThoseOf(best);
    for (int batch = kept.size() / 2; batch > 0; batch /= 2) {
      List<String> names = List.copyOf(kept);
      for (int from = 0; from < names.size() && tries < MOST_TRIES; from += batch) {
        Set<String> rest = new HashSet<>(kept);
        boolean fewer = false;
        for (String name : names.subList(from, Math.min(names.size(), from + batch))) {
          fewer |= rest.remove(name);
        }
        if (fewer && !rest.isEmpty()) {
          best = clashAmong(rest).orElse(best);
          keepThoseOf(best);
        }
      }
    }
    return best;
  }

  private String name(int row) {
    return labels.get(row).name().get();
  }

  private void keepThoseOf(double[] proof) {
    kept.clear();
    IntStream.range(0, proof.length)
        .filter(r -> proof[r] != 0)
        .mapToObj(this::name)
        .forEach(kept::add);
    kept.remove("");
  }

  private Optional<double[]> clashAmong(Set<String> names) {
    tries++;
    double[] lower = model.rows().lower().clone();
    double[] upper = model.rows().upper().clone();
    for (int r = 0; r < lower.length; r++) {
      if (!name(r).isEmpty() && !names.contains(name(r))) {
        lower[r] = Double.NEGATIVE_INFINITY;
        upper[r] = Double.POSITIVE_INFINITY;
      }
    }
    return InfeasibilitySearch.clash(model.withRowLimits(lower, upper));
  }
}
