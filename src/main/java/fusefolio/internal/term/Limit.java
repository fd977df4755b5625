package fusefolio.internal.term;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.risk.Scenarios;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A limit in one period. It has some elements, each of which is a value that must stay within a
 * range: one for each asset in {@link Bounds}, and a single one in a {@link Total} or {@link
 * OnRisk}.
 */
public sealed interface Limit {
  /** What a limit is on, which decides whether it can yield. */
  enum Role {
    /** The size of what is held, which prices move. */
    HOLDINGS,
    /** Its sign or its number, which they do not. */
    STRUCTURE,
    /** The trades. Such a limit never yields. */
    TRADING,
    /** The expected return. */
    TARGET
  }

  /** Gives the words for it, as in "the cap on turnover (10.0%)". */
  Supplier<String> label();

  Role role();

  Quantity quantity();

  /** Returns the least value of each element. */
  double[] low();

  double[] high();

  double value(int element, double[] weights, double[] before);

  Limit withRanges(double[] otherLow, double[] otherHigh);

  default String name() {
    return label().get();
  }

  default int size() {
    return low().length;
  }

  /** Returns how far some weights leave an element from its range. */
  default double miss(int element, double[] weights, double[] before) {
    return quantity().miss(value(element, weights, before), low()[element], high()[element]);
  }

  /** Returns the most that one asset's quantity counts for, which is the unit of a miss. */
  default double norm() {
    return 1;
  }

  /** A range for the quantity of each asset. The arrays may end before the cash. */
  record Bounds(Supplier<String> label, Role role, Quantity quantity, double[] low, double[] high)
      implements Limit {

    /** Returns the same range for so many assets. */
    public static Bounds alike(String name, Role role, Quantity quantity, int count, Range range) {
      return new Bounds(
          () -> name,
          role,
          quantity,
          Vectors.filled(count, range.low()),
          Vectors.filled(count, range.high()));
    }

    /** Returns a range for some among so many assets, and none for the others. */
    public static Bounds on(
        String name, Role role, Quantity quantity, int count, int[] assets, Range range) {
      return alike(name, role, quantity, count, Range.ANY).with(assets, range);
    }

    /** Returns these bounds with another range for some assets. */
    public Bounds with(int[] assets, Range range) {
      if (assets.length == 0) {
        return this;
      }
      Bounds changed = withRanges(low.clone(), high.clone());
      for (int i : assets) {
        changed.low[i] = range.low();
        changed.high[i] = range.high();
      }
      return changed;
    }

    public boolean isOpen(int asset) {
      return asset >= low.length
          || (low[asset] == Double.NEGATIVE_INFINITY && high[asset] == Double.POSITIVE_INFINITY);
    }

    @Override
    public double value(int asset, double[] weights, double[] before) {
      return quantity.of(weights[asset], before[asset]);
    }

    @Override
    public Bounds withRanges(double[] otherLow, double[] otherHigh) {
      return new Bounds(label, role, quantity, otherLow, otherHigh);
    }
  }

  /** A range for a sum over assets. */
  record Total(Supplier<String> label, Role role, Sum sum, Range range) implements Limit {
    /** Tells whether it is on the summed weight of some assets. */
    public boolean isGroup() {
      return sum.isPlain() && sum.quantity() == Quantity.WEIGHT;
    }

    @Override
    public String name() {
      return isGroup() ? label.get() + " (" + range + ")" : label.get();
    }

    @Override
    public Quantity quantity() {
      return sum.quantity();
    }

    @Override
    public double[] low() {
      return new double[] {range.low()};
    }

    @Override
    public double[] high() {
      return new double[] {range.high()};
    }

    @Override
    public double norm() {
      return sum.norm();
    }

    @Override
    public double value(int element, double[] weights, double[] before) {
      return sum.value(weights, before);
    }

    @Override
    public Total withRanges(double[] otherLow, double[] otherHigh) {
      return new Total(label, role, sum, new Range(otherLow[0], otherHigh[0]));
    }
  }

  /** A cap on a risk over scenarios. */
  record OnRisk(Supplier<String> label, ScenarioRisk risk, double most) implements Limit {
    @Override
    public Role role() {
      return Role.HOLDINGS;
    }

    @Override
    public Quantity quantity() {
      return Quantity.WEIGHT;
    }

    @Override
    public double[] low() {
      return new double[] {Double.NEGATIVE_INFINITY};
    }

    @Override
    public double[] high() {
      return new double[] {most};
    }

    @Override
    public double norm() {
      Scenarios scenarios = risk.scenarios();
      return scenarios.typical()
          * (risk.measure().kind() == Measure.Kind.DRAWDOWN ? Math.sqrt(scenarios.length()) : 1);
    }

    @Override
    public double value(int element, double[] weights, double[] before) {
      return risk.value(weights);
    }

    @Override
    public OnRisk withRanges(double[] otherLow, double[] otherHigh) {
      return new OnRisk(label, risk, otherHigh[0]);
    }

    /** Returns the cap on a plane under the risk that touches it at some weights. */
    public Total along(Plane plane, double[] weights) {
      double[] slopes = risk.slopes(plane);
      int risky = slopes.length - 1;
      double[] assets =
          Vectors.difference(Arrays.copyOf(slopes, risky), Vectors.filled(risky, slopes[risky]));
      return new Total(
          label,
          Role.HOLDINGS,
          Sum.scored(Quantity.WEIGHT, assets),
          new Range(
              Double.NEGATIVE_INFINITY, most - risk.value(weights) + Vectors.dot(assets, weights)));
    }
  }
}
