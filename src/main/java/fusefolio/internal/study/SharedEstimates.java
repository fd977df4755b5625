package fusefolio.internal.study;

import fusefolio.OnFailure;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Expectations;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Rolling;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the walks of many strategies, and estimates only once for those that estimate alike. The
 * estimates are kept while there is memory to spare, and made again if not. It is safe for threads.
 */
final class SharedEstimates {
  /** The moments of one way to expect returns. */
  private record Expected(Expectations mean, List<Moments> known) {}

  /** The strategies with one covariance: the moments that were made first, and last. */
  private static final class Family {
    final History first;
    int size;
    SoftReference<@Nullable List<Moments>> risks = new SoftReference<>(null);
    SoftReference<@Nullable Expected> last = new SoftReference<>(null);

    Family(History history) {
      first = history;
    }
  }

  private final List<Family> families = new ArrayList<>();

  /** A user's own estimator need not be safe for threads, so those take turns. */
  private final Object turn = new Object();

  /** Notes a strategy that is to come. */
  synchronized void expect(History history) {
    family(history).size++;
  }

  private synchronized Family family(History history) {
    for (Family family : families) {
      if (family.first.hasRiskOf(history)) {
        return family;
      }
    }
    families.add(new Family(history));
    return families.get(families.size() - 1);
  }

  /** Estimates on all cores for a strategy whose family would otherwise wait for one thread. */
  List<Moments> prepare(History history) {
    return family(history).size > 1 ? known(new Rolling(history)) : List.of();
  }

  private List<Moments> known(Rolling rolling) {
    Family family = family(rolling.history());
    Expectations mean = rolling.history().mean();
    List<Moments> risks;
    synchronized (family) {
      Expected last = family.last.get();
      if (last != null && last.mean.equals(mean)) {
        return last.known;
      }
      risks = family.risks.get();
      if (risks == null) {
        risks = estimated(rolling, () -> rolling.causal(rolling.slots()));
        family.risks = new SoftReference<>(risks);
        family.last = new SoftReference<>(new Expected(mean, risks));
        return risks;
      }
    }
    List<Moments> shared = risks;
    List<Moments> known = estimated(rolling, () -> rolling.causal(rolling.slots(), shared));
    synchronized (family) {
      family.last = new SoftReference<>(new Expected(mean, known));
    }
    return known;
  }

  private List<Moments> estimated(Rolling rolling, Supplier<List<Moments>> work) {
    if (rolling.isBuiltIn()) {
      return work.get();
    }
    synchronized (turn) {
      return work.get();
    }
  }

  Walk walk(Entrant entrant) {
    Rolling rolling = new Rolling(entrant.history());
    return Walk.of(rolling, known(rolling), entrant.policy(), OnFailure.HOLD);
  }
}
