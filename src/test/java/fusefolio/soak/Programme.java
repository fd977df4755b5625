package fusefolio.soak;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import fusefolio.Differences;
import fusefolio.Problem;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;

/** A general problem as plain arrays, which the judges read with none of the product's code. */
final class Programme {
  enum Kind {
    QUADRATIC,
    LEAST_SQUARES,
    LOGISTIC,
    DENOISE
  }

  Kind kind;

  /** The features and the response, or Q and c, or nothing and the signal. */
  double[][] x = new double[0][];

  double[] y;
  boolean intercept;
  boolean sparse;
  double[] tau1;
  double[][] d = new double[0][];
  double[] tau2 = new double[0];
  double[] lower;
  double[] upper;
  double[][] a = new double[0][];
  double[] low = new double[0];
  double[] high = new double[0];

  Programme(Kind kind, int size) {
    this.kind = kind;
    tau1 = new double[size];
    lower = DoubleStream.generate(() -> NEGATIVE_INFINITY).limit(size).toArray();
    upper = DoubleStream.generate(() -> POSITIVE_INFINITY).limit(size).toArray();
  }

  int size() {
    return tau1.length;
  }

  Programme copy() {
    Programme copy = new Programme(kind, size());
    copy.x = copy(x);
    copy.y = y.clone();
    copy.intercept = intercept;
    copy.sparse = sparse;
    copy.tau1 = tau1.clone();
    copy.d = copy(d);
    copy.tau2 = tau2.clone();
    copy.lower = lower.clone();
    copy.upper = upper.clone();
    copy.a = copy(a);
    copy.low = low.clone();
    copy.high = high.clone();
    return copy;
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  void addRow(double[] row, double from, double to) {
    int last = a.length;
    a = Arrays.copyOf(a, last + 1);
    low = Arrays.copyOf(low, last + 1);
    high = Arrays.copyOf(high, last + 1);
    a[last] = row;
    low[last] = from;
    high[last] = to;
  }

  boolean hasBounds() {
    return DoubleStream.concat(Arrays.stream(lower), Arrays.stream(upper))
        .anyMatch(Double::isFinite);
  }

  Problem problem() {
    Problem problem = loss().l1(1, tau1);
    problem = intercept ? problem.intercept() : problem;
    problem = d.length > 0 ? problem.fuse(Differences.of(compressed(d)), 1, tau2) : problem;
    problem = hasBounds() ? problem.bounds(lower, upper) : problem;
    if (a.length == 0) {
      return problem;
    }
    if (Arrays.equals(low, high)) {
      return sparse ? problem.subjectTo(compressed(a), low) : problem.subjectTo(Matrix.of(a), low);
    }
    return sparse
        ? problem.subjectTo(compressed(a), low, high)
        : problem.subjectTo(Matrix.of(a), low, high);
  }

  private Problem loss() {
    return switch (kind) {
      case DENOISE -> Problem.denoise(y);
      case QUADRATIC ->
          sparse ? Problem.quadratic(compressed(x), y) : Problem.quadratic(Matrix.of(x), y);
      case LEAST_SQUARES ->
          sparse ? Problem.leastSquares(compressed(x), y) : Problem.leastSquares(Matrix.of(x), y);
      case LOGISTIC ->
          sparse ? Problem.logistic(compressed(x), y) : Problem.logistic(Matrix.of(x), y);
    };
  }

  /** Smile would otherwise drop entries under 2e-14. */
  private static SparseMatrix compressed(double[][] rows) {
    return new SparseMatrix(rows, Double.MIN_VALUE);
  }

  /** Returns the objective, with every sum that can cancel taken exactly. */
  double objective(double[] u, double constant) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int t = 0; t < y.length; t++) {
      BigDecimal score =
          kind == Kind.DENOISE
              ? new BigDecimal(u[t])
              : exactDot(x[t], u).add(new BigDecimal(constant));
      BigDecimal half = new BigDecimal("0.5");
      double margin = y[t] * score.doubleValue();
      sum =
          sum.add(
              switch (kind) {
                case QUADRATIC ->
                    score.multiply(half).add(new BigDecimal(y[t])).multiply(new BigDecimal(u[t]));
                case LOGISTIC ->
                    new BigDecimal(Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin))));
                case LEAST_SQUARES, DENOISE ->
                    score.subtract(new BigDecimal(y[t])).pow(2).multiply(half);
              });
    }
    for (int e = 0; e < d.length; e++) {
      sum = sum.add(exactDot(d[e], u).abs().multiply(new BigDecimal(tau2[e])));
    }
    return sum.add(exactDot(tau1, Arrays.stream(u).map(Math::abs).toArray())).doubleValue();
  }

  /** Returns the largest violation of a bound or a row. */
  double violation(double[] u) {
    double worst = 0;
    for (int i = 0; i < u.length; i++) {
      worst = Math.max(worst, Math.max(lower[i] - u[i], u[i] - upper[i]));
    }
    for (int r = 0; r < a.length; r++) {
      worst = Math.max(worst, Math.max(low[r] - dot(a[r], u), dot(a[r], u) - high[r]));
    }
    return worst;
  }

  static double dot(double[] row, double[] u) {
    return exactDot(row, u).doubleValue();
  }

  private static BigDecimal exactDot(double[] row, double[] u) {
    return IntStream.range(0, u.length)
        .filter(i -> row[i] != 0)
        .mapToObj(i -> new BigDecimal(row[i]).multiply(new BigDecimal(u[i])))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
