package fusefolio.internal.estimate;

import static java.time.temporal.ChronoUnit.DAYS;

import fusefolio.Caution;
import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.series.NameIndex;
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
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Dated forecasts of yearly returns. A period uses each asset's latest from before it began. A
 * series that has clearly ended while others go on says nothing any more, so its asset is expected
 * to earn the mean of the others.
 */
public final class Signals {
  /** A row this many days after a window was probably meant for the period that follows it. */
  private static final int JUST_AFTER = 4;

  /** A signal is old after this many of its series' usual gaps, and at least a month. */
  private static final int GAPS = 3;

  private static final int MONTH = 31;

  /** Its series has ended after this many, and at least a year. */
  private static final int LAST_GAPS = 10;

  private static final int YEAR = 366;

  private final NameIndex assets;
  private final List<LocalDate> dates;
  private final double[][] rows;

  /** By asset: the rows on which it has a signal. */
  private final int[][] given;

  private Signals(Sheet sheet) {
    if (sheet.dates().isEmpty()) {
      throw Checks.invalid(
          "The signals in %s have no dates. Give each row the date on which it was known.",
          sheet.source());
    }
    assets = NameIndex.of(sheet.assets());
    dates = sheet.dates();
    rows = sheet.rows();
    given = new int[assets.size()][];
    for (int i = 0; i < given.length; i++) {
      int asset = i;
      given[i] =
          IntStream.range(0, rows.length).filter(t -> !Double.isNaN(rows[t][asset])).toArray();
      for (int t : given[i]) {
        if (Double.isInfinite(rows[t][i])) {
          Checks.finite(sheet.place(t, i), rows[t][i]);
        }
        MeanEstimator.checkYearly(() -> "The signal in " + sheet.place(t, asset), rows[t][i]);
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
        occasions -> occasions.flatMap(own -> signals.doubt(own).stream()).limit(1).toList());
  }

  /**
   * An asset's latest signal as of a day.
   *
   * @param age the days since it was given
   * @param gap the mean days between the asset's signals so far, or zero after its first
   */
  private record Latest(String asset, LocalDate date, double value, long age, long gap) {
    boolean hasEnded() {
      return gap > 0 && age > Math.max(YEAR, LAST_GAPS * gap);
    }
  }

  /**
   * A period begins when its window ends, so a signal from that day is the last that it can know.
   */
  private Optional<Latest> latest(String asset, LocalDate day) {
    int i = assets.find(asset);
    int found = Arrays.binarySearch(given[i], lastRowBy(day));
    int k = found >= 0 ? found : -found - 2;
    if (k < 0) {
      return Optional.empty();
    }
    LocalDate date = dates.get(given[i][k]);
    long gap = DAYS.between(dates.get(given[i][0]), date) / Math.max(1, k);
    return Optional.of(new Latest(asset, date, rows[given[i][k]][i], DAYS.between(date, day), gap));
  }

  private double[] knownAfter(Panel window) {
    if (!window.isDated()) {
      throw Checks.invalid(
          "Signals are matched by date, and the returns have no dates. Give them some, or use"
              + " Mean.forecasts.");
    }
    LocalDate last = window.dates().get(window.length() - 1);
    List<Latest> known =
        window.assets().stream().flatMap(name -> latest(name, last).stream()).toList();
    if (known.size() < window.width()) {
      throw Checks.invalid(
          "There is no signal for %s from %s or before, when a period begins. The signals start on"
              + " %s. Start later with startAt, or give earlier ones.",
          Text.list(window.assets().stream().filter(name -> latest(name, last).isEmpty()).toList()),
          last,
          dates.get(0));
    }
    OptionalDouble others =
        known.stream().filter(own -> !own.hasEnded()).mapToDouble(Latest::value).average();
    return known.stream()
        .mapToDouble(own -> own.hasEnded() ? others.orElse(own.value) : own.value)
        .toArray();
  }

  private int lastRowBy(LocalDate date) {
    int found = Collections.binarySearch(dates, date);
    return found >= 0 ? found : -found - 2;
  }

  private Optional<Caution> doubt(MeanEstimator.Occasion occasion) {
    LocalDate end = occasion.end();
    int row = lastRowBy(end);
    if (row < 0) {
      return Optional.empty();
    }
    long ahead = row + 1 < dates.size() ? DAYS.between(end, dates.get(row + 1)) : Long.MAX_VALUE;
    if (ahead <= JUST_AFTER && DAYS.between(dates.get(row), end) > JUST_AFTER) {
      return Optional.of(
          Remark.of(
              Caution.Kind.OLD_SIGNAL,
              "The trades after %s use the signals of %s, since those of %s come later. If these"
                  + " were known by that close, give them its date.",
              end,
              dates.get(row),
              dates.get(row + 1)));
    }
    List<Latest> known =
        IntStream.range(0, occasion.assets().size())
            .filter(occasion.isListed())
            .mapToObj(occasion.assets()::get)
            .flatMap(name -> latest(name, end).stream())
            .toList();
    return ofAges(end, known);
  }

  private Optional<Caution> ofAges(LocalDate end, List<Latest> known) {
    List<Latest> old =
        known.stream()
            .filter(own -> own.age > Math.max(MONTH, GAPS * usualGap(own.asset)))
            .toList();
    if (old.isEmpty()) {
      return Optional.empty();
    }
    if (old.size() == known.size() && old.stream().map(Latest::date).distinct().count() == 1) {
      return Optional.of(
          Remark.of(
              Caution.Kind.OLD_SIGNAL,
              "The trades after %s use the signals of %s, which are the latest. Give newer ones.",
              end,
              old.get(0).date));
    }
    return Optional.of(
        Remark.of(
            Caution.Kind.OLD_SIGNAL,
            "The trades after %s find only old signals for %s. Give newer ones. An asset that has"
                + " had none for a year and for %d of its usual gaps is expected to earn the mean"
                + " of the others.",
            end,
            Text.list(old.stream().map(own -> own.asset + " (" + own.date + ")").toList()),
            LAST_GAPS));
  }

  /** Returns the mean days between an asset's signals, or between all rows if it has only one. */
  private long usualGap(String asset) {
    int[] own = given[assets.find(asset)];
    return own.length > 1
        ? DAYS.between(dates.get(own[0]), dates.get(own[own.length - 1])) / (own.length - 1)
        : DAYS.between(dates.get(0), dates.get(dates.size() - 1)) / Math.max(1, dates.size() - 1);
  }
}
