package fusefolio.internal.fit;

import fusefolio.InfeasibleException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;

/** Checks that {@code Au = b} has a solution, by Gram-Schmidt on its rows. */
final class Consistency {
  /** A row with less than this share left after the earlier ones are taken out depends on them. */
  private static final double DEPENDENT = 1e-11;

  /**
   * The relative miss of a dependent row that still counts as rounding; the certificate accepts ten
   * times more.
   */
  private static final double MISS = 1e-9;

  private Consistency() {}

  /** Returns the shortest solution. */
  static double[] solution(List<Statement.Equation> equations, int size) {
    double[] point = new double[size];
    List<double[]> basis = new ArrayList<>();
    for (int r = 0; r < equations.size(); r++) {
      Interrupts.check();
      double[] row = equations.get(r).coefficients();
      double[] rest = row.clone();
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(known -> Vectors.addScaled(rest, -Vectors.dot(known, rest), known));
      }
      double implied = Vectors.dot(row, point);
      double miss = equations.get(r).value() - implied;
      double length = Vectors.norm(rest);
      if (length > DEPENDENT * Vectors.norm(row)) {
        basis.add(Vectors.quotient(rest, Vectors.filled(rest.length, length)));
        Vectors.addScaled(point, miss / (length * length), rest);
      } else if (Math.abs(miss) > MISS * Vectors.largest(row) * Vectors.largest(point)) {
        throw new InfeasibleException(
            Text.format(
                "The constraints contradict each other. Row %d of A, counted from 0, is a"
                    + " combination of the rows before it, which make it %s, but b asks for %s."
                    + " Correct b, or remove the row.",
                r, Text.number(implied, 10), Text.number(equations.get(r).value(), 10)));
      }
    }
    return point;
  }
}
