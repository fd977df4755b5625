package fusefolio.internal.estimate;

import static java.time.temporal.ChronoUnit.DAYS;

import fusefolio.Caution;
import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Ageing;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Occasion;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Dated forecasts of yearly returns. A period uses each asset's latest from before it began. A
 * series that has clearly ended while others go on says nothing any more, so its asset is expected
 * to earn the mean of the others.
 */
public final class Signals {
  /** A series has ended after this many of its usual gaps, and at least a year. */
  private static final int LAST_GAPS = 10;

  private static final int YEAR = 366;

  private final DatedTable table;

  private Signals(Sheet sheet) {
    if (sheet.dates().isEmpty()) {
      throw Checks.invalid(
          "The signals in %s have no dates. Give each row the date on which it was known.",
          sheet.source());
    }
    DatedTable.Builder entries = new DatedTable.Builder("signals", List.of("Signal"));
    for (int i = 0; i < sheet.assets().size(); i++) {
      for (int t = 0; t < sheet.rows().length; t++) {
        double value = sheet.rows()[t][i];
        if (Double.isInfinite(value) || value < -1) {
          String place = sheet.place(t, i);
          MeanEstimator.checkYearly(() -> "The signal in " + place, Checks.finite(place, value));
        }
        if (!Double.isNaN(value)) {
          entries.add(sheet.assets().get(i), sheet.dates().get(t), value);
        }
      }
    }
    table = entries.build(DatedTable.Life.UNTIL_RENEWED, List.of());
  }

  public static MeanEstimator of(Sheet sheet) {
    Signals signals = new Signals(sheet);
    List<String> named = sheet.assets();
    return new MeanEstimator(
        "your signals, dated "
            + sheet.labels().get(0)
            + " to "
            + sheet.labels().get(sheet.labels().size() - 1),
        sample -> signals.knownAfter(sample.window()),
        MeanEstimator.Basis.COMPOUND_YEAR,
        assets -> Names.among(named, assets, "Mean.signals"),
        true,
        signals,
        1);
  }

  /** Returns each asset's latest signal as of a day, and NaN where it has had none. */
  double[] on(List<String> assets, LocalDate day) {
    return table.lastBy(day) < 0
        ? Vectors.filled(assets.size(), Double.NaN)
        : table.on(assets, day, 0);
  }

  /**
   * A period begins when its window ends, so a signal from that day is the last that it can know.
   */
  private double[] knownAfter(Panel window) {
    if (!window.isDated()) {
      throw Checks.invalid(
          "Signals are matched by date, and the returns have no dates. Give them some, or use"
              + " Mean.forecasts.");
    }
    LocalDate last = window.dates().get(window.length() - 1);
    List<String> assets = window.assets();
    double[] known = on(assets, last);
    List<String> missing =
        IntStream.range(0, known.length)
            .filter(i -> Double.isNaN(known[i]))
            .mapToObj(assets::get)
            .toList();
    if (!missing.isEmpty()) {
      throw Checks.invalid(
          "There is no signal for %s from %s or before, when a period begins. The signals start on"
              + " %s. Start later with startAt, or give earlier ones.",
          Text.list(missing), last, table.dates.get(0));
    }
    BitSet ended = new BitSet();
    IntStream.range(0, known.length).filter(i -> hasEnded(assets.get(i), last)).forEach(ended::set);
    IntStream.range(0, known.length)
        .filter(i -> !ended.get(i))
        .mapToDouble(i -> known[i])
        .average()
        .ifPresent(others -> ended.stream().forEach(i -> known[i] = others));
    return known;
  }

  private boolean hasEnded(String asset, LocalDate day) {
    int name = table.names.find(asset);
    int entry = table.latest(name, day);
    LocalDate date = table.date(name, entry);
    long gap = DAYS.between(table.date(name, 0), date) / Math.max(1, entry);
    return gap > 0 && DAYS.between(date, day) > Math.max(YEAR, LAST_GAPS * gap);
  }

  /** Returns the first doubt about the age of the signals. */
  List<Caution> review(List<Occasion> occasions) {
    return new Ageing(
            table,
            Caution.Kind.OLD_SIGNAL,
            " An asset that has had none for a year and for "
                + LAST_GAPS
                + " of its usual gaps is expected to earn the mean of the others.")
        .first(occasions);
  }
}
