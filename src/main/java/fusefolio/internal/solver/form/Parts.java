package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * The parts that an interior-point method splits each hinge's form into, as {@code above − below}.
 * Each part is complementary to the room between the multiplier and the slope on its side, and is
 * absent where that slope is infinite.
 */
public final class Parts {
  /**
   * For each part: its hinge, 1 if it lies above the offset and −1 if below, its value and its
   * room.
   */
  public final int[] owner;

  public final double[] sign;
  public final double[] part;
  public final double[] room;

  private final double[] inverseRoom;

  /** The direction that they move in. */
  private final double[] partStep;

  private final double[] roomStep;

  /** The parts and rooms before the last step, which tell which of the two is going to zero. */
  private final double[] lastPart;

  private final double[] lastRoom;
  private final int hingeCount;

  public Parts(Hinges hinges) {
    hingeCount = hinges.count();
    int[] owners = new int[2 * hingeCount];
    sign = new double[owners.length];
    int count = 0;
    for (int h = 0; h < hingeCount; h++) {
      for (int side = 1; side >= -1; side -= 2) {
        if (Double.isFinite(hinges.slope(h, side))) {
          sign[count] = side;
          owners[count++] = h;
        }
      }
    }
    owner = Arrays.copyOf(owners, count);
    part = new double[count];
    room = new double[count];
    inverseRoom = new double[count];
    partStep = new double[count];
    roomStep = new double[count];
    lastPart = new double[count];
    lastRoom = new double[count];
  }

  /** Returns the duality gap. */
  public double gap() {
    return Vectors.dot(part, room);
  }

  /** Returns the gap after a step of some length. */
  public double gapAfter(double length) {
    double gap = 0;
    for (int k = 0; k < owner.length; k++) {
      gap += (part[k] + length * partStep[k]) * (room[k] + length * roomStep[k]);
    }
    return gap;
  }

  /** Writes each hinge's compliance {@code κ}. It comes first at every new point. */
  public void compliances(double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < room.length; k++) {
      inverseRoom[k] = 1 / room[k];
    }
    for (int k = 0; k < owner.length; k++) {
      out[owner[k]] += part[k] * inverseRoom[k];
    }
  }

  /** Drops the last direction, so that the next is not corrected by it. */
  public void forgetDirection() {
    Arrays.fill(partStep, 0);
  }

  /**
   * Begins a direction towards {@code part · room = target}, corrected by the product of the last
   * direction's steps. It writes what each hinge's {@code above − below} then aims at.
   */
  public void aim(double target, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < owner.length; k++) {
      double aim = (target - partStep[k] * roomStep[k]) * inverseRoom[k];
      partStep[k] = aim - part[k];
      out[owner[k]] += sign[k] * aim;
    }
  }

  /**
   * Completes the direction from the multipliers' step, and returns the longest that stays inside.
   */
  public double follow(double[] dz) {
    double longest = Double.MAX_VALUE;
    for (int k = 0; k < owner.length; k++) {
      roomStep[k] = -sign[k] * dz[owner[k]];
      partStep[k] -= part[k] * roomStep[k] * inverseRoom[k];
      if (part[k] + longest * partStep[k] < 0) {
        longest = -part[k] / partStep[k];
      }
      if (room[k] + longest * roomStep[k] < 0) {
        longest = -room[k] / roomStep[k];
      }
    }
    return longest;
  }

  /** Moves along the direction. */
  public void move(double length) {
    System.arraycopy(part, 0, lastPart, 0, part.length);
    System.arraycopy(room, 0, lastRoom, 0, part.length);
    Vectors.addScaled(part, length, partStep);
    Vectors.addScaled(room, length, roomStep);
  }

  /** Returns the side of its offset that each hinge is tending to, or zero for the kink itself. */
  public int[] sides() {
    int[] sides = new int[hingeCount];
    double[] lead = new double[hingeCount];
    for (int k = 0; k < owner.length; k++) {
      // Tapia's indicator: of two complementary values, the one that stays shrinks more slowly.
      double ratio = part[k] / lastPart[k] / (room[k] / lastRoom[k]);
      if (ratio >= 1 && ratio > lead[owner[k]]) {
        lead[owner[k]] = ratio;
        sides[owner[k]] = (int) sign[k];
      }
    }
    return sides;
  }
}
