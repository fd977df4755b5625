package fusefolio.internal.fit;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The scores of pairs of penalties on rows that were held out, a group at a time.
 *
 * @param loss the mean squared error, or the mean logistic loss, over all rows
 * @param error the standard error of that mean between groups
 * @param accuracy the share of rows whose class was right; NaN for least squares
 */
public record Folds(
    double[] tau1, double[] tau2, int groups, double[] loss, double[] error, double[] accuracy) {

  /**
   * Scores every pair. They are listed from the largest penalties down, so a tie goes to the
   * simpler model.
   */
  public static Folds of(Statement statement, double[] tau1s, double[] tau2s, int[] groupOfRow) {
    Regression all = statement.regression("crossValidate");
    int rows = all.response().length;
    int[] groups = Arrays.stream(groupOfRow).distinct().sorted().toArray();
    if (groupOfRow.length != rows || groups.length < 2) {
      throw Checks.invalid(
          "There are %d group labels, of %s, for %s. Give each row one, and use at least two"
              + " groups.",
          groupOfRow.length, Text.count(groups.length, "group"), Text.count(rows, "row"));
    }
    double[] first = falling(tau1s);
    double[] second = falling(tau2s);
    SizeLimits.grid(first.length, second.length);
    double[] tau1 =
        IntStream.range(0, first.length * second.length)
            .mapToDouble(k -> first[k / second.length])
            .toArray();
    double[] tau2 =
        IntStream.range(0, tau1.length).mapToDouble(k -> second[k % second.length]).toArray();
    List<Score[]> scores =
        Parallel.map(
            "Cross-validating",
            groups.length,
            g -> {
              Regression held =
                  all.select(
                      IntStream.range(0, rows).filter(t -> groupOfRow[t] == groups[g]).toArray());
              Regression kept =
                  all.select(
                      IntStream.range(0, rows).filter(t -> groupOfRow[t] != groups[g]).toArray());
              // The loss is a sum over rows, so the penalties shrink with the rows to mean the
              // same.
              double[] share = Vectors.filled(tau1.length, (double) kept.response().length / rows);
              return Fit.along(
                      statement.withLoss(kept, statement.intercept()),
                      Vectors.product(tau1, share, share.length),
                      Vectors.product(tau2, share, share.length))
                  .stream()
                  .map(fit -> Score.of(fit, held))
                  .toArray(Score[]::new);
            });
    double[] loss =
        byPair(tau1.length, k -> scores.stream().mapToDouble(fold -> fold[k].loss).sum() / rows);
    double[] error =
        byPair(
            tau1.length,
            k ->
                Math.sqrt(
                    scores.stream()
                            .mapToDouble(
                                fold ->
                                    fold[k].rows
                                        * Math.pow(fold[k].loss / fold[k].rows - loss[k], 2))
                            .sum()
                        / rows
                        / (groups.length - 1)));
    return new Folds(
        tau1,
        tau2,
        groups.length,
        loss,
        error,
        byPair(
            tau1.length,
            k ->
                all.isQuadratic()
                    ? Double.NaN
                    : scores.stream().mapToDouble(fold -> fold[k].right).sum() / rows));
  }

  private static double[] byPair(int pairs, IntToDoubleFunction figure) {
    return IntStream.range(0, pairs).mapToDouble(figure).toArray();
  }

  private static double[] falling(double[] values) {
    return Arrays.stream(values)
        .boxed()
        .distinct()
        .sorted(Comparator.reverseOrder())
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private record Score(int rows, double loss, double right) {
    static Score of(Fit fit, Regression held) {
      double[] scores = fit.scores(held.design());
      double loss = 0;
      double right = 0;
      for (int t = 0; t < scores.length; t++) {
        loss += (held.isQuadratic() ? 2 : 1) * held.link().cost(scores[t], held.response()[t]);
        right += (1 + Math.signum(scores[t] * held.response()[t])) / 2;
      }
      return new Score(scores.length, loss, right);
    }
  }

  public int best() {
    return IntStream.range(0, loss.length)
        .reduce((a, b) -> loss[b] < loss[a] ? b : a)
        .orElseThrow();
  }
}
