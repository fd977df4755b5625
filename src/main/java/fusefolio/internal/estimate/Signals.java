package fusefolio.internal.estimate;

import static java.time.temporal.ChronoUnit.DAYS;

import fusefolio.Caution;
import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Dated forecasts of yearly returns. A period uses each asset's latest from before it began. */
public final class Signals {
  /** A row this many days after a window was probably meant for the period that follows it. */
  private static final int JUST_AFTER = 4;

  /** A signal is old after this many of the usual gaps between signals, and at least a month. */
  private static final int GAPS = 3;

  private static final int MONTH = 31;

  private final List<String> assets;
  private final List<LocalDate> dates;

  /** With each gap filled from the row above. */
  private final double[][] rows;

  private Signals(Sheet sheet) {
    if (sheet.dates().isEmpty()) {
      throw Checks.invalid(
          "The signals in %s have no dates. Give each row the date on which it was known.",
          sheet.source());
    }
    assets = sheet.assets();
    dates = sheet.dates();
    rows = new double[dates.size()][];
    for (int t = 0; t < rows.length; t++) {
      rows[t] = sheet.rows()[t].clone();
      for (int i = 0; i < assets.size(); i++) {
        if (Double.isInfinite(rows[t][i])) {
          Checks.finite(sheet.place(t, i), rows[t][i]);
        }
        rows[t][i] = Double.isNaN(rows[t][i]) && t > 0 ? rows[t - 1][i] : rows[t][i];
      }
    }
  }

  public static MeanEstimator of(Sheet sheet) {
    Signals signals = new Signals(sheet);
    return new MeanEstimator(
        "your signals, dated "
            + sheet.labels().get(0)
            + " to "
            + sheet.labels().get(sheet.labels().size() - 1),
        sample -> signals.knownAfter(sample.window()),
        MeanEstimator.Basis.COMPOUND_YEAR,
        assets -> Names.among(sheet.assets(), assets, "Mean.signals"),
        true,
        ends -> ends.stream().flatMap(end -> signals.doubt(end).stream()).limit(1).toList());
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
    int row = lastRowBy(last);
    int[] columns = Names.among(assets, window.assets(), "Mean.signals");
    List<String> silent =
        Arrays.stream(columns)
            .filter(i -> row < 0 || Double.isNaN(rows[row][i]))
            .mapToObj(assets::get)
            .toList();
    if (!silent.isEmpty()) {
      throw Checks.invalid(
          "There is no signal for %s from %s or before, when a period begins. The signals start on"
              + " %s. Start later with startAt, or give earlier ones.",
          Text.list(silent), last, dates.get(0));
    }
    return Vectors.select(rows[row], columns);
  }

  private int lastRowBy(LocalDate date) {
    int found = Collections.binarySearch(dates, date);
    return found >= 0 ? found : -found - 2;
  }

  private Optional<Caution> doubt(LocalDate end) {
    int row = lastRowBy(end);
    if (row < 0) {
      return Optional.empty();
    }
    long age = DAYS.between(dates.get(row), end);
    long ahead = row + 1 < dates.size() ? DAYS.between(end, dates.get(row + 1)) : Long.MAX_VALUE;
    if (ahead <= JUST_AFTER && age > JUST_AFTER) {
      return Optional.of(
          Remark.of(
              Caution.Kind.OLD_SIGNAL,
              "The trades after %s use the signals of %s, since those of %s come later. If these"
                  + " were known by that close, give them its date.",
              end,
              dates.get(row),
              dates.get(row + 1)));
    }
    long usual =
        DAYS.between(dates.get(0), dates.get(dates.size() - 1)) / Math.max(1, dates.size() - 1);
    return age > Math.max(MONTH, GAPS * usual)
        ? Optional.of(
            Remark.of(
                Caution.Kind.OLD_SIGNAL,
                "The trades after %s use the signals of %s, which are the latest. Give newer ones.",
                end,
                dates.get(row)))
        : Optional.empty();
  }
}
