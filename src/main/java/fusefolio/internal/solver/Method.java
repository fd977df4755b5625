package fusefolio.internal.solver;

import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;

/** A solver with its settings. It is immutable and can serve many threads. */
public interface Method {
  String name();

  /**
   * Runs from a start, which a method may ignore, and logs each iteration. It offers the referee at
   * least one attempt, whether or not that is optimal.
   */
  void run(Model model, Candidate start, Log log, Referee referee);

  /** Tells whether only a certified point counts as this method's answer. */
  boolean mustCertify();

  /** Says what a user can do about a solve that gave no answer after so many iterations. */
  default String remedy(int iterations) {
    return "Raise withMaxIterations, or use SBSA.";
  }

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
