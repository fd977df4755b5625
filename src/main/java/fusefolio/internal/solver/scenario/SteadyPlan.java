package fusefolio.internal.solver.scenario;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.problem.Rows;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where every period of a model is alike and trades cost in proportion, the best plan trades at
 * once and then holds: the mean of any plan's periods costs no more. So one period is solved, with
 * the cost of its trade shared among all.
 */
record SteadyPlan(Model whole, BlockQuadratic loss) {
  /** Finds it by a few signs of alike periods. The certificate decides whether they were. */
  static Optional<SteadyPlan> of(Model model) {
    BlockQuadratic loss = (BlockQuadratic) model.loss().base();
    int periods = loss.blocks().size();
    int first = loss.skipped() * loss.stride();
    List<RiskTerm> risks = model.risks();
    boolean alike =
        periods > 1
            && model.size() == loss.end()
            && model.rows().count() % periods == 0
            && risks.size() % periods == 0
            && Arrays.stream(Objects.requireNonNull(model.layout()).edges())
                .allMatch(edge -> edge == Layout.NONE)
            && IntStream.range(risks.size() / periods, risks.size())
                .allMatch(
                    k -> risks.get(k).risk().equals(risks.get(k % (risks.size() / periods)).risk()))
            && Stream.of(loss.linear(), model.lower(), model.upper())
                .allMatch(
                    own ->
                        Arrays.equals(
                            own,
                            first,
                            loss.end() - loss.stride(),
                            own,
                            first + loss.stride(),
                            loss.end()));
    return alike ? Optional.of(new SteadyPlan(model, loss)) : Optional.empty();
  }

  private int periods() {
    return loss.blocks().size();
  }

  int size() {
    return (loss.skipped() + 1) * loss.stride();
  }

  /** Returns the number of differences that lead into one period. */
  private int edges() {
    return whole.differences().rows() / (periods() - 1 + loss.skipped());
  }

  Model first() {
    int size = size();
    int[] place = IntStream.range(0, whole.size()).map(v -> v < size ? v : -1).toArray();
    int[] rows = Vectors.indices(whole.rows().count() / periods());
    int[] edges = Vectors.indices(loss.skipped() * edges());
    Rows all = whole.rows();
    return new Model(
        new BlockQuadratic(
            loss.blocks().subList(0, 1),
            loss.stride(),
            loss.skipped(),
            Arrays.copyOf(loss.linear(), size),
            0,
            true),
        Arrays.copyOf(whole.weight(), size),
        Arrays.copyOf(whole.lower(), size),
        Arrays.copyOf(whole.upper(), size),
        whole.differences().select(edges).selectColumns(place, size),
        Vectors.scaled(Vectors.select(whole.differenceWeight(), edges), 1.0 / periods()),
        new Rows(
            all.linear().select(rows).selectColumns(place, size),
            all.absolute().select(rows).selectColumns(place, size),
            Vectors.select(all.lower(), rows),
            Vectors.select(all.upper(), rows)),
        Layout.coupling(rows.length),
        whole.risks().subList(0, whole.risks().size() / periods()));
  }

  /**
   * Repeats a point of that period. Each difference carries the slope of the periods from it on.
   */
  Candidate repeated(Candidate point) {
    int first = size() - loss.stride();
    double[] rows = point.rowMultipliers();
    return new Candidate(
            IntStream.range(0, whole.size())
                .mapToDouble(v -> point.values()[v < first ? v : first + v % loss.stride()])
                .toArray(),
            IntStream.range(0, whole.rows().count())
                .mapToDouble(r -> rows[r % rows.length])
                .toArray(),
            IntStream.range(0, whole.differences().rows())
                .mapToDouble(
                    e ->
                        first == 0
                            ? 0
                            : (periods() - e / edges())
                                * point.differenceMultipliers()[e % edges()])
                .toArray())
        .with(
            Collections.nCopies(periods(), point.planes()).stream().flatMap(List::stream).toList());
  }
}
