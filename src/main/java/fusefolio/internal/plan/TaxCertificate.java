package fusefolio.internal.plan;

import fusefolio.Certificate;
import fusefolio.internal.support.Text;
import fusefolio.internal.taxplan.Found;
import fusefolio.internal.taxplan.TaxSearch;
import fusefolio.internal.verify.Verdict;

/**
 * The certificate of a plan with taxes, and the lots that it sells. Its bound covers every choice
 * of sides and lots. Its residuals and multipliers are those of the chosen ones.
 *
 * @param wealth the money that the objective is a share of
 */
public record TaxCertificate(TaxSearch search, Found plan, double wealth, int solves)
    implements Certificate {

  private Verdict chosen() {
    return plan.answer().certificate();
  }

  @Override
  public double errorBound() {
    return Math.max(0, plan.value() - search.bound());
  }

  @Override
  public double gap() {
    return errorBound() == 0
        ? 0
        : errorBound() / (Math.abs(plan.value()) + chosen().resolution() / TOLERANCE);
  }

  @Override
  public double feasibility() {
    return chosen().feasibility();
  }

  @Override
  public double stationarity() {
    return chosen().stationarity();
  }

  @Override
  public double complementarity() {
    return chosen().complementarity();
  }

  @Override
  public double[] constraintMultipliers() {
    return chosen().constraintMultipliers();
  }

  @Override
  public double[] differenceMultipliers() {
    return chosen().differenceMultipliers();
  }

  @Override
  public String toString() {
    return isOptimal()
        ? Text.format(
            "Proven optimal: a search of %s has shown that no other trades weigh tax, risk and"
                + " costs better.",
            Text.count(solves, "solve"))
        : Text.format(
            "Within %,.2f of the best possible: no other trades gain more than that money in tax,"
                + " risk and costs together. A search of %s did not prove this plan optimal; a"
                + " larger searchBudget may.",
            Math.ceil(100 * errorBound() * wealth) / 100, Text.count(solves, "solve"));
  }
}
