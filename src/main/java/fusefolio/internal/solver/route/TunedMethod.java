package fusefolio.internal.solver.route;

import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;

/** The solver {@code SBSA} with its settings. {@link Search} is one run of it. */
public record TunedMethod(int maxIterations, double tolerance, boolean interiorStart)
    implements Method {

  /** Returns the default settings. The tolerance is a hundredth of what the certificate accepts. */
  public static TunedMethod standard() {
    return new TunedMethod(10_000, 1e-10, false);
  }

  @Override
  public String name() {
    return "SBSA";
  }

  @Override
  public boolean mustCertify() {
    return true;
  }

  @Override
  public String remedy(int iterations) {
    return iterations >= maxIterations
        ? "Raise withMaxIterations."
        : "It found no answer that double precision can hold and certify. Centre features or a"
            + " signal that are far from zero, drop features or rows that nearly repeat others,"
            + " or lower a very large penalty or order of differences.";
  }

  @Override
  public void run(Model model, Candidate start, Log log, Referee referee) {
    new Search(this, model, start, log, referee).run();
  }
}
