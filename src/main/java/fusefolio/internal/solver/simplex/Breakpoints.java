package fusefolio.internal.solver.simplex;

/** The knots that a move will meet, as a heap with the nearest first. */
final class Breakpoints {
  private final double[] steps;
  private final int[] owners;
  private int size;
  private double far;

  Breakpoints(int capacity) {
    steps = new double[capacity];
    owners = new int[capacity];
  }

  /** Starts a heap that ignores knots from some distance on. */
  void clear(double limit) {
    far = limit;
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a knot. Call {@link #order} after the last. */
  void add(int owner, double step) {
    if (step < far) {
      owners[size] = owner;
      steps[size++] = step;
    }
  }

  void order() {
    for (int k = size / 2 - 1; k >= 0; k--) {
      sink(k, owners[k], steps[k]);
    }
  }

  int nearest() {
    return owners[0];
  }

  /** Replaces the nearest knot by its owner's next, which may be infinitely far. */
  void pass(double next) {
    if (next < far) {
      sink(0, owners[0], next);
    } else {
      size--;
      sink(0, owners[size], steps[size]);
    }
  }

  private void sink(int from, int owner, double step) {
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && steps[child + 1] < steps[child] ? 1 : 0;
      if (steps[child] >= step) {
        break;
      }
      steps[place] = steps[child];
      owners[place] = owners[child];
      place = child;
    }
    steps[place] = step;
    owners[place] = owner;
  }
}
