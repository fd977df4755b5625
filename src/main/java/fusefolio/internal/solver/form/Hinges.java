package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;

/**
 * Every nonsmooth term and every constraint of a model in one form, for the interior-point methods.
 * Hinge {@code k} has the slope {@code low[k]} where {@code forms[k] · x < offset[k]}, and {@code
 * high[k]} above. An infinite slope is a constraint.
 *
 * <p>A variable in the absolute part of a row gets a companion {@code s ≥ max(0, −x)}, and {@code
 * |x|} becomes {@code x + 2s}.
 */
public final class Hinges {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** What a hinge stands for. */
  public enum Source {
    VARIABLE,
    EDGE,
    ROW,
    COMPANION
  }

  public final Sparse forms;
  public final double[] offset;
  public final double[] low;
  public final double[] high;
  public final Source[] source;

  /** The number of the variable, edge or row. */
  public final int[] index;

  /** Each variable's companion, or zero. */
  public final int[] companion;

  private final Sparse.Builder builder;
  private int count;

  /** Takes the model with the differences and their weights in the scale that the method uses. */
  public Hinges(Model model, Sparse differences, double[] weights) {
    Rows rows = model.rows();
    int most = 3 * model.size() + weights.length + 2 * rows.count() + 2 * rows.absolute().entries();
    builder = new Sparse.Builder(model.size() + differences.entries() + rows.linear().entries());
    offset = new double[most];
    low = new double[most];
    high = new double[most];
    source = new Source[most];
    index = new int[most];
    companion = new int[model.size()];
    for (int i = 0; i < model.size(); i++) {
      addVariable(model, i);
    }
    for (int e = 0; e < weights.length; e++) {
      if (weights[e] > 0 && differences.length(e) > 0) {
        builder.addAll(differences, e);
        end(Source.EDGE, e, 0, -weights[e], weights[e]);
      }
    }
    int variables = addCompanions(model);
    for (int r = 0; r < rows.count(); r++) {
      if (rows.upper()[r] < INFINITY) {
        addRow(rows, r, rows.upper()[r], rows.isEquality(r) ? -INFINITY : 0, INFINITY);
      }
      if (rows.lower()[r] > -INFINITY && !rows.isEquality(r)) {
        addRow(rows, r, rows.lower()[r], -INFINITY, 0);
      }
    }
    forms = builder.build(variables);
  }

  public int count() {
    return count;
  }

  /** Tells whether a hinge holds its form to the offset from both sides. */
  public boolean isEquality(int h) {
    return Double.isInfinite(low[h]) && Double.isInfinite(high[h]);
  }

  /** Returns the magnitude of a hinge's steepest finite slope, or zero. */
  public double steepest(int h) {
    return Math.max(
        Double.isFinite(low[h]) ? Math.abs(low[h]) : 0,
        Double.isFinite(high[h]) ? Math.abs(high[h]) : 0);
  }

  /** Returns the slope above the offset (1) or below it (−1). */
  public double slope(int h, double side) {
    return side > 0 ? high[h] : low[h];
  }

  private void addVariable(Model model, int i) {
    double weight = model.weight()[i];
    double lower = model.lower()[i];
    if (lower == model.upper()[i]) {
      return;
    }
    if (lower == 0 || weight > 0) {
      builder.add(i, 1);
      end(Source.VARIABLE, i, 0, lower == 0 ? -INFINITY : -weight, weight);
    }
    if (lower != 0 && lower > -INFINITY) {
      builder.add(i, 1);
      end(Source.VARIABLE, i, lower, -INFINITY, 0);
    }
    if (model.upper()[i] < INFINITY) {
      builder.add(i, 1);
      end(Source.VARIABLE, i, model.upper()[i], 0, INFINITY);
    }
  }

  private int addCompanions(Model model) {
    Sparse absolute = model.rows().absolute();
    int variables = model.size();
    for (int k = 0; k < absolute.entries(); k++) {
      int i = absolute.index()[k];
      if (companion[i] == 0) {
        companion[i] = variables++;
        builder.add(companion[i], 1);
        end(Source.COMPANION, i, 0, -INFINITY, 0);
        builder.add(i, 1);
        builder.add(companion[i], 1);
        end(Source.COMPANION, i, 0, -INFINITY, 0);
      }
    }
    return variables;
  }

  private void addRow(Rows rows, int r, double limit, double below, double above) {
    Sparse absolute = rows.absolute();
    builder.addAll(rows.linear(), r);
    for (int k = absolute.start()[r]; k < absolute.start()[r + 1]; k++) {
      builder.add(absolute.index()[k], absolute.value()[k]);
      builder.add(companion[absolute.index()[k]], 2 * absolute.value()[k]);
    }
    end(Source.ROW, r, limit, below, above);
  }

  private void end(Source from, int number, double where, double below, double above) {
    builder.endRow();
    source[count] = from;
    index[count] = number;
    offset[count] = where;
    low[count] = below;
    high[count++] = above;
  }
}
