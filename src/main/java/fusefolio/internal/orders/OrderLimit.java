package fusefolio.internal.orders;

import fusefolio.internal.term.Limit;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A limit on a list of orders: a sum of one part for each asset, in money, must stay within a
 * range.
 *
 * @param role a limit on trading goes before those on what is held
 * @param assets those whose part can be other than zero
 */
record OrderLimit(
    Supplier<String> label,
    Kind kind,
    Limit.Role role,
    double low,
    double high,
    int[] assets,
    Part part) {

  /** How a limit is kept and told. */
  enum Kind {
    /** No list may break it. */
    FIRM,
    /** A limit on a sum. */
    SUM,
    /** Each part is how far an asset is from its own limit. */
    EACH,
    /** It keeps the cash invested. */
    IDLE
  }

  /** An asset's part after a trade of so many shares. */
  interface Part {
    double of(int asset, double trade);
  }

  String name() {
    return label.get();
  }

  double miss(double sum) {
    return Math.max(0, low - sum) + Math.max(0, sum - high);
  }

  double sum(double[] traded) {
    return Arrays.stream(assets).mapToDouble(i -> part.of(i, traded[i])).sum();
  }

  /** Returns the miss, or under a limit on each asset the largest one. */
  double worstMiss(double[] traded) {
    return kind == Kind.EACH
        ? Arrays.stream(assets).mapToDouble(i -> part.of(i, traded[i])).max().orElse(0)
        : miss(sum(traded));
  }
}
