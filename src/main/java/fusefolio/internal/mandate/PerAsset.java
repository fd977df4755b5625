package fusefolio.internal.mandate;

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

  public PerAsset withAll(double value) {
    return new PerAsset(value, own);
  }

  /**
   * Replaces the assets' own numbers, each of which must pass a check and name one of the assets.
   */
  public PerAsset withOwn(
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

  public boolean isGiven() {
    return all != null || !own.isEmpty();
  }

  double[] of(List<String> assets, double otherwise) {
    double[] values = Vectors.filled(assets.size(), Objects.requireNonNullElse(all, otherwise));
    Names.assign(assets, own, "A cost", (asset, value) -> values[asset] = value);
    return values;
  }

  String describe(String usual) {
    return own.isEmpty() ? usual : usual + ", and its own for " + Text.count(own.size(), "asset");
  }
}
