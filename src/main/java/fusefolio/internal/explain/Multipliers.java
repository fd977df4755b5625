package fusefolio.internal.explain;

import fusefolio.internal.explain.Polyhedron.Face;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.term.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * All the multipliers that prove a plan optimal: those at which no move gains. The solver's are one
 * such point, and there are many wherever limits bind together or nothing is traded. A question
 * about a small change is answered at an extreme of them.
 */
final class Multipliers {
  /** Slopes, in their scale, are rounded by this much, and may miss optimality by that much. */
  private static final double ROUNDING = 1e-12;

  private static final double MOST_MISS = 1e-6;

  private final Moves moves;
  private final List<List<Moves.Move>> byAsset;

  /**
   * The faces of each asset, and last those that keep the multipliers of limits from being
   * negative.
   */
  private final List<List<Face>> faces = new ArrayList<>();

  private final double[] point;
  private final double miss;

  Multipliers(Moves moves, int assets) {
    this.moves = moves;
    byAsset = IntStream.range(0, assets).mapToObj(moves::of).toList();
    byAsset.forEach(
        own ->
            faces.add(
                own.stream()
                    .filter(move -> move.passes().isEmpty())
                    .map(move -> new Face(move.cost(), move.uses()))
                    .toList()));
    int rows = moves.rows();
    List<Face> eased = new ArrayList<>();
    faces.forEach(
        own ->
            own.forEach(
                face ->
                    eased.add(
                        new Face(face.level(), Vectors.concat(face.normal(), new double[] {1})))));
    faces.add(signs(moves.periods, rows));
    eased.addAll(signs(moves.periods, rows + 1));
    double[] start = new double[rows + 1];
    start[rows] = eased.stream().mapToDouble(face -> -face.level()).max().orElse(0);
    double[] least = new Polyhedron(eased, ROUNDING).minimise(unit(rows), start).orElseThrow();
    point = Arrays.copyOf(least, rows);
    miss = Math.max(0, least[rows]);
  }

  private static double[] unit(int place) {
    double[] unit = new double[place + 1];
    unit[place] = 1;
    return unit;
  }

  private static List<Face> signs(int from, int to) {
    return IntStream.range(from, to).mapToObj(r -> new Face(0, unit(r))).toList();
  }

  boolean proveThePlan() {
    return miss < MOST_MISS;
  }

  /** Returns the polyhedron with other faces in place of one asset's. */
  private Polyhedron with(int asset, List<Face> own) {
    List<Face> all = new ArrayList<>(own);
    for (int i = 0; i < faces.size(); i++) {
      all.addAll(i == asset ? List.of() : faces.get(i));
    }
    // Both faces of a free weight must count as touched.
    return new Polyhedron(all, 4 * (miss + ROUNDING));
  }

  private double least(Polyhedron set, double[] slope, double[] start) {
    return set.minimise(slope, start)
        .map(end -> moves.scale * Vectors.dot(slope, end))
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Returns the objective's gain as some sums are widened, each by its own amount. */
  double priceOfSums(ToDoubleFunction<Moves.Touch> widening) {
    double[] slope = new double[moves.rows()];
    for (int r = 0; r < moves.sums.size(); r++) {
      Moves.Touch touch = moves.sums.get(r);
      slope[moves.periods + r] = widening.applyAsDouble(touch) / touch.binding().limit().norm();
    }
    return Math.max(0, least(with(-1, List.of()), slope, point));
  }

  /**
   * Returns its gain as a bound on one asset is widened by one. That has a multiplier in each
   * period.
   */
  double priceOf(Binding bound) {
    int rows = moves.rows();
    List<Object> key = bound.key();
    List<Face> own = new ArrayList<>(signs(rows, rows + moves.periods));
    double enough = 0;
    for (Moves.Move move : byAsset.get(bound.asset())) {
      if (move.passes().stream().allMatch(touch -> touch.binding().key().equals(key))) {
        double[] normal = Arrays.copyOf(move.uses(), rows + moves.periods);
        move.passes().forEach(touch -> normal[rows + touch.period()] = 1);
        own.add(new Face(move.cost(), normal));
        enough = Math.max(enough, -new Face(move.cost(), move.uses()).at(point));
      }
    }
    return Math.max(
        0,
        least(
            with(bound.asset(), own),
            Vectors.concat(new double[rows], Vectors.filled(moves.periods, 1)),
            Vectors.concat(point, Vectors.filled(moves.periods, enough))));
  }

  /** Returns what a unit of a period's expected return is worth through the target. */
  double ofTarget(int period) {
    return IntStream.range(0, moves.sums.size())
        .filter(
            r ->
                moves.sums.get(r).period() == period
                    && moves.sums.get(r).binding().limit().role() == Limit.Role.TARGET)
        .mapToDouble(
            r ->
                moves.scale
                    * Math.max(0, point[moves.periods + r])
                    / moves.sums.get(r).binding().limit().norm())
        .sum();
  }

  /**
   * Returns how far a bonus on an asset can go before some move of it gains, which may be infinite.
   *
   * @param bonus what a unit of it adds to the gain from holding the asset in each period
   */
  double room(int asset, double[] bonus) {
    int rows = moves.rows();
    double size = Vectors.largest(bonus);
    if (size == 0) {
      return Double.POSITIVE_INFINITY;
    }
    List<Face> own = new ArrayList<>();
    for (Moves.Move move : byAsset.get(asset)) {
      if (move.passes().isEmpty()) {
        double[] normal = Arrays.copyOf(move.uses(), rows + 1);
        normal[rows] = -move.sign() * Arrays.stream(bonus, move.from(), move.to() + 1).sum() / size;
        own.add(new Face(move.cost(), normal));
      }
    }
    return own.stream().noneMatch(face -> face.normal()[rows] < 0)
        ? Double.POSITIVE_INFINITY
        : Math.max(
            0,
            -least(with(asset, own), Vectors.scaled(unit(rows), -1), Arrays.copyOf(point, rows + 1))
                / size);
  }

  /** Names a limit that stops every move of an asset in one direction, or returns an empty text. */
  String barrier(int asset, int sign) {
    List<Moves.Move> own =
        byAsset.get(asset).stream()
            .filter(move -> move.sign() == sign && move.from() == 0)
            .toList();
    return own.stream().anyMatch(move -> move.passes().isEmpty())
        ? ""
        : own.get(own.size() - 1).passes().get(0).binding().limit().name();
  }
}
