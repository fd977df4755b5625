package fusefolio.internal.estimate;

import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Dated forecasts of yearly returns. A period uses each asset's latest from before it began. */
public final class Signals {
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
        true);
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
    int found = Collections.binarySearch(dates, last);
    int row = found >= 0 ? found : -found - 2;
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
}
