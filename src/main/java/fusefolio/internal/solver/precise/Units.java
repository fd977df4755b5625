package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * The natural size of each variable, of each hinge's form and of the objective. They are the sizes
 * that bring the logarithms of all the model's numbers nearest to zero, after Curtis and Reid, so a
 * change of any unit in the data changes them alike.
 */
record Units(double[] variable, double[] hinge, double objective) {
  /** How much each kind of number counts against a coefficient of a row. */
  private static final double LOSS = 0.5;

  private static final double LIMIT = 0.3;
  private static final double ALLOWANCE = 1e-3;
  private static final double PENALTY = 0.01;

  /** A limit this large is a customary way to write "none". */
  private static final double NO_LIMIT = 1e20;

  /**
   * A number far below its natural size may be what rounding left of a zero. After each fit, its
   * weight is halved at this distance in logarithms, and falls with the square beyond.
   */
  private static final double SUSPECT = 5;

  private static final int FITS = 5;

  /** Conjugate-gradient steps in a fit. A unit that is off by a few powers of ten does no harm. */
  private static final int STEPS = 40;

  /**
   * A limit that zero keeps may be the size of the answer, or a huge number that stands for none.
   * Generous units believe it, and others only where nothing else gives a size.
   */
  static Units of(Model model, Hinges hinges, boolean generous) {
    Sparse forms = hinges.forms;
    int size = forms.columns();
    int objective = size + hinges.count();
    Equations equations = new Equations();
    double[] diagonal = model.loss().diagonal();
    double[] gradient = model.loss().gradientAtZero();
    for (int i = 0; i < diagonal.length; i++) {
      equations.add(LOSS, diagonal[i], i, 2, objective);
      equations.add(LOSS, gradient[i], i, 1, objective);
    }
    for (int i = 0; i < model.size(); i++) {
      equations.add(LIMIT, model.lower()[i] == model.upper()[i] ? model.lower()[i] : 0, 0, 0, i);
    }
    for (int h = 0; h < hinges.count(); h++) {
      for (int k = forms.start()[h]; k < forms.start()[h + 1]; k++) {
        equations.add(1, forms.value()[k], forms.index()[k], 1, size + h);
      }
      boolean demands = Double.isInfinite(hinges.slope(h, -hinges.offset[h]));
      if (demands || Math.abs(hinges.offset[h]) < NO_LIMIT) {
        equations.add(demands || generous ? LIMIT : ALLOWANCE, hinges.offset[h], 0, 0, size + h);
      }
      equations.add(PENALTY, hinges.steepest(h), size + h, 1, objective);
    }
    double[] unit = Arrays.stream(equations.solve(objective + 1)).map(Math::exp).toArray();
    double[] hinge = new double[hinges.count()];
    Arrays.setAll(
        hinge,
        h ->
            forms.length(h) > 0
                ? forms.terms(h, unit) / Math.sqrt(forms.length(h))
                : unit[size + h]);
    return new Units(Arrays.copyOf(unit, size), hinge, unit[objective]);
  }

  /** A least-squares problem in the logarithms of the units. */
  private static final class Equations {
    private final Sparse.Builder rows = new Sparse.Builder(0);
    private final DoubleArrayList targets = new DoubleArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    /**
     * Asks that {@code number · unit[above]^power / unit[below]} be one, unless the number is zero.
     */
    void add(double weight, double number, int above, int power, int below) {
      Interrupts.checkAt(targets.size());
      if (number != 0) {
        rows.add(above, power);
        rows.add(below, -1);
        rows.endRow();
        targets.add(-Math.log(Math.abs(number)));
        weights.add(weight);
      }
    }

    double[] solve(int unknowns) {
      Sparse matrix = rows.build(unknowns);
      double[] x = new double[unknowns];
      for (int fit = 0; fit < FITS; fit++) {
        double[] weight = weights.toDoubleArray();
        double[] residual = new double[weight.length];
        boolean suspect = fit == 0;
        for (int r = 0; r < weight.length; r++) {
          double shortfall = targets.getDouble(r) - matrix.dot(r, x);
          weight[r] /= 1 + (fit == 0 ? 0 : Math.pow(Math.max(0, shortfall) / SUSPECT, 2));
          residual[r] = weight[r] * shortfall;
          suspect |= Math.abs(shortfall) > SUSPECT;
        }
        if (!suspect) {
          break;
        }
        improve(matrix.transpose().scaleColumns(weight).transpose(), residual, x);
      }
      return x;
    }

    private static void improve(Sparse matrix, double[] residual, double[] x) {
      int unknowns = x.length;
      double[] norms = Vectors.filled(unknowns, Double.MIN_NORMAL);
      for (int k = 0; k < matrix.entries(); k++) {
        norms[matrix.index()[k]] += matrix.value()[k] * matrix.value()[k];
      }

      double[] direction = new double[unknowns];
      double before = 1;
      for (int k = 0; k < STEPS; k++) {
        Interrupts.check();
        double[] slope = new double[unknowns];
        matrix.addTransposeTimes(residual, slope);
        double[] next = Vectors.quotient(slope, norms);
        double square = Vectors.dot(next, slope);
        if (square < Tangent.LAST_BIT) {
          break;
        }
        Vectors.addScaled(next, square / before, direction);
        direction = next;
        before = square;
        double[] image = matrix.times(direction);
        double length = square / Vectors.dot(image, image);
        Vectors.addScaled(x, length, direction);
        Vectors.addScaled(residual, -length, image);
      }
    }
  }

  /** Returns a variable's stiffness of one in natural units. */
  double stiffness(int i) {
    return objective / (variable[i] * variable[i]);
  }

  /** Returns a hinge's compliance of one in natural units. */
  double compliance(int h) {
    return hinge[h] * hinge[h] / objective;
  }

  /** Returns the units of a model whose variables all have one size. They cost no fit. */
  static Units uniform(Hinges hinges, double size, double curvature) {
    double[] variable = Vectors.filled(hinges.forms.columns(), size);
    double[] hinge = new double[hinges.count()];
    for (int h = 0; h < hinge.length; h++) {
      hinge[h] = size * (hinges.forms.length(h) > 0 ? hinges.forms.largest(h) : 1);
    }
    return new Units(variable, hinge, curvature * size * size);
  }
}
