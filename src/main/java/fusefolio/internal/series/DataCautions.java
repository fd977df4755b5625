package fusefolio.internal.series;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Notes;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What to know about some returns before acting on any result from them. */
public final class DataCautions {

  /** A hole is longer than this many usual steps, and than so many days. */
  private static final double HOLE_STEPS = 2.5;

  private static final int HOLE_DAYS = 20;

  private DataCautions() {}

  public static List<Caution> of(Panel returns) {
    List<Caution> found = new ArrayList<>();
    Jumps.caution(returns).ifPresent(found::add);
    NonAssetColumns columns = new NonAssetColumns(returns);
    found.addAll(columns.cautions());
    Staleness.caution(returns, columns).ifPresent(found::add);
    hole(returns).ifPresent(found::add);
    found.addAll(ofReading(returns));
    return found;
  }

  private static List<Caution> ofReading(Panel panel) {
    List<Caution> found = new ArrayList<>();
    panel
        .note(Notes.COLUMN)
        .filter(columns -> Arrays.stream(columns.split("; ", -1)).anyMatch(Words::isPlainPrice))
        .ifPresent(
            columns ->
                found.add(
                    Remark.of(
                        Caution.Kind.COLUMN_USED,
                        "The prices come from the column %s. Unless it is adjusted for splits and"
                            + " dividends, the returns are too low. If the file has a better one,"
                            + " choose it with %s.",
                        Text.quote(columns),
                        Hints.Key.COLUMN.option())));
    panel
        .note(Panel.HINDSIGHT)
        .ifPresent(
            step ->
                found.add(
                    new Remark(Caution.Kind.HINDSIGHT, "Hindsight in the data: " + step + ".")));
    Conversion.caution(panel).ifPresent(found::add);
    panel
        .note(Notes.DOUBT)
        .ifPresent(doubt -> found.add(new Remark(Caution.Kind.READING_ASSUMED, doubt)));
    panel
        .note(Alignment.HEADING)
        .ifPresent(
            how ->
                found.add(
                    Remark.of(
                        Caution.Kind.READING_ASSUMED,
                        "The %s. That is right if an early stamp only names the interval, as many"
                            + " vendors' do. If its value is from that very day, the series are out"
                            + " of step and their correlations too low.",
                        how)));
    return found;
  }

  /** Names the assets that have values from a row on, but none in the last. */
  public static Optional<Caution> ended(Survey survey, int from) {
    Panel returns = survey.returns();
    int[] last = survey.listings().last();
    List<String> ended = new ArrayList<>();
    for (int i = 0; i < last.length; i++) {
      if (last[i] >= from && last[i] < returns.length() - 1) {
        ended.add(returns.assets().get(i) + " on " + returns.labels().get(last[i]));
      }
    }
    return ended.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.STALE_SERIES,
                "Stale series, which end before the data do: %s. One that has been silent for"
                    + " longer than a holiday is not held. Update it if it is still listed.",
                Text.list(ended)));
  }

  private static Optional<Caution> hole(Panel returns) {
    if (returns.dates().size() < 3) {
      return Optional.empty();
    }
    long[] steps = Frequencies.steps(returns.dates());
    int widest =
        IntStream.range(0, steps.length)
            .reduce((a, b) -> steps[b] > steps[a] ? b : a)
            .orElseThrow();
    return steps[widest] <= Math.max(HOLE_DAYS, HOLE_STEPS * Frequencies.usualStep(returns.dates()))
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.HOLE_IN_THE_DATES,
                "The data are %s, but have no row between %s and %s. That time counts as elapsed,"
                    + " with one row's return for all of it. Fill the hole, resample, or start"
                    + " after it.",
                returns.frequency(),
                returns.labels().get(widest),
                returns.labels().get(widest + 1)));
  }
}
