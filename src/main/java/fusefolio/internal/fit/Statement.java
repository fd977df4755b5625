package fusefolio.internal.fit;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Design;
import fusefolio.internal.problem.Link;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as its user stated it. The intercept, if there is one, is the model's last variable.
 *
 * @param kind what the loss is, in words
 * @param names the variables' names, or none
 */
public record Statement(
    String kind,
    Loss loss,
    List<String> names,
    boolean intercept,
    Term sparsity,
    Operator operator,
    Term fusion,
    List<Equation> equations) {

  /** An l1 term: a penalty, and a weight for each entry or null for weights of one. */
  public record Term(double tau, double @Nullable [] weights) {
    static final Term NONE = new Term(0, null);

    public static Term of(
        String name, double tau, double @Nullable [] weights, int size, String entries) {
      Checks.notNegative(name, tau);
      if (weights == null) {
        return new Term(tau, null);
      }
      if (weights.length != size) {
        throw Checks.invalid(
            "There are %s for %s, and %s. Give one for each.",
            Text.count(weights.length, "weight"), name, Text.count(size, entries));
      }
      return new Term(
          tau,
          Arrays.stream(weights)
              .map(weight -> Checks.notNegative("A weight of " + name, weight))
              .toArray());
    }

    double[] scaled(int size) {
      return weights == null
          ? Vectors.filled(size, tau)
          : Vectors.product(weights, Vectors.filled(size, tau), size);
    }
  }

  /** One row of {@code Au = b}. */
  public record Equation(double[] coefficients, double value) {}

  public static Statement of(String kind, Loss loss, List<String> names) {
    Checks.atLeast("The number of variables", loss.size(), 1);
    return new Statement(
        kind,
        loss,
        names,
        false,
        Term.NONE,
        Operator.of("none", Sparse.empty(0, loss.size())),
        Term.NONE,
        List.of());
  }

  public static Statement regression(
      String kind, Design design, double[] response, Link link, List<String> names) {
    if (response.length != design.rows()) {
      throw Checks.invalid(
          "The features have %s, and there are %s. Give one for each row.",
          Text.count(design.rows(), "row"), Text.count(response.length, "response"));
    }
    double[] finite = Checks.finiteCopy("The response", response);
    return of(
        kind,
        new Regression(design, link == Link.LOGISTIC ? Inputs.signs(finite) : finite, link),
        names);
  }

  /** Returns the number of variables without the intercept. */
  public int size() {
    return loss.size();
  }

  public String name(int variable) {
    return variable == size()
        ? "the intercept"
        : names.isEmpty() ? String.valueOf(variable) : names.get(variable);
  }

  /** Returns the loss as a regression, which the named step needs. */
  public Regression regression(String step) {
    if (loss instanceof Regression regression) {
      return regression;
    }
    throw Checks.invalid(
        "%s is for leastSquares and logistic problems, and this one is %s.", step, kind);
  }

  public Statement withLoss(Loss other, boolean withIntercept) {
    return new Statement(kind, other, names, withIntercept, sparsity, operator, fusion, equations);
  }

  public Statement withTerms(Term first, Operator differences, Term second) {
    if (differences.matrix().columns() != size()) {
      throw Checks.invalid(
          "The differences are on %s, and the problem has %d. Make them for that many.",
          Text.count(differences.matrix().columns(), "variable"), size());
    }
    return new Statement(kind, loss, names, intercept, first, differences, second, equations);
  }

  public Statement withPenalties(double tau1, double tau2) {
    if (tau2 > 0 && operator.name().equals("none")) {
      throw Checks.invalid(
          "tau2 is %s, but the problem has no differences. Call fuse first, or give 0.",
          Text.number(tau2));
    }
    return withTerms(
        new Term(Checks.notNegative("tau1", tau1), sparsity.weights()),
        operator,
        new Term(Checks.notNegative("tau2", tau2), fusion.weights()));
  }

  public Statement subjectTo(double[][] rows, double[] values) {
    if (rows.length != values.length || rows[0].length != size()) {
      throw Checks.invalid(
          "A is %d by %d and b has %d entries, for %s. Give A a column for each variable, and b an"
              + " entry for each row.",
          rows.length, rows[0].length, values.length, Text.count(size(), "variable"));
    }
    return new Statement(
        kind,
        loss,
        names,
        intercept,
        sparsity,
        operator,
        fusion,
        Stream.concat(
                equations.stream(),
                IntStream.range(0, rows.length).mapToObj(r -> new Equation(rows[r], values[r])))
            .toList());
  }

  /** Returns the loss of all the model's variables. */
  Loss fullLoss() {
    if (!intercept) {
      return loss;
    }
    Regression regression = regression("intercept");
    return new Regression(regression.design().withOnes(), regression.response(), regression.link());
  }

  Model model() {
    int all = intercept ? size() + 1 : size();
    Rows.Builder rows = new Rows.Builder(size());
    for (Equation equation : equations) {
      for (int i = 0; i < size(); i++) {
        rows.add(i, equation.coefficients()[i]);
      }
      rows.endRow(equation.value(), equation.value());
    }
    Sparse differences = operator.matrix();
    return new Model(
        fullLoss(),
        Arrays.copyOf(sparsity.scaled(size()), all),
        Vectors.filled(all, Double.NEGATIVE_INFINITY),
        Vectors.filled(all, Double.POSITIVE_INFINITY),
        new Sparse(
            differences.rows(), all, differences.start(), differences.index(), differences.value()),
        fusion.scaled(differences.rows()),
        rows.build(all));
  }
}
