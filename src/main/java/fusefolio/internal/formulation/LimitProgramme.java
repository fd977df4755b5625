package fusefolio.internal.formulation;

import fusefolio.Certificate;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One period's limits as a linear programme in the weights, for the clashes and ranges that no sum
 * shows.
 */
record LimitProgramme(Mandate mandate, int period) {
  /** Stands for an absent bound. A weight that reaches it means that growth has no limit. */
  private static final double LEVERAGE = 1e3;

  /**
   * The least miss, in weight, that counts as a clash; well above the solver's tolerance at that
   * leverage.
   */
  private static final double LEAST_MISS = 1e-9;

  /**
   * Returns the range of the factor by which wealth can be expected to grow.
   *
   * @throws InfeasibleException if the limits clash
   */
  Range growth() {
    Answer nearest = solve(0, true);
    if (nearest.objective() > LEAST_MISS) {
      List<String> names = new ArrayList<>(List.of("the budget of 100%"));
      totals().forEach(total -> names.add(total.name()));
      double[] multipliers = nearest.certificate().constraintMultipliers();
      String clashing =
          IntStream.range(0, multipliers.length)
              .filter(r -> Math.abs(multipliers[r]) > Certificate.TOLERANCE)
              .mapToObj(names::get)
              .collect(Collectors.joining(" and "));
      throw new LimitSums(mandate, period)
          .clash(
              "within the weight bounds, "
                  + clashing
                  + " cannot all hold; the nearest weights miss by "
                  + Text.number(100 * nearest.objective(), 4)
                  + "% of wealth");
    }
    return new Range(1 - greatestReturn(-1), 1 + greatestReturn(1));
  }

  /** Returns the limits on sums of the weights. */
  List<Limit.Total> totals() {
    List<Limit.Total> totals = mandate.limits(period).totals(Quantity.WEIGHT);
    totals.addAll(mandate.limits(period).totals(Quantity.SIZE));
    totals.addAll(mandate.limits(period).totals(Quantity.SHORT));
    return totals;
  }

  private double greatestReturn(int sign) {
    Answer best = solve(sign, false);
    return Vectors.largest(best.values()) >= LEVERAGE
        ? Double.POSITIVE_INFINITY
        : -best.objective();
  }

  /**
   * Maximises {@code sign · r·w}. An elastic programme instead lets each row miss, at a cost of
   * one.
   */
  private Answer solve(int sign, boolean elastic) {
    int width = mandate.forecast.width();
    Rows.Builder rows = new Rows.Builder(width);
    List<Limit.Total> totals = totals();
    Sum all = Sum.over(Quantity.WEIGHT, Vectors.indices(width));
    totals.add(0, new Limit.Total(() -> "", Limit.Role.STRUCTURE, all, new Range(1, 1)));
    int size = width;
    for (Limit.Total total : totals) {
      PositionSums.write(total.sum(), 0, mandate.limits(period).low, rows);
      if (elastic) {
        rows.add(size++, 1);
      }
      rows.endRow(total.range().low(), total.range().high());
    }
    double[] cost = new double[size];
    Vectors.addScaled(cost, -sign, mandate.forecast.period(period).returns());
    double[] weight = IntStream.range(0, size).mapToDouble(i -> i < width ? 0 : 1).toArray();
    double[] lower =
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    i < width
                        ? Math.max(-LEVERAGE, mandate.low(period, i))
                        : Double.NEGATIVE_INFINITY)
            .toArray();
    double[] upper =
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    i < width
                        ? Math.min(LEVERAGE, mandate.high(period, i))
                        : Double.POSITIVE_INFINITY)
            .toArray();
    Model model =
        Model.withoutDifferences(Separable.linear(cost), weight, lower, upper, rows.build(size));
    return Answer.of(TunedMethod.standard(), model, Candidate.at(model, new double[size]));
  }
}
