package fusefolio.internal.problem;

import fusefolio.internal.risk.Losses;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.risk.ScenarioRisk;
import java.util.Arrays;

/**
 * The term {@code weight · ρ + price · max(ρ − cap, 0)} of an objective, where ρ is a risk of some
 * variables. An infinite price makes the cap a limit.
 *
 * @param variables the variable of each asset and last of cash, or −1 for one that is zero
 */
public record RiskTerm(
    ScenarioRisk risk, int[] variables, double weight, double cap, double price) {
  public boolean isCapped() {
    return price > 0;
  }

  public RiskTerm on(ScenarioRisk other) {
    return new RiskTerm(other, variables, weight, cap, price);
  }

  public RiskTerm priced(double otherWeight, double otherPrice) {
    return new RiskTerm(risk, variables, otherWeight, cap, otherPrice);
  }

  /** Returns this term with each variable at another place, or at none. */
  public RiskTerm moved(int[] place) {
    return new RiskTerm(
        risk,
        Arrays.stream(variables).map(v -> v < 0 ? -1 : place[v]).toArray(),
        weight,
        cap,
        price);
  }

  public double[] returns(double[] point) {
    double[] weights = new double[variables.length];
    Arrays.setAll(weights, i -> variables[i] < 0 ? 0 : point[variables[i]]);
    return risk.returns(weights, weights[weights.length - 1]);
  }

  public Losses losses(double[] point) {
    return new Losses(risk.measure(), risk.scenarios(), returns(point));
  }

  /** Adds a plane's slope in each variable. */
  public void addSlopes(Plane plane, double[] out) {
    double[] slopes = risk.slopes(plane);
    for (int i = 0; i < variables.length; i++) {
      if (variables[i] >= 0) {
        out[variables[i]] += slopes[i];
      }
    }
  }
}
