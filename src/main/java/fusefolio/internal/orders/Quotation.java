package fusefolio.internal.orders;

import static java.time.temporal.ChronoUnit.DAYS;

import fusefolio.Caution;
import fusefolio.Gaps;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Conversion;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Jumps;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The prices that orders are made at, checked against the returns and against the account's own.
 *
 * @param latest by asset of the model; NaN for one that is neither held nor available
 * @param rows the row of the prices that each is from
 */
record Quotation(Panel prices, List<String> assets, double[] latest, int[] rows) {
  /** A price from further back than this many rows is too stale to trade on. */
  private static final int STALE_ROWS = 5;

  /** Prices this many days apart are of one time. It covers a long holiday. */
  private static final int SAME_TIME = 7;

  /** Returns that are older than their own step and so many days lack something. */
  private static final int MONTH = 31;

  /** The last rows of prices, which are searched for a wrong one. */
  private static final int RECENT_ROWS = 20;

  /** An export's price differs from the data's by less than this factor within a few days. */
  private static final double FAR = 1.1;

  /** From this factor on it is another unit or a split, and no move of the market. */
  private static final double APART = 1.9;

  static Quotation of(Panel prices, Forecast forecast, double[] held) {
    int[] needed =
        IntStream.range(0, held.length)
            .filter(i -> held[i] != 0 || forecast.period(0).available()[i])
            .toArray();
    int[] columns =
        Names.positions(
            prices.assets(),
            Arrays.stream(needed).mapToObj(forecast.assets()::get).toList(),
            "The model, in need of prices,");
    double[] latest = Vectors.filled(held.length, Double.NaN);
    int[] rows = new int[held.length];
    for (int k = 0; k < needed.length; k++) {
      int row = prices.length() - 1;
      while (row >= 0 && Double.isNaN(prices.rows()[row][columns[k]])) {
        row--;
      }
      if (row < 0 || row < prices.length() - 1 - STALE_ROWS) {
        throw Checks.invalid(
            "%s has no price in the last %d rows. Give it one, or leave it out of the account and"
                + " the data.",
            Text.quote(prices.assets().get(columns[k])), STALE_ROWS + 1);
      }
      latest[needed[k]] = prices.rows()[row][columns[k]];
      rows[needed[k]] = row;
    }
    return new Quotation(prices, forecast.assets(), latest, rows);
  }

  /** Returns the date of the last prices, or the label of their row. */
  String date() {
    return prices.labels().get(prices.length() - 1);
  }

  /** Compares them with what the account's export says that each share is worth. */
  Optional<Caution> against(Holdings account, double[] held) {
    Set<String> currencies =
        assets.stream()
            .map(prices.currencies()::get)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    if (!account.currency().isEmpty()
        && !currencies.isEmpty()
        && !currencies.contains(account.currency())) {
      throw Checks.invalid(
          "The account's cash is in %s, and the prices are in %s. Convert the prices with"
              + " inCurrency, or give the cash in their currency with cash(amount).",
          account.currency(), Text.list(new TreeSet<>(currencies)));
    }
    double[] stated = new double[held.length];
    Arrays.setAll(stated, i -> account.values().getOrDefault(assets.get(i), Double.NaN) / held[i]);
    IntToDoubleFunction factor = i -> Math.max(stated[i] / latest[i], latest[i] / stated[i]);
    List<Integer> far =
        IntStream.range(0, held.length)
            .filter(
                i -> stated[i] > 0 && Double.isFinite(stated[i]) && factor.applyAsDouble(i) > FAR)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -factor.applyAsDouble(i)))
            .toList();
    if (far.isEmpty()) {
      return Optional.empty();
    }
    String message =
        Text.format(
            "The export and the data of %s disagree on a share's price: %s. Check for another"
                + " currency or unit, a split, a wrong number of shares or an old file.",
            date(),
            Text.list(
                far.stream()
                    .map(
                        i ->
                            Text.format(
                                "%s at %s and at %s",
                                assets.get(i), price(stated[i]), price(latest[i])))
                    .toList()));
    if (factor.applyAsDouble(far.get(0)) >= APART && !account.trusted()) {
      throw Checks.invalid(
          "%s If the data are right, read the account with %s.",
          message, Hints.Key.TRUSTED.option());
    }
    return Optional.of(new Remark(Caution.Kind.DOES_NOT_RECONCILE, message));
  }

  private static String price(double value) {
    return value < 1 ? Text.number(value, 3) : Text.format("%,.2f", value);
  }

  /** Compares their date with that of the last returns. */
  Optional<Caution> against(Panel returns) {
    if (!prices.isDated() || returns.dates().size() < 2) {
      return Optional.empty();
    }
    long later = DAYS.between(returns.dates().get(returns.length() - 1), last());
    long step =
        DAYS.between(
            returns.dates().get(returns.length() - 2), returns.dates().get(returns.length() - 1));
    String end = returns.labels().get(returns.length() - 1);
    // A month is dated by its last day, also while it lasts.
    boolean inLastRow = date().startsWith(end);
    return (later >= -SAME_TIME || inLastRow) && later <= Math.max(step, MONTH) + SAME_TIME
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.DATES_DISAGREE,
                "The prices are from %s, and the returns end on %s. So %s. Give data that end"
                    + " together.",
                date(),
                end,
                later < 0
                    ? "the account's value and every number of shares rest on old prices"
                    : "the plan knows nothing of the time between"));
  }

  private LocalDate last() {
    return prices.dates().get(prices.length() - 1);
  }

  /** Names the assets that are held or traded, and whose last price is older than the others'. */
  Optional<Caution> old(IntPredicate counts) {
    List<String> old =
        IntStream.range(0, prices.isDated() ? latest.length : 0)
            .filter(
                i ->
                    counts.test(i) && DAYS.between(prices.dates().get(rows[i]), last()) > SAME_TIME)
            .mapToObj(i -> assets.get(i) + " on " + prices.labels().get(rows[i]))
            .toList();
    return old.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.DATES_DISAGREE,
                "The prices are from %s, but some were last given earlier: %s. Update them.",
                date(),
                Text.list(old)));
  }

  /**
   * Returns the doubts about the last prices, which may be from another source than the returns.
   */
  List<Caution> ofItsOwn() {
    NameIndex planned = NameIndex.of(assets);
    Panel recent =
        prices
            .slice(Math.max(0, prices.length() - RECENT_ROWS), prices.length())
            .columns(
                IntStream.range(0, prices.width())
                    .filter(i -> planned.find(prices.assets().get(i)) >= 0)
                    .toArray());
    List<Caution> found = new ArrayList<>();
    Conversion.caution(recent).ifPresent(found::add);
    if (recent.length() > 1) {
      Jumps.caution(GapPolicy.returnsOf(recent, Gaps.FILL)).ifPresent(found::add);
    }
    return found;
  }
}
