package fusefolio.internal.tuning;

import fusefolio.Caution;
import fusefolio.Certificate;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Penalties;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.SizeLimits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of τ1 and τ2 that a grid crosses, or else the values of γ, each rising. */
public record Axes(double[] tau1, double[] tau2, double[] aversions) {
  /**
   * The risk aversions to try by default; against a benchmark, whose risk is smaller, so many times
   * more.
   */
  private static final double[] USUAL_AVERSIONS = {1, 2, 5, 10, 20, 50, 100, 200};

  private static final double TRACKING = 10;

  /** The default grid runs this many powers of ten to either side of the data's scale. */
  private static final double DECADES = 1.5;

  public static Axes of(double[] tau1, double[] tau2) {
    Axes axes = new Axes(checked("tau1", tau1), checked("tau2", tau2), new double[0]);
    SizeLimits.grid(axes.tau1.length, axes.tau2.length);
    return axes;
  }

  public static Axes ofAversions(double[] values) {
    SizeLimits.sweep("The number of risk aversions", values.length);
    Arrays.stream(values).forEach(value -> Checks.positive("A risk aversion", value));
    return new Axes(new double[0], new double[0], checked("the risk aversion", values));
  }

  /** A piecewise linear risk is far larger than a variance, and as large against a benchmark. */
  public static Axes usualAversions(Policy policy, Moments first) {
    if (policy.objective().measure().isQuadratic()) {
      return ofAversions(
          Vectors.scaled(USUAL_AVERSIONS, policy.objective().tracks() ? TRACKING : 1));
    }
    double unit = Math.pow(10, Math.rint(Math.log10(UsualPenalties.perVariance(policy, first))));
    return ofAversions(Arrays.stream(USUAL_AVERSIONS).map(own -> own / unit).toArray());
  }

  public boolean searchesAversion() {
    return aversions.length > 0;
  }

  private static double[] checked(String name, double[] values) {
    Checks.atLeast("The number of values of " + name, values.length, 1);
    return Arrays.stream(values)
        .map(value -> Checks.notNegative(name, value))
        .distinct()
        .sorted()
        .toArray();
  }

  public int size() {
    return aversions.length + tau1.length * tau2.length;
  }

  /** Returns the penalties of a cell; cells run through τ2 first. */
  public Penalties cell(int index) {
    return new Penalties(tau1[index / tau2.length], tau2[index % tau2.length]);
  }

  /** Returns a square grid around the usual penalties, to two digits for a wealth of one. */
  public static Axes around(Policy policy, Moments first, int size) {
    SizeLimits.grid(Checks.atLeast("The grid's size", size, 2), size);
    Penalties scale = UsualPenalties.scale(policy.scaledTo(1, null), first);
    // In weights the usual τ1 already keeps shorts out, so a larger one changes nothing.
    double holding = scale.holding() * (policy.inWeights() ? Math.pow(10, -DECADES) : 1);
    return of(
        Vectors.scaled(around(holding, size), policy.initialWealth()),
        Vectors.scaled(around(scale.trading(), size), policy.initialWealth()));
  }

  /** Returns that grid, with a τ1 of zero alone where τ1 changes no plan. */
  public static Axes forTuning(Policy policy, Moments first, int size) {
    Axes square = around(policy, first, size);
    return policy.ignoresTau1() ? of(new double[] {0}, square.tau2) : square;
  }

  private static double[] around(double scale, int size) {
    return IntStream.range(0, size)
        .mapToDouble(
            k ->
                BigDecimal.valueOf(scale * Math.pow(10, DECADES * (2.0 * k / (size - 1) - 1)))
                    .round(new MathContext(size > 40 ? 4 : 2))
                    .doubleValue())
        .toArray();
  }

  public Policy apply(Policy policy, int index) {
    return searchesAversion()
        ? policy.withAversion(aversions[index])
        : policy.with(
            policy.tradeoff().withPenalties(cell(index).holding(), cell(index).trading()));
  }

  /** Says which of the user's settings the search takes the place of. */
  public List<Caution> replaced(Policy policy) {
    boolean given =
        searchesAversion()
            ? policy.aversion() != null && !policy.objective().seeksReturn()
            : policy.tradeoff().penalties() != null;
    return given
        ? List.of(
            Remark.unused(
                "The search sets "
                    + (searchesAversion() ? "riskAversion" : "the penalties")
                    + ", so the model's own values are not used."))
        : List.of();
  }

  /**
   * Tells whether a cell scores as the one with the next lower tau1 does. Once tau1 has removed the
   * shorts, a larger one changes nothing.
   */
  boolean isLevelInTau1(double[] scores, int index) {
    return !searchesAversion()
        && index >= tau2.length
        && Math.abs(scores[index] - scores[index - tau2.length]) <= Certificate.TOLERANCE;
  }

  /** Names the values of a cell that lie on an edge beyond which there is more to try. */
  List<String> edges(int index, boolean withTau1) {
    return searchesAversion()
        ? edge("the risk aversion", aversions, index).toList()
        : Stream.concat(
                withTau1 ? edge("tau1", tau1, index / tau2.length) : Stream.empty(),
                edge("tau2", tau2, index % tau2.length))
            .toList();
  }

  private static Stream<String> edge(String name, double[] values, int k) {
    boolean onEdge = values.length > 1 && values[k] > 0 && (k == 0 || k == values.length - 1);
    return onEdge
        ? Stream.of(name + " is the " + (k == 0 ? "least" : "greatest") + " that was tried")
        : Stream.empty();
  }
}
