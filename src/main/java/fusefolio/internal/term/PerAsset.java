package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A number for every asset.
 *
 * @param all the number of an asset that has none of its own, if one was given
 */
public record PerAsset(@Nullable Double all, Map<String, Double> own) {
  static final PerAsset NONE = new PerAsset(null, Map.of());

  PerAsset withAll(double value) {
    return new PerAsset(value, own);
  }

  /**
   * Replaces the assets' own numbers, each of which must pass a check and name one of the assets.
   */
  PerAsset withOwn(
      String what,
      Map<String, ? extends Number> values,
      List<String> assets,
      BiConsumer<String, Double> check) {
    Map<String, Double> checked = Checks.finiteByName(what, values);
    Names.assign(
        assets,
        checked,
        what,
        (asset, value) -> check.accept(what + " of " + Text.quote(assets.get(asset)), value));
    return new PerAsset(all, checked);
  }

  boolean isGiven() {
    return all != null || !own.isEmpty();
  }

  /** Returns the numbers that hold on a date, by asset and without cash. */
  double[] on(AsOf date, double otherwise) {
    double[] values = Vectors.filled(date.risky(), Objects.requireNonNullElse(all, otherwise));
    date.assign(own, "A cost", values);
    return values;
  }

  /** Returns a caution if these yearly rates reach 100%. */
  List<Caution> inPercent(String step) {
    double largest = own.values().stream().reduce(Objects.requireNonNullElse(all, 0.0), Math::max);
    return Range.atMost(largest).inPercent(step, 1);
  }

  String describe(String usual) {
    return own.isEmpty() ? usual : usual + ", and its own for " + Text.count(own.size(), "asset");
  }

  /** Describes yearly rates. */
  String describeYearly() {
    return describe(Text.number(100 * Objects.requireNonNullElse(all, 0.0)) + "% a year");
  }
}
