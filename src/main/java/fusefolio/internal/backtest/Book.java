package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Tariff;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Money in each asset, and last in cash. Trades are self-financing, costs included. */
final class Book {
  /** Trades under this share of the wealth are rounding. */
  private static final double NO_TRADE = 1e-10;

  /** Each step leaves of the error half of impact's share in the outlay. */
  private static final int SHRINKING_STEPS = 12;

  final double[] positions;

  /** What one rebalancing did. Turnover is purchases plus sales, without cash. */
  record Fill(double turnover, double cost, int trades) {}

  Book(double[] positions) {
    this.positions = positions.clone();
  }

  double wealth() {
    return Vectors.sum(positions);
  }

  /**
   * Trades towards targets that add up to the wealth. The purchases shrink in proportion to pay the
   * costs, so a position that is not traded stays as it is.
   */
  Fill trade(double[] targets, Tariff tariff) {
    double dust = NO_TRADE * Math.abs(wealth());
    double[] trades =
        Arrays.stream(Vectors.difference(targets, positions))
            .map(trade -> Math.abs(trade) > dust ? trade : 0)
            .toArray();
    double needed = outlay(trades, 1, i -> true, tariff);
    IntPredicate longPurchase = i -> trades[i] > 0 && positions[i] >= 0;
    IntPredicate pays =
        outlay(trades, 1, longPurchase, tariff) > needed ? longPurchase : i -> trades[i] > 0;
    double affordable = outlay(trades, 1, pays, tariff) - needed;
    double kept = 1;
    // Market impact is not in proportion to a trade, so the share is found by repeating this step.
    for (int k = 0; k < SHRINKING_STEPS && outlay(trades, kept, pays, tariff) > 0; k++) {
      kept *= affordable / outlay(trades, kept, pays, tariff);
    }
    Fill fill = new Fill(0, 0, 0);
    for (int i = 0; i < trades.length; i++) {
      double trade = pays.test(i) ? kept * trades[i] : trades[i];
      positions[i] += trade;
      if (trade != 0 && i < trades.length - 1) {
        fill =
            new Fill(
                fill.turnover + Math.abs(trade), fill.cost + tariff.of(i, trade), fill.trades + 1);
      }
    }
    return fill;
  }

  /** Returns the money that a share of some of the trades takes, with its costs. */
  private static double outlay(double[] trades, double share, IntPredicate which, Tariff tariff) {
    return IntStream.range(0, trades.length)
        .filter(which)
        .mapToDouble(i -> share * trades[i] + tariff.of(i, share * trades[i]))
        .sum();
  }

  /** Pays a yearly fee on each short position out of the cash, and returns their sum. */
  double payForShorts(double[] fees, double years) {
    double paid = 0;
    for (int i = 0; i < fees.length; i++) {
      paid += fees[i] * years * Math.max(0, -positions[i]);
    }
    positions[fees.length] -= paid;
    return paid;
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
