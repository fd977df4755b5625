package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The paper's splitting (3.1), for a difference operator that is no graph: each difference becomes
 * a variable {@code d} with its own l1 term, tied to {@code Du} by a row.
 *
 * @param kept the differences that have a weight and an entry, in the order of their variables and
 *     rows
 */
record SplitForm(Model original, int[] kept) {

  static SplitForm of(Model model) {
    Sparse differences = model.differences();
    return new SplitForm(
        model,
        IntStream.range(0, differences.rows())
            .filter(e -> model.differenceWeight()[e] > 0 && differences.largest(e) > 0)
            .toArray());
  }

  Prepared prepared() {
    Sparse differences = original.differences();
    int size = original.size() + kept.length;
    Rows.Builder rows = new Rows.Builder(differences.entries());
    rows.addRows(original.rows());
    double[] weight = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      double norm = differences.largest(kept[k]);
      for (int entry = differences.start()[kept[k]];
          entry < differences.start()[kept[k] + 1];
          entry++) {
        rows.add(differences.index()[entry], differences.value()[entry] / norm);
      }
      rows.add(original.size() + k, -1);
      rows.endRow(0, 0);
      weight[k] = norm * original.differenceWeight()[kept[k]];
    }
    Model split =
        new Model(
            original.loss(),
            Vectors.concat(original.weight(), weight),
            Vectors.concat(original.lower(), Vectors.filled(kept.length, Double.NEGATIVE_INFINITY)),
            Vectors.concat(original.upper(), Vectors.filled(kept.length, Double.POSITIVE_INFINITY)),
            Sparse.empty(0, size),
            new double[0],
            rows.build(size));
    return Prepared.of(split, Vectors.filled(size, 1), order());
  }

  /** Puts each {@code d} just after the last variable of its difference. */
  private int[] order() {
    int size = original.size();
    int[] rank =
        Ordering.ranks(
            original.loss().blockWidth() == 1
                ? Ordering.narrow(original.differences())
                : Vectors.indices(size));
    return Ordering.sortedBy(
        IntStream.range(0, size + kept.length)
            .map(
                i ->
                    i < size
                        ? rank[i]
                        : Ordering.lastRank(original.differences(), kept[i - size], rank))
            .toArray());
  }

  Candidate toOriginal(Candidate point) {
    int rows = original.rows().count();
    double[] z = new double[original.differences().rows()];
    for (int k = 0; k < kept.length; k++) {
      z[kept[k]] = point.rowMultipliers()[rows + k] / original.differences().largest(kept[k]);
    }
    return new Candidate(
        Arrays.copyOf(point.values(), original.size()),
        Arrays.copyOf(point.rowMultipliers(), rows),
        z);
  }
}
