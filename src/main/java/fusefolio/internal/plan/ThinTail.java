package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says when a plan could fit its weights to the few scenarios that its risk rests on. */
final class ThinTail {
  private static final int FEWEST_ROWS = 5;

  /** The greatest loss or drawdown is judged like this tail. */
  private static final double OF_THE_WORST = 0.05;

  /** A limit this near to its cap binds. */
  private static final double BINDS = 1e-6;

  private ThinTail() {}

  static Optional<Caution> of(Allocation plan) {
    double[] weights = plan.weights()[0];
    Stream<ScenarioRisk> ofLimits =
        plan.mandate().limits(0).all.stream()
            .flatMap(
                limit ->
                    limit instanceof Limit.OnRisk cap
                            && cap.risk().value(weights) > cap.most() - BINDS * cap.norm()
                        ? Stream.of(cap.risk())
                        : Stream.empty());
    double[] benchmark = plan.mandate().benchmark;
    long held =
        IntStream.range(0, plan.mandate().risky)
            .filter(
                i ->
                    Math.abs(weights[i] - (benchmark == null ? 0 : benchmark[i]))
                        > Allocation.THRESHOLD)
            .count();
    return Stream.concat(
            plan.policy().objective().isOfVariance()
                ? Stream.empty()
                : Stream.of(plan.mandate().risk(0)),
            ofLimits)
        .filter(risk -> held > 1 && rows(risk, weights) < Math.max(FEWEST_ROWS, held))
        .findFirst()
        .map(risk -> caution(risk, weights, held));
  }

  private static long rows(ScenarioRisk risk, double[] weights) {
    return risk.measure().level() == 1
        ? Math.round(OF_THE_WORST * risk.scenarios().length())
        : risk.losses(weights).tail().length;
  }

  private static Caution caution(ScenarioRisk risk, double[] weights, long held) {
    Measure measure = risk.measure();
    int all = risk.scenarios().length();
    return Remark.of(
        Caution.Kind.THIN_TAIL,
        "The %s rests on %s, and the plan chooses %,d weights. It can fit them to those rows, so"
            + " expect more risk than it shows. Use %s%s.",
        measure,
        measure.level() == 1
            ? "the worst of only " + Text.count(all, "scenario")
            : Text.format("%,d of %s", rows(risk, weights), Text.count(all, "scenario")),
        held,
        risk.scenarios().areGiven() ? "more scenarios" : "a longer window",
        measure.hasTail() && measure.level() < 1 ? ", or a lower level" : "");
  }
}
