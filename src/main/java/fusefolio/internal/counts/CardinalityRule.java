package fusefolio.internal.counts;

import fusefolio.internal.formulation.Box;
import java.util.stream.IntStream;

/**
 * A rule on one period's holdings, or on its trades. Each asset's size is zero or else counts.
 *
 * @param most the most that count
 * @param least the least magnitude of each that counts
 * @param fee what each that counts adds to the objective
 * @param exempt the assets that never count
 * @param current the weights before the first period
 */
record CardinalityRule(
    boolean ofTrades,
    int period,
    int most,
    double[] least,
    double fee,
    boolean[] exempt,
    double[] current) {

  int width() {
    return least.length;
  }

  /** Returns the weight at which an asset's size is zero. */
  double rest(double[][] weights, int asset) {
    return !ofTrades ? 0 : period == 0 ? current[asset] : weights[period - 1][asset];
  }

  /** Returns an asset's signed size, or zero if it does not count. */
  double size(double[][] weights, int asset) {
    double size = weights[period][asset] - rest(weights, asset);
    return exempt[asset] || (ofTrades && Math.abs(size) <= Box.ROUNDING) ? 0 : size;
  }

  int count(double[][] weights) {
    int count = 0;
    for (int i = 0; i < width(); i++) {
      count += size(weights, i) != 0 ? 1 : 0;
    }
    return count;
  }

  boolean isTooSmall(double[][] weights, int asset) {
    double size = Math.abs(size(weights, asset));
    return size > 0 && size < least[asset] - 2 * Box.ROUNDING;
  }

  boolean holds(double[][] weights) {
    return count(weights) <= most
        && IntStream.range(0, width()).noneMatch(i -> isTooSmall(weights, i));
  }

  /** Narrows a box to a choice, and returns false if nothing is left. */
  boolean apply(Choice choice, int asset, Box box) {
    if (ofTrades && period > 0) {
      box.kept()[period][asset] |= choice == Choice.ZERO;
      return true;
    }
    double rest = ofTrades ? current[asset] : 0;
    return switch (choice) {
      case ZERO -> box.narrow(period, asset, rest, rest);
      case UP -> box.narrow(period, asset, rest + least[asset], Double.POSITIVE_INFINITY);
      case DOWN -> box.narrow(period, asset, Double.NEGATIVE_INFINITY, rest - least[asset]);
      case OPEN -> exempt[asset] || closeShortSides(asset, rest, box);
      case COUNTED -> true;
    };
  }

  /** Closes a side that has no room for the least size. */
  private boolean closeShortSides(int asset, double rest, Box box) {
    double needed = least[asset] - 2 * Box.ROUNDING;
    return needed <= 0
        || box.narrow(
            period,
            asset,
            rest - box.low()[period][asset] < needed ? rest : Double.NEGATIVE_INFINITY,
            box.high()[period][asset] - rest < needed ? rest : Double.POSITIVE_INFINITY);
  }

  /** Returns the choice that a box leaves an asset. */
  Choice implied(int asset, Box box) {
    double low = box.low()[period][asset] - rest(box.high(), asset);
    double high = box.high()[period][asset] - rest(box.low(), asset);
    double dust = ofTrades ? Box.ROUNDING : 0;
    if (low > dust || high < -dust) {
      return low > dust ? Choice.UP : Choice.DOWN;
    }
    return Math.max(high, -low) <= Math.max(dust, least[asset] - 2 * Box.ROUNDING)
        ? Choice.ZERO
        : Choice.OPEN;
  }

  /** Returns the choice that lets an asset count, on the side of a size. */
  Choice counting(int asset, double size) {
    return least[asset] == 0 ? Choice.COUNTED : size > 0 ? Choice.UP : Choice.DOWN;
  }
}
