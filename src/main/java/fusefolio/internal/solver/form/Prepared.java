package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.ScaledLoss;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.support.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * A model in the form that the active set needs, in which every difference is that of two
 * variables. A difference with unequal coefficients, such as a trade after drift, gets that form
 * when each variable is measured in a unit of its own.
 *
 * @param unit the original variables are {@code unit ∘ x}
 * @param rowNorm the rows' norms in the original variables, which tolerances refer to
 */
public record Prepared(Model model, Links links, Scales scales, double[] unit, double[] rowNorm) {

  /**
   * An l1 weight over the variables' size counts as curvature with this factor, for nearly linear
   * problems.
   */
  private static final double PENALTY_AS_CURVATURE = 1e-3;

  /** Prepares a model whose differences form a graph in the given units. */
  public static Prepared of(Model original, double[] unit) {

    Interrupts.check();
    double[] rowNorm = new double[original.rows().count()];
    for (int r = 0; r < rowNorm.length; r++) {
      rowNorm[r] = original.rows().norm(r);
    }
    boolean plain = areOnes(unit);
    Model model = plain ? original : inUnits(original, unit);
    Interrupts.check();
    Scales scales = new Scales(original);
    return new Prepared(
        model, new Links(model), plain ? scales : scales.inUnits(unit), unit, rowNorm);
  }

  private static boolean areOnes(double[] unit) {
    boolean plain = true;
    for (double own : unit) {
      plain &= own == 1;
    }
    return plain;
  }

  /** Tells whether the variables are the model's own. */
  public boolean isPlain() {
    return areOnes(unit);
  }

  private static Model inUnits(Model model, double[] unit) {
    Rows rows = model.rows();
    return new Model(
        new ScaledLoss(model.loss(), unit),
        Vectors.product(model.weight(), unit, unit.length),
        Vectors.quotient(model.lower(), unit),
        Vectors.quotient(model.upper(), unit),
        model.differences().scaleColumns(unit),
        model.differenceWeight(),
        new Rows(
            rows.linear().scaleColumns(unit),
            rows.absolute().scaleColumns(unit),
            rows.lower(),
            rows.upper()));
  }

  /**
   * Returns units in which every difference has two opposite coefficients, or null if none are
   * found.
   */
  public static double @Nullable [] units(Model model) {
    Sparse differences = model.differences();
    double[] unit = Vectors.filled(model.size(), 1);
    boolean[] linked = new boolean[model.size()];
    for (int e = 0; e < differences.rows(); e++) {
      int k = differences.start()[e];
      if (differences.length(e) != 2
          || (differences.value()[k] > 0) == (differences.value()[k + 1] > 0)) {
        return null;
      }
      int first = differences.index()[k];
      int second = differences.index()[k + 1];
      double ratio = -differences.value()[k] / differences.value()[k + 1];
      double wanted = unit[first] * ratio;
      if (wanted != unit[second] && (linked[second] || !(wanted > 1e-100 && wanted < 1e100))) {
        return null;
      }
      unit[second] = wanted;
      linked[first] = true;
      linked[second] = true;
    }
    return unit;
  }

  public Candidate fromOriginal(Candidate point) {
    return new Candidate(
        Vectors.quotient(point.values(), unit),
        point.rowMultipliers(),
        point.differenceMultipliers());
  }

  public Candidate toOriginal(Candidate point) {
    return new Candidate(
        Vectors.product(point.values(), unit, unit.length),
        point.rowMultipliers(),
        point.differenceMultipliers());
  }

  /** Returns the curvature that penalties on rows and proximal terms are relative to. */
  public double curvature() {
    return curvature(model, scales);
  }

  public static double curvature(Model model, Scales scales) {
    double meanWeight = 0;
    for (int i = 0; i < model.size(); i++) {
      meanWeight += model.weight()[i] / scales.unit(i);
    }
    meanWeight /= model.size();
    return Math.max(
        scales.curvature(), PENALTY_AS_CURVATURE * meanWeight / scales.size(new double[0]));
  }
}
