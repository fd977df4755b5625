package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import java.util.List;

/** A strategy's drifted weights, row after row. It is for one thread, and only moves on. */
public final class Replay {
  private final Walk walk;
  private final Track track;
  private double[] positions;
  private int date = -1;
  private int row;

  public Replay(Walk walk, Track track) {
    this.walk = walk;
    this.track = track;
    positions = walk.start();
  }

  /**
   * Returns the money in each asset as a row of the backtest begins, over the wealth before that
   * close's costs. The cash, which is last, has the rest. After ruin all are zero.
   */
  public double[] weights(int wanted) {
    List<Schedule.Slot> slots = walk.slots();
    while (date + 1 < slots.size() && slots.get(date + 1).row() - walk.first() <= wanted) {
      date++;
      row = slots.get(date).row() - walk.first();
      positions = track.steps().get(date).after().clone();
    }
    int cash = positions.length - 1;
    for (; row < wanted; row++) {
      double[] earned = earned(walk, row);
      for (int i = 0; i < cash; i++) {
        positions[i] *= 1 + earned[i];
      }
    }
    double wealth = track.wealth()[wanted];
    double[] weights = Vectors.scaled(positions, wealth > 0 ? 1 / wealth : 0);
    weights[cash] = 0;
    weights[cash] = wealth > 0 ? 1 - Vectors.sum(weights) : 0;
    return weights;
  }

  /** Returns the rebalancing date of the row that was last asked for, or else the first. */
  public int date() {
    return Math.max(0, date);
  }

  /** Returns the assets' returns in a row of the backtest, with zero for one that is missing. */
  public static double[] earned(Walk walk, int row) {
    double[] returns = walk.returns().rows()[walk.first() + row].clone();
    for (int i = 0; i < returns.length; i++) {
      returns[i] = Double.isNaN(returns[i]) ? 0 : returns[i];
    }
    return returns;
  }
}
