package fusefolio.internal.solver.simplex;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The point and the multipliers of a basis, refined to their last bits. It changes the point in
 * place.
 */
record Vertex(Forms forms, Basis basis, double[] point) {
  private static final int REFINEMENTS = 2;

  /** A free variable this near to a knot, or to its neighbour in a difference, is there. */
  private static final double SAME = 1e-15;

  /** Puts every held form on its knot. */
  void refine() {
    for (int k = 0; k < REFINEMENTS; k++) {
      double[] change = new double[basis.size];
      for (int p = 0; p < basis.size; p++) {
        Forms.Form form = forms.all.get(basis.held[p]);
        Products.addMultiple(
            change, 0, basis.size, -form.over(form.cost.high(), point), basis.edges[p]);
      }
      for (int f = 0; f < basis.size; f++) {
        point[basis.free[f]] += change[f];
      }
    }
  }

  Programme.Solution solution(int hinges) {
    double[] multipliers = new double[forms.all.size()];
    WideVector reduced = WideVector.of(forms.linear.clone());
    for (int e = 0; e < multipliers.length; e++) {
      Piecewise cost = forms.all.get(e).cost;
      change(multipliers, e, cost.atKnot ? 0 : cost.slope(), reduced);
    }
    for (int k = 0; k < REFINEMENTS; k++) {
      double[] misses = new double[basis.size];
      Arrays.setAll(
          misses, f -> -reduced.plus(basis.free[f], forms.variables[basis.free[f]].slope()));
      double[] changes = basis.along(misses);
      for (int p = 0; p < changes.length; p++) {
        change(multipliers, basis.held[p], changes[p], reduced);
      }
    }
    for (int p = 0; p < basis.size; p++) {
      Piecewise cost = forms.all.get(basis.held[p]).cost;
      multipliers[basis.held[p]] =
          Vectors.clamp(multipliers[basis.held[p]], cost.slope(-1), cost.slope(1));
    }
    tidy();
    Model model = forms.model;
    return new Programme.Solution(
        new Candidate(
            point,
            Arrays.copyOf(multipliers, model.rows().count()),
            ofDifferences(multipliers, reduced.high())),
        Arrays.copyOfRange(multipliers, multipliers.length - hinges, multipliers.length));
  }

  private void change(double[] multipliers, int e, double change, WideVector reduced) {
    double before = multipliers[e];
    multipliers[e] += change;
    double made = multipliers[e] - before;
    Forms.Form form = forms.all.get(e);
    if (made != 0) {
      for (int j = form.from; j < form.dense.length; j++) {
        reduced.addProduct(j, form.dense[j], made, 0);
      }
      for (int k = 0; k < form.index.length; k++) {
        reduced.addProduct(form.index[k], form.value[k], made, 0);
      }
    }
  }

  /** Makes zeros and ties exact. */
  private void tidy() {
    Model model = forms.model;
    for (int f = 0; f < basis.size; f++) {
      int j = basis.free[f];
      for (double knot : Vectors.concat(new double[] {0}, forms.variables[j].knots)) {
        point[j] = Math.abs(point[j] - knot) <= SAME ? knot : point[j];
      }
      point[j] = Vectors.clamp(point[j], model.lower()[j], model.upper()[j]);
    }
    Sparse differences = model.differences();
    for (int e = 0; e < differences.rows(); e++) {
      int k = differences.start()[e];
      if (differences.length(e) == 2
          && differences.value()[k] == -differences.value()[k + 1]
          && Math.abs(differences.dot(e, point)) <= SAME) {
        int later = differences.index()[k + 1];
        point[later] =
            Vectors.clamp(
                point[differences.index()[k]], model.lower()[later], model.upper()[later]);
      }
    }
  }

  /** A difference that is a variable's knot takes as much of that variable's slope as it can. */
  private double[] ofDifferences(double[] multipliers, double[] reduced) {
    Model model = forms.model;
    double[] own = new double[forms.formOfDifference.length];
    for (int e = 0; e < own.length; e++) {
      int form = forms.formOfDifference[e];
      own[e] =
          form >= 0
              ? multipliers[form]
              : model.differenceWeight()[e] * Math.signum(model.differences().dot(e, point));
    }
    for (int j = 0; j < point.length; j++) {
      double left =
          reduced[j]
              + model.weight()[j] * Math.signum(point[j])
              - (point[j] == 0 ? ofMagnitudes(j, multipliers) : 0);
      for (int e : forms.folded[j]) {
        left += own[e] * forms.coefficient(e, j);
      }
      for (int e : forms.folded[j]) {
        if (own[e] == 0) {
          own[e] =
              Vectors.clamp(
                  -left / forms.coefficient(e, j),
                  -model.differenceWeight()[e],
                  model.differenceWeight()[e]);
          left += own[e] * forms.coefficient(e, j);
        }
      }
    }
    return own;
  }

  private double ofMagnitudes(int variable, double[] multipliers) {
    double sum = 0;
    IntArrayList uses = forms.uses[variable];
    for (int u = 0; u < uses.size(); u += 2) {
      Forms.Form form = forms.all.get(uses.getInt(u));
      sum +=
          uses.getInt(u + 1) < form.firstMagnitude
              ? 0
              : multipliers[uses.getInt(u)] * form.value[uses.getInt(u + 1)];
    }
    return sum;
  }
}
