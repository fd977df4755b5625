package fusefolio.internal.solver.activeset;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.solver.form.Links;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The places where a step leaves its face: a group reaches zero or a bound, an edge's difference
 * reaches zero, or a slack row reaches a limit. Closing a kink holds the iterate there.
 */
final class Kinks {
  private enum Kind {
    LOW,
    HIGH,
    EDGE,
    ROW_LOW,
    ROW_HIGH
  }

  /** A kink that the step meets at the fraction {@code time} of its length. */
  private record Kink(double time, Kind kind, int index) implements Comparable<Kink> {
    @Override
    public int compareTo(Kink other) {
      return Double.compare(time, other.time);
    }
  }

  private final Subproblem problem;
  private final Iterate at;
  private final Face face;
  private final FaceSystem system;
  private final List<Kink> found = new ArrayList<>();
  private final double[] rowRate;

  Kinks(Subproblem problem, Iterate at, Face face, FaceSystem system) {
    this.problem = problem;
    this.at = at;
    this.face = face;
    this.system = system;
    rowRate = new double[at.y.length];
  }

  /**
   * Follows the Newton step as far as it should go, and closes the kinks on the way.
   *
   * @param boldness the share of the step's kinks to close at once. At zero the step stops at the
   *     first kink, which cannot raise the objective; past it, the caller must check.
   * @return true if the whole step stayed on the face
   */
  boolean follow(double boldness) {
    Interrupts.check();
    if (followIfClear()) {
      return true;
    }
    Collections.sort(found);
    double bold = found.get((int) (boldness * (found.size() - 1))).time();
    close(Math.max(found.get(0).time(), Math.min(bold, timeToDouble())));
    return false;
  }

  /** Takes the whole step and returns true, or finds the kinks in its way and stays. */
  @CanIgnoreReturnValue
  boolean followIfClear() {
    found.clear();
    findAtGroups();
    findAtEdges();
    findAtRows();
    if (found.isEmpty()) {
      close(1);
      system.stepMultipliers();
    }
    return found.isEmpty();
  }

  /**
   * Returns the time at which the step has moved a group as far as the largest one is from zero.
   * Along a flat direction nothing else would keep a bold step from ending at an optimum of absurd
   * size.
   */
  private double timeToDouble() {
    double size = 0;
    double speed = 0;
    for (int g = 0; g < face.groups; g++) {
      size = Math.max(size, Math.abs(face.value(g)));
      speed = Math.max(speed, Math.abs(system.step[face.groupColumn[g]]));
    }
    return size > 0 && speed > size ? size / speed : 1;
  }

  private double rate(int variable) {
    return face.group[variable] == Face.HELD ? 0 : system.step[face.column[variable]];
  }

  /**
   * Notes a kink at {@code gap} if the step, which closes the gap by {@code approach}, passes it.
   */
  private void note(double gap, double approach, Kind kind, int index) {
    if (approach > gap) {
      found.add(new Kink(gap > 0 ? gap / approach : 0, kind, index));
    }
  }

  private void findAtGroups() {
    for (int g = 0; g < face.groups; g++) {
      double rate = system.step[face.groupColumn[g]];
      note(face.value(g) - face.low[g], -rate, Kind.LOW, g);
      note(face.high[g] - face.value(g), rate, Kind.HIGH, g);
    }
  }

  private void findAtEdges() {
    Links links = problem.links;
    for (int k = 0; k < face.openEdgeCount; k++) {
      int e = face.openEdges[k];
      int head = links.head[e];
      int tail = links.tail[e];
      note(
          at.edgeSign[e] * (at.x[head] - at.x[tail]),
          at.edgeSign[e] * (rate(tail) - rate(head)),
          Kind.EDGE,
          e);
    }
  }

  private void findAtRows() {
    if (face.order - face.groups == rowRate.length) {
      return;
    }
    system.rowRates(rowRate);
    for (int r = 0; r < rowRate.length; r++) {
      if (at.rowSide[r] == 0) {
        double shift = problem.anchor[r] == 0 ? 0 : problem.compliance(r) * problem.anchor[r];
        note(system.rowValue[r] - problem.limit(r, -1) + shift, -rowRate[r], Kind.ROW_LOW, r);
        note(problem.limit(r, 1) - system.rowValue[r] - shift, rowRate[r], Kind.ROW_HIGH, r);
      }
    }
  }

  /** Moves by the fraction {@code time} of the step, and closes every kink up to there. */
  private void close(double time) {
    Merger merger = new Merger(problem, at, face);
    for (int g = 0; g < face.groups; g++) {
      merger.shift(g, time * system.step[face.groupColumn[g]]);
    }
    for (Kink kink : found) {
      if (kink.time() > time) {
        break;
      }
      int index = kink.index();
      switch (kink.kind()) {
        case LOW -> merger.pin(index, face.low[index]);
        case HIGH -> merger.pin(index, face.high[index]);
        case EDGE -> merger.fuse(index);
        case ROW_LOW -> at.rowSide[index] = -1;
        case ROW_HIGH -> at.rowSide[index] = 1;
      }
    }
    merger.apply();
  }
}
