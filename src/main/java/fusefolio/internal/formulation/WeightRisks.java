package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.route.RiskClash;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The risks over scenarios of the model in weights, period by period, and the words for a limit on
 * one that cannot hold.
 */
public final class WeightRisks {
  /** What a term is: the objective's risk, which has no limit, or a limit or a goal. */
  public record Label(int period, Limit.@Nullable OnRisk limit) {}

  public final List<Label> labels = new ArrayList<>();
  private final List<RiskTerm> terms = new ArrayList<>();
  private final Mandate mandate;
  private final WeightLayout at;

  public WeightRisks(Mandate mandate) {
    this.mandate = mandate;
    at = new WeightLayout(mandate, 0);
    Objective objective = mandate.policy.objective();
    for (int j = 0; j < at.periods; j++) {
      if (!objective.isOfVariance() && objective.kind() != Objective.Kind.RETURN) {
        add(j, null, mandate.risk(j), 0, 0);
      }
      for (Limit limit : mandate.limits(j).all) {
        if (limit instanceof Limit.OnRisk cap && Double.isFinite(cap.most())) {
          add(j, cap, cap.risk(), cap.most(), Double.POSITIVE_INFINITY);
        }
      }
    }
    for (Relief.Goal goal :
        mandate.relief == null ? List.<Relief.Goal>of() : mandate.relief.goals()) {
      if (goal.limit() instanceof Limit.OnRisk cap) {
        add(0, cap, cap.risk(), goal.level(), goal.price());
      }
    }
  }

  private void add(
      int j, Limit.@Nullable OnRisk limit, ScenarioRisk risk, double cap, double price) {
    SizeLimits.scenarios(risk.scenarios().length(), mandate.risky);
    int[] variables =
        IntStream.rangeClosed(0, mandate.risky)
            .map(i -> i < at.stride ? at.weight(j, i) : -1)
            .toArray();
    terms.add(new RiskTerm(risk, variables, 0, cap, price));
    labels.add(new Label(j, limit));
  }

  /** Takes γ, or null for the risk of one row. */
  List<RiskTerm> terms(@Nullable Double aversion) {
    return IntStream.range(0, terms.size())
        .mapToObj(
            k ->
                terms.get(k).isCapped()
                    ? terms.get(k)
                    : terms
                        .get(k)
                        .priced(
                            aversion == null
                                ? 1
                                : aversion * mandate.forecast.period(labels.get(k).period).rows(),
                            0))
        .toList();
  }

  /**
   * Names the first limit that cannot hold beside those before it, with the least value that can.
   */
  void requireNoClash(Model model) {
    if (!RiskClash.isProven(model)) {
      return;
    }
    List<RiskTerm> kept = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    for (int k = 0; k < terms.size(); k++) {
      Limit.OnRisk limit = labels.get(k).limit;
      if (limit != null && RiskClash.isLimit(terms.get(k))) {
        kept.add(terms.get(k).priced(1, 0));
        double least = RiskClash.least(model, kept).map(Answer::objective).orElse(Double.NaN);
        if (least > limit.most()) {
          throw clash(labels.get(k).period, limit, names, least);
        }
        kept.set(kept.size() - 1, terms.get(k));
        names.add(limit.name());
      }
    }
    throw new InfeasibleException(
        "No plan keeps " + String.join(" and ", names) + " beside the other limits.");
  }

  private InfeasibleException clash(
      int period, Limit.OnRisk limit, Set<String> earlier, double least) {
    Measure measure = limit.risk().measure();
    earlier.remove(limit.name());
    // Rounded up, so that the value can be typed in as the cap.
    double shown =
        BigDecimal.valueOf(least).round(new MathContext(4, RoundingMode.CEILING)).doubleValue();
    return new InfeasibleException(
        Text.format(
            "No plan from %s keeps %s. Within the other limits%s, the least %s is %s (%s). Raise"
                + " the cap to that, or %s.",
            mandate.forecast.period(period).label(),
            limit.name(),
            (Double.isFinite(mandate.floor(period)) ? " and the target" : "")
                + (earlier.isEmpty() ? "" : ", and with " + String.join(" and ", earlier)),
            measure,
            measure.format(shown),
            Text.number(shown, 4),
            mandate.policy.cashRate() == null && !mandate.policy.objective().tracks()
                ? "allow cash with cash(rate)"
                : "loosen the others"));
  }
}
