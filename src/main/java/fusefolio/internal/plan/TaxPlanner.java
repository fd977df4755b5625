package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.taxplan.Found;
import fusefolio.internal.taxplan.TaxSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plans for an account with lots, whose sales are taxed. */
final class TaxPlanner {
  /** The range of γ in which a volatility is sought, and the halvings of its logarithm. */
  private static final double LEAST_AVERSION = 1e-2;

  private static final double MOST_AVERSION = 1e6;
  private static final int HALVINGS = 12;

  private TaxPlanner() {}

  static Allocation solve(Mandate mandate, Method method) {
    return mandate.policy.objective().kind() == Objective.Kind.VOLATILITY
        ? atVolatility(mandate, method)
        : at(mandate, mandate.policy.aversion(), method);
  }

  private static Allocation at(Mandate mandate, @Nullable Double aversion, Method method) {
    return Log.during(
        "Choosing the lots",
        log -> {
          TaxSearch search = TaxSearch.of(mandate, aversion, method, log);
          Found best = search.best();
          if (best == null && forcedGain(mandate) > mandate.policy.taxation().room()) {
            return pastTheCap(mandate, aversion, method);
          } else if (best == null) {
            throw refusal(mandate, method, search, log.steps());
          }
          return Allocation.inWeights(
                  mandate,
                  best.weights(),
                  best.answer(),
                  Objects.requireNonNullElse(aversion, Double.NaN))
              .searched(
                  log.finish(method.name(), search.route()),
                  new TaxCertificate(search, best, mandate.initialWealth, log.steps()));
        });
  }

  /** Returns the gain in the assets that cannot be held any more. */
  private static double forcedGain(Mandate mandate) {
    List<TaxPosition.Stock> stocks =
        Objects.requireNonNull(mandate.policy.taxation().position()).stocks();
    return Arrays.stream(mandate.forcedSales())
        .boxed()
        .flatMap(i -> stocks.get(i).lots().stream())
        .mapToDouble(lot -> lot.money() * lot.gain())
        .sum();
  }

  /** An asset that has left the data is sold whatever its gain, and then no other gain is taken. */
  private static Allocation pastTheCap(Mandate mandate, @Nullable Double aversion, Method method) {
    Taxation taxation = mandate.policy.taxation();
    TaxPosition position = Objects.requireNonNull(taxation.position());
    double gain = forcedGain(mandate);
    TaxPosition roomier =
        new TaxPosition(
            position.today(),
            position.stocks(),
            taxation.mostGains() - gain - Relief.ROUNDING * mandate.initialWealth,
            position.pending());
    return at(mandate.with(mandate.policy.with(taxation.at(roomier))), aversion, method)
        .with(
            Remark.of(
                Caution.Kind.TAX_RULE_BROKEN,
                "%s cannot be held any more, and the gain of %,.2f passes the %,.2f that maxGains"
                    + " leaves for %d.",
                Text.list(
                    Arrays.stream(mandate.forcedSales())
                        .mapToObj(mandate.forecast.assets()::get)
                        .toList()),
                gain,
                taxation.room(),
                position.today().getYear()));
  }

  /** Limits that clash without any tax are told in their own words. */
  private static FusefolioException refusal(
      Mandate mandate, Method method, TaxSearch search, int solves) {
    Taxation taxation = mandate.policy.taxation();
    Planner.solve(mandate.with(mandate.policy.with(taxation.at(null)).amongMany()), method, null);
    String rules =
        taxation.isCapped()
            ? Text.format(
                "the cap on gains, of which %,.2f is left this year, and the ban on wash sales",
                taxation.room())
            : "the ban on wash sales";
    return search.bound() == Double.POSITIVE_INFINITY
        ? new InfeasibleException(
            Text.format(
                "No plan from %s keeps its limits under %s. %s",
                mandate.forecast.period(0).label(),
                rules,
                taxation.isCapped()
                    ? "Raise maxGains, or loosen the limits."
                    : "Wait, or loosen the limits."))
        : new NotConvergedException(
            Text.format(
                "A search of %s found no plan that keeps its limits under %s, nor showed that there"
                    + " is none. Raise searchBudget, or loosen the limits.",
                Text.count(solves, "solve"), rules));
  }

  /**
   * The risk falls in jumps as γ rises, so this is the boldest plan that was found within the
   * target.
   */
  private static Allocation atVolatility(Mandate mandate, Method method) {
    double target = mandate.policy.objective().value();
    Mandate brief = mandate.with(mandate.policy.amongMany());
    Allocation calm = at(brief, MOST_AVERSION, method);
    if (Outlook.of(calm, 0).risk() > target) {
      throw new InfeasibleException(
          Text.format(
              "No plan from %s has a %s as low as %s. The least within the limits and the rules of"
                  + " tax is %s. Raise targetVolatility or maxGains.",
              mandate.forecast.period(0).label(),
              mandate.policy.objective().nameOfRisk(),
              Text.percent(target),
              Text.percent(Outlook.of(calm, 0).risk())));
    }
    double low = LEAST_AVERSION;
    for (int k = 0; k < HALVINGS; k++) {
      double middle = Math.sqrt(low * calm.aversion());
      Allocation tried = at(brief, middle, method);
      if (Outlook.of(tried, 0).risk() > target) {
        low = middle;
      } else {
        calm = tried;
      }
    }
    return calm.under(mandate);
  }
}
