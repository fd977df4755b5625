package fusefolio.internal.explain;

import fusefolio.internal.term.Limit;
import java.util.List;

/**
 * One end of a limit that a plan touches, in one period or in several.
 *
 * @param asset the one that it bounds, or −1 for a sum
 * @param side 1 for a cap, and −1 for a floor
 * @param level its value in the first of those periods
 */
public record Binding(Limit limit, int asset, int side, double level) {
  /** Returns what is the same in each period. Bounds that stop the same move count as one. */
  List<Object> key() {
    return List.of(asset < 0 ? limit.name() : limit.quantity(), asset, side);
  }
}
