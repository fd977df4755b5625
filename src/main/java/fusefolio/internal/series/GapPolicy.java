package fusefolio.internal.series;

import fusefolio.Gaps;
import fusefolio.InvalidInputException;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Applies a {@link Gaps} policy, and notes what it did. */
public final class GapPolicy {
  /**
   * A return that was filled in. It is zero in every sum, and its sign travels with it through
   * slices, so that a backtest can tell a price that is stale from one that did not move.
   */
  public static final double FILLED = -0.0;

  private static final String HEADING = "Gap policy";

  private GapPolicy() {}

  public static boolean isFilled(double value) {
    return Double.compare(value, FILLED) == 0;
  }

  /** Returns the simple returns of prices. */
  public static Panel returnsOf(Panel prices, Gaps policy) {
    Panel kept = removing(prices, policy);
    if (kept.length() < 2) {
      throw Checks.invalid(
          "There is %s of prices, and a return needs two. Give more dates.",
          Text.count(kept.length(), "row"));
    }
    Listings listings = Listings.of(kept);
    boolean fill = policy == Gaps.FILL || policy == Gaps.FILL_TO_END;
    double[] last = kept.rows()[0].clone();
    double[][] rows = new double[kept.length() - 1][kept.width()];
    for (int t = 0; t < rows.length; t++) {
      Interrupts.check();
      for (int i = 0; i < last.length; i++) {
        double price = kept.rows()[t + 1][i];
        if (Double.isNaN(price) && fill && fills(policy, listings, t + 1, i)) {
          rows[t][i] = FILLED;
        } else {
          rows[t][i] = price / last[i] - 1;
          last[i] = price;
          if (Double.isInfinite(rows[t][i])) {
            throw Checks.invalid(
                "The price of %s, %s, is too many times the one before. Correct it.",
                kept.place(t + 1, i), price);
          }
        }
      }
    }
    return noted(kept.slice(1, kept.length()).withRows(rows), policy, "the last price was carried");
  }

  /** Applies a policy to returns. */
  public static Panel apply(Panel returns, Gaps policy) {
    Panel kept = removing(returns, policy);
    if (policy != Gaps.FILL && policy != Gaps.FILL_TO_END) {
      return noted(kept, policy, "");
    }
    Listings listings = Listings.of(kept);
    double[][] rows = new double[kept.length()][];
    for (int t = 0; t < rows.length; t++) {
      Interrupts.check();
      rows[t] = kept.rows()[t].clone();
      for (int i = 0; i < kept.width(); i++) {
        if (Double.isNaN(rows[t][i]) && fills(policy, listings, t, i)) {
          rows[t][i] = FILLED;
        }
      }
    }
    return noted(kept.withRows(rows), policy, "a return was missing");
  }

  private static boolean fills(Gaps policy, Listings listings, int row, int asset) {
    return policy == Gaps.FILL_TO_END
        ? row > listings.first()[asset]
        : listings.isListed(row, asset);
  }

  private static Panel noted(Panel returns, Gaps policy, String cause) {
    Panel marked = returns.withPolicy(policy);
    int[] filled = new int[returns.width()];
    for (double[] row : returns.rows()) {
      for (int i = 0; i < row.length; i++) {
        filled[i] += isFilled(row[i]) ? 1 : 0;
      }
    }
    long count = Arrays.stream(filled).asLongStream().sum();
    if (count > 0 && !cause.isEmpty()) {
      return marked.noting(
          HEADING,
          Text.format(
              "%s: %s in %s, where %s",
              policy,
              Text.count(count, "zero return"),
              Text.count(Arrays.stream(filled).filter(own -> own > 0).count(), "asset"),
              cause));
    }
    long gaps = policy == Gaps.EXCLUDE ? Listings.of(returns).gapCount() : 0;
    return gaps == 0
        ? marked
        : marked.noting(
            HEADING,
            "EXCLUDE: "
                + Text.count(gaps, "missing return")
                + " kept; an asset is not held while one is in its window");
  }

  /** Does the part of a policy that removes or refuses. */
  private static Panel removing(Panel panel, Gaps policy) {
    if (policy != Gaps.FAIL && policy != Gaps.DROP_ASSETS && policy != Gaps.DROP_DATES) {
      return panel;
    }
    Listings listings = Listings.of(panel);
    int[] gapped = listings.withGaps();
    if (gapped.length == 0) {
      return panel;
    }
    IntPredicate whole =
        t ->
            Arrays.stream(gapped)
                .noneMatch(i -> Double.isNaN(panel.rows()[t][i]) && listings.isListed(t, i));
    if (policy == Gaps.FAIL) {
      int row = IntStream.range(0, panel.length()).filter(whole.negate()).findFirst().orElseThrow();
      throw missing(
          panel,
          row,
          Arrays.stream(gapped)
              .filter(i -> Double.isNaN(panel.rows()[row][i]) && listings.isListed(row, i))
              .findFirst()
              .orElseThrow());
    }
    if (policy == Gaps.DROP_ASSETS) {
      return Selection.without(panel, gapped, "Gaps.DROP_ASSETS")
          .noting(
              HEADING,
              "DROP_ASSETS: "
                  + Text.count(gapped.length, "asset")
                  + " removed: "
                  + Text.list(Arrays.stream(gapped).mapToObj(panel.assets()::get).toList()));
    }
    int[] kept = IntStream.range(0, panel.length()).filter(whole).toArray();
    if (kept.length == 0) {
      throw Checks.invalid(
          "Every date has a gap, so Gaps.DROP_DATES leaves nothing. Choose another policy.");
    }
    return panel
        .rowsAt(kept)
        .noting(
            HEADING,
            "DROP_DATES: " + Text.count(panel.length() - kept.length, "date") + " removed");
  }

  /** Returns returns that have at least two rows and no missing value, and refuses others. */
  public static Panel requireWhole(Panel returns) {
    Checks.atLeast("The number of rows", returns.length(), 2);
    for (int t = 0; t < returns.length(); t++) {
      for (int i = 0; i < returns.width(); i++) {
        if (Double.isNaN(returns.rows()[t][i])) {
          throw missing(returns, t, i);
        }
      }
    }
    return returns;
  }

  /** Returns the error for a gap that no policy covers. */
  public static InvalidInputException missing(Panel panel, int row, int asset) {
    return Checks.invalid(
        "The value of %s is missing (NaN). Choose a policy with gaps(Gaps.FILL) or"
            + " gaps(Gaps.EXCLUDE), drop that asset, or start later.",
        panel.place(row, asset));
  }
}
