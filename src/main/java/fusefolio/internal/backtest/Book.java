package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Money in each asset, and last in cash. Trades are self-financing, costs included. */
final class Book {
  /** Trades under this share of the wealth are rounding. */
  private static final double NO_TRADE = 1e-10;

  final double[] positions;

  /** Each position's cost, as a fraction of the money traded; zero for cash. */
  private final double[] rates;

  /** What one rebalancing did. Turnover is purchases plus sales, without cash. */
  record Fill(double turnover, double cost, int trades) {}

  Book(double[] positions, double[] rates) {
    this.positions = positions.clone();
    this.rates = Arrays.copyOf(rates, positions.length);
  }

  double wealth() {
    return Vectors.sum(positions);
  }

  /**
   * Trades towards targets that add up to the wealth. The purchases shrink in proportion to pay the
   * costs, so a position that is not traded stays as it is.
   */
  Fill trade(double[] targets) {
    double dust = NO_TRADE * Math.abs(wealth());
    double[] trades =
        IntStream.range(0, positions.length)
            .mapToDouble(
                i -> Math.abs(targets[i] - positions[i]) > dust ? targets[i] - positions[i] : 0)
            .toArray();
    double needed = outlay(trades, i -> true);
    IntPredicate longPurchase = i -> trades[i] > 0 && positions[i] >= 0;
    IntPredicate pays = outlay(trades, longPurchase) > needed ? longPurchase : i -> trades[i] > 0;
    double outlay = outlay(trades, pays);
    double kept = outlay > 0 ? 1 - needed / outlay : 1;
    Fill fill = new Fill(0, 0, 0);
    for (int i = 0; i < trades.length; i++) {
      double trade = pays.test(i) ? kept * trades[i] : trades[i];
      positions[i] += trade;
      if (trade != 0 && i < trades.length - 1) {
        fill =
            new Fill(
                fill.turnover + Math.abs(trade),
                fill.cost + rates[i] * Math.abs(trade),
                fill.trades + 1);
      }
    }
    return fill;
  }

  /** Returns the money that some of the trades take, with their costs. */
  private double outlay(double[] trades, IntPredicate which) {
    return IntStream.range(0, trades.length)
        .filter(which)
        .mapToDouble(i -> trades[i] + rates[i] * Math.abs(trades[i]))
        .sum();
  }

  /**
   * Earns one row of returns. A position whose return is missing keeps its value; their number is
   * returned.
   */
  int earn(double[] returns, double interest) {
    int frozen = 0;
    for (int i = 0; i < returns.length; i++) {
      if (!Double.isNaN(returns[i])) {
        positions[i] *= 1 + returns[i];
      } else if (positions[i] != 0) {
        frozen++;
      }
    }
    positions[returns.length] *= 1 + interest;
    return frozen;
  }
}
