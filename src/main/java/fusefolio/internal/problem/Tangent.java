package fusefolio.internal.problem;

import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;

/**
 * A plane that lies under a convex loss and touches it at a point, found in 32 digits.
 *
 * @param value the loss at the point
 * @param below how far the plane must be lowered there to lie under the loss; mostly zero
 * @param terms for each entry of the gradient, the summed magnitudes of the terms that made it
 * @param rounding how far the value moves if the point and the data move in their last bits
 * @param size the size of the loss before its terms cancel, such as its value at zero
 */
public record Tangent(
    double value, double below, WideVector gradient, double[] terms, double rounding, double size) {

  /** The relative distance between neighbouring doubles. */
  public static final double LAST_BIT = Math.ulp(1.0);

  /** The roundings that reach a number whose exact value is zero. */
  static final double ROUNDINGS = 4;

  /**
   * Returns the tangent of {@code ½ xᵀQx + cᵀx + constant}, and takes over the arrays that it is
   * given.
   *
   * @param product {@code Qx}
   * @param terms the magnitudes of its terms
   */
  static Tangent ofQuadratic(
      WideVector x, WideVector product, double[] terms, double[] linear, double constant) {
    WideSum value = new WideSum();
    value.add(constant);
    WideSum square = new WideSum();
    double curved = 0;
    double straight = 0;
    for (int i = 0; i < linear.length; i++) {
      double own = x.high()[i];
      if (own != 0) {
        square.addProduct(product.high()[i], product.low()[i], own, x.low()[i]);
        value.addProduct(linear[i], own, x.low()[i]);
        curved += terms[i] * Math.abs(own);
        straight += Math.abs(linear[i] * own);
      }
      if (linear[i] != 0) {
        product.add(i, linear[i], 0);
        terms[i] += Math.abs(linear[i]);
      }
    }
    // Where c pulls the point far along a nearly flat direction, Q's terms overstate the size.
    double size = straight > 0 ? straight : curved;
    value.add(square.value() / 2, square.remainder() / 2);
    // Rounding can leave Q a negative eigenvalue, and a point far along it would pass for a
    // minimum.
    double below = Math.max(0, -square.value());
    return new Tangent(
        value.value(),
        below,
        product,
        terms,
        ROUNDINGS * LAST_BIT * Math.abs(constant) + LAST_BIT * (curved + straight),
        size);
  }

  /**
   * Returns this tangent for a loss that another point of the same length could make this large.
   */
  Tangent beside(double other) {
    return new Tangent(
        value,
        below,
        gradient,
        terms,
        rounding + Math.pow(ROUNDINGS * LAST_BIT, 2) * other,
        Math.max(size, other));
  }

  /** Returns how far a loss with this gradient moves if the point moves in its last bits. */
  static double roundingOf(WideVector x, WideVector gradient) {
    double sum = 0;
    for (int i = 0; i < gradient.size(); i++) {
      sum += Math.abs(gradient.high()[i] * x.high()[i]);
    }
    return LAST_BIT * sum;
  }
}
