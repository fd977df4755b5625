package fusefolio.internal.formulation;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.PeriodLimits;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The rows of the model in weights, each with the words that name it in a clash. */
final class WeightRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A row's period and name. A row that only defines a variable has no name. */
  record Label(int period, Supplier<String> name, boolean isTarget) {}

  private static final Label UNNAMED = new Label(0, () -> "", false);

  private final Mandate mandate;
  private final WeightLayout at;
  private final Layout.Builder builder;
  final List<Label> labels = new ArrayList<>();
  final Rows rows;
  final Layout layout;

  /** Takes the least and the greatest expected return of each period. */
  WeightRows(Mandate mandate, WeightLayout at, double[] floors, double[] caps) {
    this.mandate = mandate;
    this.at = at;
    builder = new Layout.Builder(at.stride, 3 * at.size());
    double invested = mandate.policy.counts().invested();
    Sum all = Sum.over(Quantity.WEIGHT, Vectors.indices(mandate.forecast.width()));
    for (int j = 0; j < at.periods; j++) {
      Interrupts.check();
      addRow(j, all, new Range(invested, invested), () -> "the budget of 100%");
      for (double[] returns : mandate.returnsAtEachRate(j)) {
        addReturn(j, returns, floors[j], 0, INFINITY);
      }
      addReturn(j, mandate.forecast.period(j).returns(), caps[j], -INFINITY, 0);
      addTotals(j, Quantity.WEIGHT);
      addTotals(j, Quantity.SIZE);
      addTotals(j, Quantity.SHORT);
      if (j >= at.firstTraded()) {
        addTrading(j);
      }
    }
    addGoals();
    rows = builder.rows(at.size());
    layout = builder.layout();
  }

  private void addTotals(int j, Quantity quantity) {
    for (Limit.Total total : mandate.limits(j).totals(quantity)) {
      addRow(j, total.sum(), total.range(), total::name);
    }
  }

  private void addRow(int j, Sum sum, Range range, Supplier<String> name) {
    addSum(j, sum);
    builder.endRow(range.low(), range.high());
    labels.add(new Label(j, name, false));
  }

  private void addSum(int j, Sum sum) {
    if (sum.quantity() != Quantity.TRADE) {
      PositionSums.write(sum, at.weight(j, 0), mandate.limits(j).low, builder);
      return;
    }
    for (int k = 0; k < sum.assets().length; k++) {
      builder.addMovement(at.purchase(j, sum.assets()[k]), sum.coefficients()[k]);
    }
  }

  /**
   * The budget lets the level go into the coefficients, which keeps the two rows far from parallel.
   */
  private void addReturn(int j, double[] returns, double level, double low, double high) {
    if (Double.isFinite(level)) {
      for (int i = 0; i < returns.length; i++) {
        builder.add(
            at.weight(j, i),
            Math.abs(returns[i] - level) > Feasibility.SAME_RETURN ? returns[i] - level : 0);
      }
      builder.endRow(low, high);
      labels.add(new Label(j, () -> "the target", true));
    }
  }

  private void addTrading(int j) {
    for (Limit limit : mandate.limits(j).all) {
      if (limit instanceof Limit.Bounds bounds && bounds.quantity() == Quantity.CHANGE) {
        addBoundsOnTrades(j, bounds);
      }
    }
    for (int i = 0; at.hasTrades && i < mandate.risky; i++) {
      builder.split(at.weight(j, i), at.purchase(j, i));
      labels.add(UNNAMED);
    }
    for (Limit.Total cap : mandate.limits(j).capsOnTrades()) {
      addRow(j, cap.sum(), cap.range(), cap::name);
    }
  }

  /** Leaves out what {@link PeriodLimits} has made bounds on the weights. */
  private void addBoundsOnTrades(int j, Limit.Bounds bounds) {
    PeriodLimits limits = mandate.limits(j);
    for (int i = 0; i < bounds.size(); i++) {
      boolean bansSale = bounds.low()[i] == 0 && bounds.high()[i] == INFINITY;
      if (bansSale || (j > 0 && !bounds.isOpen(i) && !limits.isPinned(i))) {
        String asset = mandate.forecast.assets().get(i);
        builder.boundChange(at.weight(j, i), bounds.low()[i], bounds.high()[i]);
        labels.add(new Label(j, () -> bounds.name() + " " + asset, false));
      }
    }
  }

  private void addGoals() {
    for (int g = 0; g < at.goals.size(); g++) {
      Relief.Goal goal = at.goals.get(g);
      addSum(0, goal.sum());
      builder.add(at.miss(g), -goal.side());
      builder.endRow(
          goal.side() > 0 ? -INFINITY : goal.level(), goal.side() > 0 ? goal.level() : INFINITY);
      labels.add(UNNAMED);
    }
  }
}
