package fusefolio.internal.orders;

import java.util.Arrays;

/**
 * A limit on a list of orders: a sum of one term for each asset, in money, must stay within a
 * range.
 *
 * @param assets those whose term can be other than zero
 */
record Limit(String name, Kind kind, double low, double high, int[] assets, Term term) {

  /** How a limit is kept and told. */
  enum Kind {
    /** No list may break it. */
    FIRM,
    /** A limit on a sum. */
    SUM,
    /** Each term is how far an asset is from its own limit. */
    EACH,
    /** It keeps the cash invested. */
    IDLE
  }

  /** An asset's term after a trade of so many shares. */
  interface Term {
    double of(int asset, double trade);
  }

  double miss(double sum) {
    return Math.max(0, low - sum) + Math.max(0, sum - high);
  }

  double sum(double[] traded) {
    return Arrays.stream(assets).mapToDouble(i -> term.of(i, traded[i])).sum();
  }

  /** Returns the miss, or under a limit on each asset the largest one. */
  double worstMiss(double[] traded) {
    return kind == Kind.EACH
        ? Arrays.stream(assets).mapToDouble(i -> term.of(i, traded[i])).max().orElse(0)
        : miss(sum(traded));
  }
}
