package fusefolio.internal.series;

import static java.time.temporal.ChronoUnit.DAYS;

import fusefolio.Caution;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the first occasion on which a dated table's values are old, or just too late.
 *
 * @param sequel what follows from one asset's old values, as a sentence or an empty text
 */
public record Ageing(DatedTable table, Caution.Kind kind, String sequel) {
  /** A row this many days after a close was probably meant for the period that follows it. */
  private static final int JUST_AFTER = 4;

  /** A value is old after this many of its series' usual gaps, and at least a month. */
  private static final int GAPS = 3;

  private static final int MONTH = 31;

  /** A table of changes is old only after a year. */
  private static final int YEAR = 366;

  public static List<Caution> of(DatedTable table, List<Occasion> occasions) {
    return new Ageing(table, Caution.Kind.STALE_INPUT, "").first(occasions);
  }

  public List<Caution> first(List<Occasion> occasions) {
    Set<DayOfWeek> days =
        table.dates.stream().map(LocalDate::getDayOfWeek).collect(Collectors.toSet());
    if (days.equals(EnumSet.complementOf(EnumSet.of(DayOfWeek.FRIDAY, DayOfWeek.SATURDAY)))
        && occasions.stream().anyMatch(own -> own.close().getDayOfWeek() == DayOfWeek.FRIDAY)) {
      return List.of(
          Remark.of(
              Caution.Kind.HINDSIGHT,
              "The %s run from Sundays to Thursdays, and the data have Fridays. If their stamps"
                  + " were turned into UTC, each is a day early, and the trades see the future."
                  + " Give each the market's own date.",
              table.what));
    }
    return table.life == DatedTable.Life.SPELLS
        ? List.of()
        : occasions.stream().map(this::doubt).flatMap(Optional::stream).limit(1).toList();
  }

  private Optional<Caution> doubt(Occasion occasion) {
    LocalDate close = occasion.close();
    List<LocalDate> dates = table.dates;
    int row = table.lastBy(close);
    if (row < 0) {
      return Optional.empty();
    }
    long age = DAYS.between(dates.get(row), close);
    long ahead = row + 1 < dates.size() ? DAYS.between(close, dates.get(row + 1)) : Long.MAX_VALUE;
    if (ahead <= JUST_AFTER && age > JUST_AFTER && table.life != DatedTable.Life.UNTIL_CHANGED) {
      return Optional.of(
          Remark.of(
              kind,
              "The trades after %s use the %s of %s, since those of %s come later. If these were"
                  + " known by that close, give them its date.",
              close,
              table.what,
              dates.get(row),
              dates.get(row + 1)));
    }
    boolean forAll =
        table.names.size() == 1 && NameIndex.of(occasion.assets()).find(table.names.get(0)) < 0;
    if (table.life == DatedTable.Life.UNTIL_RENEWED && !forAll) {
      return ofEachAsset(occasion);
    }
    int least = table.life == DatedTable.Life.UNTIL_CHANGED ? YEAR : MONTH;
    return age > Math.max(least, GAPS * gapOfAll())
        ? Optional.of(allOld(close, dates.get(row)))
        : Optional.empty();
  }

  private Caution allOld(LocalDate close, LocalDate latest) {
    return Remark.of(
        kind,
        "The trades after %s use the %s of %s, which are the latest. Give newer ones.",
        close,
        table.what,
        latest);
  }

  private Optional<Caution> ofEachAsset(Occasion occasion) {
    LocalDate close = occasion.close();
    Map<String, LocalDate> old = new LinkedHashMap<>();
    int known = 0;
    for (int i = 0; i < occasion.assets().size(); i++) {
      int name = table.names.find(occasion.assets().get(i));
      int entry = occasion.matters().test(i) ? table.latest(name, close) : -1;
      if (entry >= 0) {
        known++;
        LocalDate date = table.date(name, entry);
        long age = DAYS.between(date, close);
        if (age > MONTH && age > GAPS * usualGap(name)) {
          old.put(occasion.assets().get(i), date);
        }
      }
    }
    if (old.isEmpty()) {
      return Optional.empty();
    }
    if (old.size() == known && Set.copyOf(old.values()).size() == 1) {
      return Optional.of(allOld(close, Collections.max(old.values())));
    }
    return Optional.of(
        Remark.of(
            kind,
            "The trades after %s find only old %s for %s. Give newer ones.%s",
            close,
            table.what,
            Text.list(
                old.entrySet().stream()
                    .map(own -> own.getKey() + " (" + own.getValue() + ")")
                    .toList()),
            sequel));
  }

  /** Returns the mean days between a name's values, or between all dates if it has only one. */
  private long usualGap(int name) {
    int steps = table.entries(name) - 1;
    return steps > 0
        ? DAYS.between(table.date(name, 0), table.date(name, steps)) / steps
        : gapOfAll();
  }

  private long gapOfAll() {
    List<LocalDate> dates = table.dates;
    return DAYS.between(dates.get(0), dates.get(dates.size() - 1)) / Math.max(1, dates.size() - 1);
  }
}
