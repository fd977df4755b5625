package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.mandate.Tariff;
import java.util.function.IntPredicate;

/** Money in each asset, and last in cash. Trades are self-financing, costs included. */
final class Book {
  /** Trades under this share of the wealth are rounding. */
  private static final double NO_TRADE = 1e-10;

  /** Each step leaves of the error half of impact's share in the outlay. */
  private static final int SCALING_STEPS = 12;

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
   * Trades towards targets that add up to the wealth. Some trades are scaled in proportion to pay
   * the costs, so a position that is not traded stays as it is, and one that is closed is closed.
   *
   * @param salesMayGrow whether sales may pay, which could pass a cap on gains
   */
  Fill trade(double[] targets, Tariff tariff, boolean salesMayGrow) {
    double dust = NO_TRADE * Math.abs(wealth());
    double[] trades = Vectors.difference(targets, positions);
    int cash = trades.length - 1;
    for (int i = 0; i <= cash; i++) {
      trades[i] = Math.abs(trades[i]) > dust || (targets[i] == 0 && i < cash) ? trades[i] : 0;
    }
    double needed = outlay(trades, 1, i -> true, tariff);
    IntPredicate pays =
        payers(trades, targets, needed, tariff).and(i -> salesMayGrow || trades[i] > 0);
    double affordable = outlay(trades, 1, pays, tariff) - needed;
    double share = 1;
    // Market impact is not in proportion to a trade, so the share is found by repeating this step.
    for (int k = 0; k < SCALING_STEPS; k++) {
      double outlay = outlay(trades, share, pays, tariff);
      if (outlay == 0 || Math.abs(outlay - affordable) <= Math.ulp(affordable)) {
        break;
      }
      share *= affordable / outlay;
    }
    double unpaid = outlay(trades, 1, pays, tariff) == 0 ? needed : 0;
    double turnover = 0;
    double cost = 0;
    int count = 0;
    for (int i = 0; i <= cash; i++) {
      double trade = pays.test(i) ? share * trades[i] : trades[i];
      positions[i] += trade;
      if (trade != 0 && i < cash) {
        turnover += Math.abs(trade);
        cost += tariff.of(i, trade);
        count++;
      }
    }
    positions[cash] -= unpaid;
    return new Fill(turnover, cost, count);
  }

  /**
   * Returns the trades that pay the costs: the purchases of long positions if they can, else all
   * purchases, else the sales. A trade that closes an asset never does. If none can, the cash is
   * overdrawn until the next date.
   */
  private IntPredicate payers(double[] trades, double[] targets, double needed, Tariff tariff) {
    int cash = trades.length - 1;
    IntPredicate longPurchase = i -> trades[i] > 0 && positions[i] >= 0;
    IntPredicate purchase = i -> trades[i] > 0 && (targets[i] != 0 || i == cash);
    IntPredicate sale = i -> trades[i] < 0 && (targets[i] < 0 || targets[i] > 2 * needed);
    return outlay(trades, 1, longPurchase, tariff) > needed
        ? longPurchase
        : outlay(trades, 1, purchase, tariff) > needed ? purchase : sale;
  }

  /** Returns the money that a share of some of the trades takes, with its costs. */
  private static double outlay(double[] trades, double share, IntPredicate which, Tariff tariff) {
    WideSum sum = new WideSum();
    for (int i = 0; i < trades.length; i++) {
      if (trades[i] != 0 && which.test(i)) {
        sum.add(share * trades[i] + tariff.of(i, share * trades[i]));
      }
    }
    return sum.value();
  }

  /** Pays the fees for holding the assets out of the cash, and returns their sum. */
  double payFees(Tariff tariff) {
    int cash = positions.length - 1;
    double paid = 0;
    for (int i = 0; i < cash && !tariff.costs().isEmpty(); i++) {
      paid += tariff.of(i, positions[i]);
    }
    positions[cash] -= paid;
    return paid;
  }

  /** Earns interest on the cash, pays what its tariff adds to that, and returns the latter. */
  double earnInterest(double rate, Tariff tariff) {
    int cash = positions.length - 1;
    double paid = tariff.of(cash, positions[cash]);
    positions[cash] = positions[cash] * (1 + rate) - paid;
    return paid;
  }

  /**
   * Earns one row of the assets' returns. A position whose return is missing keeps its value; their
   * number is returned.
   */
  int earn(double[] returns) {
    int frozen = 0;
    for (int i = 0; i < returns.length; i++) {
      if (!Double.isNaN(returns[i])) {
        positions[i] *= 1 + returns[i];
      } else if (positions[i] != 0) {
        frozen++;
      }
    }
    return frozen;
  }
}
