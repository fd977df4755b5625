package fusefolio.internal.mandate;

import org.jspecify.annotations.Nullable;

/**
 * What holding and trading cost in the objective. Null stands for the default.
 *
 * @param penalties τ1 and τ2
 * @param riskAversion if set, the frictions count against the risk
 * @param penaltiesLast which of the two was set later; the paper's model uses that one alone
 */
public record Costs(
    @Nullable Penalties penalties,
    @Nullable Double riskAversion,
    boolean penaltiesLast,
    boolean driftAware,
    Frictions frictions) {
  public static final Costs DEFAULT = new Costs(null, null, false, false, Frictions.DEFAULT);

  /** τ1 and τ2. */
  public record Penalties(double holding, double trading) {
    public static final Penalties NONE = new Penalties(0, 0);

    public Penalties times(double factor) {
      return new Penalties(factor * holding, factor * trading);
    }
  }

  public Costs withPenalties(double tau1, double tau2) {
    return new Costs(new Penalties(tau1, tau2), riskAversion, true, driftAware, frictions);
  }

  public Costs withRiskAversion(double gamma) {
    return new Costs(penalties, gamma, false, driftAware, frictions);
  }

  public Costs withDrift() {
    return new Costs(penalties, riskAversion, penaltiesLast, true, frictions);
  }

  public Costs with(Frictions other) {
    return new Costs(penalties, riskAversion, penaltiesLast, driftAware, other);
  }

  /** Returns these costs for so many times the money. */
  Costs times(double factor) {
    return new Costs(
        penalties == null ? null : penalties.times(factor),
        riskAversion,
        penaltiesLast,
        driftAware,
        frictions);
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
