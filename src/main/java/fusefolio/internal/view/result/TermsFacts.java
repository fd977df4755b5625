package fusefolio.internal.view.result;

import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What was asked for, by heading. */
final class TermsFacts {
  private TermsFacts() {}

  static List<Map.Entry<String, String>> of(Terms terms, Costs.Penalties penalties) {
    double decay = terms.objective().decay();
    boolean weighs = terms.inWeights() && terms.weighsCosts();
    Double aversion = terms.objective().seeksReturn() ? null : terms.aversion();
    return Stream.of(
            Map.entry(
                "Model",
                terms.objective().describe()
                    + (weighs && aversion != null
                        ? ", at a risk aversion of " + Text.number(aversion)
                        : "")),
            Map.entry(
                "Forecast decay",
                decay < 1 ? Text.number(decay) + " is left after each period" : ""),
            Map.entry("Penalties", penalties(terms, penalties)),
            Map.entry("Trading costs", weighs ? terms.costs().frictions().describe() : ""),
            Map.entry(
                "Start",
                Text.number(terms.initialWealth())
                    + (terms.holdings() == null ? ", uninvested" : ", from current holdings")),
            Map.entry("Target", terms.describeTarget()),
            Map.entry("Limits", terms.limits().describe()),
            Map.entry(
                "Cash",
                terms.cashRate() == null
                    ? ""
                    : "earns " + Text.percent(terms.cashRate()) + " a year"))
        .filter(entry -> !entry.getValue().isEmpty())
        .toList();
  }

  private static String penalties(Terms terms, Costs.Penalties penalties) {
    Costs costs = terms.costs();
    Double aversion = terms.aversion();
    if (!terms.inWeights() && aversion != null) {
      return "from trading costs of "
          + costs.frictions().describeRates()
          + " and a risk aversion of "
          + Text.number(aversion);
    }
    if (terms.weighsCosts() && costs.penalties() == null) {
      return "none beside the costs";
    }
    boolean idle = terms.limits().longOnly() && penalties.holding() > 0 && terms.cashRate() == null;
    return "tau1 = "
        + Text.number(penalties.holding())
        + ", tau2 = "
        + Text.number(penalties.trading())
        + (costs.penalties() == null ? " (default)" : "")
        + (costs.driftAware() && !terms.inWeights() ? ", on real trades" : "")
        + (!idle
            ? ""
            : terms.inWeights()
                ? "; without shorts, tau1 does nothing"
                : "; without shorts, tau1 does almost nothing");
  }
}
