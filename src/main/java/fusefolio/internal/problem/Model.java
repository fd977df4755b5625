package fusefolio.internal.problem;

import fusefolio.internal.linalg.Sparse;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable problem: {@code min f(u) + Σ weight[i] |u[i]| + Σ differenceWeight[e] |(Du)[e]|},
 * subject to {@code lower ≤ u ≤ upper} and the rows. Problem (1.1) of the paper is the case with
 * uniform weights, no bounds and equalities alone.
 *
 * <p>Variables are numbered so that those which interact lie close together, which keeps factors
 * narrow.
 *
 * @param layout how the variables form chains, if they do
 * @param risks more terms of the objective, or limits, which {@link #objective} leaves out
 */
public record Model(
    Loss loss,
    double[] weight,
    double[] lower,
    double[] upper,
    Sparse differences,
    double[] differenceWeight,
    Rows rows,
    @Nullable Layout layout,
    List<RiskTerm> risks) {
  /** Makes a model without risks over scenarios. */
  public Model(
      Loss loss,
      double[] weight,
      double[] lower,
      double[] upper,
      Sparse differences,
      double[] differenceWeight,
      Rows rows,
      @Nullable Layout layout) {
    this(loss, weight, lower, upper, differences, differenceWeight, rows, layout, List.of());
  }

  /** Makes a model whose variables are not known to form chains. */
  public Model(
      Loss loss,
      double[] weight,
      double[] lower,
      double[] upper,
      Sparse differences,
      double[] differenceWeight,
      Rows rows) {
    this(loss, weight, lower, upper, differences, differenceWeight, rows, null);
  }

  public int size() {
    return weight.length;
  }

  public double objective(double[] u) {
    return loss.value(u) + penalty(u);
  }

  /** Returns the two l1 terms. */
  public double penalty(double[] u) {
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += weight[i] * Math.abs(u[i]);
    }
    for (int e = 0; e < differenceWeight.length; e++) {
      sum += differenceWeight[e] * Math.abs(differences.dot(e, u));
    }
    return sum;
  }

  public Model with(Loss other) {
    return new Model(
        other, weight, lower, upper, differences, differenceWeight, rows, layout, risks);
  }

  public Model withRisks(List<RiskTerm> others) {
    return new Model(
        loss, weight, lower, upper, differences, differenceWeight, rows, layout, others);
  }

  public Model with(Rows other) {
    return new Model(loss, weight, lower, upper, differences, differenceWeight, other);
  }

  /** Returns this model with other limits on the same rows. */
  public Model withRowLimits(double[] low, double[] high) {
    Rows moved = new Rows(rows.linear(), rows.absolute(), low, high);
    return new Model(
        loss, weight, lower, upper, differences, differenceWeight, moved, layout, risks);
  }

  /** Returns this model with every finite limit at zero: the directions that never meet one. */
  public Model directions() {
    return new Model(
        loss,
        weight,
        zeroed(lower),
        zeroed(upper),
        differences,
        differenceWeight,
        new Rows(rows.linear(), rows.absolute(), zeroed(rows.lower()), zeroed(rows.upper())));
  }

  private static double[] zeroed(double[] limits) {
    return Arrays.stream(limits).map(limit -> Double.isFinite(limit) ? 0 : limit).toArray();
  }

  /** Returns this model with everything that has a penalty held at zero. */
  public Model unpenalised() {
    double[] low = lower.clone();
    double[] high = upper.clone();
    for (int i = 0; i < size(); i++) {
      if (weight[i] > 0) {
        low[i] = 0;
        high[i] = 0;
      }
    }
    Rows.Builder all = new Rows.Builder(differences.entries());
    all.addRows(rows);
    for (int e = 0; e < differences.rows(); e++) {
      if (differenceWeight[e] > 0) {
        all.addAll(differences, e);
        all.endRow(0, 0);
      }
    }
    return withoutDifferences(loss, new double[size()], low, high, all.build(size()));
  }

  public static Model withoutDifferences(
      Loss loss, double[] weight, double[] lower, double[] upper, Rows rows) {
    return new Model(
        loss, weight, lower, upper, Sparse.empty(0, weight.length), new double[0], rows);
  }
}
