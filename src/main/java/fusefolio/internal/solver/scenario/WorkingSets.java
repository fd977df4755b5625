package fusefolio.internal.solver.scenario;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.problem.Submodel;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.simplex.Programme;
import fusefolio.internal.solver.simplex.Simplex;
import fusefolio.internal.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Solves a model with risks over scenarios. Few assets are held, and few scenarios are near a kink.
 * So it solves a small programme on those, adds the assets and the scenarios that its answer shows
 * to be missing, and repeats.
 */
final class WorkingSets {
  /** The first price of a limit, over the objective's slopes; its factor; and the last. */
  private static final double FIRST_PRICE = 1e2;

  private static final double LAST_PRICE = 1e8;
  private static final double RISE = 1e2;

  /** The first bound on a variable that has none. One that reaches the last has no limit. */
  private static final double FIRST_REACH = 1;

  private static final double LAST_REACH = 1e6;

  /** A limit that is missed by less, over its largest entry, holds. */
  private static final double KEPT = 1e-11;

  /** Over more periods the simplex method's dense inverse costs more than a sparse factor. */
  private static final int MOST_PERIODS = 12;

  /** With this many chains or fewer, leaving some out saves less than a round. */
  private static final int FEW_CHAINS = 40;

  private static final int MOST_ROUNDS = 300;

  private final Model model;
  private final ScenarioSearch.General general;
  private final Log log;
  private final Assets assets;
  private final List<Approximation> approximations = new ArrayList<>();
  private Candidate point;
  private double price = FIRST_PRICE;
  private double reach;
  private boolean bySimplex;

  /** What the last answer did: break a limit, or reach the bound of a variable that has none. */
  private boolean breaks;

  private boolean reaches;
  private double miss;

  WorkingSets(Model model, double[] start, ScenarioSearch.General general, Log log) {
    this.model = model;
    this.general = general;
    this.log = log;
    double[] values = start.clone();
    Arrays.setAll(values, v -> Vectors.clamp(values[v], model.lower()[v], model.upper()[v]));
    List<Plane> planes = new ArrayList<>();
    for (RiskTerm term : model.risks()) {
      approximations.add(
          term.risk().measure().isQuadratic()
              ? new Shortfalls(term, values)
              : new Band(term, values));
      planes.add(term.losses(values).tangent().times(term.weight()));
    }
    point = Candidate.at(model, values).with(planes);
    assets = new Assets(model, values);
    BlockQuadratic loss = (BlockQuadratic) model.loss().base();
    bySimplex =
        model.loss().isQuadratic()
            && Vectors.largest(loss.diagonal()) == 0
            && loss.blocks().size() <= MOST_PERIODS
            && model.risks().stream().noneMatch(term -> term.risk().measure().isQuadratic());
    if (loss.stride() <= FEW_CHAINS) {
      assets.takeAll();
    } else {
      assets.guess(point);
    }
    reach = Math.max(FIRST_REACH, 2 * Vectors.largest(values));
  }

  Candidate point() {
    return point;
  }

  String route() {
    return (bySimplex ? "simplex" : "general solver") + " on working sets";
  }

  /** Goes on by the general solver, and returns false if that was in use. */
  boolean generalise() {
    boolean changes = bySimplex;
    bySimplex = false;
    return changes;
  }

  /**
   * Runs until nothing is missing, and returns false if the limits clash or nothing limits the
   * point.
   */
  boolean run() {
    boolean isSettled = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (!solve()) {
        if (!generalise() && !assets.takeAll() && !(hasFree() && reachFurther())) {
          return false;
        }
        continue;
      }
      boolean complete = assets.learn(point);
      boolean exact = true;
      for (Approximation approximation : approximations) {
        boolean own = approximation.learn(point.values(), isSettled);
        exact &= own;
        complete &= own || approximation instanceof Shortfalls;
      }
      isSettled = complete;
      log.iteration(false, objective(), miss);
      if (complete && exact) {
        if (breaks && price < LAST_PRICE) {
          price *= RISE;
        } else if (!reaches || Verifier.certify(model, point).isOptimal()) {
          return !breaks;
        } else if (!reachFurther()) {
          return false;
        }
      }
    }
    return false;
  }

  private boolean hasFree() {
    return IntStream.range(0, ((BlockQuadratic) model.loss().base()).end())
        .anyMatch(v -> Double.isInfinite(model.upper()[v] - model.lower()[v]));
  }

  private boolean reachFurther() {
    boolean can = reach < LAST_REACH;
    reach *= can ? RISE : 1;
    return can;
  }

  /** Solves the programme of the present sets, and returns false if that gives no point. */
  private boolean solve() {
    Submodel part = assets.part();
    Draft draft = new Draft(part.model(), part.narrowed(point).values(), reach);
    List<Function<Programme.Solution, Plane>> readers = new ArrayList<>();
    for (int k = 0; k < approximations.size(); k++) {
      readers.add(approximations.get(k).write(part.model().risks().get(k), draft));
    }
    Programme programme = draft.programme();
    Programme.Solution solution =
        (bySimplex
                ? Simplex.solve(programme, draft.start(), price, log)
                : general
                    .solve(programme.written(), Vectors.concat(draft.start(), new double[] {1}))
                    .map(programme::read))
            .orElse(null);
    if (solution == null) {
      return false;
    }
    double[] values = solution.point().values();
    miss = programme.miss(values);
    breaks = miss > KEPT * Math.max(1, Vectors.largest(values));
    reaches =
        IntStream.range(0, part.model().size())
            .anyMatch(
                v ->
                    (values[v] == programme.model().upper()[v]
                            && values[v] < part.model().upper()[v])
                        || (values[v] == programme.model().lower()[v]
                            && values[v] > part.model().lower()[v]));
    point =
        part.widened(
            solution.point().with(readers.stream().map(reader -> reader.apply(solution)).toList()),
            model.rows().count());
    return true;
  }

  private double objective() {
    return model.objective(point.values())
        + IntStream.range(0, approximations.size())
            .mapToDouble(k -> model.risks().get(k).weight() * approximations.get(k).risk())
            .sum();
  }
}
