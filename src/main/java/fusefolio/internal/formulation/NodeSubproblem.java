package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.LossWithCost;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Submodel;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.route.InfeasibilitySearch;
import fusefolio.internal.solver.route.RiskClash;
import fusefolio.internal.solver.route.Solving;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model in weights at one risk aversion, to be solved in many boxes. Each solve leaves out the
 * assets that its box keeps at zero.
 */
public final class NodeSubproblem {
  final Mandate mandate;
  final WeightLayout at;
  final Model whole;
  private final Layout layout;
  private final double[] current;

  /** The row that forbids a fall into each variable, or −1. */
  private final int[] ban;

  /** Takes γ, or null for the risk of one row and no costs. */
  public NodeSubproblem(WeightFormulation formulation, @Nullable Double aversion) {
    mandate = formulation.mandate;
    at = formulation.at;
    whole = formulation.model(aversion);
    current = mandate.current();
    ban = new int[at.size()];
    Arrays.fill(ban, -1);
    layout = Objects.requireNonNull(whole.layout());
    for (int r = 0; r < layout.kinds().length; r++) {
      if (layout.kinds()[r] == Layout.Kind.BAN) {
        ban[layout.edges()[r]] = r;
      }
    }
  }

  /** Tells whether a row is about one asset's trade. */
  boolean joinsPeriods(int row) {
    return layout.edges()[row] != Layout.NONE;
  }

  /**
   * Returns the certified answer in a box, in the shape of the whole model, or null if there is
   * provably none.
   */
  public @Nullable Answer solve(
      Box box, @Nullable AddedCurvature added, Candidate near, Method method) {
    int[] assets = IntStream.range(0, current.length).filter(i -> isNeeded(box, i)).toArray();
    if (assets.length == 0 || Presolve.needsMoreTurnover(mandate, current, box)) {
      return null;
    }
    int[] variables = variables(assets);
    Submodel part =
        new Submodel(within(box), variables, narrowed(whole.loss(), assets, variables, added));
    Model model = part.model();
    Candidate start = part.narrowed(near);
    if (part.breaksALostRow()
        || !new Presolve(model, assets.length, mandate.policy.counts().invested())
            .admit(start.values(), at.skipped, at.periods)) {
      return null;
    }
    try {
      Answer answer =
          Solving.solve(
              method,
              model,
              start,
              unused -> {
                if (InfeasibilitySearch.clash(model).isPresent() || RiskClash.isProven(model)) {
                  throw new InfeasibleException("The limits clash in this box.");
                }
              });
      Candidate point = part.widened(answer.point(), whole.rows().count());
      return new Answer(
          point, answer.certificate().withMultipliersOf(point), answer.diagnostics(), answer.end());
    } catch (InfeasibleException proven) {
      return null;
    }
  }

  private boolean isNeeded(Box box, int asset) {
    boolean needed = current[asset] != 0;
    for (int j = 0; j < at.periods; j++) {
      needed |= box.low()[j][asset] != 0 || box.high()[j][asset] != 0;
    }
    return needed;
  }

  private int[] variables(int[] assets) {
    IntArrayList variables = new IntArrayList();
    for (int j = -at.skipped; j < at.periods; j++) {
      for (int i : assets) {
        variables.add(at.weight(j, i));
      }
    }
    for (int j = at.firstTraded(); at.hasTrades && j < at.periods; j++) {
      for (int i : assets) {
        if (i < mandate.risky) {
          variables.add(at.purchase(j, i));
          variables.add(at.purchase(j, i) + 1);
        }
      }
    }
    for (int v = at.miss(0); v < at.size(); v++) {
      variables.add(v);
    }
    return variables.toIntArray();
  }

  private Model within(Box box) {
    double[] lower = whole.lower().clone();
    double[] upper = whole.upper().clone();
    for (int j = 0; j < at.periods; j++) {
      System.arraycopy(box.low()[j], 0, lower, at.weight(j, 0), current.length);
      System.arraycopy(box.high()[j], 0, upper, at.weight(j, 0), current.length);
    }
    int[] kept = kept(box);
    Rows rows = whole.rows();
    Layout own = layout;
    if (kept.length > 0) {
      Layout.Builder all = new Layout.Builder(at.stride, rows.linear().entries() + 2 * kept.length);
      all.addAll(rows, layout);
      Arrays.stream(kept).filter(v -> ban[v] < 0).forEach(v -> all.boundChange(v, 0, 0));
      rows = all.rows(whole.size());
      own = all.layout();
      for (int v : kept) {
        if (ban[v] >= 0) {
          rows.upper()[ban[v]] = 0;
        }
      }
    }
    return new Model(
        whole.loss(),
        whole.weight(),
        lower,
        upper,
        whole.differences(),
        whole.differenceWeight(),
        rows,
        own,
        whole.risks());
  }

  /** Returns the weights that must stay what they were, and are not fixed. */
  private int[] kept(Box box) {
    IntArrayList kept = new IntArrayList();
    for (int j = 1; j < at.periods; j++) {
      for (int i = 0; i < current.length; i++) {
        if (box.kept()[j][i] && !box.isFixed(j, i)) {
          kept.add(at.weight(j, i));
        }
      }
    }
    return kept.toIntArray();
  }

  private Loss narrowed(Loss loss, int[] assets, int[] variables, @Nullable AddedCurvature added) {
    BlockQuadratic quadratic = (BlockQuadratic) loss.base();
    double[] linear = Vectors.select(quadratic.linear(), variables);
    double constant = quadratic.constant();
    List<Symmetric> blocks = new ArrayList<>();
    for (int j = 0; j < at.periods; j++) {
      Symmetric block = quadratic.blocks().get(j);
      int[] inside = Arrays.stream(assets).filter(i -> i < block.size()).toArray();
      blocks.add(
          quadratic.repeats(j)
                  && (added == null
                      || Arrays.equals(added.curvature()[j], added.curvature()[j - 1]))
              ? blocks.get(j - 1)
              : added == null && inside.length == block.size()
                  ? block
                  : block.select(
                      inside,
                      added == null
                          ? new double[inside.length]
                          : Vectors.select(added.curvature()[j], inside)));
      for (int k = 0; added != null && k < assets.length; k++) {
        double pull = added.curvature()[j][assets[k]] * added.centre()[j][assets[k]];
        linear[(at.skipped + j) * assets.length + k] -= pull;
        constant += pull * added.centre()[j][assets[k]] / 2;
      }
    }
    return LossWithCost.of(
        new BlockQuadratic(blocks, assets.length, at.skipped, linear, constant, true),
        loss.cost().select(variables));
  }

  /** See {@link Mandate#perVariance}. */
  public double perVariance() {
    return mandate.perVariance();
  }
}
