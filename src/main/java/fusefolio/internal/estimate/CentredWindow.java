package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/** A window of returns less its column means. */
record CentredWindow(double[][] rows, double[] mean, double[][] centred) {

  static CentredWindow of(double[][] rows) {
    double[] mean = Vectors.combination(Vectors.filled(rows.length, 1.0 / rows.length), rows);
    double[][] centred = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    for (double[] row : centred) {
      Vectors.addScaled(row, -1, mean);
    }
    return new CentredWindow(rows, mean, centred);
  }

  int length() {
    return rows.length;
  }

  int width() {
    return mean.length;
  }

  boolean isWide() {
    return width() > length();
  }

  /**
   * Returns the smaller of {@code XᵀX} and {@code XXᵀ}, which have the same nonzero eigenvalues.
   */
  double[][] gram() {
    double[][] terms = isWide() ? Vectors.transpose(centred, width()) : centred;
    int size = terms[0].length;
    return new FactorSymmetric(
            terms, Vectors.filled(terms.length, 1), new double[size], new double[size])
        .dense()
        .rows();
  }
}
