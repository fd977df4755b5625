package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.Rate;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Optional;

/** The yearly rate on negative cash. What it adds to the rate of cash is a cost. */
public record CashBorrowRate(Rate rate) implements CostTerm {
  @Override
  public String name() {
    return "the higher rate on borrowed cash";
  }

  @Override
  public String heading() {
    return "Spread on borrowed cash";
  }

  @Override
  public Quantity quantity() {
    return Quantity.SHORT;
  }

  @Override
  public double[] rates(AsOf date) {
    Double earned = date.cashRate();
    double yearly = rate.on(date.close());
    double[] rates = new double[date.width()];
    if (earned != null && yearly < earned) {
      throw Checks.invalid(
          "cashBorrowRate is %s, which is under the %s that cash earns%s. Give the whole rate on"
              + " borrowed cash, and not its spread.",
          Text.number(yearly),
          Text.number(earned),
          date.close() == null ? "" : " on " + date.close());
    } else if (earned != null) {
      rates[date.risky()] =
          StrictMath.pow(1 + yearly, date.years()) - StrictMath.pow(1 + earned, date.years());
    }
    return rates;
  }

  @Override
  public boolean isInterest() {
    return true;
  }

  @Override
  public List<String> describe() {
    return List.of(
        "borrowed cash "
            + (rate instanceof Rate.Fixed fixed
                ? Text.number(100 * fixed.yearly()) + "% a year"
                : "at " + rate.describe()));
  }

  @Override
  public Optional<Caution> unweighed(Use use) {
    return use.borrows()
        ? CostTerm.super
            .unweighed(use)
            .map(
                own ->
                    Remark.unused(
                        own.message()
                            + " It counts in the expected return and in a target all the same."))
        : Optional.of(
            Remark.unused(
                "cashBorrowRate is not used, since cash cannot be negative. Allow that with"
                    + " cash(rate) and weightBounds(\"Cash\", -0.5, 1)."));
  }

  @Override
  public List<Caution> cautions(Use use) {
    return Range.atMost(rate.greatest()).inPercent("cashBorrowRate", 1);
  }

  @Override
  public List<DatedTable> inputs() {
    return rate.inputs();
  }
}
