package fusefolio;

import fusefolio.internal.fit.Constraints;
import fusefolio.internal.fit.DerivativeCheck;
import fusefolio.internal.fit.Fit;
import fusefolio.internal.fit.Folds;
import fusefolio.internal.fit.Inputs;
import fusefolio.internal.fit.Quadratics;
import fusefolio.internal.fit.Statement;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Design;
import fusefolio.internal.problem.Link;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.problem.SparseDesign;
import fusefolio.internal.problem.UserLoss;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The general problem {@code min f(u) + τ1|u|₁ + τ2|Du|₁} subject to {@code Au = b}, bounds and
 * inequalities, for a smooth convex {@code f}. It is immutable: each step returns a new one.
 *
 * <pre>{@code
 * Solution steps = Problem.denoise(y).fuse(Differences.first(y.length), 2).solve();
 * }</pre>
 */
public final class Problem {
  static {
    Displayable.install();
  }

  /** The default path has this many points, from ten times the penalties to a tenth. */
  private static final int PATH_POINTS = 21;

  private final Statement statement;

  private Problem(Statement statement) {
    this.statement = statement;
  }

  /** {@code f = ½|Xu − y|²}. There may be more columns than rows. */
  public static Problem leastSquares(Matrix features, double[] response) {
    return squares(Inputs.design(features), response, List.of());
  }

  /** {@code f = ½|Xu − y|²}, for sparse features with a row for each response. */
  public static Problem leastSquares(SparseMatrix features, double[] response) {
    return squares(new SparseDesign(Inputs.sparse("The features", features)), response, List.of());
  }

  /**
   * Least squares on named columns, in the order given. Without names, every other numeric column
   * is a feature.
   */
  public static Problem leastSquares(Table table, String response, String... features) {
    List<String> names = Inputs.features(table, response, features);
    return squares(Inputs.design(table, names), Inputs.numbers(table, response), names);
  }

  /** Least squares on a collection of named columns, in its order. It must name at least one. */
  public static Problem leastSquares(Table table, String response, Collection<String> features) {
    return leastSquares(table, response, some(features));
  }

  /**
   * Logistic regression on a collection of named columns, in its order. It must name at least one.
   */
  public static Problem logistic(Table table, String labels, Collection<String> features) {
    return logistic(table, labels, some(features));
  }

  private static String[] some(Collection<String> features) {
    Checks.atLeast("The number of features", features.size(), 1);
    return features.toArray(String[]::new);
  }

  private static Problem squares(Design design, double[] response, List<String> names) {
    return new Problem(
        Statement.regression("least squares", design, response, Link.SQUARED, names));
  }

  /** {@code f = Σ log(1 + exp(−s[t] · x[t]ᵀu))}, for labels of 0 and 1, or of −1 and 1. */
  public static Problem logistic(Matrix features, double[] labels) {
    return new Problem(
        Statement.regression(
            "logistic regression", Inputs.design(features), labels, Link.LOGISTIC, List.of()));
  }

  /** Logistic regression on sparse features, for labels of 0 and 1, or of −1 and 1. */
  public static Problem logistic(SparseMatrix features, double[] labels) {
    return new Problem(
        Statement.regression(
            "logistic regression",
            new SparseDesign(Inputs.sparse("The features", features)),
            labels,
            Link.LOGISTIC,
            List.of()));
  }

  /**
   * Logistic regression on named columns. The labels may also be two texts, of which the
   * alphabetically later counts as 1.
   */
  public static Problem logistic(Table table, String labels, String... features) {
    List<String> names = Inputs.features(table, labels, features);
    Column<?> column = Inputs.column(table, labels);
    String positive = column instanceof NumericColumn<?> ? "1" : Inputs.classes(column).get(1);
    double[] response =
        column instanceof NumericColumn<?>
            ? Inputs.numbers(table, labels)
            : IntStream.range(0, column.size())
                .mapToDouble(t -> column.getString(t).equals(positive) ? 1 : -1)
                .toArray();
    return new Problem(
        Statement.regression(
            "logistic regression for " + Text.quote(positive),
            Inputs.design(table, names),
            response,
            Link.LOGISTIC,
            names));
  }

  /** {@code f = ½uᵀQu + cᵀu}, for a symmetric {@code Q} without negative eigenvalues. */
  public static Problem quadratic(Matrix q, double[] c) {
    return new Problem(
        Statement.of("a quadratic", Quadratics.of(q.toArray(), q.ncol(), c), List.of()));
  }

  /**
   * The same for a sparse {@code Q}, with both of its triangles. Without entries, {@code f} is
   * linear.
   */
  public static Problem quadratic(SparseMatrix q, double[] c) {
    return new Problem(
        Statement.of("a quadratic", Quadratics.of(Inputs.sparse("Q", q), c), List.of()));
  }

  /** {@code f = ½|u − y|²}. */
  public static Problem denoise(double[] signal) {
    return denoising(Checks.finiteCopy("The signal", signal), List.of());
  }

  /**
   * Denoises an image. Its pixels are the variables, row by row, as in {@link Differences#grid(int,
   * int)}.
   */
  public static Problem denoise(Matrix image) {
    return denoising(
        Arrays.stream(Inputs.rows("The image", image)).flatMapToDouble(Arrays::stream).toArray(),
        List.of());
  }

  /** Denoises a column. */
  public static Problem denoise(Table table, String signal) {
    return denoising(Inputs.numbers(table, signal), List.of());
  }

  /** Denoises a column, and names each value after another one, such as its year. */
  public static Problem denoise(Table table, String signal, String names) {
    Column<?> column = Inputs.column(table, names);
    return denoising(
        Inputs.numbers(table, signal),
        IntStream.range(0, column.size()).mapToObj(column::getString).toList());
  }

  private static Problem denoising(double[] signal, List<String> names) {
    return new Problem(
        Statement.of(
            "denoising",
            new Separable(Vectors.filled(signal.length, 1), signal, new double[signal.length]),
            names));
  }

  /**
   * Your own smooth convex function, finite at zero. The gradient is checked against it at once.
   */
  public static Problem smooth(
      int size, ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient) {
    return own(size, function, gradient, null);
  }

  /**
   * The same, with the Hessian at a point times a direction, which is faster and more exact than
   * differencing the gradient.
   */
  public static Problem smooth(
      int size,
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      BinaryOperator<double[]> hessianProduct) {
    return own(size, function, gradient, hessianProduct);
  }

  private static Problem own(
      int size,
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      @Nullable BinaryOperator<double[]> product) {
    return new Problem(
        Statement.of(
            "your own function",
            DerivativeCheck.checked(
                new UserLoss(
                    Checks.atLeast("The number of variables", size, 1),
                    function,
                    gradient,
                    product)),
            List.of()));
  }

  /**
   * Adds an intercept to a regression. It has no penalty, no difference and no part in {@code A}.
   */
  public Problem intercept() {
    return new Problem(statement.withLoss(statement.regression("intercept"), true));
  }

  /** Sets the penalty on {@code |u|₁}, which makes values zero. */
  public Problem l1(double tau1) {
    return sparse(tau1, null);
  }

  /** Sets that penalty, with a weight of zero or more for each variable. */
  public Problem l1(double tau1, double[] weights) {
    return sparse(tau1, weights);
  }

  private Problem sparse(double tau1, double @Nullable [] weights) {
    return new Problem(
        statement.withTerms(
            Statement.Term.of("tau1", tau1, weights, statement.size(), "variable"),
            statement.operator(),
            statement.fusion()));
  }

  /** Sets the penalty on {@code |Du|₁}, which makes differences zero. */
  public Problem fuse(Differences differences, double tau2) {
    return fused(differences, tau2, null);
  }

  /** Sets that penalty, with a weight of zero or more for each difference. */
  public Problem fuse(Differences differences, double tau2, double[] weights) {
    return fused(differences, tau2, weights);
  }

  private Problem fused(Differences differences, double tau2, double @Nullable [] weights) {
    return new Problem(
        statement.withTerms(
            statement.sparsity(),
            differences.operator,
            Statement.Term.of("tau2", tau2, weights, differences.count(), "difference")));
  }

  /**
   * Holds every variable but the intercept from {@code low} to {@code high}, in place of earlier
   * bounds. Either may be infinite.
   */
  public Problem bounds(double low, double high) {
    return bounds(Vectors.filled(statement.size(), low), Vectors.filled(statement.size(), high));
  }

  /** The same, with bounds of its own for each variable. Equal bounds fix a variable. */
  public Problem bounds(double[] low, double[] high) {
    return with(statement.constraints().withBounds(low, high));
  }

  /** Adds the constraints {@code Au = b}. They may be redundant. */
  public Problem subjectTo(Matrix a, double[] b) {
    return with(statement.constraints().withEqualities(Inputs.sparse("A", a), b));
  }

  /** Adds the constraints {@code Au = b} for a sparse {@code A}. They may be redundant. */
  public Problem subjectTo(SparseMatrix a, double[] b) {
    return with(statement.constraints().withEqualities(Inputs.sparse("A", a), b));
  }

  /**
   * Adds the constraints {@code low ≤ Au ≤ high}. A limit may be infinite, or equal to the other.
   */
  public Problem subjectTo(Matrix a, double[] low, double[] high) {
    return with(statement.constraints().withRows(Inputs.sparse("A", a), low, high));
  }

  /**
   * Adds the constraints {@code low ≤ Au ≤ high} for a sparse {@code A}. A limit may be infinite.
   */
  public Problem subjectTo(SparseMatrix a, double[] low, double[] high) {
    return with(statement.constraints().withRows(Inputs.sparse("A", a), low, high));
  }

  private Problem with(Constraints constraints) {
    return new Problem(statement.with(constraints));
  }

  /** Solves with {@link Solver#SBSA}. */
  public Solution solve() {
    return solve(Solver.SBSA);
  }

  /**
   * Solves the problem.
   *
   * @throws InfeasibleException if the constraints contradict each other
   * @throws UnboundedException if the objective has no minimum
   * @throws NotConvergedException if the solver stops without an answer
   */
  public Solution solve(Solver solver) {
    return new Solution(Fit.of(statement, solver.method, null));
  }

  /** Solves with both penalties scaled together, from ten times their values to a tenth. */
  public SolutionPath path() {
    double[] factors =
        IntStream.range(0, PATH_POINTS)
            .mapToDouble(k -> Math.pow(10, 1 - 2.0 * k / (PATH_POINTS - 1)))
            .toArray();
    return path(
        Arrays.stream(factors).map(factor -> factor * statement.sparsity().tau()).toArray(),
        Arrays.stream(factors).map(factor -> factor * statement.fusion().tau()).toArray());
  }

  /**
   * Solves for {@code (tau1[k], tau2[k])} in turn, each from the answer before. Large to small is
   * fastest.
   */
  public SolutionPath path(double[] tau1, double[] tau2) {
    return new SolutionPath(Fit.along(statement, tau1, tau2));
  }

  /**
   * Scores every pair of the penalties for a regression, holding out the rows of one group at a
   * time.
   */
  public CrossValidation crossValidate(double[] tau1, double[] tau2, int[] groups) {
    return new CrossValidation(statement, Folds.of(statement, tau1, tau2, groups));
  }

  /**
   * The same, with row {@code t} in fold {@code t % folds}. Use groups where rows depend on each
   * other.
   */
  public CrossValidation crossValidate(double[] tau1, double[] tau2, int folds) {
    Checks.atLeast("folds", folds, 2);
    return crossValidate(
        tau1,
        tau2,
        IntStream.range(0, statement.regression("crossValidate").response().length)
            .map(t -> t % folds)
            .toArray());
  }

  /** Returns a line on the size and the kind of the problem. */
  @Override
  public String toString() {
    return "Problem in "
        + Text.count(statement.size(), "variable")
        + ": "
        + statement.kind()
        + "; call solve() for a solution";
  }
}
