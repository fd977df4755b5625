package fusefolio.internal.mandate;

import fusefolio.internal.support.Text;
import java.util.List;
import java.util.stream.Stream;

/**
 * The limits on trades and on counts, as the user gave them.
 *
 * @param turnover the most for purchases plus sales in a period, as a fraction of wealth
 * @param frozen the assets that must not be traded
 * @param unsold the assets that must not be sold
 */
public record Trading(double turnover, List<String> frozen, List<String> unsold, Counts counts) {
  static final Trading FREE =
      new Trading(Double.POSITIVE_INFINITY, List.of(), List.of(), Counts.NONE);

  public Trading withTurnover(double most) {
    return new Trading(most, frozen, unsold, counts);
  }

  public Trading freezing(List<String> assets) {
    return new Trading(turnover, joined(frozen, assets), unsold, counts);
  }

  public Trading keeping(List<String> assets) {
    return new Trading(turnover, frozen, joined(unsold, assets), counts);
  }

  public Trading with(Counts other) {
    return new Trading(turnover, frozen, unsold, other);
  }

  private static List<String> joined(List<String> old, List<String> more) {
    return Stream.concat(old.stream(), more.stream()).distinct().toList();
  }

  List<String> describe() {
    return Stream.of(
            Double.isFinite(turnover) ? "turnover at most " + Text.percent(turnover) : "",
            frozen.isEmpty() ? "" : "no trade in " + Text.list(frozen),
            unsold.isEmpty() ? "" : "no sale of " + Text.list(unsold))
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** Returns these limits without those on some assets. */
  public Trading releasing(List<String> assets) {
    return new Trading(
        turnover,
        frozen.stream().filter(name -> !assets.contains(name)).toList(),
        unsold.stream().filter(name -> !assets.contains(name)).toList(),
        counts);
  }
}
