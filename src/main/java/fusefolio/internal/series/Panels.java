package fusefolio.internal.series;

import fusefolio.Gaps;
import fusefolio.Unit;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.layout.Notes;
import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns what a source holds into prices or returns, and refuses what cannot be, or hardly can. */
public final class Panels {
  /** Returns are negative far more often than this; a stray negative price is rarer. */
  private static final double NEGATIVE_SHARE = 0.05;

  /** Fewer values than this say too little for a judgement of plausibility. */
  private static final int ENOUGH = 8;

  /** No asset gains this fraction in every row. */
  private static final double INCREDIBLE_GAIN = 0.5;

  /** The yearly volatilities of the usual asset between which returns are believed. */
  private static final double GREATEST_VOLATILITY = 3;

  private static final double LEAST_VOLATILITY = 0.008;

  /**
   * The usual ratio of neighbouring prices is far under this, in any market and at any frequency.
   */
  private static final double INCREDIBLE_RATIO = 1.5;

  private Panels() {}

  /** Wraps a copy of numbers that have no names. */
  public static Sheet sheet(double[][] rows, Hints hints) {
    Panel panel = Panel.unnamed(rows);
    double unit = hints.says(Unit.PERCENT) ? 100 : 1;
    for (double[] row : panel.rows()) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Numbers.isMissing(row[i]) ? Double.NaN : row[i] / unit + 0.0;
      }
    }
    return new Sheet(
        "the matrix",
        panel.assets(),
        panel.labels(),
        List.of(),
        panel.rows(),
        new int[rows.length],
        hints.kind(),
        hints.says(Unit.PERCENT),
        hints.has(Hints.Key.LOG_RETURNS),
        List.of(),
        Map.of());
  }

  private static Panel panel(Sheet sheet) {
    if (values(sheet).findAny().isEmpty()) {
      throw Checks.invalid("Every value in %s is missing. Give data with numbers.", sheet.source());
    }
    return new Panel(
        sheet.assets(),
        sheet.labels(),
        sheet.dates(),
        sheet.rows(),
        Gaps.FAIL,
        sheet.notes(),
        sheet.currencies());
  }

  private static DoubleStream values(Sheet sheet) {
    return Arrays.stream(sheet.rows())
        .flatMapToDouble(Arrays::stream)
        .filter(value -> !Double.isNaN(value));
  }

  private static double shareBelow(Sheet sheet, double limit) {
    long below = 0;
    long all = 0;
    for (double[] row : sheet.rows()) {
      for (double value : row) {
        below += value < limit ? 1 : 0;
        all += Double.isNaN(value) ? 0 : 1;
      }
    }
    return all == 0 ? 0 : (double) below / all;
  }

  /** Tells whether a source of unstated kind holds returns. */
  public static boolean holdsReturns(Sheet sheet, Hints hints) {
    if (sheet.kind() != Kind.UNKNOWN) {
      return sheet.kind() == Kind.RETURNS;
    }
    return sheet.percent() || hints.says(Unit.FRACTION) || shareBelow(sheet, 0) > NEGATIVE_SHARE;
  }

  public static Panel prices(Sheet sheet, Hints hints) {
    Panel panel = panel(sheet);
    refuse(
        sheet,
        value -> value <= 0 || Double.isInfinite(value),
        "no price, which is finite and above zero. Correct it, or leave the cell empty; if the data"
            + " are returns, use Returns.read");
    if (hints.get(Hints.Key.TRUSTED) == null && panel.length() > ENOUGH) {
      if (IntStream.range(0, panel.width()).allMatch(i -> isNoise(panel, i))) {
        throw Checks.invalid(
            "The values in %s jump about from row to row as returns do, or one plus returns, and"
                + " prices do not. Use Returns.read for returns, or accept them with %s.",
            sheet.source(), Hints.Key.TRUSTED.option());
      }
    }
    return Alignment.of(panel, true);
  }

  /**
   * Tells whether a column's values forget the ones before them, at a size that fits returns or
   * gross returns.
   */
  private static boolean isNoise(Panel panel, int asset) {
    double[] values =
        Arrays.stream(panel.rows())
            .mapToDouble(row -> row[asset])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    if (values.length <= ENOUGH) {
      return false;
    }
    double mean = Vectors.sum(values) / values.length;
    double spread = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    double steps =
        IntStream.range(1, values.length)
            .mapToDouble(t -> Math.pow(values[t] - values[t - 1], 2))
            .sum();
    double[] ratios =
        IntStream.range(1, values.length)
            .mapToDouble(t -> Math.abs(Math.log(values[t] / values[t - 1])))
            .sorted()
            .toArray();
    boolean gross =
        Math.abs(mean - 1) < 0.1
            && values.length > 4 * ENOUGH
            && steps > 1.2 * spread
            && spread > 1e-6 * values.length;
    return gross || (mean < 1 && ratios[ratios.length / 2] > Math.log(INCREDIBLE_RATIO));
  }

  /**
   * Checks returns. Without a stated unit, values that are impossible as fractions are read as
   * percent.
   */
  public static Panel returns(Sheet sheet, Hints hints) {
    Panel panel = panel(sheet);
    refuse(sheet, Double::isInfinite, "not finite. Correct it, or leave it missing");
    boolean open = !sheet.percent() && hints.get(Hints.Key.UNIT) == null;
    boolean inferred =
        open
            && shareBelow(sheet, -1) > NEGATIVE_SHARE
            && values(sheet).filter(value -> value < -1).limit(2).count() == 2;
    if (inferred) {
      for (double[] row : sheet.rows()) {
        Arrays.setAll(row, i -> row[i] / 100);
      }
    }
    boolean percent = inferred || sheet.percent();
    if (sheet.logarithmic()) {
      panel = simple(sheet, panel, hints, open && !inferred);
    }
    refuse(
        sheet,
        value -> value < -1,
        "a loss of over 100%, as a fraction. Correct it"
            + (percent ? "" : "; if the data are in percent, say so with Unit.PERCENT"));
    if (hints.get(Hints.Key.TRUSTED) == null) {
      checkNotPrices(sheet, percent);
      checkUnit(sheet, panel, hints, open && !inferred);
    }
    return Alignment.of(panel, false)
        .noting(
            inferred ? "Assumed unit" : "Unit",
            inferred
                ? "percent in the source, since losses of over 1 are common; fractions here"
                : percent ? "percent in the source; fractions here" : "fractions");
  }

  /** Turns log returns into simple ones, in place. */
  private static Panel simple(Sheet sheet, Panel panel, Hints hints, boolean open) {
    if (!hints.has(Hints.Key.TRUSTED)) {
      checkUnit(sheet, panel, hints, open);
    }
    refuse(
        sheet,
        value -> Double.isInfinite(StrictMath.expm1(value)),
        "too large for a log return. Correct it");
    for (double[] row : sheet.rows()) {
      Arrays.setAll(row, i -> StrictMath.expm1(row[i]));
    }
    return panel.noting(Notes.LOGARITHMS, "turned into simple returns");
  }

  private static void checkNotPrices(Sheet sheet, boolean percent) {
    double[] least = Vectors.filled(sheet.assets().size(), Double.POSITIVE_INFINITY);
    int[] count = new int[least.length];
    for (double[] row : sheet.rows()) {
      for (int i = 0; i < row.length; i++) {
        if (row[i] < least[i]) {
          least[i] = row[i];
        }
        count[i] += Double.isNaN(row[i]) ? 0 : 1;
      }
    }
    boolean neverLose =
        Arrays.stream(least).allMatch(value -> value > 0)
            && values(sheet).limit(ENOUGH).count() == ENOUGH;
    double gain = neverLose ? (percent ? 0.03 : 0.2) : INCREDIBLE_GAIN;
    for (int i = 0; i < least.length; i++) {
      int asset = i;
      if (count[i] > 1
          && least[i] > 0
          && (least[i] > gain
              || (neverLose
                  && Arrays.stream(sheet.rows()).filter(row -> row[asset] > INCREDIBLE_GAIN).count()
                      > count[i] / 2))) {
        int row =
            IntStream.range(0, sheet.rows().length)
                .filter(t -> sheet.rows()[t][asset] > 0)
                .findFirst()
                .orElseThrow();
        throw Checks.invalid(
            "%s would be a gain of %s, and that column never loses: these look like prices. Use"
                + " Prices.read(file).toReturns(), or accept them with %s.",
            sheet.place(row, i), Text.percent(sheet.rows()[row][i]), Hints.Key.TRUSTED.option());
      }
    }
  }

  private static void checkUnit(Sheet sheet, Panel panel, Hints hints, boolean open) {
    if (values(sheet).limit(ENOUGH).count() < ENOUGH) {
      return;
    }
    double perYear = panel.rowsPerYear();
    double[] volatility = Selection.volatilities(panel);
    Arrays.sort(volatility);
    double usual =
        volatility[volatility.length / 2] * Math.sqrt(Double.isNaN(perYear) ? 12 : perYear);
    double wildest =
        volatility[volatility.length - 1] * Math.sqrt(Double.isNaN(perYear) ? 252 : perYear);
    if (open
        && usual > GREATEST_VOLATILITY
        && values(sheet).map(value -> Math.abs(value) > 0.1 ? 1 : 0).average().orElse(0) > 0.5) {
      throw Checks.invalid(
          "As fractions, the returns in %s would have a volatility of %s a year, so they may be in"
              + " percent. Give the unit with %s.",
          sheet.source(), Text.percent(usual), Hints.Key.UNIT.option());
    }
    if (hints.says(Unit.PERCENT)
        && usual < LEAST_VOLATILITY
        && wildest < 4 * LEAST_VOLATILITY
        && shareBelow(sheet, 0) > 4 * NEGATIVE_SHARE) {
      throw Checks.invalid(
          "In percent, the returns in %s would have a volatility of at most %s%% a year, so they"
              + " look like fractions. Use Unit.FRACTION, or accept them with %s.",
          sheet.source(), Text.number(100 * wildest, 2), Hints.Key.TRUSTED.option());
    }
  }

  private static void refuse(
      Sheet sheet, java.util.function.DoublePredicate wrong, String complaint) {
    for (int t = 0; t < sheet.rows().length; t++) {
      Interrupts.check();
      double[] row = sheet.rows()[t];
      for (int i = 0; i < row.length; i++) {
        if (wrong.test(row[i])) {
          throw Checks.invalid("%s: %s is %s.", sheet.place(t, i), Text.number(row[i]), complaint);
        }
      }
    }
  }
}
