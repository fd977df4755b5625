package fusefolio;

import fusefolio.internal.support.Progress;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Has the JVM load and compile the solver before it is needed. In a new JVM the first plan takes
 * some hundred times as long as a later one. Fusefolio's kernel and shell call {@link #start}.
 */
public final class WarmUp {
  /** The environment variable that turns it off, with the value 0. */
  private static final String SWITCH = "FUSEFOLIO_WARM_UP";

  private static final long NANOS = 4_000_000_000L;
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /**
   * Solves plans on the bundled prices in a background thread for four seconds, and returns at
   * once. It shows nothing and changes no result.
   *
   * @return false if it has been started before, or if {@code FUSEFOLIO_WARM_UP} is 0
   */
  public static boolean start() {
    if ("0".equals(System.getenv(SWITCH)) || STARTED.getAndSet(true)) {
      return false;
    }
    Thread thread =
        new Thread(() -> Progress.silently(WarmUp::solveForAWhile), "fusefolio-warm-up");
    thread.setDaemon(true);
    thread.start();
    return true;
  }

  /** Returns the text of the plans, which is made once so that showing a plan is ready too. */
  private static String solveForAWhile() {
    long began = System.nanoTime();
    Returns monthly = Prices.example().toReturns().resample(Frequency.MONTHLY);
    String shown = models(monthly).stream().map(Portfolio::solve).toList().toString();
    for (int round = 0; System.nanoTime() - began < NANOS; round++) {
      // Each cut of the data is scanned anew, as a user's data will be.
      models(monthly.between("" + (1990 + round % 12), "2022")).forEach(Portfolio::solve);
    }
    return shown;
  }

  /**
   * Returns the paper's model, and the model in weights with and without hindsight, on each kind of
   * covariance. The JVM throws compiled code away at the first branch that it has not seen, so
   * their variety counts for more than their number.
   */
  private static List<Portfolio> models(Returns returns) {
    Portfolio base = Portfolio.fromReturns(returns);
    Portfolio ahead = base.planAhead(2).maximizeUtility(5).weightBounds(0, 0.2);
    return List.of(
        base.startAt("2013").fusedLasso(1e-2, 1e-2),
        ahead,
        base.window(48).maximizeUtility(2).weightBounds(0, 0.5),
        ahead.covariance(Covariance.factors(3)).groupLimit("two", 0, 0.2, "AAPL", "MSFT"),
        base.planAhead(1).covariance(Covariance.ledoitWolf()).longOnly());
  }
}
