package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;

/**
 * The dual's unknowns: a guess, whose gradient stands in for the shared part of the Hessian, and
 * the coupling rows' multipliers. It keeps the chains at their minimum for them.
 */
final class DualPoint {
  private final Chains chains;
  private final CouplingRows coupling;
  private final SplitHessian shared;
  final ChainSweep sweep;
  final NewtonStep step;
  final double[] y;
  final ProximalTerm proximal;
  final double[] guess;
  private final double[] gradient;

  /**
   * The residual of each variable while a step is found, and then the step's change in {@link
   * #gradient}.
   */
  private final double[] work;

  /** The objective at the chains' minimum, as of the last step that was found. */
  double objective;

  /**
   * For that step: the share that may be taken, and the part of the fall in the dual's slope that
   * the guess causes.
   */
  private double share;

  private double curving;

  /** Takes a guess and a proximal centre on all the chains, and the multipliers, which it keeps. */
  DualPoint(WorkingSet set, double[] start, double[] centre, double[] y, double strength) {
    coupling = set.part;
    shared = set.hessian;
    chains = coupling.chains();
    sweep = new ChainSweep(coupling);
    step = new NewtonStep(coupling, shared);
    proximal = new ProximalTerm(chains, shared, set.narrowed(centre), strength, sweep.curvature);
    guess = set.narrowed(start);
    this.y = y;
    gradient = new double[chains.end];
    work = new double[chains.end];
    shared.times(guess, gradient);
    solveChains();
  }

  /** Minimises the chains anew, after a change in the proximal term. */
  void solveChains() {
    double[] slope = sweep.prices.slope();
    System.arraycopy(gradient, 0, slope, 0, slope.length);
    double[] linear = chains.linear;
    for (int v = chains.begin; v < chains.end; v++) {
      slope[v] += linear[v];
    }
    proximal.addSlopesAtZero(slope);
    sweep.prices.price(coupling, y);
    sweep.solveAll();
  }

  /** Finds Newton's step, and returns the dual's slope along it. See {@link NewtonStep#solve}. */
  double aim(double size, double radius, boolean careful) {
    measure(size);
    share = step.solve(sweep, y, work, radius, careful);
    double[] x = sweep.x;
    double[] target = step.target;
    double[] slope = sweep.step.slope();
    shared.times(target, work);
    double first = Vectors.dot(step.change, step.excess);
    double fall = 0;
    for (int v = chains.begin; v < chains.end; v++) {
      double change = share * (work[v] - gradient[v]);
      work[v] = change;
      slope[v] = change;
      first += change * (x[v] - guess[v]);
      fall += change * (target[v] - guess[v]);
    }
    curving = share * fall;
    sweep.step.price(coupling, step.change);
    return first;
  }

  /** Finds the face and the objective, and how far the guess's gradient is from the chains' own. */
  private void measure(double size) {
    double[] x = sweep.x;
    double[] linear = chains.linear;
    double[] weight = chains.weight;
    step.look(sweep, y, size);
    shared.times(x, work);
    double sum = chains.constant;
    for (int v = chains.begin; v < chains.end; v++) {
      double change = chains.change(x, v);
      if (x[v] != 0 || change != 0) {
        sum +=
            x[v] * (linear[v] + (work[v] + shared.own[v] * x[v]) / 2)
                + weight[v] * Math.abs(x[v])
                + change * (change > 0 ? chains.rise[v] : -chains.fall[v]);
      }
      work[v] = gradient[v] - work[v];
    }
    objective = sum;
  }

  /**
   * Follows the step, whose slope is given, for as far as the dual rises, and returns that share of
   * it.
   */
  double follow(double slope) {
    double length = sweep.follow(slope, curving);
    double[] target = step.target;
    double part = length * share;
    for (int v = chains.begin; v < chains.end; v++) {
      guess[v] += part * (target[v] - guess[v]);
    }
    Vectors.addScaled(gradient, length, work);
    Vectors.addScaled(y, length, step.change);
    return length;
  }

  /**
   * Moves the proximal term's centre, and weakens it. The centre and the prices jump to the minimum
   * on the present face, since the old prices would throw the chains far off under a weaker term.
   */
  void recentre(double weakening, double size, double radius) {
    measure(size);
    proximal.addSlopes(sweep.x, work);
    proximal.scale(weakening);
    step.solve(sweep, y, work, radius, false);
    System.arraycopy(step.target, 0, guess, 0, guess.length);
    proximal.moveTo(guess);
    shared.times(guess, gradient);
    Vectors.addScaled(y, 1, step.change);
    solveChains();
  }
}
