package fusefolio.internal.estimate;

import fusefolio.Caution;
import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Checks moments that the user brings. */
public final class GivenMoments {
  private GivenMoments() {}

  /** Takes a covariance and a row of expected returns for each period, and keeps the arrays. */
  public static Forecast of(List<double[][]> covariances, double[][] returns) {
    if (covariances.isEmpty() || covariances.size() != returns.length) {
      throw Checks.invalid(
          "There are %s and %s of expected returns. Give one of each for every period, with an"
              + " asset in each column.",
          Text.count(covariances.size(), "covariance"), Text.count(returns.length, "row"));
    }
    List<String> assets = Panel.numbered("Asset ", returns[0].length);
    boolean[] available = new boolean[assets.size()];
    Arrays.fill(available, true);
    List<Moments> periods = new ArrayList<>();
    for (int j = 0; j < returns.length; j++) {
      String label = "period " + (j + 1);
      for (int i = 0; i < assets.size(); i++) {
        if (!Double.isFinite(returns[j][i])) {
          Checks.finite("The expected return of " + assets.get(i) + " in " + label, returns[j][i]);
        }
      }
      periods.add(
          new Moments(
              label,
              null,
              null,
              covariance(covariances.get(j), assets, "The covariance of " + label),
              returns[j],
              available,
              1,
              1,
              null,
              null,
              Origin.GIVEN));
    }
    return new Forecast(
        assets,
        periods,
        Forecast.Hindsight.GIVEN,
        List.of(Map.entry("Moments", "given")),
        periods.size() == 1
            ? List.of()
            : List.of(
                new Remark(
                    Caution.Kind.HINDSIGHT,
                    "This is a study in hindsight, unless every period's moments were known on the"
                        + " first date: all periods were solved together.")),
        List.of());
  }

  /** Checks that a matrix can be the covariance of the assets. */
  static Symmetric covariance(double[][] matrix, List<String> assets, String what) {
    if (matrix.length != assets.size() || matrix[0].length != assets.size()) {
      throw Checks.invalid(
          "%s is %d by %d, but there are %s. Give a row and a column for each.",
          what,
          matrix.length,
          matrix.length == 0 ? 0 : matrix[0].length,
          Text.count(assets.size(), "asset"));
    }
    Definiteness.symmetrise(matrix, what, assets::get);
    if (!Definiteness.isSemidefinite(matrix)) {
      throw Checks.invalid(
          "%s is indefinite: its smallest eigenvalue is %s, so some portfolio would have a negative"
              + " variance. Repair it with Covariance.nearestSemidefinite(matrix).",
          what, Text.number(Definiteness.smallestEigenvalue(matrix)));
    }
    return new DenseSymmetric(matrix);
  }
}
