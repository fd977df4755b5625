package fusefolio.internal.solver.simplex;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * The forms that are held at a knot, as many free variables, and the inverse of that square matrix.
 * Its columns are the edges: the moves of the free variables that change one held form by one. It
 * keeps the squared length of every edge, for the steepest-edge rule of Goldfarb and Reid.
 */
final class Basis {
  /** The place of a variable that is not free, or of a form that is not held. */
  static final int NONE = -1;

  int size;
  final int[] free;
  final int[] placeOfVariable;

  /** Each held form. It is {@link #NONE} for a variable that has just been freed. */
  final int[] held;

  final double[][] edges;
  final double[] edgeLengths;

  /** The squared length of the edge along which each variable that is not free moves by one. */
  final double[] variableLengths;

  private final Forms forms;
  private final double[] row;
  private final double[] overlaps;

  Basis(Forms forms) {
    this.forms = forms;
    int variables = forms.variables.length;
    int most = Math.min(variables, forms.all.size() + 1);
    free = new int[most];
    held = new int[most];
    edges = new double[most][];
    edgeLengths = new double[most];
    placeOfVariable = new int[variables];
    Arrays.fill(placeOfVariable, NONE);
    variableLengths = Vectors.filled(variables, 1);
    row = new double[variables];
    overlaps = new double[variables];
  }

  /** Frees a variable, and returns the place of the edge along which it moves. */
  int free(int variable) {
    double[] column = new double[forms.all.size()];
    forms.addColumn(variable, 1, column);
    double[] edge = edges[size] == null ? new double[free.length] : edges[size];
    Arrays.fill(edge, 0, size, 0);
    for (int p = 0; p < size; p++) {
      Products.addMultiple(edge, 0, column[held[p]] == 0 ? 0 : size, -column[held[p]], edges[p]);
      edges[p][size] = 0;
    }
    edge[size] = 1;
    edges[size] = edge;
    edgeLengths[size] = Vectors.dot(edge, 0, edge, 0, size + 1);
    free[size] = variable;
    held[size] = NONE;
    placeOfVariable[variable] = size;
    return size++;
  }

  /**
   * Returns the change along each edge of a linear function, given by its entry for each free
   * variable.
   */
  double[] along(double[] entries) {
    double[] changes = new double[size];
    int p = 0;
    for (; p < size - 3; p += 4) {
      alongFour(p, entries, changes);
    }
    for (; p < size; p++) {
      changes[p] = Vectors.dot(edges[p], 0, entries, 0, size);
    }
    return changes;
  }

  /** Four sums at once share their loads, and do not wait for each other. */
  private void alongFour(int first, double[] entries, double[] changes) {
    double[] a = edges[first];
    double[] b = edges[first + 1];
    double[] c = edges[first + 2];
    double[] d = edges[first + 3];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int f = 0; f < size; f++) {
      sumA += a[f] * entries[f];
      sumB += b[f] * entries[f];
      sumC += c[f] * entries[f];
      sumD += d[f] * entries[f];
    }
    changes[first] = sumA;
    changes[first + 1] = sumB;
    changes[first + 2] = sumC;
    changes[first + 3] = sumD;
  }

  /** Adds the held forms, each times a factor. */
  void addHeld(double[] sum, double sign, double[] factors) {
    for (int p = 0; p < size; p++) {
      if (held[p] != NONE && factors[p] != 0) {
        forms.all.get(held[p]).addTo(sum, sign * factors[p]);
      }
    }
  }

  double[] ofFree(double[] values) {
    double[] entries = new double[size];
    for (int f = 0; f < size; f++) {
      entries[f] = values[free[f]];
    }
    return entries;
  }

  /** Returns a form's change along the edge of each variable that is not free. */
  double[] alongVariables(int form) {
    Arrays.fill(row, 0);
    forms.all.get(form).addTo(row, 1);
    addHeld(row, -1, along(ofFree(row)));
    return row;
  }

  /** Holds a form in place of the one whose edge it ends. */
  void holdForm(int place, int form) {
    Arrays.fill(row, 0);
    forms.all.get(form).addTo(row, 1);
    pivot(place, along(ofFree(row)));
    held[place] = form;
  }

  /** Holds a free variable that ends an edge. That edge leaves the basis with it. */
  void holdVariable(int place, int variable) {
    int f = placeOfVariable[variable];
    double[] changes = new double[size];
    for (int p = 0; p < size; p++) {
      changes[p] = edges[p][f];
    }
    Arrays.fill(row, 0);
    pivot(place, changes);
    variableLengths[variable] = edgeLengths[place];
    size--;
    double[] spare = edges[place];
    edges[place] = edges[size];
    edges[size] = spare;
    edgeLengths[place] = edgeLengths[size];
    held[place] = held[size];
    for (int p = 0; p < size; p++) {
      edges[p][f] = edges[p][size];
    }
    free[f] = free[size];
    placeOfVariable[free[f]] = f;
    placeOfVariable[variable] = NONE;
  }

  /** Takes from every edge the multiple of one that leaves the form in {@link #row} unchanged. */
  private void pivot(int place, double[] changes) {
    double[] edge = edges[place];
    double[] products = along(edge);
    double length = products[place];
    double inverse = 1 / changes[place];
    Arrays.fill(overlaps, 0);
    addHeld(row, -1, changes);
    addHeld(overlaps, -1, products);
    for (int j = 0; j < row.length; j++) {
      double share = row[j] * inverse;
      variableLengths[j] =
          Math.max(1, variableLengths[j] + share * (share * length - 2 * overlaps[j]));
    }
    for (int p = 0; p < size; p++) {
      double share = changes[p] * inverse;
      if (p != place && share != 0) {
        Products.addMultiple(edges[p], 0, size, -share, edge);
        edgeLengths[p] =
            Math.max(
                Double.MIN_NORMAL,
                Math.abs(edgeLengths[p] + share * (share * length - 2 * products[p])));
      }
    }
    for (int f = 0; f < size; f++) {
      edge[f] *= inverse;
    }
    edgeLengths[place] = length * inverse * inverse;
  }
}
