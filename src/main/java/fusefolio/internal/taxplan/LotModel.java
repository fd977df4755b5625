package fusefolio.internal.taxplan;

import fusefolio.internal.formulation.WeightFormulation;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Any plan with taxes as a {@link Model}, with a variable for what each period sells of each lot.
 * It is convex since it leaves out the {@link Conflicts}. What the plan itself buys has no gain,
 * and is one more lot of each asset.
 */
final class LotModel {
  final TaxProblem problem;
  final WeightFormulation formulation;
  final Model model;
  private final int periods;

  /** Each asset's first variable after those of the weights, and last their number. */
  private final int[] starts;

  private final int offset;

  LotModel(TaxProblem problem, @Nullable Double aversion) {
    this.problem = problem;
    periods = problem.periods;
    int assets = problem.mandate.risky;
    starts = new int[assets + 1];
    for (int i = 0; i < assets; i++) {
      starts[i + 1] = starts[i] + periods * 4 + problem.size[i].length * (periods + 1);
    }
    // The last is the tax that no loss offsets, and the one before it is fixed at one.
    int added = starts[assets] + 2;
    formulation = new WeightFormulation(problem.mandate, added);
    offset = formulation.start().length - added;
    Model base = formulation.model(aversion, costs(added));
    double[] low = base.lower().clone();
    double[] high = base.upper().clone();
    low[base.size() - 2] = 1;
    high[base.size() - 2] = 1;
    high[base.size() - 1] = problem.discountsLosses() ? high[base.size() - 1] : 0;
    Layout.Builder rows =
        new Layout.Builder(problem.current.length, base.rows().linear().entries() + 3 * added);
    rows.addAll(base.rows(), Objects.requireNonNull(base.layout()));
    for (int i = 0; i < assets; i++) {
      addAsset(i, rows, high);
    }
    addCaps(rows, base.size() - 1);
    model =
        new Model(
            base.loss(),
            base.weight(),
            low,
            high,
            base.differences(),
            base.differenceWeight(),
            rows.rows(base.size()),
            rows.layout(),
            base.risks());
  }

  int purchase(int period, int asset) {
    return offset + starts[asset] + 4 * period;
  }

  /** Returns the variable of all that a period sells of an asset. */
  int sale(int period, int asset) {
    return purchase(period, asset) + 1;
  }

  /** Returns the number of the lot that the plan's own purchases make. */
  int bought(int asset) {
    return problem.size[asset].length;
  }

  int sold(int period, int asset, int lot) {
    return lot == bought(asset)
        ? purchase(period, asset) + 2
        : purchase(periods, asset) + lot * (periods + 1) + period;
  }

  /** Returns the variables that add up to what is left of a lot after a period's sales. */
  int[] left(int period, int asset, int lot) {
    return lot == bought(asset)
        ? new int[] {purchase(period, asset) + 3}
        : IntStream.rangeClosed(period + 1, periods).map(j -> sold(j, asset, lot)).toArray();
  }

  private double[] costs(int added) {
    double[] costs = new double[added];
    double worth = problem.weight * problem.rules.lossWorth();
    forEachSale((j, i, l) -> costs[sold(j, i, l) - offset] = worth * problem.tax(i, l, j));
    costs[added - 2] = problem.constant();
    costs[added - 1] = problem.discountsLosses() ? 1 - worth : 0;
    return costs;
  }

  private interface OfSale {
    void accept(int period, int asset, int lot);
  }

  private void forEachSale(OfSale action) {
    for (int i = 0; i < problem.size.length; i++) {
      for (int l = 0; l < bought(i); l++) {
        for (int j = 0; j < periods; j++) {
          action.accept(j, i, l);
        }
      }
    }
  }

  private void addAsset(int asset, Layout.Builder rows, double[] high) {
    int own = bought(asset);
    for (int j = 0; j < periods; j++) {
      rows.add(formulation.weight(j - 1, asset), -1);
      rows.add(formulation.weight(j, asset), 1);
      rows.add(purchase(j, asset), -1);
      rows.add(sale(j, asset), 1);
      rows.endRow(0, 0);
      rows.add(sale(j, asset), -1);
      rows.add(sold(j, asset, own), 1);
      for (int l = 0; l < own; l++) {
        rows.add(sold(j, asset, l), 1);
        high[sold(j, asset, l)] = 0;
      }
      rows.endRow(0, 0);
      for (int l : problem.order(asset, j)) {
        high[sold(j, asset, l)] = Double.POSITIVE_INFINITY;
      }
      if (j > 0) {
        rows.add(purchase(j - 1, asset), -1);
        rows.add(left(j - 1, asset, own)[0], -1);
      }
      rows.add(sold(j, asset, own), 1);
      rows.add(left(j, asset, own)[0], 1);
      rows.endRow(0, 0);
      boolean mayBuy = problem.mayBuy(asset, j) && problem.mandate.limits(j).mostTrade[asset] > 0;
      // No purchase is more than the bounds leave room for, which keeps a sale from paying for it.
      double room =
          problem.mandate.high(j, asset)
              - (j == 0 ? problem.current[asset] : problem.mandate.low(j - 1, asset));
      high[purchase(j, asset)] = mayBuy ? Math.max(0, room) : 0;
      high[sale(j, asset)] =
          problem.mandate.limits(j).leastTrade[asset] < 0 ? Double.POSITIVE_INFINITY : 0;
    }
    for (int l = 0; l < own; l++) {
      Arrays.stream(left(-1, asset, l)).forEach(variable -> rows.add(variable, 1));
      rows.endRow(problem.size[asset][l], problem.size[asset][l]);
    }
  }

  /**
   * The cap holds after every date, since a loss that is planned for a later one may never come.
   */
  private void addCaps(Layout.Builder rows, int unoffset) {
    for (int last = 0; last < periods; last++) {
      int upTo = last;
      if (Double.isFinite(problem.room(last))) {
        forEachSale(
            (j, i, l) ->
                rows.add(
                    sold(j, i, l),
                    j <= upTo && problem.year(j) == problem.year(upTo) ? problem.gain[i][l] : 0));
        rows.endRow(Double.NEGATIVE_INFINITY, problem.room(last));
      }
    }
    if (problem.discountsLosses()) {
      forEachSale((j, i, l) -> rows.add(sold(j, i, l), problem.tax(i, l, j)));
      rows.add(unoffset, -1);
      rows.endRow(Double.NEGATIVE_INFINITY, -problem.pending);
    }
  }

  /** Returns the point without a trade. */
  double[] start() {
    double[] start = new double[model.size()];
    for (int j = -1; j < periods; j++) {
      System.arraycopy(problem.current, 0, start, formulation.weight(j, 0), problem.current.length);
    }
    for (int i = 0; i < problem.size.length; i++) {
      for (int l = 0; l < bought(i); l++) {
        start[sold(periods, i, l)] = problem.size[i][l];
      }
    }
    start[start.length - 2] = 1;
    return start;
  }

  Found found(Answer answer, double fees) {
    double[] values = answer.values();
    double[][] weights = formulation.weights(values);
    double[][][] sold = new double[periods][problem.size.length][];
    for (int j = 0; j < periods; j++) {
      for (int i = 0; i < problem.size.length; i++) {
        boolean trades = Math.max(values[purchase(j, i)], values[sale(j, i)]) > Conflicts.NOTHING;
        weights[j][i] =
            trades || weights[j][i] == 0
                ? weights[j][i]
                : j == 0 ? problem.current[i] : weights[j - 1][i];
        sold[j][i] = new double[bought(i)];
      }
    }
    forEachSale(
        (j, i, l) ->
            sold[j][i][l] = values[sold(j, i, l)] > Conflicts.NOTHING ? values[sold(j, i, l)] : 0);
    return new Found(answer.objective() + fees, weights, answer, sold);
  }
}
