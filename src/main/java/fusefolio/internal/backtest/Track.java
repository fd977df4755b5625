package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.Drawdown;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one strategy did.
 *
 * @param wealth at the start, and after each row of returns
 * @param steps what it did on each rebalancing date; none for an index
 * @param failures the dates on which it could not plan, each with the reason
 * @param frozen the missing returns of held assets, which count as zero
 * @param cautions the first of each kind that its plans had
 * @param largestGap the largest gap in their certificates
 * @param afterTax null if it paid none
 */
public record Track(
    String name,
    double[] wealth,
    List<Step> steps,
    Payments payments,
    List<Map.Entry<String, String>> failures,
    int frozen,
    List<Caution> cautions,
    double largestGap,
    @Nullable AfterTax afterTax) {
  /**
   * One rebalancing date. Positions are money by asset, and last the cash.
   *
   * @param turnover purchases plus sales, as a fraction of the wealth before them
   * @param costs those of the trades, and the borrow fees until the next date
   */
  public record Step(double[] before, double[] after, double turnover, double costs, int trades) {}

  public Track with(List<Caution> others, double gap) {
    return new Track(name, wealth, steps, payments, failures, frozen, others, gap, afterTax);
  }

  /** Says on which dates it had no plan. Ruin, which is the last of the failures, is not one. */
  Optional<Caution> idleDates() {
    List<Map.Entry<String, String>> idle =
        failures.subList(0, failures.size() - (isRuined() && !failures.isEmpty() ? 1 : 0));
    if (idle.isEmpty()) {
      return Optional.empty();
    }
    Map.Entry<String, String> last = idle.get(idle.size() - 1);
    return Optional.of(
        Remark.of(
            Caution.Kind.DATES_WITHOUT_A_PLAN,
            "%s had no plan on %s, and traded only to keep its limits: %s. On %s: %s",
            name,
            Text.count(idle.size(), "date"),
            Text.list(idle.stream().map(Map.Entry::getKey).toList()),
            last.getKey(),
            last.getValue()));
  }

  /** Says when all wealth was lost, if it was. */
  Optional<Caution> ruin() {
    return isRuined() && !failures.isEmpty()
        ? Optional.of(
            Remark.of(
                Caution.Kind.LOSS_OVER_100_PERCENT,
                "%s lost all wealth on %s, and ends there. Limit its shorts and leverage.",
                name,
                failures.get(failures.size() - 1).getKey()))
        : Optional.empty();
  }

  /** Tells whether it follows an index, and so holds and trades nothing. */
  public boolean isIndex() {
    return steps.isEmpty();
  }

  /** Returns the positions just after trading, by date. */
  public double[][] holdings() {
    return steps.stream().map(Step::after).toArray(double[][]::new);
  }

  public double turnover() {
    return steps.stream().mapToDouble(Step::turnover).sum();
  }

  public double costs() {
    return steps.stream().mapToDouble(Step::costs).sum();
  }

  /** Returns what was paid in a row, over the wealth before it. */
  public double costShare(int row) {
    return wealth[row] > 0 ? payments.paid(row) / wealth[row] : 0;
  }

  public int trades() {
    return steps.stream().mapToInt(Step::trades).sum();
  }

  public double finalWealth() {
    return wealth[wealth.length - 1];
  }

  public boolean isRuined() {
    return !(finalWealth() > 0);
  }

  /** Returns {@link #returns()} up to the row in which all wealth was lost, if it was. */
  public double[] lived() {
    return Arrays.stream(returns()).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** Returns each row's return after costs. Once all wealth is lost it is NaN. */
  public double[] returns() {
    return IntStream.range(1, wealth.length).mapToDouble(t -> growth(t - 1, t)).toArray();
  }

  /** Returns the return between two positions of the wealth. */
  public double growth(int from, int to) {
    return wealth[from] > 0 ? wealth[to] / wealth[from] - 1 : Double.NaN;
  }

  /** Returns the compound return a year. */
  public double yearlyReturn(double rowsPerYear) {
    return Math.pow(finalWealth() / wealth[0], rowsPerYear / (wealth.length - 1)) - 1;
  }

  public double volatility(double rowsPerYear) {
    return Math.sqrt(rowsPerYear) * Figures.deviation(lived());
  }

  /** Returns {@link #lived()} less what something else earned in each row. */
  public double[] over(double[] other) {
    double[] lived = lived();
    return Vectors.difference(lived, Arrays.copyOf(other, lived.length));
  }

  /** Takes what the risk-free rate earns in each row. */
  public double sharpeRatio(double rowsPerYear, double[] riskFree) {
    return Math.sqrt(rowsPerYear) * Figures.sharpe(over(riskFree));
  }

  /** Returns the volatility of the returns less those of another track. */
  public double trackingError(Track benchmark, double rowsPerYear) {
    return Math.sqrt(rowsPerYear)
        * Figures.deviation(Vectors.difference(beforeTax(), benchmark.beforeTax()));
  }

  /** Returns {@link #returns()} as if any tax were a withdrawal. */
  private double[] beforeTax() {
    double[] returns = returns();
    for (int t = 0; afterTax != null && t < returns.length; t++) {
      returns[t] =
          afterTax.paid()[t] == 0
              ? returns[t]
              : wealth[t + 1] / (wealth[t] - afterTax.paid()[t]) - 1;
    }
    return returns;
  }

  /** Returns the mean of that difference over the tracking error, both for a year. */
  public double informationRatio(Track benchmark, double rowsPerYear) {
    return Math.sqrt(rowsPerYear)
        * Figures.sharpe(Vectors.difference(returns(), benchmark.returns()));
  }

  /** Returns the deepest loss from an earlier high, as a positive fraction. */
  public double deepestDrawdown() {
    return Vectors.largest(Drawdown.underwater(wealth));
  }
}
