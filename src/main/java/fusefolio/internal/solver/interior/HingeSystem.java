package fusefolio.internal.solver.interior;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.SparseFactor;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.problem.SeparableCost;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.form.Ordering;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Newton's equations of the interior-point method, {@code [H Bᵀ; B −κ]}, in doubles. Hinges on one
 * or two variables are folded into {@code H}. The others, and the Hessian's factors, are nodes of
 * their own.
 */
public final class HingeSystem {
  /** The proximal term of the variables, relative to the curvature. */
  private static final double PROXIMAL = 1e-6;

  /**
   * A hinge's least compliance times the least curvature of its variables. It is well above
   * rounding, so a flat direction between stiff hinges does not drift.
   */
  private static final double LEAST_PRODUCT = 1e-14;

  private static final int NONE = -1;

  private final Model model;
  private final Hinges hinges;
  private final Sparse forms;
  private final double[] proximal;

  /**
   * The node of each variable, or {@link #NONE} if its bounds fix it; of each hinge, or that if it
   * is folded; and of each factor.
   */
  private final int[] node;

  private final int[] hingeNode;
  private int[] factorNode = new int[0];

  /** The least compliance of each hinge, and the inverse of the one in use. */
  private final double[] leastCompliance;

  private final double[] stiffness;

  /** The entry of the pattern that each folded hinge on two variables adds to, or {@link #NONE}. */
  private final int[] entry;

  private Curvature curvature;
  private Sparse pattern;
  private double[] own = new double[0];
  private SparseFactor factor;

  HingeSystem(Model model, Hinges hinges, Scales scales, double typical) {
    this.model = model;
    this.hinges = hinges;
    forms = hinges.forms;
    node = new int[forms.columns()];
    hingeNode = new int[hinges.count()];
    entry = new int[hinges.count()];
    stiffness = new double[hinges.count()];
    proximal = new double[node.length];
    double[] firmness = Arrays.copyOf(model.loss().leastCurvature(), node.length);
    for (int i = 0; i < node.length; i++) {
      double root = i < model.size() ? scales.root(i) : Math.sqrt(typical);
      firmness[i] += costCurvature(i, 0);
      proximal[i] = Math.max(0, PROXIMAL * Math.min(root * root, typical) - firmness[i]);
      firmness[i] = Math.max(firmness[i], PROXIMAL * typical);
    }
    leastCompliance = new double[hinges.count()];
    for (int h = 0; h < hinges.count(); h++) {
      double most = forms.length(h) > 0 ? 0 : 1 / (PROXIMAL * typical);
      for (int k = forms.start()[h]; k < forms.start()[h + 1]; k++) {
        most = Math.max(most, forms.value()[k] * forms.value()[k] / firmness[forms.index()[k]]);
      }
      leastCompliance[h] = LEAST_PRODUCT * most;
    }
    curvature = curvatureAt(new double[node.length]);
    pattern = assemble();
    factor = new SparseFactor(pattern);
  }

  private double costCurvature(int variable, double x) {
    SeparableCost cost = model.loss().cost();
    return cost.has(variable) ? cost.curvature(variable, x) : 0;
  }

  /** A separable cost changes only the diagonal, so it is added to that alone. */
  private Curvature curvatureAt(double[] x) {
    return model.loss().base().curvature(WideVector.of(Arrays.copyOf(x, model.size()))).condensed();
  }

  /** Returns the multiplications in one factorisation. */
  public double work() {
    return factor.work();
  }

  /**
   * Numbers the nodes for a narrow band: a companion just before its variable, and any other just
   * after its last one.
   */
  private int numberNodes() {
    int factors = curvature.weights().length;
    IntArrayList kept = new IntArrayList();
    IntArrayList ends = new IntArrayList();
    for (int t = 0; t < factors; t++) {
      ends.add(lastOwn(curvature.factors(), t));
    }
    for (int h = 0; h < hinges.count(); h++) {
      hingeNode[h] = NONE;
      if (forms.length(h) > 2 || hinges.isEquality(h)) {
        ends.add(lastOwn(forms, h));
        kept.add(h);
      }
    }
    factorNode = new int[factors];
    int[] sorted = Ordering.sortedBy(ends.toIntArray());
    int count = 0;
    for (int i = 0, next = 0; i < model.size(); i++) {
      if (hinges.companion[i] > 0) {
        node[hinges.companion[i]] = count++;
      }
      node[i] = model.lower()[i] == model.upper()[i] ? NONE : count++;
      for (; next < sorted.length && ends.getInt(sorted[next]) == i; next++) {
        if (sorted[next] < factors) {
          factorNode[sorted[next]] = count++;
        } else {
          hingeNode[kept.getInt(sorted[next] - factors)] = count++;
        }
      }
    }
    return count;
  }

  /** Returns a row's last variable that is no companion. */
  private int lastOwn(Sparse rows, int row) {
    int last = 0;
    for (int k = rows.start()[row]; k < rows.start()[row + 1]; k++) {
      last = rows.index()[k] < model.size() ? Math.max(last, rows.index()[k]) : last;
    }
    return last;
  }

  /**
   * Returns the entries off the diagonal, with ones in the places of the folded hinges, and notes
   * the Hessian's diagonal.
   */
  private Sparse assemble() {
    int count = numberNodes();
    Sparse direct = curvature.direct();
    Entries all =
        new Entries(count, direct.entries() / 2 + curvature.factors().entries() + forms.entries());
    own = new double[count];
    for (int i = 0; i < direct.rows(); i++) {
      for (int k = direct.start()[i]; node[i] != NONE && k < direct.start()[i + 1]; k++) {
        int other = direct.index()[k];
        if (other == i) {
          own[node[i]] += direct.value()[k];
        } else if (other < i) {
          all.add(node[i], node[other], direct.value()[k]);
        }
      }
    }
    for (int t = 0; t < factorNode.length; t++) {
      all.addRow(factorNode[t], curvature.factors(), t);
    }
    for (int h = 0; h < hinges.count(); h++) {
      int k = forms.start()[h];
      boolean pair = hingeNode[h] == NONE && forms.length(h) == 2;
      entry[h] =
          pair && all.add(node[forms.index()[k]], node[forms.index()[k + 1]], 1)
              ? all.count - 1
              : NONE;
      if (hingeNode[h] != NONE) {
        all.addRow(hingeNode[h], forms, h);
      }
    }
    return all.build();
  }

  /** Collects entries between nodes, in any order. */
  private final class Entries {
    private final int[] row;
    private final int[] column;
    private final double[] value;
    private final int[] start;
    private int count;

    Entries(int nodes, int most) {
      row = new int[most];
      column = new int[most];
      value = new double[most];
      start = new int[nodes + 1];
    }

    @CanIgnoreReturnValue
    boolean add(int from, int to, double number) {
      if (from == NONE || to == NONE) {
        return false;
      }
      row[count] = from;
      column[count] = to;
      value[count++] = number;
      start[from + 1]++;
      return true;
    }

    void addRow(int from, Sparse rows, int r) {
      for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
        add(from, node[rows.index()[k]], rows.value()[k]);
      }
    }

    /** Sorts them by row, and renumbers {@link #entry} to match. */
    Sparse build() {
      int nodes = start.length - 1;
      for (int r = 0; r < nodes; r++) {
        start[r + 1] += start[r];
      }
      int[] next = start.clone();
      Sparse matrix = new Sparse(nodes, nodes, start, new int[count], new double[count]);
      for (int k = 0; k < count; k++) {
        row[k] = next[row[k]]++;
        matrix.index()[row[k]] = column[k];
        matrix.value()[row[k]] = value[k];
      }
      for (int h = 0; h < entry.length; h++) {
        entry[h] = entry[h] == NONE ? NONE : row[entry[h]];
      }
      return matrix;
    }
  }

  /** Factors at {@code x}, with the given compliance {@code κ} of each hinge. */
  public void factor(double[] x, double[] compliance) {
    if (!model.loss().base().isQuadratic()) {
      curvature = curvatureAt(x);
      Sparse next = assemble();
      factor = next.hasPatternOf(pattern) ? factor : new SparseFactor(next);
      pattern = next;
    }
    double[] diagonal = own.clone();
    double[] regularisation = new double[own.length];
    for (int h = 0; h < hinges.count(); h++) {
      if (hingeNode[h] == NONE) {
        stiffness[h] = 1 / (compliance[h] + leastCompliance[h]);
        fold(h, diagonal);
      } else {
        regularisation[hingeNode[h]] = -(compliance[h] + leastCompliance[h]);
      }
    }
    for (int t = 0; t < factorNode.length; t++) {
      regularisation[factorNode[t]] =
          -1 / Math.max(curvature.weights()[t], Math.sqrt(Double.MIN_NORMAL));
    }
    for (int i = 0; i < node.length; i++) {
      if (node[i] != NONE) {
        regularisation[node[i]] = proximal[i];
        diagonal[node[i]] += costCurvature(i, x[i]);
      }
    }
    Vectors.addScaled(diagonal, 1, regularisation);
    factor.factor(pattern.value(), diagonal, regularisation);
  }

  private void fold(int h, double[] diagonal) {
    int first = forms.start()[h];
    for (int k = first; k < forms.start()[h + 1]; k++) {
      if (node[forms.index()[k]] != NONE) {
        diagonal[node[forms.index()[k]]] += stiffness[h] * forms.value()[k] * forms.value()[k];
      }
    }
    if (entry[h] != NONE) {
      pattern.value()[entry[h]] = stiffness[h] * forms.value()[first] * forms.value()[first + 1];
    }
  }

  /** Solves {@code H dx + Bᵀdz = −gradient} and {@code B dx − κ dz = gap}. */
  public void solve(double[] gradient, double[] gap, double[] dx, double[] dz) {
    double[] solution = new double[own.length];
    System.arraycopy(gradient, 0, dx, 0, dx.length);
    for (int h = 0; h < dz.length; h++) {
      if (hingeNode[h] == NONE) {
        forms.addRow(h, -stiffness[h] * gap[h], dx);
      } else {
        solution[hingeNode[h]] = gap[h];
      }
    }
    for (int i = 0; i < dx.length; i++) {
      if (node[i] != NONE) {
        solution[node[i]] = -dx[i];
      }
    }
    factor.solve(solution);
    for (int i = 0; i < dx.length; i++) {
      dx[i] = node[i] == NONE ? 0 : solution[node[i]];
    }
    for (int h = 0; h < dz.length; h++) {
      dz[h] =
          hingeNode[h] == NONE
              ? stiffness[h] * (forms.dot(h, dx) - gap[h])
              : solution[hingeNode[h]];
    }
  }

  public boolean isFixed(int variable) {
    return node[variable] == NONE;
  }

  /** Returns the Hessian of the last factorisation. */
  public Curvature curvature() {
    return curvature;
  }
}
