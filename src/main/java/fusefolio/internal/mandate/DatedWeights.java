package fusefolio.internal.mandate;

import fusefolio.Caution;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Ageing;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Occasion;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A whole list of weights or market values for each date. The share of an asset that cannot be held
 * goes to the others on its side, long or short, in proportion.
 *
 * @param whole whether fractions are scaled to add up to one, or else leave the rest in cash
 */
public record DatedWeights(DatedTable table, boolean whole) implements TrackedWeights {
  private static final Pattern HEADING = Pattern.compile("(?i).*(weight|wgt|%).*");

  /** No book of fractions adds up to this much in long and short positions. */
  private static final double MOST_GROSS = 10;

  public static DatedTable read(Table table) {
    return DatedTables.numbers("weights", table, DatedTable.Life.WHOLE_LISTS, HEADING);
  }

  /** Reads a file of them, whose weights are in the column that the hints name, if they do. */
  public static Table read(Path file, Hints hints) {
    Table table = DatedRows.read(file, hints);
    String heading = hints.get(Hints.Key.COLUMN);
    if (heading == null) {
      return table;
    }
    Names.among(table.columnNames(), List.of(heading), table.name());
    return Table.create(
        table.name(),
        table.columns().stream()
            .filter(own -> !(own instanceof DoubleColumn) || own.name().equalsIgnoreCase(heading)));
  }

  /** Returns the table's numbers at a close, with zero for a name that is not listed. */
  private double[] listed(@Nullable LocalDate close) {
    return Arrays.stream(table.on(table.names, close, 0))
        .map(value -> Double.isNaN(value) ? 0 : value)
        .toArray();
  }

  /** Returns what a date's numbers are divided by. */
  private double unit(double[] listed, @Nullable LocalDate close) {
    double net = Vectors.sum(listed);
    double gross = Vectors.sumOfMagnitudes(listed);
    // The first list settles how all are read.
    boolean stands =
        !whole && Vectors.sum(listed(table.dates.get(0))) <= 1 + BenchmarkWeights.MEANT_AS_WHOLE;
    if (stands && gross <= MOST_GROSS) {
      return 1;
    }
    if (stands || !(net * MOST_GROSS > gross)) {
      throw Checks.invalid(
          "The weights of %s add up to %s, from long and short positions of %s in all, so they can"
              + " neither stand nor be scaled to 100%%. Give fractions of wealth, with the rest as"
              + " Cash.",
          table.dates.get(table.lastBy(table.covering(close))),
          Text.number(net),
          Text.number(gross));
    }
    return net;
  }

  @Override
  public double[] on(NameIndex assets, Moments known) {
    return on(assets, known.origin().close(), i -> known.available()[i]);
  }

  /** Returns them by position, given which assets can be held. */
  public double[] on(NameIndex assets, @Nullable LocalDate close, IntPredicate canBeHeld) {
    double[] listed = listed(close);
    double unit = unit(listed, close);
    double[] weights = new double[assets.size()];
    // The longs, and then the shorts.
    double[] wanted = new double[2];
    double[] placed = new double[2];
    for (int k = 0; k < listed.length; k++) {
      int place = assets.find(table.names.get(k));
      int side = listed[k] < 0 ? 1 : 0;
      if (!CashAsset.is(table.names.get(k))) {
        wanted[side] += listed[k];
        if (place >= 0 && canBeHeld.test(place)) {
          placed[side] += listed[k];
          weights[place] = listed[k];
        }
      }
    }
    for (int i = 0; i < weights.length; i++) {
      int side = weights[i] < 0 ? 1 : 0;
      weights[i] = weights[i] == 0 ? 0 : weights[i] * (wanted[side] / placed[side]) / unit;
    }
    int cash = assets.find(CashAsset.NAME);
    int given = table.names.find(CashAsset.NAME);
    if (cash >= 0 && given >= 0) {
      weights[cash] = listed[given] / unit;
    }
    return weights;
  }

  @Override
  public boolean hasShorts(Moments known) {
    return Arrays.stream(listed(known.origin().close())).anyMatch(weight -> weight < 0);
  }

  @Override
  public boolean holdsCash() {
    return table.names.find(CashAsset.NAME) >= 0;
  }

  @Override
  public List<Caution> cautions(List<Occasion> occasions) {
    return Stream.of(
            Ageing.of(table, occasions).stream(),
            occasions.stream().flatMap(own -> ofSum(own.close()).stream()).limit(1),
            occasions.stream()
                .map(this::unplaced)
                .filter(own -> own.share > BenchmarkWeights.ROUNDED)
                .max(Comparator.comparingDouble(Unplaced::share))
                .map(Unplaced::caution)
                .stream())
        .flatMap(own -> own)
        .toList();
  }

  private Optional<Caution> ofSum(LocalDate close) {
    double[] listed = listed(close);
    double net = Vectors.sum(listed);
    double unit = unit(listed, close);
    boolean inPercent = Math.abs(net / 100 - 1) <= BenchmarkWeights.MEANT_AS_WHOLE;
    boolean alike = Arrays.stream(listed).filter(own -> own != 0).distinct().count() == 1;
    boolean marketValues = net > MOST_GROSS ? !inPercent || alike : alike && net >= 2;
    double share = inPercent ? net / 100 : net;
    return marketValues || Math.abs(share - 1) <= BenchmarkWeights.ROUNDED
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.WEIGHTS_SCALED,
                "The weights that hold on %s add up to %s, and %s. To settle that, give the rest as"
                    + " Cash.",
                close,
                Text.percent(share),
                unit == 1
                    ? "the rest is " + (net > 1 ? "borrowed" : "held as cash")
                    : "were scaled to 100%"));
  }

  /** The share of a date's weights that is in assets which cannot be held. */
  private record Unplaced(LocalDate close, double share, List<String> names) {
    Caution caution() {
      return Remark.of(
          Caution.Kind.WEIGHTS_SCALED,
          "Up to %s of the weights, on %s, is in assets that the data lack or that cannot be held"
              + " then: %s. The others were scaled up in their place.",
          Text.percent(share),
          close,
          Text.list(names));
    }
  }

  private Unplaced unplaced(Occasion occasion) {
    double[] listed = listed(occasion.close());
    NameIndex assets = NameIndex.of(occasion.assets());
    List<String> names = new ArrayList<>();
    double sum = 0;
    for (int k = 0; k < listed.length; k++) {
      String name = table.names.get(k);
      int place = assets.find(name);
      if (listed[k] != 0 && !CashAsset.is(name) && (place < 0 || !occasion.matters().test(place))) {
        names.add(name);
        sum += Math.abs(listed[k]);
      }
    }
    return new Unplaced(
        occasion.close(), sum == 0 ? 0 : sum / Vectors.sumOfMagnitudes(listed), names);
  }
}
