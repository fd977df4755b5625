package fusefolio.internal.tuning;

import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.SizeLimits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The values of τ1 and τ2 that a grid crosses, each rising. */
public record Axes(double[] tau1, double[] tau2) {
  /** The default grid runs this many powers of ten to either side of the data's scale. */
  private static final double DECADES = 1.5;

  public static Axes of(double[] tau1, double[] tau2) {
    Axes axes = new Axes(checked("tau1", tau1), checked("tau2", tau2));
    SizeLimits.grid(axes.tau1.length, axes.tau2.length);
    return axes;
  }

  private static double[] checked(String name, double[] values) {
    Checks.atLeast("The number of values of " + name, values.length, 1);
    return Arrays.stream(values)
        .map(value -> Checks.notNegative(name, value))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Returns a square grid around the scale of useful penalties, to two digits. */
  public static Axes around(double scale, int size) {
    SizeLimits.grid(Checks.atLeast("The grid's size", size, 2), size);
    double[] values =
        IntStream.range(0, size)
            .mapToDouble(
                k ->
                    BigDecimal.valueOf(scale * Math.pow(10, DECADES * (2.0 * k / (size - 1) - 1)))
                        .round(new MathContext(size > 40 ? 4 : 2))
                        .doubleValue())
            .toArray();
    return of(values, values);
  }

  public int size() {
    return tau1.length * tau2.length;
  }

  /** Returns the penalties of a cell; cells run through τ2 first. */
  public Costs.Penalties cell(int index) {
    return new Costs.Penalties(tau1[index / tau2.length], tau2[index % tau2.length]);
  }

  public Terms apply(Terms terms, int index) {
    return terms.with(terms.costs().withPenalties(cell(index).holding(), cell(index).trading()));
  }
}
