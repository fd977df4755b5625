package fusefolio;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A small random portfolio problem from a seed, with each kind of degeneracy now and then. */
record RandomMarket(
    double[][] returns, int window, int every, double wealth, double tau1, double tau2) {

  static RandomMarket of(SplittableRandom random) {
    int assets = random.nextInt(2, random.nextInt(10) == 0 ? 30 : 9);
    int periods = random.nextInt(6) == 0 ? 1 : random.nextInt(2, random.nextInt(10) == 0 ? 25 : 8);
    int window =
        random.nextInt(4) == 0
            ? random.nextInt(2, assets + 1)
            : random.nextInt(assets + 1, 4 * assets + 10);
    int every = random.nextInt(1, 5);
    double volatility = logUniform(random, 2e-3, 0.06);
    double[][] returns = returns(random, window + periods * every, assets, volatility);
    if (assets > 2 && random.nextInt(4) == 0) {
      for (double[] row : returns) {
        row[assets - 1] = row[0];
      }
    }
    if (random.nextInt(4) == 0) {
      double rate = random.nextBoolean() ? 0 : 0.03 * volatility;
      for (double[] row : returns) {
        row[1] = rate;
      }
    }
    double wealth = random.nextBoolean() ? 1 : logUniform(random, 1e-3, 1e9);
    // Users do not always scale the penalties with the wealth.
    double scale = volatility * volatility * (random.nextInt(5) == 0 ? 1 : wealth);
    return new RandomMarket(
        returns, window, every, wealth, penalty(random, scale), penalty(random, scale));
  }

  /** Returns rows from a one-factor model. */
  static double[][] returns(SplittableRandom random, int length, int assets, double volatility) {
    double[] beta = random.doubles(assets, 0, 1.5).toArray();
    double[] own = random.doubles(assets, 0.2, 1.5).toArray();
    double[][] returns = new double[length][assets];
    for (double[] row : returns) {
      double market = random.nextGaussian();
      Arrays.setAll(
          row, i -> volatility * (0.1 + beta[i] * market + own[i] * random.nextGaussian()));
    }
    return returns;
  }

  static double penalty(SplittableRandom random, double scale) {
    return random.nextInt(5) == 0 ? 0 : scale * logUniform(random, 1e-4, 1e3);
  }

  static double logUniform(SplittableRandom random, double from, double to) {
    return Math.exp(random.nextDouble(Math.log(from), Math.log(to)));
  }

  Portfolio portfolio() {
    return Portfolio.fromReturns(returns)
        .window(window)
        .rebalanceEvery(every)
        .initialWealth(wealth)
        .fusedLasso(tau1, tau2);
  }

  /** Evaluates the model's objective from its definition, with none of the product's code. */
  double objective(double[][] holdings) {
    double sum = 0;
    for (int j = 0; j < holdings.length; j++) {
      double[] u = holdings[j];
      double[] gains =
          IntStream.range(j * every, j * every + window)
              .mapToDouble(
                  t -> IntStream.range(0, u.length).mapToDouble(i -> returns[t][i] * u[i]).sum())
              .toArray();
      double mean = Arrays.stream(gains).average().orElseThrow();
      sum +=
          0.5
              * Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum()
              / (window - 1);
      for (int i = 0; i < u.length; i++) {
        sum += tau1 * Math.abs(u[i]) + (j == 0 ? 0 : tau2 * Math.abs(u[i] - holdings[j - 1][i]));
      }
    }
    return sum;
  }
}
