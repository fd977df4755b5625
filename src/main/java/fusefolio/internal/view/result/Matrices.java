package fusefolio.internal.view.result;

import fusefolio.internal.series.Panel;
import org.jspecify.annotations.Nullable;
import smile.math.matrix.Matrix;

/** Smile matrices that carry their names. */
public final class Matrices {
  private Matrices() {}

  /**
   * Returns a copy of a panel's values, with its labels for the rows and its assets for the
   * columns.
   */
  public static Matrix of(Panel panel) {
    Matrix matrix = new Matrix(panel.length(), panel.width());
    for (int t = 0; t < panel.length(); t++) {
      for (int i = 0; i < panel.width(); i++) {
        matrix.set(t, i, panel.value(t, i));
      }
    }
    return named(
        matrix, panel.labels().toArray(String[]::new), panel.assets().toArray(String[]::new));
  }

  /** Gives a matrix copies of any names. */
  public static Matrix named(Matrix matrix, String @Nullable [] rows, String @Nullable [] columns) {
    if (rows != null) {
      matrix.rowNames(rows.clone());
    }
    if (columns != null) {
      matrix.colNames(columns.clone());
    }
    return matrix;
  }
}
