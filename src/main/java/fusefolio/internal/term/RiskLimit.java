package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.support.Checks;
import java.util.List;
import java.util.Set;

/** A cap on a piecewise linear measure of risk, for one row of returns. */
public record RiskLimit(Measure measure, double most) implements LimitTerm {
  public RiskLimit {
    if (measure.isQuadratic()) {
      throw Checks.invalid(
          "The %s cannot be a limit. Aim at a level of it with risk and targetRisk, or with"
              + " targetVolatility.",
          measure);
    }
    if (Double.isNaN(most) || most == Double.NEGATIVE_INFINITY) {
      Checks.finite("The limit on the " + measure, most);
    }
  }

  @Override
  public String key() {
    return "risk " + measure;
  }

  @Override
  public boolean isEmpty() {
    return most == Double.POSITIVE_INFINITY;
  }

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(
        new Limit.OnRisk(
            () -> "the cap on the " + measure + " (" + measure.format(most) + ")",
            date.risk(measure),
            most));
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.WEIGHTS);
  }

  @Override
  public List<String> describe() {
    return List.of(measure + " up to " + measure.format(most));
  }

  @Override
  public List<Caution> cautions(Use use) {
    return Range.atMost(most).inPercent("The limit on the " + measure, 1);
  }
}
