package fusefolio.internal.mandate;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The limits on each period's weights, as the user gave them.
 *
 * @param all the bounds of every asset that has none of its own
 * @param gross the most for the sum of absolute weights, without cash
 * @param active the bounds of every asset's weight less the benchmark's
 */
public record Limits(
    boolean longOnly,
    Range all,
    Map<String, Range> byAsset,
    List<Group> groups,
    double gross,
    Range active,
    List<Exposure> exposures,
    Trading trading) {
  public static final Limits NONE =
      new Limits(
          false,
          Range.ANY,
          Map.of(),
          List.of(),
          Double.POSITIVE_INFINITY,
          Range.ANY,
          List.of(),
          Trading.FREE);

  /** Fractions of wealth from {@code low} to {@code high}. */
  public record Range(double low, double high) {
    public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Range of(String what, double low, double high) {
      if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
        throw Checks.invalid(
            "%s runs from %s to %s. Give two fractions of wealth, the lower first.",
            what, low, high);
      }
      return new Range(low, high);
    }

    @Override
    public String toString() {
      return Double.isInfinite(low)
          ? "at most " + Text.percent(high)
          : Double.isInfinite(high)
              ? "at least " + Text.percent(low)
              : Text.percent(low) + " to " + Text.percent(high);
    }
  }

  /** A limit on the summed weight of some assets. */
  public record Group(String name, Range range, List<String> assets) {}

  /**
   * A limit on the sum of the weights times a score.
   *
   * @param scores by asset, or none if the name says what they are
   */
  public record Exposure(String name, Range range, Map<String, Double> scores) {
    @Override
    public String toString() {
      String from = Double.isFinite(range.low()) ? " from " + Text.number(range.low()) : "";
      return "exposure to "
          + name
          + from
          + (Double.isFinite(range.high()) ? " up to " + Text.number(range.high()) : "");
    }
  }

  public Limits withLongOnly() {
    return new Limits(true, all, byAsset, groups, gross, active, exposures, trading);
  }

  public Limits withBounds(Range range) {
    return new Limits(longOnly, range, byAsset, groups, gross, active, exposures, trading);
  }

  public Limits withBounds(String asset, Range range) {
    Map<String, Range> more = new TreeMap<>(Comparator.comparing(Text::key));
    more.putAll(byAsset);
    more.put(asset, range);
    return new Limits(
        longOnly,
        all,
        Collections.unmodifiableMap(more),
        groups,
        gross,
        active,
        exposures,
        trading);
  }

  /** Adds a group, in place of any with its name. */
  public Limits with(Group group) {
    return new Limits(
        longOnly,
        all,
        byAsset,
        Stream.concat(
                groups.stream().filter(old -> !old.name().equals(group.name())), Stream.of(group))
            .toList(),
        gross,
        active,
        exposures,
        trading);
  }

  public Limits withGross(double value) {
    return new Limits(longOnly, all, byAsset, groups, value, active, exposures, trading);
  }

  public Limits withActive(Range range) {
    return new Limits(longOnly, all, byAsset, groups, gross, range, exposures, trading);
  }

  /** Adds a limit on an exposure, in place of any with its name. */
  public Limits with(Exposure exposure) {
    List<Exposure> more =
        Stream.concat(
                exposures.stream().filter(old -> !old.name().equals(exposure.name())),
                Stream.of(exposure))
            .toList();
    return new Limits(longOnly, all, byAsset, groups, gross, active, more, trading);
  }

  public Limits with(Trading other) {
    return new Limits(longOnly, all, byAsset, groups, gross, active, exposures, other);
  }

  /** Lists the limits that only the model in weights has. */
  List<String> ofWeights() {
    List<String> parts = new ArrayList<>(trading.describe());
    exposures.forEach(exposure -> parts.add(exposure.toString()));
    if (!active.equals(Range.ANY)) {
      parts.add("each asset " + active + " from the benchmark");
    }
    parts.addAll(trading.counts().describe());
    return parts;
  }

  /** Lists the limits, or returns an empty text. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (longOnly) {
      parts.add("long-only");
    }
    if (!all.equals(Range.ANY)) {
      parts.add("each asset " + all);
    }
    byAsset.forEach((name, range) -> parts.add(name + " " + range));
    groups.forEach(group -> parts.add("group " + group.name() + " " + group.range()));
    if (Double.isFinite(gross)) {
      parts.add("gross exposure at most " + Text.percent(gross));
    }
    parts.addAll(ofWeights());
    return Text.list(parts);
  }
}
