package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What one strategy did.
 *
 * @param wealth at the start, and after each row of returns
 * @param holdings just after trading, by date and asset, and last the cash
 * @param turnover the sum over the dates of purchases plus sales, as fractions of wealth
 * @param failures the dates on which it could not plan, each with the reason
 * @param frozen the missing returns of held assets, which count as zero
 * @param cautions the first of each kind that its plans had
 * @param largestGap the largest gap in their certificates
 */
public record Track(
    String name,
    double[] wealth,
    double[][] holdings,
    double turnover,
    double costs,
    int trades,
    List<Map.Entry<String, String>> failures,
    int frozen,
    List<Caution> cautions,
    double largestGap) {

  Track with(List<Caution> others, double gap) {
    return new Track(
        name, wealth, holdings, turnover, costs, trades, failures, frozen, others, gap);
  }

  /** Returns the volatility of the returns less those of another track. */
  public double trackingError(Track benchmark, double rowsPerYear) {
    return volatility(Vectors.difference(returns(), benchmark.returns()), rowsPerYear);
  }

  public double finalWealth() {
    return wealth[wealth.length - 1];
  }

  private double[] returns() {
    return IntStream.range(1, wealth.length)
        .mapToDouble(t -> wealth[t - 1] > 0 ? wealth[t] / wealth[t - 1] - 1 : 0)
        .toArray();
  }

  /** Returns the mean return of a row. */
  public double meanReturn() {
    return Vectors.sum(returns()) / (wealth.length - 1);
  }

  /** Returns the compound return a year. */
  public double yearlyReturn(double rowsPerYear) {
    return Math.pow(finalWealth() / wealth[0], rowsPerYear / (wealth.length - 1)) - 1;
  }

  public double volatility(double rowsPerYear) {
    return volatility(returns(), rowsPerYear);
  }

  private static double volatility(double[] returns, double rowsPerYear) {
    double mean = Vectors.sum(returns) / returns.length;
    return Math.sqrt(
        rowsPerYear
            * Arrays.stream(returns).map(value -> (value - mean) * (value - mean)).sum()
            / (returns.length - 1));
  }

  /**
   * Returns the mean return over the given one of a row, divided by the volatility, both for a
   * year.
   */
  public double sharpeRatio(double rowsPerYear, double interest) {
    return rowsPerYear * (meanReturn() - interest) / volatility(rowsPerYear);
  }

  /**
   * Returns the loss from the highest earlier wealth at each point, as a fraction that is zero or
   * negative.
   */
  public double[] drawdowns() {
    double[] peaks = wealth.clone();
    Arrays.parallelPrefix(peaks, Math::max);
    return IntStream.range(0, wealth.length).mapToDouble(t -> wealth[t] / peaks[t] - 1).toArray();
  }
}
