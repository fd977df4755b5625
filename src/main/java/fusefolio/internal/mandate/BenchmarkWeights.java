package fusefolio.internal.mandate;

import fusefolio.Caution;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.holdings.FundList;
import fusefolio.internal.file.holdings.NamedRows;
import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Occasion;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The weights of a benchmark.
 *
 * @param fractions by name; they add up to one
 * @param cautions what had to be done to make them so
 */
public record BenchmarkWeights(Map<String, Double> fractions, List<Caution> cautions)
    implements TrackedWeights {
  /** Published weights miss the whole by this share, through rounding and a little cash. */
  static final double ROUNDED = 0.005;

  /** Numbers whose sum is within this share of 1 or of 100 were meant as fractions or percent. */
  static final double MEANT_AS_WHOLE = 0.5;

  /** Takes weights or market values. */
  public static BenchmarkWeights of(Map<String, Double> values) {
    double total = total(values);
    boolean alike = values.values().stream().distinct().count() == 1;
    double share =
        total <= 1 + MEANT_AS_WHOLE
            ? total
            : !alike && Math.abs(total / 100 - 1) <= MEANT_AS_WHOLE ? total / 100 : 1;
    return scaled(
        values,
        Math.abs(share - 1) <= ROUNDED
            ? List.of()
            : List.of(
                Remark.of(
                    Caution.Kind.WEIGHTS_SCALED,
                    "The benchmark's weights add up to %s, and were scaled to 100%%. If the rest is"
                        + " cash, give it as Cash; if an asset is missing, add it.",
                    Text.percent(share))));
  }

  private static double total(Map<String, Double> values) {
    return Checks.positive(
        "The sum of the benchmark's weights",
        values.values().stream().mapToDouble(Double::doubleValue).sum());
  }

  private static BenchmarkWeights scaled(Map<String, Double> values, List<Caution> cautions) {
    double total = total(values);
    Map<String, Double> shares = new TreeMap<>(values);
    shares.replaceAll((name, value) -> value / total);
    return new BenchmarkWeights(Collections.unmodifiableMap(shares), cautions);
  }

  /**
   * Reads a fund's list, which may have more assets than the data, or a plain one, which may not.
   */
  public static BenchmarkWeights read(Path file, Hints hints, List<String> assets) {
    Map<String, Double> listed = FundList.read(file, hints);
    if (listed.isEmpty()) {
      Map<String, Double> plain =
          Checks.finiteByName(
              "The benchmark's weight",
              NamedTables.numbers(NamedRows.read(file, hints), hints.get(Hints.Key.COLUMN)));
      Mandate.positions(NameIndex.of(assets), plain, "The file of weights");
      return of(plain);
    }
    Spelling spelling = new Spelling(assets);
    Map<String, Double> known = new TreeMap<>();
    List<String> lacking = new ArrayList<>();
    listed.forEach(
        (name, weight) ->
            spelling
                .find(name)
                .ifPresentOrElse(
                    asset -> known.merge(asset, weight, Double::sum), () -> lacking.add(name)));
    if (lacking.isEmpty()) {
      return of(known);
    }
    lacking.sort(Comparator.comparingDouble(name -> -listed.getOrDefault(name, 0.0)));
    double share =
        lacking.stream().mapToDouble(name -> listed.getOrDefault(name, 0.0)).sum() / total(listed);
    String lack =
        Text.format(
            "The data lack %s of %s, in %s: %s.",
            Text.percent(share),
            file.getFileName(),
            Text.count(lacking.size(), "holding"),
            Text.list(lacking));
    if (known.isEmpty()) {
      throw Checks.invalid("%s They have %s.", lack, Text.list(assets));
    }
    return scaled(
        known,
        List.of(
            new Remark(Caution.Kind.WEIGHTS_SCALED, lack + " The others were scaled to 100%.")));
  }

  @Override
  public double[] on(NameIndex assets, Moments known) {
    return Mandate.positions(assets, fractions);
  }

  @Override
  public boolean hasShorts(Moments known) {
    return fractions.values().stream().anyMatch(weight -> weight < 0);
  }

  @Override
  public boolean holdsCash() {
    return fractions.entrySet().stream()
        .anyMatch(own -> CashAsset.is(own.getKey()) && own.getValue() > 0);
  }

  @Override
  public List<Caution> cautions(List<Occasion> occasions) {
    return cautions;
  }
}
