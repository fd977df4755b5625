package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.Optional;

/** A term that adds to the objective: a rate for each asset, times one quantity. */
public interface CostTerm extends Term {
  /** Returns the words for it, as in "does not weigh borrow fees". */
  String name();

  /** Returns its heading in a table of what was paid. */
  default String heading() {
    return Text.capitalised(name());
  }

  Quantity quantity();

  /** Returns the rates by asset, in fractions of wealth. They may end before the cash. */
  double[] rates(AsOf date);

  /** Tells whether it is money that backtests and orders pay, and not only a penalty. */
  default boolean isCharged() {
    return true;
  }

  /**
   * Tells whether it is interest on borrowed cash. Like the interest that cash earns, and unlike
   * other costs, that is part of the expected return and of a target.
   */
  default boolean isInterest() {
    return false;
  }

  default Cost cost(AsOf date) {
    return new Cost(quantity(), rates(date));
  }

  /** Says so if a plan leaves this cost out of its objective. */
  default Optional<Caution> unweighed(Use use) {
    return use.inWeights() && use.weighsCosts()
        ? Optional.empty()
        : Optional.of(
            Remark.unused(
                (use.charged() && isCharged()
                        ? "The trades pay for " + name() + ", which the plans do not weigh."
                        : "This plan does not weigh " + name() + ".")
                    + " Use maximizeUtility, or minimizeRisk with riskAversion."));
  }
}
