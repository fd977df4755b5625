package fusefolio.internal.mandate;

import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRules;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The taxes that a plan is asked to weigh.
 *
 * @param mostGains the cap on each tax year's net realised gain, in money; it may be infinite
 * @param position the account's lots; without them there is nothing to weigh
 */
public record Taxation(@Nullable TaxRules rules, double mostGains, @Nullable TaxPosition position) {
  public static final Taxation NONE = new Taxation(null, Double.POSITIVE_INFINITY, null);

  public Taxation with(TaxRules other) {
    return new Taxation(other, mostGains, position);
  }

  public Taxation withMostGains(double money) {
    return new Taxation(rules, money, position);
  }

  public Taxation at(@Nullable TaxPosition other) {
    return new Taxation(rules, mostGains, other);
  }

  public boolean isCapped() {
    return Double.isFinite(mostGains);
  }

  /** Returns what more may be realised this year. Past the cap, no more may be. */
  public double room() {
    return Math.max(0, mostGains - Objects.requireNonNull(position).realised());
  }
}
