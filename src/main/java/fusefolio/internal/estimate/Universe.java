package fusefolio.internal.estimate;

import fusefolio.Caution;
import fusefolio.Frequency;
import fusefolio.Gaps;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Ageing;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Listings;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Occasion;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which assets can be held in a period: the members that have a whole window of returns,
 * and have not ended. Its windows are for one thread.
 */
final class Universe {
  /** The assets that can be held, and their returns in the window, none of them missing. */
  record Window(int[] assets, double[][] rows, IntPredicate isMember) {}

  /** The days without a price that pass for a holiday. */
  static final int STALE_DAYS = 5;

  /** A list of members that is this many times shorter than the last may be one of changes. */
  private static final int SHRUNK = 3;

  private final Panel returns;
  private final boolean daily;
  private final Listings listings;

  private final @Nullable DatedTable members;

  /** The rows of the last window's assets. Windows keep their rows, and so should share them. */
  private final Map<Integer, double[]> selected = new HashMap<>();

  private int[] lastAssets = {};

  Universe(Survey survey, @Nullable DatedTable members) {
    this.members = members;
    returns = survey.returns();
    daily = survey.frequency() == Frequency.DAILY;
    listings = survey.listings();
  }

  /**
   * Returns the window of an in-sample plan, which knows whether an asset will have another value.
   */
  Window withHindsight(Schedule.Slot slot) {
    return window(
        slot,
        i ->
            listings.isListed(slot.from(), i)
                && listings.isListed(slot.row(), i)
                && (listings.gaps()[i] == 0 || isWhole(i, slot.from(), slot.row())));
  }

  /**
   * Returns the window of a causal plan, which reads no row from its own date on. It cannot tell a
   * gap from a delisting, so an asset whose price has gone stale is left out, and a short silence
   * counts as filled.
   */
  Window fromThePast(Schedule.Slot slot) {
    boolean fills = returns.policy() == Gaps.FILL || returns.policy() == Gaps.FILL_TO_END;
    int patience = fills && daily ? STALE_DAYS : 0;
    Window window =
        window(
            slot,
            i -> {
              int end = slot.row();
              while (end > slot.from()
                  && (Double.isNaN(returns.rows()[end - 1][i])
                      || GapPolicy.isFilled(returns.rows()[end - 1][i]))) {
                end--;
              }
              return listings.first()[i] <= slot.from()
                  && slot.row() - end <= patience
                  && end > slot.from()
                  && (listings.gaps()[i] == 0 || isWhole(i, slot.from(), end));
            });
    for (int t = Math.max(0, window.rows().length - patience); t < window.rows().length; t++) {
      window.rows()[t] =
          Arrays.stream(window.rows()[t])
              .map(value -> Double.isNaN(value) ? GapPolicy.FILLED : value)
              .toArray();
    }
    return window;
  }

  private boolean isWhole(int asset, int from, int to) {
    for (int t = from; t < to; t++) {
      if (Double.isNaN(returns.rows()[t][asset])) {
        if (returns.policy() == Gaps.EXCLUDE) {
          return false;
        }
        throw GapPolicy.missing(returns, t, asset);
      }
    }
    return true;
  }

  private Window window(Schedule.Slot slot, IntPredicate available) {
    IntPredicate isMember = membersAt(slot.row() - 1);
    int[] assets = IntStream.range(0, returns.width()).filter(isMember.and(available)).toArray();
    if (assets.length == 0) {
      throw Checks.invalid(
          "No asset has a whole window of returns from %s to %s. Start later, shorten the window,"
              + " or fill the gaps.",
          returns.labels().get(slot.from()), returns.labels().get(slot.row() - 1));
    }
    double[][] rows = Arrays.copyOfRange(returns.rows(), slot.from(), slot.row());
    if (assets.length < returns.width()) {
      if (!Arrays.equals(assets, lastAssets)) {
        selected.clear();
        lastAssets = assets;
      }
      Arrays.setAll(
          rows,
          t -> selected.computeIfAbsent(slot.from() + t, row -> Vectors.select(rows[t], assets)));
    }
    return new Window(assets, rows, isMember);
  }

  IntPredicate membersAt(int row) {
    if (members == null) {
      return asset -> true;
    }
    LocalDate close = returns.isDated() ? returns.dates().get(row) : null;
    double[] flags = members.on(returns.assets(), close, 0);
    BitSet inside = new BitSet();
    IntStream.range(0, flags.length).filter(i -> Math.abs(flags[i]) > 0).forEach(inside::set);
    if (inside.isEmpty()) {
      throw Checks.invalid(
          "None of the data's assets is in the universe on %s. Its table names %s, and the data"
              + " have %s.",
          close, Text.list(members.names), Text.list(returns.assets()));
    }
    return inside::get;
  }

  /** Returns the doubts about the lists of members on some occasions. */
  List<Caution> cautions(List<Occasion> occasions) {
    if (members == null) {
      return List.of();
    }
    List<Caution> found = new ArrayList<>(Ageing.of(members, occasions));
    Set<String> lacking = new LinkedHashSet<>();
    NameIndex assets = NameIndex.of(returns.assets());
    long most = 0;
    Caution fall = null;
    for (Occasion occasion : occasions) {
      double[] flags = members.on(members.names, occasion.close(), 0);
      List<String> listed =
          IntStream.range(0, flags.length)
              .filter(k -> Math.abs(flags[k]) > 0)
              .mapToObj(members.names::get)
              .toList();
      listed.stream().filter(name -> assets.find(name) < 0).forEach(lacking::add);
      if (fall == null
          && (long) SHRUNK * listed.size() < most
          && members.life != DatedTable.Life.SPELLS) {
        fall =
            Remark.of(
                Caution.Kind.READING_ASSUMED,
                "The universe falls from %,d members to %,d by %s. Each date of its table is read"
                    + " as a whole list, and not as the changes to the last.",
                most,
                listed.size(),
                occasion.close());
      }
      most = listed.size();
    }
    Optional.ofNullable(fall).ifPresent(found::add);
    if (!lacking.isEmpty()) {
      found.add(
          Remark.of(
              Caution.Kind.ASSET_CANNOT_BE_HELD,
              "The data lack %s of the universe: %s. If those are the ones that failed, what is"
                  + " left flatters a backtest.",
              Text.count(lacking.size(), "member"),
              Text.list(lacking)));
    }
    return found;
  }

  /** Says how the universe changes, if it is not every asset in every period. */
  List<Map.Entry<String, String>> describe(List<Moments> periods) {
    java.util.IntSummaryStatistics sizes =
        periods.stream().mapToInt(Moments::availableCount).summaryStatistics();
    int all = periods.get(0).available().length;
    String range =
        sizes.getMin() == sizes.getMax()
            ? "" + sizes.getMin()
            : sizes.getMin() + " to " + sizes.getMax();
    return sizes.getMin() == all
        ? List.of()
        : List.of(
            Map.entry(
                "Universe",
                range
                    + " of the "
                    + all
                    + " assets; one is held only "
                    + (members == null ? "" : "as a member (" + members.describe() + ") ")
                    + "with a whole window of returns, and is sold when it ends"));
  }
}
