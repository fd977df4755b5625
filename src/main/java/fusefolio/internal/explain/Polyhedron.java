package fusefolio.internal.explain;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The points at which some affine functions are zero or more. It has few dimensions, many faces and
 * very degenerate corners.
 *
 * @param tight the value under which a function counts as zero
 */
record Polyhedron(List<Face> faces, double tight) {
  /** A descent that is flatter than this has ended. */
  private static final double FLAT = 1e-7;

  private static final int STEPS_PER_DIMENSION = 50;

  /** The function {@code level + normal · x}. A short normal ends in zeros. */
  record Face(double level, double[] normal) {
    double at(double[] point) {
      return level + ConeProjection.dot(normal, point);
    }
  }

  /**
   * Minimises a linear function from a point inside, by steepest descent along the faces. Unlike a
   * simplex method it gains in every step. Returns nothing if there is no least value.
   */
  Optional<double[]> minimise(double[] slope, double[] start) {
    double[] unit = Vectors.scaled(slope, 1 / Math.sqrt(Vectors.dot(slope, slope)));
    double[] point = start.clone();
    double[] slack = faces.stream().mapToDouble(face -> face.at(start)).toArray();
    double[] rates = new double[slack.length];
    for (int step = 0; step < STEPS_PER_DIMENSION * point.length; step++) {
      Interrupts.check();
      double[] ascent = ConeProjection.residual(touched(slack), unit);
      if (Vectors.largest(ascent) < FLAT) {
        return Optional.of(point);
      }
      double length = Double.POSITIVE_INFINITY;
      for (int k = 0; k < slack.length; k++) {
        rates[k] = ConeProjection.dot(faces.get(k).normal, ascent);
        if (slack[k] > tight && rates[k] > ConeProjection.LEAN) {
          length = Math.min(length, slack[k] / rates[k]);
        }
      }
      if (Double.isInfinite(length)) {
        return Optional.empty();
      }
      subtract(point, length, ascent);
      subtract(slack, length, rates);
    }
    throw new IllegalStateException("The search among a plan's multipliers did not end.");
  }

  private List<double[]> touched(double[] slack) {
    List<double[]> normals = new ArrayList<>();
    for (int k = 0; k < slack.length; k++) {
      if (slack[k] <= tight) {
        normals.add(faces.get(k).normal);
      }
    }
    return normals;
  }

  private static void subtract(double[] from, double factor, double[] values) {
    for (int k = 0; k < from.length; k++) {
      from[k] -= factor * values[k];
    }
  }
}
