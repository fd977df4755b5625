package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.interior.InteriorPoint;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Follows the central path in 32 digits, and polishes its point at a few distances from the end.
 */
public final class PreciseMethod {
  /** The gaps to polish from, in turn. The first nearly always finds the face. */
  private static final double[] TOLERANCES = {1e-10, 1e-15, 1e-20};

  /** The size of answer that a generous search expects, in natural units. */
  private static final double FAR = 1e5;

  /** The most iterations of one search. */
  private static final int MOST_ITERATIONS = 200;

  /** The ways to search, in the order in which to try them. */
  public enum Manner {
    PLAIN,

    /** Expects an answer that is far away, or as large as its limits allow. */
    GENEROUS,

    /**
     * Resolves curvature and angles between rows down to the rounding of the data. It is slower,
     * and may follow that rounding.
     */
    DEEP
  }

  private final Model model;
  private final Manner manner;
  private final Hinges hinges;
  private final Units units;
  private final WideNewton newton;

  public PreciseMethod(Model model, Manner manner) {
    this.model = model;
    this.manner = manner;
    hinges = new Hinges(model, model.differences(), model.differenceWeight());
    units = Units.of(model, hinges, manner == Manner.GENEROUS);
    newton = new WideNewton(model, hinges, units, manner == Manner.DEEP);
  }

  /** Returns the natural size of each variable of a model. */
  public static double[] sizes(Model model) {
    Hinges hinges = new Hinges(model, model.differences(), model.differenceWeight());
    return Arrays.copyOf(Units.of(model, hinges, false).variable(), model.size());
  }

  /** Returns the multiplications in one iteration. */
  public double work() {
    return newton.work();
  }

  /** Offers at least one point, and returns true as soon as one is accepted. */
  public boolean search(Log log, int maxIterations, Predicate<Candidate> accepted) {
    CentralPath path =
        new CentralPath(model, hinges, units, newton, manner == Manner.GENEROUS ? FAR : 1, log);
    int last = Math.min(maxIterations, log.iterations() + MOST_ITERATIONS);
    for (double tolerance : TOLERANCES) {
      boolean reached = path.run(tolerance, last);
      if (path.hasBrokenDown() || (!reached && log.iterations() >= maxIterations)) {
        return accepted.test(Candidate.at(model, Arrays.copyOf(path.at.x.high(), model.size())));
      }
      if (new Polish(model, hinges, units, newton, path.at.copy(), path.sides(), log)
          .offer(accepted)) {
        return true;
      }
      if (!reached) {
        return false;
      }
    }
    return false;
  }

  /**
   * Polishes the point that the interior-point method in doubles has reached, with its factor, and
   * returns true if that is accepted.
   */
  public static boolean polish(InteriorPoint path, Log log, Predicate<Candidate> accepted) {
    Units units = Units.uniform(path.hinges, path.size(), path.curvature);
    Newton newton = new RoundedNewton(path.system);
    Position at =
        new Position(
            path.model,
            path.hinges,
            units,
            newton,
            WideVector.of(path.x.clone()),
            WideVector.of(path.z.clone()));
    return new Polish(path.model, path.hinges, units, newton, at, path.sides(), log)
        .offer(accepted);
  }
}
