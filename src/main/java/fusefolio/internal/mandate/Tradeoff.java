package fusefolio.internal.mandate;

import org.jspecify.annotations.Nullable;

/**
 * What the objective weighs against the risk. Null stands for the default.
 *
 * @param penalties τ1 and τ2
 * @param riskAversion if set, the costs count against the risk
 * @param penaltiesLast which of the two was set later; the paper's model uses that one alone
 */
public record Tradeoff(
    @Nullable Penalties penalties,
    @Nullable Double riskAversion,
    boolean penaltiesLast,
    boolean driftAware) {
  public static final Tradeoff DEFAULT = new Tradeoff(null, null, false, false);

  public Tradeoff withPenalties(double tau1, double tau2) {
    return with(new Penalties(tau1, tau2));
  }

  public Tradeoff with(Penalties others) {
    return new Tradeoff(others, riskAversion, true, driftAware);
  }

  public Tradeoff withRiskAversion(double gamma) {
    return new Tradeoff(penalties, gamma, false, driftAware);
  }

  public Tradeoff withDrift() {
    return new Tradeoff(penalties, riskAversion, penaltiesLast, true);
  }

  /** Returns the same for so many times the money. */
  Tradeoff times(double factor) {
    return new Tradeoff(
        penalties == null ? null : penalties.times(factor),
        riskAversion,
        penaltiesLast,
        driftAware);
  }

  /** Returns the risk aversion that the paper's model uses in place of penalties, if it does. */
  public @Nullable Double aversionInMoney() {
    return penaltiesLast ? null : riskAversion;
  }

  /** Tells whether the paper's second penalty is on real trades. Costs in money always are. */
  public boolean onRealTrades() {
    return driftAware || aversionInMoney() != null;
  }
}
