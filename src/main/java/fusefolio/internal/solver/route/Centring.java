package fusefolio.internal.solver.route;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.problem.Witness;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A regression with its features and response centred under the intercept. A column such as a
 * timestamp is otherwise nearly parallel to the ones. Only exact subtractions are made, so the
 * centred model is the same problem.
 *
 * @param centres what was taken from each column, or nothing if the model is as it was
 * @param level what was taken from the response
 */
record Centring(Model model, double[] centres, double level) {

  static Centring of(Model model) {
    if (model.loss() instanceof Regression loss) {
      double[][] columns = loss.design().wholeColumns();
      int last = columns.length - 1;
      if (columns[last].length > 0
          && Arrays.stream(columns[last]).allMatch(entry -> entry == 1)
          && isLoose(model, last)) {
        double[] centres = Arrays.stream(columns).mapToDouble(Centring::centre).toArray();
        centres[last] = 0;
        double level = loss.isQuadratic() ? centre(loss.response()) : 0;
        double[] response = Arrays.stream(loss.response()).map(own -> own - level).toArray();
        return new Centring(
            model.with(new Regression(loss.design().minus(centres), response, loss.link())),
            centres,
            level);
      }
    }
    return new Centring(model, new double[0], 0);
  }

  /** Tells whether nothing but the loss has a say in a variable. */
  private static boolean isLoose(Model model, int variable) {
    return model.weight()[variable] == 0
        && Double.isInfinite(model.lower()[variable])
        && Double.isInfinite(model.upper()[variable])
        && Stream.of(model.differences(), model.rows().linear(), model.rows().absolute())
            .allMatch(
                matrix ->
                    Arrays.stream(matrix.index(), 0, matrix.entries())
                        .noneMatch(i -> i == variable));
  }

  /**
   * Returns the middle of a column whose entries are within a factor of two of each other, which
   * makes each subtraction exact. Any other column is near enough to zero, and gets zero.
   */
  private static double centre(double[] column) {
    double sign = column.length == 0 ? 0 : Math.signum(column[0]);
    double least = Double.MAX_VALUE;
    double most = 0;
    for (double entry : column) {
      least = sign * entry < least ? sign * entry : least;
      most = sign * entry > most ? sign * entry : most;
      if (most > 2 * least) {
        return 0;
      }
    }
    return sign * (least + (most - least) / 2);
  }

  Candidate toCentred(Candidate point) {
    return centres.length == 0
        ? point
        : new Candidate(
            moved(WideVector.of(point.values()), 1).high(),
            point.rowMultipliers(),
            point.differenceMultipliers());
  }

  /** The answer's intercept makes up for the rounding of its own coefficients. */
  Candidate toOriginal(Candidate point) {
    if (centres.length == 0) {
      return point;
    }
    Witness witness = point.evidence();
    return Candidate.of(
        moved(WideVector.of(point.values()), -1).high(), witness.at(moved(witness.point(), -1)));
  }

  private WideVector moved(WideVector point, int sign) {
    WideVector moved = point.copy();
    int last = centres.length - 1;
    moved.add(last, -sign * level, 0);
    for (int i = 0; i < last; i++) {
      moved.addProduct(last, sign * centres[i], point.high()[i], point.low()[i]);
    }
    return moved;
  }
}
