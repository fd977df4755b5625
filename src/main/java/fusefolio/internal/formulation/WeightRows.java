package fusefolio.internal.formulation;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Scores;
import fusefolio.internal.mandate.Trading;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The rows of the model in weights, each with the words that name it in a clash. */
final class WeightRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A row's period and name. A row that only defines a trade has no name. */
  record Label(int period, Supplier<String> name, boolean isTarget) {}

  private final Mandate mandate;
  private final WeightLayout at;
  private final Rows.Builder rows;
  final List<Label> labels = new ArrayList<>();

  /** Takes the least and the greatest expected return of each period. */
  WeightRows(Mandate mandate, WeightLayout at, double[] floors, double[] caps) {
    this.mandate = mandate;
    this.at = at;
    rows = new Rows.Builder(3 * at.size());
    double invested = mandate.terms.counts().invested();
    for (int j = 0; j < at.periods; j++) {
      Interrupts.check();
      addSum(
          j,
          Vectors.indices(mandate.forecast.width()),
          new Limits.Range(invested, invested),
          () -> "the budget of 100%");
      addReturn(j, floors[j], 0, INFINITY);
      addReturn(j, caps[j], -INFINITY, 0);
      addLimits(j);
      if (j >= at.firstTraded()) {
        addTrading(j);
      }
    }
  }

  Rows build() {
    return rows.build(at.size());
  }

  private void end(int j, Limits.Range range, Supplier<String> name) {
    rows.endRow(range.low(), range.high());
    labels.add(new Label(j, name, false));
  }

  private void addSum(int j, int[] assets, Limits.Range range, Supplier<String> name) {
    for (int i : assets) {
      rows.add(at.weight(j, i), 1);
    }
    end(j, range, name);
  }

  /**
   * The budget lets the level go into the coefficients, which keeps the two rows far from parallel.
   */
  private void addReturn(int j, double level, double low, double high) {
    if (Double.isFinite(level)) {
      double[] returns = mandate.forecast.period(j).returns();
      for (int i = 0; i < returns.length; i++) {
        rows.add(
            at.weight(j, i),
            Math.abs(returns[i] - level) > Feasibility.SAME_RETURN ? returns[i] - level : 0);
      }
      rows.endRow(low, high);
      labels.add(new Label(j, () -> "the target", true));
    }
  }

  private void addLimits(int j) {
    for (Mandate.Group group : mandate.groups) {
      addSum(
          j,
          group.members(),
          group.range(),
          () -> "the group " + Text.quote(group.name()) + " (" + group.range() + ")");
    }
    for (Limits.Exposure exposure : mandate.terms.limits().exposures()) {
      double[] scores = Scores.of(mandate, exposure, j);
      for (int i = 0; i < mandate.risky; i++) {
        rows.add(at.weight(j, i), scores[i]);
      }
      end(j, exposure.range(), () -> "the " + exposure);
    }
    if (Double.isFinite(mandate.gross)) {
      for (int i = 0; i < mandate.risky; i++) {
        if (mandate.low(j, i) >= 0) {
          rows.add(at.weight(j, i), 1);
        } else {
          rows.addAbsolute(at.weight(j, i), 1);
        }
      }
      end(
          j,
          new Limits.Range(-INFINITY, mandate.gross),
          () -> "the cap on gross exposure (" + Text.percent(mandate.gross) + ")");
    }
  }

  private void addChange(int j, int asset) {
    rows.add(at.weight(j - 1, asset), -1);
    rows.add(at.weight(j, asset), 1);
  }

  private void addTrading(int j) {
    Trading trading = mandate.terms.limits().trading();
    for (int i : Names.positions(mandate.riskyAssets(), trading.unsold(), "buyOnly")) {
      // An asset that has ended is sold whatever was asked.
      if (mandate.forecast.period(j).available()[i]) {
        addChange(j, i);
        end(
            j,
            new Limits.Range(0, INFINITY),
            () -> "the ban on selling " + mandate.forecast.assets().get(i));
      }
    }
    for (int i = 0; at.hasTrades && i < mandate.risky; i++) {
      addChange(j, i);
      rows.add(at.purchase(j, i), -1);
      rows.add(at.purchase(j, i) + 1, 1);
      end(j, new Limits.Range(0, 0), () -> "");
    }
    if (Double.isFinite(trading.turnover())) {
      for (int k = at.purchase(j, 0); k < at.purchase(j + 1, 0); k++) {
        rows.add(k, 1);
      }
      end(
          j,
          new Limits.Range(-INFINITY, trading.turnover() + (j == 0 ? mandate.forcedTurnover() : 0)),
          () -> "the cap on turnover (" + Text.percent(trading.turnover()) + ")");
    }
  }
}
