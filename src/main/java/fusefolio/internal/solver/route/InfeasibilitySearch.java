package fusefolio.internal.solver.route;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideFactor;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.precise.PreciseMethod;
import fusefolio.internal.solver.precise.RowSizes;
import fusefolio.internal.verify.Proofs;
import fusefolio.internal.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Looks for the reason why a model has no solution. Each search tries where a solver stopped, and
 * then a linear programme that always has one. Its result counts only if {@link Proofs} accepts it.
 */
public final class InfeasibilitySearch {
  /** A part of a direction under this share of its natural size comes from rounding in the data. */
  private static final double DUST = 1e-13;

  /**
   * The shift of inverse iteration, relative to the diagonal: above rounding, and below any real
   * curvature.
   */
  private static final double SHIFT = 1e-13;

  /** The shares of the largest multiplier under which another may stand for zero, tried in turn. */
  private static final double[] MULTIPLIER_DUST = {0, 1e-20, 1e-15, 1e-12, 1e-9};

  private InfeasibilitySearch() {}

  /** Solves a programme until a point passes a test, and returns that point. */
  private static Optional<Candidate> find(Model programme, Predicate<Candidate> test) {
    List<Candidate> found = new ArrayList<>();
    for (PreciseMethod.Manner manner : PreciseMethod.Manner.values()) {
      Predicate<Candidate> done =
          point ->
              (test.test(point) && found.add(point))
                  || Verifier.certify(programme, point).isOptimal();
      if (Log.during(
          "Looking for the cause",
          log -> new PreciseMethod(programme, manner).search(log, Integer.MAX_VALUE, done))) {
        break;
      }
    }
    return found.stream().findFirst();
  }

  /** Returns the programme in which each row may miss its limits, at a cost of one for its size. */
  private static Model elastic(Model model) {
    Rows rows = model.rows();
    int size = model.size() + rows.count();
    RowSizes sizes = new RowSizes(model);
    Sparse.Builder linear = new Sparse.Builder(rows.linear().entries() + rows.count());
    double[] weight = new double[size];
    for (int r = 0; r < rows.count(); r++) {
      linear.addAll(rows.linear(), r);
      linear.add(model.size() + r, 1);
      linear.endRow();
      weight[model.size() + r] = 1 / sizes.of(r);
    }
    return Model.withoutDifferences(
        Separable.linear(new double[size]),
        weight,
        Vectors.concat(model.lower(), Vectors.filled(rows.count(), Double.NEGATIVE_INFINITY)),
        Vectors.concat(model.upper(), Vectors.filled(rows.count(), Double.POSITIVE_INFINITY)),
        new Rows(linear.build(size), rows.absolute().widened(size), rows.lower(), rows.upper()));
  }

  /** Returns multipliers of the rows that prove that they cannot all hold within the bounds. */
  public static Optional<double[]> clash(Model model) {
    if (model.rows().count() == 0) {
      return Optional.empty();
    }
    RowSizes natural = new RowSizes(model);
    double[] sizes = IntStream.range(0, model.rows().count()).mapToDouble(natural::of).toArray();
    Function<Candidate, Optional<WideVector>> proof =
        point ->
            Arrays.stream(MULTIPLIER_DUST)
                .mapToObj(dust -> without(dust, point.evidence().rows(), sizes))
                .filter(y -> Proofs.showsInfeasible(model, y, natural.leeway()))
                .findFirst();
    return find(elastic(model), point -> proof.apply(point).isPresent())
        .flatMap(proof)
        .map(WideVector::high);
  }

  /** Returns the multipliers without those under a share of the largest, in their rows' sizes. */
  private static WideVector without(double dust, WideVector y, double[] sizes) {
    double least = dust * Vectors.largest(Vectors.product(y.high(), sizes, sizes.length));
    WideVector tidy = y.copy();
    for (int r = 0; r < sizes.length; r++) {
      if (Math.abs(y.high()[r]) * sizes[r] < least) {
        tidy.set(r, 0, 0);
      }
    }
    return tidy;
  }

  /**
   * Returns a point within the bounds that keeps every row, or misses it too narrowly for a clash.
   */
  public static Optional<double[]> nearlyFeasible(Model model) {
    Rows rows = model.rows();
    double[] hair = new RowSizes(model).hair();
    Predicate<WideVector> keeps =
        point -> {
          WideVector values = rows.values(point);

          return IntStream.range(0, rows.count())
              .allMatch(r -> Math.abs(rows.excess(r, values)) <= hair[r]);
        };
    double[] least = new double[model.size()];
    Arrays.setAll(least, i -> Vectors.clamp(0, model.lower()[i], model.upper()[i]));
    return keeps.test(WideVector.of(least))
        ? Optional.of(least)
        : find(elastic(model), point -> keeps.test(point.evidence().point()))
            .map(point -> Arrays.copyOf(point.values(), model.size()));
  }

  /** Returns a direction along which a quadratic objective falls without end. */
  public static Optional<double[]> ray(Model model, double[] last) {
    Model cone = model.directions();
    Curvature curvature = model.loss().curvature(WideVector.zeros(model.size()));
    Sparse hessian = curvature.direct();
    double[] unit = PreciseMethod.sizes(model);
    double[] guess = flattened(hessian, last, unit);
    if (Proofs.showsUnbounded(model, tidy(guess, unit), guess)) {
      return Optional.of(tidy(guess, unit));
    }
    Rows.Builder rows = new Rows.Builder(hessian.entries());
    rows.addRows(cone.rows());
    for (Sparse part : List.of(hessian, curvature.factors())) {
      for (int i = 0; i < part.rows(); i++) {
        rows.addAll(part, i);
        rows.endRow(0, 0);
      }
    }
    Model flat =
        cone.with(Separable.linear(model.loss().gradientAtZero())).with(rows.build(model.size()));
    return find(
            boxed(flat, unit),
            point -> Proofs.showsUnbounded(model, tidy(point.values(), unit), point.values()))
        .map(point -> tidy(point.values(), unit));
  }

  /**
   * Returns a direction without penalty that separates the classes of a logistic loss perfectly.
   */
  public static Optional<double[]> separation(Model model, Regression loss, double[] last) {
    if (Proofs.showsSeparable(model, loss, last)) {
      return Optional.of(last);
    }
    int size = model.size();
    Model cone = model.unpenalised().directions();
    Sparse features = loss.design().byRow();
    Rows.Builder rows = new Rows.Builder(features.entries());
    rows.addRows(cone.rows());
    for (int t = 0; t < features.rows(); t++) {
      for (int k = features.start()[t]; k < features.start()[t + 1]; k++) {
        int i = features.index()[k];
        rows.add(i, cone.lower()[i] < cone.upper()[i] ? features.value()[k] : 0);
      }
      double label = loss.response()[t];
      rows.endRow(
          label > 0 ? 1 : Double.NEGATIVE_INFINITY, label > 0 ? Double.POSITIVE_INFINITY : -1);
    }
    return find(
            elastic(cone.with(rows.build(size))),
            point -> Proofs.showsSeparable(model, loss, Arrays.copyOf(point.values(), size)))
        .map(point -> Arrays.copyOf(point.values(), size));
  }

  /**
   * Returns the part of a point that a Hessian does not bend, at natural size, by inverse
   * iteration.
   */
  private static double[] flattened(Sparse hessian, double[] point, double[] unit) {
    double[] diagonal = hessian.diagonal();
    double[] shift = Arrays.stream(diagonal).map(own -> own > 0 ? SHIFT * own : 1).toArray();
    WideVector shifted = WideVector.of(diagonal);
    shifted.addScaled(1, WideVector.of(shift));
    WideFactor factor = new WideFactor(hessian.offDiagonal());
    factor.factor(shifted);
    double[] direction = point;
    for (int k = 0; k < 2; k++) {
      direction =
          factor.solve(WideVector.of(Vectors.product(direction, shift, shift.length))).high();
    }
    return Vectors.quotient(
        direction, Vectors.filled(unit.length, Vectors.largest(Vectors.quotient(direction, unit))));
  }

  private static double[] tidy(double[] direction, double[] unit) {
    return IntStream.range(0, unit.length)
        .mapToDouble(i -> Math.abs(direction[i]) < DUST * unit[i] ? 0 : direction[i])
        .toArray();
  }

  private static Model boxed(Model cone, double[] unit) {
    double[] lower = new double[cone.size()];
    double[] upper = new double[cone.size()];
    Arrays.setAll(lower, i -> Math.max(cone.lower()[i], -powerOfTwo(unit[i])));
    Arrays.setAll(upper, i -> Math.min(cone.upper()[i], powerOfTwo(unit[i])));
    return new Model(
        cone.loss(),
        cone.weight(),
        lower,
        upper,
        cone.differences(),
        cone.differenceWeight(),
        cone.rows());
  }

  /**
   * Natural sizes are often in the ratio of a ray's parts but for rounding, which makes false
   * corners.
   */
  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }
}
