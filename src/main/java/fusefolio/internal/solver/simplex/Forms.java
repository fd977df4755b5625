package fusefolio.internal.solver.simplex;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A programme as the simplex method sees it: a piecewise linear cost of each variable, and one of
 * each of some linear forms. Those are the rows, the differences and the hinges. A limit becomes a
 * high price, and a difference with one free variable a knot of that variable.
 */
final class Forms {
  /** A variable's bounds cost this many times a row's, so that rows give way first. */
  private static final double BOUND_OVER_ROW = 1e3;

  /** One linear form. Its entries for magnitudes have the sign of their variables. */
  static final class Form {
    final double[] dense;
    final int from;
    final int[] index;
    final double[] value;
    final double constant;

    /** The entries from this one on are for magnitudes. */
    final int firstMagnitude;

    final double norm;
    Piecewise cost = Piecewise.within(0, 0, 0);

    private Form(
        double[] dense,
        int from,
        int[] index,
        double[] value,
        double constant,
        int firstMagnitude) {
      this.dense = dense;
      this.from = from;
      this.index = index;
      this.value = value;
      this.constant = constant;
      this.firstMagnitude = firstMagnitude;
      double largest = Math.max(Vectors.largest(dense), Vectors.largest(value));
      norm = largest > 0 ? largest : 1;
    }

    void addTo(double[] sum, double factor) {
      Products.addMultiple(sum, from, dense.length, factor, dense);
      for (int k = 0; k < index.length; k++) {
        sum[index[k]] += factor * value[k];
      }
    }

    double at(double[] point) {
      double sum = constant + Vectors.dot(dense, from, point, from, dense.length - from);
      for (int k = 0; k < index.length; k++) {
        sum += value[k] * point[index[k]];
      }
      return sum;
    }

    /** Returns the value less a level, without the rounding of the sum. */
    double over(double level, double[] point) {
      WideSum sum = new WideSum();
      sum.add(constant);
      sum.add(-level);
      for (int i = from; i < dense.length; i++) {
        sum.addProduct(dense[i], point[i], 0);
      }
      for (int k = 0; k < index.length; k++) {
        sum.addProduct(value[k], point[index[k]], 0);
      }
      return sum.value();
    }

    double entry(int variable) {
      return variable < dense.length ? dense[variable] : 0;
    }
  }

  final Model model;
  final double[] linear;
  final Piecewise[] variables;

  /** The rows, then the differences that are no knots, and last the hinges. */
  final List<Form> all = new ArrayList<>();

  /** The size of the objective's slopes. */
  final double scale;

  /** The form of each difference, or −1. */
  final int[] formOfDifference;

  /** The differences that have become each variable's knots. */
  final IntArrayList[] folded;

  /** For each variable, pairs of a form and a place among its sparse entries. */
  final IntArrayList[] uses;

  /**
   * The sign that a variable's magnitude is taken with, or zero if no row has one that can change.
   */
  final int[] signs;

  private final double[][] columns;
  private final int[] columnFrom;

  /** Takes the price of a limit, as a multiple of the objective's slopes. */
  Forms(Programme programme, double price) {
    model = programme.model();
    int size = model.size();
    linear = model.loss().gradientAtZero();
    double largest =
        Math.max(
            Vectors.largest(linear),
            Math.max(Vectors.largest(model.weight()), Vectors.largest(model.differenceWeight())));
    double rates =
        programme.hinges().stream()
            .mapToDouble(Programme.Hinge::rate)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    scale = Math.max(largest, rates) > 0 ? Math.max(largest, rates) : 1;
    signs = new int[size];
    folded = new IntArrayList[size];
    uses = new IntArrayList[size];
    Arrays.setAll(folded, unused -> new IntArrayList());
    Arrays.setAll(uses, unused -> new IntArrayList());
    for (int r = 0; r < model.rows().count(); r++) {
      addRow(r, price * scale);
    }
    formOfDifference = new int[model.differences().rows()];
    Arrays.setAll(formOfDifference, this::addDifference);
    for (Programme.Hinge hinge : programme.hinges()) {
      Form form =
          add(
              new Form(
                  hinge.dense(),
                  hinge.from(),
                  hinge.more(),
                  hinge.coefficients(),
                  hinge.constant(),
                  hinge.more().length));
      form.cost =
          new Piecewise(
              new double[] {0},
              new double[] {
                0, Double.isFinite(hinge.rate()) ? hinge.rate() : price * scale / form.norm
              });
    }
    variables = new Piecewise[size];
    Arrays.setAll(variables, j -> costOf(j, BOUND_OVER_ROW * price * scale));
    columns = new double[size][];
    columnFrom = new int[size];
  }

  boolean isFixed(int variable) {
    return model.lower()[variable] == model.upper()[variable];
  }

  private Form add(Form form) {
    for (int k = 0; k < form.index.length; k++) {
      uses[form.index[k]].add(all.size());
      uses[form.index[k]].add(k);
    }
    all.add(form);
    return form;
  }

  private static int[] index(Sparse matrix, int row) {
    return Arrays.copyOfRange(matrix.index(), matrix.start()[row], matrix.start()[row + 1]);
  }

  private static double[] value(Sparse matrix, int row) {
    return Arrays.copyOfRange(matrix.value(), matrix.start()[row], matrix.start()[row + 1]);
  }

  private void addRow(int row, double price) {
    Rows rows = model.rows();
    IntArrayList index = new IntArrayList(index(rows.linear(), row));
    for (int j : index(rows.absolute(), row)) {
      index.add(j);
      signs[j] = 1;
    }
    Form form =
        add(
            new Form(
                new double[0],
                0,
                index.toIntArray(),
                Vectors.concat(value(rows.linear(), row), value(rows.absolute(), row)),
                0,
                rows.linear().length(row)));
    form.cost = Piecewise.within(rows.lower()[row], rows.upper()[row], price / form.norm);
    form.cost.segment = 1;
  }

  private int addDifference(int e) {
    int[] index = index(model.differences(), e);
    int[] free = Arrays.stream(index).filter(j -> !isFixed(j)).toArray();
    double weight = model.differenceWeight()[e];
    if (free.length == 1 && weight > 0) {
      folded[free[0]].add(e);
    }
    if (free.length < 2 || weight == 0) {
      return -1;
    }
    add(new Form(new double[0], 0, index, value(model.differences(), e), 0, index.length)).cost =
        new Piecewise(new double[] {0}, new double[] {-weight, weight});
    return all.size() - 1;
  }

  /** Returns a folded difference's entry for its free variable. */
  double coefficient(int difference, int variable) {
    Sparse differences = model.differences();
    int place = differences.start()[difference];
    while (differences.index()[place] != variable) {
      place++;
    }
    return differences.value()[place];
  }

  /** Returns the value of that variable at which it is zero. */
  double knot(int difference, int variable) {
    Sparse differences = model.differences();
    double rest = 0;
    for (int k = differences.start()[difference]; k < differences.start()[difference + 1]; k++) {
      rest -=
          differences.index()[k] == variable
              ? 0
              : differences.value()[k] * model.lower()[differences.index()[k]];
    }
    return rest / coefficient(difference, variable) + 0.0;
  }

  private Piecewise costOf(int j, double price) {
    double low = model.lower()[j];
    double high = model.upper()[j];
    DoubleArrayList inner = new DoubleArrayList();
    if (model.weight()[j] > 0 || signs[j] != 0) {
      inner.add(0);
    }
    folded[j].forEach((int e) -> inner.add(knot(e, j)));
    inner.sort(null);
    DoubleArrayList knots = DoubleArrayList.of(low);
    for (double knot : inner) {
      if (knot > knots.getDouble(knots.size() - 1) && knot < high) {
        knots.add(knot);
      }
    }
    knots.add(high);
    double[] slopes = new double[knots.size() + 1];
    for (int s = 1; s < knots.size(); s++) {
      double from = knots.getDouble(s - 1);
      slopes[s] = from < 0 ? -model.weight()[j] : model.weight()[j];
      for (int e : folded[j]) {
        slopes[s] +=
            Math.abs(coefficient(e, j))
                * model.differenceWeight()[e]
                * (from < knot(e, j) ? -1 : 1);
      }
    }
    slopes[0] = -price;
    slopes[knots.size()] = price;
    Piecewise cost = new Piecewise(knots.toDoubleArray(), slopes);
    cost.segment = 1;
    return cost;
  }

  /** Gives a variable's magnitude the other sign in every form. */
  void flip(int variable) {
    signs[variable] = -signs[variable];
    for (int u = 0; u < uses[variable].size(); u += 2) {
      Form form = all.get(uses[variable].getInt(u));
      int k = uses[variable].getInt(u + 1);
      form.value[k] *= k < form.firstMagnitude ? 1 : -1;
    }
  }

  /** Adds a multiple of a variable's entry in each form. */
  void addColumn(int variable, double factor, double[] sums) {
    if (columns[variable] == null) {
      gather(variable);
    }
    Products.addMultiple(
        sums, columnFrom[variable], columns[variable].length, factor, columns[variable]);
    int[] own = uses[variable].elements();
    for (int u = uses[variable].size() - 2; u >= 0; u -= 2) {
      sums[own[u]] += factor * all.get(own[u]).value[own[u + 1]];
    }
  }

  private void gather(int variable) {
    double[] column = new double[all.size()];
    int from = column.length;
    int to = 0;
    for (int e = 0; e < column.length; e++) {
      column[e] = all.get(e).entry(variable);
      if (column[e] != 0) {
        from = Math.min(from, e);
        to = e + 1;
      }
    }
    columns[variable] = Arrays.copyOf(column, to);
    columnFrom[variable] = Math.min(from, to);
  }
}
