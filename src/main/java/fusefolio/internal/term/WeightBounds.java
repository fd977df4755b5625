package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bounds on each weight. Cash is never negative, unless its own bounds allow that.
 *
 * @param all the bounds of every asset that has none of its own, without cash
 * @param dated bounds by date, which go before the others
 */
public record WeightBounds(
    boolean longOnly, Range all, Map<String, Range> own, @Nullable DatedRanges dated)
    implements LimitTerm {
  public static final WeightBounds NONE = new WeightBounds(false, Range.ANY, Map.of(), null);

  /** A bound on a weight from this size on is more likely a percentage. */
  static final double LARGE = 2;

  public WeightBounds withLongOnly() {
    return new WeightBounds(true, all, own, dated);
  }

  public WeightBounds withAll(Range range) {
    return new WeightBounds(longOnly, range, own, dated);
  }

  public WeightBounds withOwn(String asset, Range range) {
    return new WeightBounds(longOnly, all, Names.with(own, asset, range), dated);
  }

  public WeightBounds withDated(DatedRanges ranges, List<String> assets) {
    if (assets.stream().noneMatch(CashAsset::is)
        && ranges.inputs().stream().anyMatch(table -> table.names.find(CashAsset.NAME) >= 0)) {
      throw Checks.invalid(
          "Dated bounds are for the assets. Bound the cash with weightBounds(\"Cash\", low,"
              + " high).");
    }
    return new WeightBounds(longOnly, all, own, ranges.forAssets(assets));
  }

  /** Tells whether no asset can be short. */
  public boolean bansShorts() {
    return (longOnly || all.low() >= 0)
        && (dated == null || dated.span().low() >= 0)
        && own.entrySet().stream()
            .noneMatch(
                named -> !CashAsset.is(named.getKey()) && allowsShort(named.getValue().low()));
  }

  /** A bound by name wins over {@code longOnly}, unless it is no bound at all. */
  private boolean allowsShort(double low) {
    return low < 0 && (!longOnly || Double.isFinite(low));
  }

  /** Returns the least weight of an asset without a bound of its own. */
  public double least() {
    return longOnly ? Math.max(0, all.low()) : all.low();
  }

  /** Tells whether cash may be negative. */
  public boolean borrows() {
    return ofCash().filter(range -> allowsShort(range.low())).isPresent();
  }

  /** Returns the bounds that were given to the cash by name. */
  public Optional<Range> ofCash() {
    return own.keySet().stream().filter(CashAsset::is).findFirst().map(own::get);
  }

  @Override
  public List<Limit> limits(AsOf date) {
    int risky = date.risky();
    double[] low = Vectors.filled(date.width(), all.low());
    double[] high = Vectors.filled(date.width(), all.high());
    Arrays.fill(low, risky, low.length, 0);
    Arrays.fill(high, risky, high.length, Double.POSITIVE_INFINITY);
    date.assign(own, "weightBounds", low, high);
    Limit.Bounds ban =
        Limit.Bounds.alike(
            longOnly ? "the ban on shorts (longOnly)" : "the ban on shorts",
            Limit.Role.STRUCTURE,
            Quantity.WEIGHT,
            risky,
            Range.ANY);
    double[] named = Vectors.filled(date.width(), least());
    date.assign(own, "weightBounds", named, new double[named.length]);
    if (dated != null) {
      dated.assign(date.riskyAssets(), date.close(), low, high);
      if (!(longOnly && dated.lows().names.find("") >= 0)) {
        DatedRanges.assign(dated.lows(), dated.lowField(), date.riskyAssets(), date.close(), named);
      }
    }
    for (int i = 0; i < risky; i++) {
      ban.low()[i] = allowsShort(named[i]) ? Double.NEGATIVE_INFINITY : 0;
    }
    List<Limit> limits = new ArrayList<>();
    if (risky < low.length) {
      if (!borrows()) {
        limits.add(
            onCash("the cash at zero or more", Limit.Role.STRUCTURE, Range.atLeast(0), risky));
      }
      limits.add(
          onCash(
              "the bounds on cash",
              Limit.Role.HOLDINGS,
              new Range(low[risky], high[risky]),
              risky));
    }
    limits.add(ban);
    limits.add(
        new Limit.Bounds(
            () -> "the weight bounds",
            Limit.Role.HOLDINGS,
            Quantity.WEIGHT,
            Arrays.copyOf(low, risky),
            Arrays.copyOf(high, risky)));
    return limits;
  }

  private static Limit onCash(String name, Limit.Role role, Range range, int cash) {
    return Limit.Bounds.on(name, role, Quantity.WEIGHT, cash + 1, new int[] {cash}, range);
  }

  @Override
  public Collection<String> demanded(List<String> assets) {
    return all.low() > 0 ? assets : own.keySet();
  }

  @Override
  public List<String> describe() {
    List<String> parts = new ArrayList<>();
    if (longOnly) {
      parts.add("long-only");
    }
    if (!all.isOpen()) {
      parts.add("each asset " + all);
    }
    own.forEach((name, range) -> parts.add(name + " " + range));
    if (dated != null) {
      parts.add("bounds " + dated.highs().describe());
    }
    return parts;
  }

  @Override
  public List<Caution> cautions(Use use) {
    List<Caution> found = new ArrayList<>(all.inPercent("weightBounds", LARGE));
    own.forEach((name, range) -> found.addAll(range.inPercent("The bound on " + name, LARGE)));
    if (dated != null) {
      found.addAll(dated.span().inPercent("The table of weightBounds", LARGE));
    }
    return found;
  }

  @Override
  public List<DatedTable> inputs() {
    return dated == null ? List.of() : dated.inputs();
  }
}
