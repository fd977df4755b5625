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
    Constraints constraints) {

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
        Constraints.none(loss.size()));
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
    return new Statement(
        kind, other, names, withIntercept, sparsity, operator, fusion, constraints);
  }

  public Statement with(Constraints others) {
    return new Statement(kind, loss, names, intercept, sparsity, operator, fusion, others);
  }

  public Statement withTerms(Term first, Operator differences, Term second) {
    if (differences.matrix().columns() != size()) {
      throw Checks.invalid(
          "The differences are on %s, and the problem has %d. Make them for that many.",
          Text.count(differences.matrix().columns(), "variable"), size());
    }
    return new Statement(kind, loss, names, intercept, first, differences, second, constraints);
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
    Rows rows = constraints.rows();
    return new Model(
        fullLoss(),
        Arrays.copyOf(sparsity.scaled(size()), all),
        Vectors.concat(constraints.lower(), Vectors.filled(all - size(), Double.NEGATIVE_INFINITY)),
        Vectors.concat(constraints.upper(), Vectors.filled(all - size(), Double.POSITIVE_INFINITY)),
        operator.matrix().widened(all),
        fusion.scaled(operator.matrix().rows()),
        new Rows(
            rows.linear().widened(all), rows.absolute().widened(all), rows.lower(), rows.upper()));
  }
}
