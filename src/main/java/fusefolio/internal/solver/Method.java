package fusefolio.internal.solver;

import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;

/** A solver with its settings. It is immutable and can serve many threads. */
public interface Method {
  String name();

  /**
   * Runs from a start, which a method may ignore, and logs each iteration.
   *
   * @return the last iterate, whether or not it is optimal
   */
  Attempt run(Model model, Candidate start, Log log);

  /** Tells whether only a certified point counts as this method's answer. */
  boolean mustCertify();

  /** Why a method stopped: by its own rule, without meeting it, or because the values ran away. */
  enum End {
    FINISHED,
    UNFINISHED,
    DIVERGED
  }

  /** Where a method stopped. */
  record Attempt(Candidate point, String route, End end) {
    public Attempt at(Candidate other) {
      return new Attempt(other, route, end);
    }
  }
}
