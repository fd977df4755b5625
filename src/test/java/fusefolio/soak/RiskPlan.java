package fusefolio.soak;

import static fusefolio.soak.RiskFormula.dot;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan in weights on monthly data as plain arrays, with its objective and limits as the docs
 * state them. Weights are periods by assets, and any cash comes last.
 */
final class RiskPlan {
  /** Equally long rows of returns, those of what is tracked, and the rows' probabilities. */
  record Sheet(double[][] rows, double[] tracked, double[] p) {
    double[] active(double[] w) {
      return Planter.each(rows.length, t -> dot(rows[t], w) - tracked[t]);
    }

    double[] means() {
      return Planter.each(rows[0].length, i -> dot(p, Planter.each(rows.length, t -> rows[t][i])));
    }
  }

  /** A limit on a measure in the periods {@code from} up to but without {@code to}. */
  record Cap(RiskFormula formula, double most, int from, int to) {
    Cap during(int first, int end) {
      return new Cap(formula, most, first, end);
    }
  }

  record Row(String name, double[] coefficients, double low, double high) {}

  /** The limit that is missed by most, in weights or in the data's unit. */
  record Miss(String limit, double by) {}

  int assets;
  int width;
  int periods;

  /** The size of a usual return. */
  double unit;

  final List<Sheet> windows = new ArrayList<>();
  final List<Sheet> scenarios = new ArrayList<>();
  RiskFormula formula;
  double riskWeight;
  boolean seeksReturn;
  double[][] expected;
  double floor = Double.NEGATIVE_INFINITY;
  double tau1;

  /** The cost of a trade in each asset, with τ2. */
  double[] perTrade;

  /** The current weights, or none if the first purchase is free. */
  double[] held = new double[0];

  double[] lower;
  double[] upper;
  double[] leastTrade;
  double[] mostTrade;
  double gross = POSITIVE_INFINITY;
  double turnover = POSITIVE_INFINITY;
  final List<Row> rows = new ArrayList<>();
  final List<Cap> caps = new ArrayList<>();

  /** The variance comes from the window even beside a table of scenarios. */
  Sheet sheet(RiskFormula measure, int period) {
    return (measure.kind() == RiskFormula.Kind.VARIANCE ? windows : scenarios).get(period);
  }

  double risk(RiskFormula measure, int period, double[] w) {
    Sheet sheet = sheet(measure, period);
    return measure.of(sheet.active(w), sheet.p());
  }

  boolean trades(int period) {
    return period > 0 || held.length > 0;
  }

  private double trade(double[][] w, int period, int asset) {
    return w[period][asset] - (period > 0 ? w[period - 1] : held)[asset];
  }

  double objective(double[][] w) {
    double sum = 0;
    for (int j = 0; j < periods; j++) {
      sum += riskWeight * risk(formula, j, w[j]) - (seeksReturn ? dot(expected[j], w[j]) : 0);
      for (int i = 0; i < assets; i++) {
        sum += tau1 * Math.abs(w[j][i]) + (trades(j) ? perTrade[i] * Math.abs(trade(w, j, i)) : 0);
      }
    }
    return sum;
  }

  /** Returns the size of the objective's terms in one period, at weights of about one. */
  double size() {
    return riskWeight * (formula.isQuadratic() ? unit * unit : unit)
        + (seeksReturn ? Arrays.stream(expected[0]).map(Math::abs).max().orElseThrow() : 0)
        + tau1
        + Arrays.stream(perTrade).max().orElseThrow();
  }

  /** Returns the largest sum of absolute weights, by which rounding grows. */
  static double leverage(double[][] w) {
    return Arrays.stream(w)
        .mapToDouble(own -> Arrays.stream(own).map(Math::abs).sum())
        .max()
        .orElseThrow();
  }

  Miss miss(double[][] w, List<Cap> kept) {
    List<Miss> all = new ArrayList<>();
    for (int j = 0; j < periods; j++) {
      double total = 0;
      double traded = 0;
      for (int i = 0; i < width; i++) {
        all.add(outside("a bound", w[j][i], lower[i], upper[i]));
        total += i < assets ? Math.abs(w[j][i]) : 0;
        if (i < assets && trades(j)) {
          all.add(outside("a ban on trades", trade(w, j, i), leastTrade[i], mostTrade[i]));
          traded += Math.abs(trade(w, j, i));
        }
      }
      all.add(new Miss("the gross exposure", total - gross));
      all.add(new Miss("the turnover", traded - turnover));
      all.add(new Miss("the target", (floor - dot(expected[j], w[j])) / unit));
      for (Row row : rows) {
        all.add(outside(row.name(), dot(row.coefficients(), w[j]), row.low(), row.high()));
      }
    }
    for (Cap cap : kept) {
      all.add(new Miss("the cap on the " + cap.formula().risk(), excess(cap, w)));
    }
    return all.stream().max((a, b) -> Double.compare(a.by(), b.by())).orElseThrow();
  }

  double excess(Cap cap, double[][] w) {
    return IntStream.range(cap.from(), cap.to())
        .mapToDouble(j -> (risk(cap.formula(), j, w[j]) - cap.most()) / unit)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static Miss outside(String limit, double value, double low, double high) {
    return new Miss(limit, Math.max(low - value, value - high));
  }
}
