package fusefolio.internal.verify;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.SeparableCost;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.problem.Witness;
import fusefolio.internal.risk.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges a point of a model with risks over scenarios. Each risk is replaced by the solver's plane
 * under it, and each limit by its multiple of one. The minimum of that model is a lower bound, and
 * {@link Verifier} bounds it as usual.
 */
final class RiskVerifier {
  /**
   * The rounding of a risk, as a share of its terms. It is a sum over assets and scenarios in
   * doubles, at weights and multipliers that solve a dense system.
   */
  private static final double ROUNDING = 1e-13;

  private RiskVerifier() {}

  static Verdict certify(Model model, Candidate point) {
    WideVector slopes = WideVector.zeros(model.size());
    double slopeTerms = 0;
    double value = 0;
    double ofPlanes = 0;
    double terms = 0;
    double error = 0;
    double miss = 0;
    for (int k = 0; k < model.risks().size(); k++) {
      RiskPlane plane =
          new RiskPlane(model.risks().get(k), point.planes().get(k), point.values(), slopes);
      slopeTerms = Math.max(slopeTerms, plane.slopeTerms);
      value += plane.value;
      ofPlanes += plane.planeValue;
      terms += plane.terms;
      error += plane.error;
      miss = Math.max(miss, plane.miss);
    }
    Loss tilted = new Tilted(model.loss(), slopes, slopeTerms, point.values());
    Verdict relaxed =
        Verifier.certify(model.withRisks(List.of()).with(tilted), withLeeway(model, point));
    error += relaxed.errorBound() + Math.abs(value - ofPlanes) + Verifier.ROUNDING * terms;
    if (Double.isFinite(relaxed.errorBound()) && isNeverNegative(model)) {
      error = Math.min(error, Math.abs(relaxed.objective() + value));
    }
    return new Verdict(
        relaxed.objective() + value,
        miss <= ROUNDING && error >= 0 ? error : Double.POSITIVE_INFINITY,
        relaxed.resolution() + ROUNDING * terms,
        Math.max(relaxed.feasibility(), miss),
        relaxed.stationarity(),
        relaxed.complementarity(),
        relaxed.rows(),
        relaxed.differences());
  }

  /** A row of trades that are all but zero is only as exact as the wealth, which is one. */
  private static Candidate withLeeway(Model model, Candidate point) {
    Witness own = point.evidence();
    double rounding = ROUNDING * Math.max(1, Vectors.largest(point.values()));
    double[] leeway =
        IntStream.range(0, model.rows().count())
            .mapToDouble(r -> rounding * model.rows().norm(r))
            .toArray();
    return Candidate.of(
        point.values(),
        new Witness(WideVector.of(point.values()), own.rows(), own.differences(), leeway));
  }

  /** A loss plus a plane that is zero at one point, which is where its tangent is asked for. */
  private record Tilted(Loss loss, WideVector slopes, double terms, double[] origin)
      implements Loss {
    @Override
    public int size() {
      return loss.size();
    }

    @Override
    public double value(double[] u) {
      return loss.value(u) + Vectors.dot(slopes.high(), Vectors.difference(u, origin));
    }

    @Override
    public void gradient(double[] u, double[] out) {
      loss.gradient(u, out);
      Vectors.addScaled(out, 1, slopes.high());
    }

    @Override
    public void hessianTimes(double[] u, double[] direction, double[] out) {
      loss.hessianTimes(u, direction, out);
    }

    @Override
    public double[] diagonal() {
      return loss.diagonal();
    }

    /** Planes can cancel to nothing, so the size of their terms stands for the scale. */
    @Override
    public double[] gradientAtZero() {
      return Arrays.stream(loss.gradientAtZero()).map(own -> Math.abs(own) + terms).toArray();
    }

    @Override
    public boolean isQuadratic() {
      return loss.isQuadratic();
    }

    @Override
    public double[] leastCurvature() {
      return loss.leastCurvature();
    }

    @Override
    public SeparableCost cost() {
      return loss.cost();
    }

    @Override
    public Tangent tangent(WideVector point) {
      Tangent own = loss.tangent(point);
      own.gradient().addScaled(1, slopes);
      Arrays.setAll(own.terms(), i -> own.terms()[i] + terms * ROUNDING / Verifier.ROUNDING);
      return own;
    }
  }

  /**
   * Tells whether zero is a lower bound: no slope outweighs its penalty, and no tail of returns can
   * be a gain.
   */
  private static boolean isNeverNegative(Model model) {
    double[] slopes = model.loss().gradientAtZero();
    return model.loss().value(new double[slopes.length]) >= 0
        && IntStream.range(0, slopes.length)
            .allMatch(
                i ->
                    (slopes[i] > 0 ? model.lower()[i] >= 0 : model.upper()[i] <= 0)
                        || Math.abs(slopes[i]) <= model.weight()[i])
        && model.risks().stream()
            .allMatch(
                term -> term.weight() == 0 || term.risk().measure().kind() != Measure.Kind.TAIL);
  }
}
