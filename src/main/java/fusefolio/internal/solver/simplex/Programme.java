package fusefolio.internal.solver.simplex;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.LossWithCost;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model plus some dense hinges, {@code Σ rate · max(row · u + constant, 0)}. An infinite rate
 * makes a hinge a limit.
 */
public record Programme(Model model, List<Hinge> hinges) {
  /**
   * A hinge whose row is dense on a range of the variables, and has a few more entries.
   *
   * @param dense the row up to the end of that range
   */
  public record Hinge(
      double[] dense, int from, int[] more, double[] coefficients, double constant, double rate) {}

  /** A point of the model with its multipliers, and those of the hinges. */
  public record Solution(Candidate point, double[] hinges) {}

  /** Returns the same as a model alone, with one more variable that is fixed at one. */
  public Model written() {
    int one = model.size();
    WideVector linear = WideVector.of(Arrays.copyOf(model.loss().base().gradientAtZero(), one + 1));
    Sparse.Builder differences = new Sparse.Builder(model.differences().entries());
    DoubleArrayList weights = new DoubleArrayList(model.differenceWeight());
    for (int e = 0; e < weights.size(); e++) {
      differences.addAll(model.differences(), e);
      differences.endRow();
    }
    Rows.Builder rows = new Rows.Builder(model.rows().linear().entries());
    rows.addRows(model.rows());
    for (Hinge hinge : hinges) {
      double[] row = Arrays.copyOf(hinge.dense, one + 1);
      for (int k = 0; k < hinge.more.length; k++) {
        row[hinge.more[k]] = hinge.coefficients[k];
      }
      if (Double.isInfinite(hinge.rate)) {
        IntStream.range(0, one).forEach(i -> rows.add(i, row[i]));
        rows.endRow(Double.NEGATIVE_INFINITY, -hinge.constant);
      } else {
        // max(y, 0) = (y + |y|) / 2.
        row[one] = hinge.constant;
        IntStream.rangeClosed(0, one).forEach(i -> differences.add(i, row[i]));
        differences.endRow();
        weights.add(hinge.rate / 2);
        linear.addScaled(hinge.rate / 2, WideVector.of(row));
      }
    }
    double[] fixed = {1};
    return new Model(
        widened(model.loss(), linear.high()),
        Arrays.copyOf(model.weight(), one + 1),
        Vectors.concat(model.lower(), fixed),
        Vectors.concat(model.upper(), fixed),
        differences.build(one + 1),
        weights.toDoubleArray(),
        rows.build(one + 1));
  }

  /** Returns a loss in blocks with another linear part, which may have more variables. */
  public static Loss widened(Loss loss, double[] linear) {
    BlockQuadratic old = (BlockQuadratic) loss.base();
    return LossWithCost.of(
        new BlockQuadratic(
            old.blocks(), old.stride(), old.skipped(), linear, old.constant(), old.commonUnit()),
        loss.cost());
  }

  /** Reads a point of {@link #written}. */
  public Solution read(Candidate point) {
    int row = model.rows().count();
    int difference = model.differences().rows();
    Candidate own =
        new Candidate(
            Arrays.copyOf(point.values(), model.size()),
            Arrays.copyOf(point.rowMultipliers(), row),
            Arrays.copyOf(point.differenceMultipliers(), difference));
    double[] multipliers = new double[hinges.size()];
    for (int h = 0; h < multipliers.length; h++) {
      double rate = hinges.get(h).rate;
      multipliers[h] =
          Vectors.clamp(
              Double.isInfinite(rate)
                  ? point.rowMultipliers()[row++]
                  : rate / 2 + point.differenceMultipliers()[difference++],
              0,
              rate);
    }
    return new Solution(own, multipliers);
  }

  /** Returns the most by which a point misses a row or a hinge that is a limit. */
  public double miss(double[] point) {
    Rows rows = model.rows();
    double miss = 0;
    for (int r = 0; r < rows.count(); r++) {
      double value = rows.value(r, point);
      miss =
          Math.max(
              miss,
              Math.abs(value - Vectors.clamp(value, rows.lower()[r], rows.upper()[r]))
                  / rows.norm(r));
    }
    for (Hinge hinge : hinges) {
      if (Double.isInfinite(hinge.rate)) {
        miss =
            Math.max(
                miss,
                hinge.constant
                    + Vectors.dot(hinge.dense, point)
                    + Vectors.dot(hinge.coefficients, Vectors.select(point, hinge.more)));
      }
    }
    return miss;
  }
}
