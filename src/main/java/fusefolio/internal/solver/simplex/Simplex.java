package fusefolio.internal.solver.simplex;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.Log;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The primal simplex method on piecewise linear costs (Fourer, 1985). A step follows the steepest
 * edge through every knot at which the cost still falls, so the work depends on the number of free
 * variables, and hardly on that of the hinges. It starts from any point.
 */
public final class Simplex {
  /** A value this near to a knot, over its form's largest entry, is on it. */
  static final double ON_KNOT = 1e-13;

  /** The same at the start, which comes from a programme that was rounded in another way. */
  private static final double STARTS_ON_KNOT = 1e-11;

  /** An edge must descend by this share of the objective's slopes. */
  private static final double DESCENT = 1e-12;

  /** A value that moves by less than this share of an edge's length stands still. */
  private static final double STILL = 1e-10;

  /**
   * Forms that are on a knot but not held are moved off it by up to this much, so that no step is
   * empty.
   */
  private static final double PERTURBATION = 1e-9;

  /** A step first looks this many usual moves ahead. */
  private static final double AHEAD = 3;

  private static final int MOST_SETTLES = 6;
  private static final int STEPS_PER_VALUE = 20;

  private final Forms forms;
  private final Basis basis;
  private final Breakpoints breakpoints;
  private final Log log;
  private final double[] point;

  /** Each form's value, and its segment. A held form has no ends. */
  private final double[] values;

  private final double[] lows;
  private final double[] highs;

  /** The slope of the linear part and of the forms that are not held. */
  private final double[] gradient;

  private final double[] rates;
  private final double[] reduced;
  private double[] multipliers = {};

  /** A moving mean of the lengths of the steps. */
  private double usualMove;

  /**
   * The chosen edge: a variable or else a held form's place, its direction, and the cost's slope.
   */
  private int entering;

  private int place;
  private int way;
  private double slope;

  private Simplex(Programme programme, double[] start, double price, Log log) {
    this.log = log;
    forms = new Forms(programme, price);
    basis = new Basis(forms);
    int count = forms.all.size();
    breakpoints = new Breakpoints(count + start.length);
    point = start.clone();
    values = new double[count];
    lows = new double[count];
    highs = new double[count];
    rates = new double[count];
    gradient = new double[start.length];
    reduced = new double[start.length];
  }

  /**
   * Solves a programme whose loss is linear, and returns nothing if it gets nowhere. Limits may be
   * broken at a price, which is a multiple of the objective's slopes.
   */
  public static Optional<Programme.Solution> solve(
      Programme programme, double[] start, double price, Log log) {
    Simplex simplex = new Simplex(programme, start, price, log);
    simplex.crash();
    int left = STEPS_PER_VALUE * (start.length + simplex.values.length);
    for (int settled = 0; settled < MOST_SETTLES; settled++) {
      boolean moved = settled == 0;
      for (; simplex.choose(); moved = true) {
        if (left-- == 0 || !simplex.step()) {
          return Optional.empty();
        }
      }
      if (!moved) {
        return Optional.of(
            new Vertex(simplex.forms, simplex.basis, simplex.point)
                .solution(programme.hinges().size()));
      }
      simplex.settle();
    }
    return Optional.empty();
  }

  /** Holds the forms that the start is on, each in place of a variable that is on no knot. */
  private void crash() {
    for (int j = 0; j < point.length; j++) {
      Piecewise cost = forms.variables[j];
      point[j] = Vectors.clamp(point[j], forms.model.lower()[j], forms.model.upper()[j]);
      cost.locate(point[j], 0);
      point[j] = cost.hold(point[j], ON_KNOT) ? cost.high() : point[j];
      if (forms.signs[j] != 0 && point[j] < 0) {
        forms.flip(j);
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int e = 0; e < values.length; e++) {
      Forms.Form form = forms.all.get(e);
      Piecewise cost = form.cost;
      double tolerance = STARTS_ON_KNOT * form.norm;
      values[e] = form.at(point);
      cost.locate(values[e], tolerance);
      boolean onLow = values[e] - cost.low() <= tolerance;
      if (onLow || cost.high() - values[e] <= tolerance) {
        int loose = loosest(e);
        if (loose >= 0) {
          basis.holdForm(basis.free(loose), e);
          cost.hold(values[e], tolerance);
          values[e] = cost.high();
        } else if (cost.high() - cost.low() > 4 * PERTURBATION * form.norm) {
          values[e] += (onLow ? 1 : -1) * PERTURBATION * form.norm * (1 + random.nextDouble());
        }
      }
      noteSegment(e);
    }
    sumGradient();
  }

  /** Returns the variable on no knot that changes a form most, or −1. */
  private int loosest(int form) {
    double[] changes = null;
    int best = -1;
    double most = Math.sqrt(STILL) * forms.all.get(form).norm;
    for (int j = 0; j < point.length; j++) {
      if (!forms.variables[j].atKnot && basis.placeOfVariable[j] == Basis.NONE) {
        changes = changes == null ? basis.alongVariables(form) : changes;
        best = Math.abs(changes[j]) > most ? j : best;
        most = Math.max(most, Math.abs(changes[j]));
      }
    }
    return best;
  }

  private void noteSegment(int form) {
    Piecewise cost = forms.all.get(form).cost;
    lows[form] = cost.atKnot ? Double.NEGATIVE_INFINITY : cost.low();
    highs[form] = cost.atKnot ? Double.POSITIVE_INFINITY : cost.high();
  }

  private void sumGradient() {
    System.arraycopy(forms.linear, 0, gradient, 0, gradient.length);
    for (Forms.Form form : forms.all) {
      if (!form.cost.atKnot && form.cost.slope() != 0) {
        form.addTo(gradient, form.cost.slope());
      }
    }
  }

  /** Takes the perturbation and the rounding of all steps out again. */
  private void settle() {
    new Vertex(forms, basis, point).refine();
    for (int f = 0; f < basis.size; f++) {
      forms.variables[basis.free[f]].locate(point[basis.free[f]], ON_KNOT);
    }
    for (int e = 0; e < values.length; e++) {
      Forms.Form form = forms.all.get(e);
      values[e] = form.at(point);
      if (!form.cost.atKnot) {
        form.cost.locate(values[e], ON_KNOT * form.norm);
        noteSegment(e);
      }
    }
    sumGradient();
  }

  /** Finds the steepest edge, and returns false if none descends. */
  private boolean choose() {
    double[] own = basis.ofFree(gradient);
    for (int f = 0; f < own.length; f++) {
      own[f] = -own[f] - forms.variables[basis.free[f]].slope();
    }
    multipliers = basis.along(own);
    System.arraycopy(gradient, 0, reduced, 0, reduced.length);
    basis.addHeld(reduced, 1, multipliers);
    double least = DESCENT * (forms.scale + Vectors.largest(own));
    double best = least * least;
    way = 0;
    for (int p = 0; p < basis.size; p++) {
      Piecewise cost = forms.all.get(basis.held[p]).cost;
      double up = cost.slope(1) - multipliers[p];
      double descent = Math.min(up, multipliers[p] - cost.slope(-1));
      if (descent < 0 && descent * descent > best * basis.edgeLengths[p]) {
        best = descent * descent / basis.edgeLengths[p];
        pick(Basis.NONE, p, descent == up ? 1 : -1, descent);
      }
    }
    for (int j = 0; j < reduced.length; j++) {
      Piecewise cost = forms.variables[j];
      double up = reduced[j] + cost.slope(1);
      double down = -reduced[j] - cost.slope(-1);
      if (forms.signs[j] != 0 && point[j] == 0) {
        double turn = 2 * ofMagnitude(j);
        up += forms.signs[j] < 0 ? turn : 0;
        down += forms.signs[j] > 0 ? turn : 0;
      }
      double descent = Math.min(up, down);
      if (descent < 0
          && descent * descent > best * basis.variableLengths[j]
          && basis.placeOfVariable[j] == Basis.NONE
          && (descent == up
              ? point[j] < forms.model.upper()[j]
              : point[j] > forms.model.lower()[j])) {
        best = descent * descent / basis.variableLengths[j];
        pick(j, Basis.NONE, descent == up ? 1 : -1, descent);
      }
    }
    return way != 0;
  }

  private void pick(int variable, int heldPlace, int direction, double descent) {
    entering = variable;
    place = heldPlace;
    way = direction;
    slope = descent;
  }

  /** Returns the price that the rows put on a variable's magnitude. */
  private double ofMagnitude(int variable) {
    double sum = 0;
    IntArrayList uses = forms.uses[variable];
    for (int u = 0; u < uses.size(); u += 2) {
      Forms.Form form = forms.all.get(uses.getInt(u));
      if (uses.getInt(u + 1) >= form.firstMagnitude) {
        int p = 0;
        while (form.cost.atKnot && basis.held[p] != uses.getInt(u)) {
          p++;
        }
        sum +=
            Math.abs(form.value[uses.getInt(u + 1)])
                * (form.cost.atKnot ? multipliers[p] : form.cost.slope());
      }
    }
    return sum;
  }

  /** Follows the chosen edge to its lowest point, and returns false if it has none. */
  private boolean step() {
    log.step();
    release();
    double[] edge = basis.edges[place];
    Arrays.fill(rates, 0);
    for (int f = 0; f < basis.size; f++) {
      if (edge[f] != 0) {
        forms.addColumn(basis.free[f], way * edge[f], rates);
      }
    }
    // Most steps end about as soon as those before, so the knots beyond that are listed only if
    // need be.
    return follow(edge, AHEAD * usualMove / Math.sqrt(basis.edgeLengths[place]))
        || follow(edge, Double.MAX_VALUE);
  }

  /** Passes the knots within a distance, and returns true if it stops at one. */
  private boolean follow(double[] edge, double far) {
    listBreakpoints(edge, far);
    while (!breakpoints.isEmpty()) {
      int owner = breakpoints.nearest();
      int variable = owner - values.length;
      Piecewise cost = variable < 0 ? forms.all.get(owner).cost : forms.variables[variable];
      double rate = variable < 0 ? rates[owner] : way * edge[basis.placeOfVariable[variable]];
      double value = variable < 0 ? values[owner] : point[variable];
      double knot = rate > 0 ? cost.high() : cost.low();
      int next = cost.segment + (rate > 0 ? 1 : -1);
      double jump = cost.slopes[next] - cost.slope();
      slope += jump * rate;
      // A magnitude changes its sign only while its variable is held at zero.
      if (slope >= 0 || (variable >= 0 && knot == 0 && forms.signs[variable] != 0)) {
        move(edge, Math.max(0, (knot - value) / rate));
        stopAt(owner, cost, Math.min(next, cost.segment));
        return true;
      }
      cost.segment = next;
      if (variable < 0) {
        forms.all.get(owner).addTo(gradient, jump);
        noteSegment(owner);
      }
      breakpoints.pass(distance(value, rate, cost.low(), cost.high()));
    }
    return false;
  }

  private void release() {
    if (entering == Basis.NONE) {
      Forms.Form form = forms.all.get(basis.held[place]);
      form.cost.release(way);
      form.addTo(gradient, form.cost.slope());
      values[basis.held[place]] = way > 0 ? form.cost.low() : form.cost.high();
      noteSegment(basis.held[place]);
      return;
    }
    if (forms.signs[entering] == -way && point[entering] == 0) {
      forms.flip(entering);
      sumGradient();
    }
    forms.variables[entering].release(way);
    place = basis.free(entering);
  }

  /**
   * Of knots that are as near, a hair more puts the one that is met fastest first. It is the best
   * pivot.
   */
  private static double distance(double value, double rate, double low, double high) {
    return (Math.max(0, rate > 0 ? high - value : value - low) + ON_KNOT / 100) / Math.abs(rate);
  }

  private void listBreakpoints(double[] edge, double far) {
    double least = STILL * Math.sqrt(basis.edgeLengths[place]);
    breakpoints.clear(far);
    for (int e = 0; e < rates.length; e++) {
      double rate = rates[e];
      double end = values[e] + far * rate;
      if ((end >= highs[e] || end <= lows[e])
          && (Math.abs(rate) > least
              || (rate != 0 && Math.abs(rate) > least * forms.all.get(e).norm))) {
        breakpoints.add(e, distance(values[e], rate, lows[e], highs[e]));
      }
    }
    for (int f = 0; f < basis.size; f++) {
      int j = basis.free[f];
      if (Math.abs(edge[f]) > least) {
        breakpoints.add(
            values.length + j,
            distance(point[j], way * edge[f], forms.variables[j].low(), forms.variables[j].high()));
      }
    }
    breakpoints.order();
  }

  private void move(double[] edge, double length) {
    usualMove += (length * Math.sqrt(basis.edgeLengths[place]) - usualMove) / 4;
    Vectors.addScaled(values, length, rates);
    for (int f = 0; f < basis.size; f++) {
      point[basis.free[f]] += length * way * edge[f];
    }
  }

  private void stopAt(int owner, Piecewise cost, int knot) {
    if (owner < values.length) {
      forms.all.get(owner).addTo(gradient, -cost.slope());
    }
    cost.segment = knot;
    cost.atKnot = true;
    if (owner < values.length) {
      noteSegment(owner);
      basis.holdForm(place, owner);
    } else {
      point[owner - values.length] = cost.high();
      basis.holdVariable(place, owner - values.length);
    }
  }
}
