package fusefolio;

import fusefolio.internal.linalg.Vectors;
import java.util.SplittableRandom;

/**
 * Weekly returns from three factors. The first 48 assets are the same at any size, and the others
 * are riskier, so a larger universe holds about as many assets. Wealth is expected to stay near
 * one.
 */
final class GeneratedMarket {
  private static final int CORE = 48;
  private static final int FACTORS = 3;
  private static final int WINDOW = 104;
  private static final int EVERY = 4;

  private GeneratedMarket() {}

  static Portfolio of(int assets, int periods) {
    int length = WINDOW + periods * EVERY;
    double[][] factors = RandomProblem.gaussian(new SplittableRandom(-1), length, FACTORS);
    double[][] returns = new double[length][assets];
    for (int i = 0; i < assets; i++) {
      SplittableRandom random = new SplittableRandom(i);
      double[] loadings = {
        0.02 * (i < CORE ? random.nextDouble(0.5, 1.5) : random.nextDouble(1.5, 2.5)),
        0.008 * random.nextGaussian(),
        0.008 * random.nextGaussian()
      };
      double own = random.nextDouble(0.015, 0.035);
      for (int t = 0; t < length; t++) {
        returns[t][i] = Vectors.dot(loadings, factors[t]) + own * random.nextGaussian();
      }
    }
    return Portfolio.fromReturns(returns)
        .window(WINDOW)
        .rebalanceEvery(EVERY)
        .targetWealth(1)
        .fusedLasso(1e-3, 1e-4);
  }
}
