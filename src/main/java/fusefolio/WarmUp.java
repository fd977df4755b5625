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

  /** Returns the number of plans. */
  private static int solveForAWhile() {
    long began = System.nanoTime();
    Returns daily = Prices.example().toReturns();
    int plans = 0;
    do {
      for (Portfolio model : models(daily.resample(Frequency.MONTHLY))) {
        model.solve();
        plans++;
      }
    } while (System.nanoTime() - began < NANOS);
    return plans;
  }

  /** Returns the paper's model, and the model in weights on each kind of covariance. */
  private static List<Portfolio> models(Returns returns) {
    Portfolio base = Portfolio.fromReturns(returns);
    Portfolio ahead = base.planAhead(2).maximizeUtility(5).weightBounds(0, 0.2);
    return List.of(
        base.startAt("2013").fusedLasso(1e-2, 1e-2),
        ahead,
        ahead.covariance(Covariance.factors(3)).groupLimit("two", 0, 0.2, "AAPL", "MSFT"),
        base.planAhead(1).covariance(Covariance.ledoitWolf()).longOnly());
  }
}
