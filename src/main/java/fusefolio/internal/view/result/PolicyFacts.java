package fusefolio.internal.view.result;

import fusefolio.internal.mandate.Penalties;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.TradingCosts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What was asked for, by heading. */
final class PolicyFacts {
  private PolicyFacts() {}

  static List<Map.Entry<String, String>> of(Policy policy, Penalties penalties) {
    double decay = policy.objective().decay();
    boolean weighs = policy.inWeights() && policy.weighsCosts();
    Double aversion = policy.objective().seeksReturn() ? null : policy.aversion();
    return Stream.of(
            Map.entry(
                "Model",
                policy.objective().describe()
                    + (weighs && aversion != null
                        ? ", at a risk aversion of " + Text.number(aversion)
                        : "")),
            Map.entry(
                "Forecast decay",
                decay < 1 ? Text.number(decay) + " is left after each period" : ""),
            Map.entry("Penalties", penalties(policy, penalties)),
            Map.entry("Trading costs", weighs ? policy.terms().describeCosts(cost -> true) : ""),
            Map.entry(
                "Start",
                Text.number(policy.initialWealth())
                    + (policy.holdings() == null ? ", uninvested" : ", from current holdings")),
            Map.entry("Target", policy.describeTarget()),
            Map.entry("Limits", policy.describeLimits()),
            Map.entry("Taxes", policy.taxation().describe()),
            Map.entry(
                "Cash", policy.cashRate() == null ? "" : "earns " + policy.cashRate().describe()),
            Map.entry(
                "Risk-free rate",
                policy.interest().riskFree() == null
                    ? ""
                    : policy.interest().riskFree().describe()))
        .filter(entry -> !entry.getValue().isEmpty())
        .toList();
  }

  private static String penalties(Policy policy, Penalties penalties) {
    Tradeoff costs = policy.tradeoff();
    Double aversion = policy.aversion();
    if (!policy.inWeights() && aversion != null) {
      return "from trading costs of "
          + policy.terms().get(TradingCosts.USUAL).describe().get(0)
          + " and a risk aversion of "
          + Text.number(aversion);
    }
    if (policy.weighsCosts() && costs.penalties() == null) {
      return "none beside the costs";
    }
    boolean idle =
        policy.terms().bounds().longOnly() && penalties.holding() > 0 && policy.cashRate() == null;
    return "tau1 = "
        + Text.number(penalties.holding())
        + ", tau2 = "
        + Text.number(penalties.trading())
        + (costs.penalties() == null ? " (default)" : "")
        + (costs.driftAware() && !policy.inWeights() ? ", on real trades" : "")
        + (!idle
            ? ""
            : policy.inWeights()
                ? "; without shorts, tau1 does nothing"
                : "; without shorts, tau1 does almost nothing");
  }
}
