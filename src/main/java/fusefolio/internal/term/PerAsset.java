package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A number for every asset.
 *
 * @param all the number of an asset that has none of its own, if one was given
 * @param dated numbers by date, which go before the others
 */
public record PerAsset(@Nullable Double all, Map<String, Double> own, @Nullable DatedTable dated) {
  static final PerAsset NONE = new PerAsset(null, Map.of(), null);

  /** The headings of a column of such numbers. Alone beside the dates, it is for all assets. */
  private static final Pattern HEADING =
      Pattern.compile("(?i).*(cost|fee|rate|volume|adv|spread|bp|points|value|uncertain).*|all");

  /** Reads a dated table of such numbers. */
  static DatedTable read(String what, Table table) {
    return DatedTables.numbers(what, table, DatedTable.Life.UNTIL_RENEWED, HEADING);
  }

  /** Takes dated numbers, each of which must pass a check. */
  PerAsset withDated(DatedTable table, List<String> assets, BiConsumer<String, Double> check) {
    table.checked(value -> check.accept("The value", value[0]));
    return new PerAsset(all, own, isForAll(table, assets) ? table : table.forAssets(assets));
  }

  private static boolean isForAll(DatedTable table, List<String> assets) {
    String name = table.names.get(0);
    return table.names.size() == 1 && HEADING.matcher(name).matches() && !assets.contains(name);
  }

  List<DatedTable> inputs() {
    return dated == null ? List.of() : List.of(dated);
  }

  /** Returns every number that was given. */
  DoubleStream given() {
    return DoubleStream.concat(
        Stream.concat(Stream.ofNullable(all), own.values().stream()).mapToDouble(value -> value),
        dated == null ? DoubleStream.empty() : dated.all(0));
  }

  PerAsset withAll(double value) {
    return new PerAsset(value, own, dated);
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
    return new PerAsset(all, checked, dated);
  }

  boolean isGiven() {
    return all != null || !own.isEmpty() || dated != null;
  }

  /** Returns the numbers that hold on a date, by asset and without cash. */
  double[] on(AsOf date, double otherwise) {
    double[] values = Vectors.filled(date.risky(), Objects.requireNonNullElse(all, otherwise));
    if (dated != null && isForAll(dated, date.riskyAssets())) {
      Arrays.fill(values, dated.on(dated.names, date.close(), 0)[0]);
    }
    date.assign(own, "A cost", values);
    if (dated != null && !isForAll(dated, date.riskyAssets())) {
      double[] known = date.read(dated, 0);
      Arrays.setAll(values, i -> Double.isNaN(known[i]) ? values[i] : known[i]);
    }
    return values;
  }

  /** Returns a caution if these yearly rates reach 100%. */
  List<Caution> inPercent(String step) {
    double largest = given().max().orElse(0);
    return Range.atMost(largest).inPercent(step, 1);
  }

  String describe(String usual) {
    String fixed =
        own.isEmpty() ? usual : usual + ", and its own for " + Text.count(own.size(), "asset");
    return dated == null ? fixed : "as in your table, " + dated.describe() + ", or else " + fixed;
  }

  /** Describes yearly rates. */
  String describeYearly() {
    return describe(Text.number(100 * Objects.requireNonNullElse(all, 0.0)) + "% a year");
  }
}
