package fusefolio.internal.solver;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.verify.Verdict;
import fusefolio.internal.verify.Verifier;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has each attempt of a method certified, and keeps the best. */
public final class Referee {
  private final Model model;
  private final Consumer<Candidate> diagnosis;
  private @Nullable Judged best;
  private boolean diagnosed;

  /** An attempt with its verdict. */
  record Judged(Method.Attempt attempt, Verdict verdict) {}

  /** The diagnosis takes the best point so far, and throws if the model has no solution. */
  Referee(Model model, Consumer<Candidate> diagnosis) {
    this.model = model;
    this.diagnosis = diagnosis;
  }

  /** Judges an attempt, and returns true if the method need look no further. */
  @CanIgnoreReturnValue
  public boolean accepts(Method.Attempt attempt) {
    Verdict verdict = Verifier.certify(model, attempt.point());

    if (best == null || verdict.isSharp() || isBetter(verdict, best.verdict)) {
      best = new Judged(attempt, verdict);
    }
    return verdict.isSharp();
  }

  private static boolean isBetter(Verdict verdict, Verdict other) {
    if (verdict.isOptimal() != other.isOptimal()) {
      return verdict.isOptimal();
    }
    return verdict.errorBound() == other.errorBound()
        ? verdict.residual() < other.residual()
        : verdict.errorBound() < other.errorBound();
  }

  public boolean hasOptimum() {
    return best != null && best.verdict.isOptimal();
  }

  /**
   * Without an optimum, asks once whether the model has none, before dearer work is spent on it.
   */
  public void diagnose() {
    if (!diagnosed && !hasOptimum()) {
      diagnosed = true;
      diagnosis.accept(best().attempt.point());
    }
  }

  Judged best() {
    return Objects.requireNonNull(best);
  }
}
