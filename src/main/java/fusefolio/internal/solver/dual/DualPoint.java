package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The dual's unknowns: a guess, whose force stands in for the shared part of the Hessian, and the
 * ties' multipliers. It keeps the chains at their minimum for them.
 */
final class DualPoint {
  private final Chains chains;
  private final CouplingRows ties;
  private final SplitHessian shared;
  final ChainSweep sweep;
  final NewtonStep step;
  final double[] y;
  private final double[] guess;
  private final double[] force;

  /**
   * What pushes each variable while a step is found, and then the step's change in {@link #force}.
   */
  private final double[] work;

  /**
   * The sum of a block's magnitudes, and the force of a typical variable on itself and in all, at
   * the start.
   */
  final double size;

  final double ownForce;
  final double typicalForce;

  /** The objective at the chains' minimum, as of the last step that was found. */
  double objective;

  /**
   * For that step: the share that may be taken, and the part of the fall in the dual's slope that
   * the guess causes.
   */
  private double share;

  private double bend;

  DualPoint(CouplingRows ties, SplitHessian shared, Candidate start) {
    this.ties = ties;
    this.shared = shared;
    chains = ties.chains();
    sweep = new ChainSweep(chains, ties);
    step = new NewtonStep(ties, shared);
    guess = Arrays.copyOf(start.values(), chains.end);
    y = Vectors.select(start.rowMultipliers(), ties.rows());
    force = new double[chains.end];
    work = new double[chains.end];
    shared.times(guess, force);
    double magnitudes = 0;
    double squares = 0;
    double forces = 0;
    for (int v = chains.begin; v < chains.end; v++) {
      magnitudes += Math.abs(guess[v]);
      squares += guess[v] * guess[v];
      forces +=
          Math.abs(force[v] + chains.loss.linear()[v]) + chains.rise[v] + chains.model.weight()[v];
    }
    size = magnitudes / chains.length;
    ownForce = shared.curvature * squares / magnitudes;
    typicalForce = forces / (chains.end - chains.begin) + ownForce;
  }

  /** Minimises the chains anew, after a change in the springs. */
  void solveChains(ProximalTerm springs) {
    double[] slope = sweep.tolls.slope();
    System.arraycopy(force, 0, slope, 0, slope.length);
    double[] linear = chains.loss.linear();
    for (int v = chains.begin; v < chains.end; v++) {
      slope[v] += linear[v];
    }
    springs.addSlopesAtZero(slope);
    sweep.tolls.price(ties, y);
    sweep.solveAll();
  }

  /** Finds Newton's step, and returns the dual's slope along it. See {@link NewtonStep#solve}. */
  double aim(double radius, boolean careful) {
    measure();
    share = step.solve(sweep, y, work, radius, careful);
    double[] x = sweep.x;
    double[] target = step.target;
    double[] slope = sweep.step.slope();
    shared.times(target, work);
    double first = Vectors.dot(step.change, step.excess);
    double fall = 0;
    for (int v = chains.begin; v < chains.end; v++) {
      double change = share * (work[v] - force[v]);
      work[v] = change;
      slope[v] = change;
      first += change * (x[v] - guess[v]);
      fall += change * (target[v] - guess[v]);
    }
    bend = share * fall;
    sweep.step.price(ties, step.change);
    return first;
  }

  /** Finds the face and the objective, and how far the guess's force is from the chains' own. */
  private void measure() {
    double[] x = sweep.x;
    double[] linear = chains.loss.linear();
    double[] weight = chains.model.weight();
    step.look(sweep, y, size);
    shared.times(x, work);
    double sum = chains.loss.constant();
    for (int v = chains.begin; v < chains.end; v++) {
      double change = chains.change(x, v);
      if (x[v] != 0 || change != 0) {
        sum +=
            x[v] * (linear[v] + (work[v] + shared.own[v] * x[v]) / 2)
                + weight[v] * Math.abs(x[v])
                + change * (change > 0 ? chains.rise[v] : -chains.fall[v]);
      }
      work[v] = force[v] - work[v];
    }
    objective = sum;
  }

  /**
   * Follows the step, whose slope is given, for as far as the dual rises, and returns that share of
   * it.
   */
  double follow(double slope) {
    double length = sweep.follow(slope, bend);
    double[] target = step.target;
    double part = length * share;
    for (int v = chains.begin; v < chains.end; v++) {
      guess[v] += part * (target[v] - guess[v]);
    }
    Vectors.addScaled(force, length, work);
    Vectors.addScaled(y, length, step.change);
    return length;
  }

  /**
   * Lets the springs go and softens them. The centre and the prices jump to the minimum on the
   * present face, since the old prices would throw the chains far off under a softer spring.
   */
  void recentre(ProximalTerm springs, double softening, double radius) {
    measure();
    springs.addSlopes(sweep.x, work);
    springs.scale(softening);
    step.solve(sweep, y, work, radius, false);
    System.arraycopy(step.target, 0, guess, 0, guess.length);
    springs.moveTo(guess);
    shared.times(guess, force);
    Vectors.addScaled(y, 1, step.change);
    solveChains(springs);
  }

  /** Returns the optimum, if it lies on the face of the last step. */
  @Nullable Candidate finish() {
    return new Finish(step, shared, sweep.x, y).run();
  }
}
