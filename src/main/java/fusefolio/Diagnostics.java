package fusefolio;

import java.util.List;

/** What the solver did. Whether its answer is optimal is for the {@link Certificate} to say. */
public interface Diagnostics {
  /** Returns the solver's name, such as {@code SBSA}. */
  String solver();

  /** Returns the route that ran, such as {@code active set on chains}. */
  String route();

  /** Returns the number of outer iterations. */
  default int iterations() {
    return history().size();
  }

  /** Returns the FISTA and CG steps of a paper solver, or the factorisations of {@code SBSA}. */
  int innerIterations();

  /** Returns the wall-clock seconds of the solve, without estimation and certificate. */
  double seconds();

  /** Returns the outer iterations in order. */
  List<Iteration> history();

  /** One outer iteration. */
  interface Iteration {
    /** Tells whether the step minimised on a face, and not over all variables. */
    boolean accelerated();

    /** Returns the objective after the step. */
    double objective();

    /**
     * Returns the figure that the solver's stopping rule watches: the constraint violation for the
     * paper's solvers, and the largest relative violation of any optimality condition for {@code
     * SBSA}.
     */
    double residual();

    /** Returns the inner iterations of this and all earlier steps. */
    int innerIterations();

    /** Returns the seconds since the solve began. */
    double seconds();
  }
}
