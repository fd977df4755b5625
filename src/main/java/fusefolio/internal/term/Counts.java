package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The limits that are not convex, and the work that the search under them may take.
 *
 * @param holdings the most assets held in a period, without cash
 * @param position the least size of a weight that is not zero
 * @param trades the most assets traded in a period, without cash
 * @param budget the convex solves that the user allows, or null for the default
 * @param oneOfMany whether the plan is one of many, as in a backtest, which lowers that default
 */
public record Counts(
    int holdings,
    double position,
    int trades,
    @Nullable Integer budget,
    boolean oneOfMany,
    @Nullable Dealing dealing)
    implements LimitTerm {
  /** Stands for no limit on a count. */
  public static final int ANY = Integer.MAX_VALUE;

  public static final Counts NONE = new Counts(ANY, 0, ANY, null, false, null);

  /**
   * The default budget is this over the weights in a plan, within two ends. That is a few seconds.
   */
  private static final int USUAL_WORK = 600_000;

  private static final int LEAST_USUAL = 100;
  private static final int MOST_USUAL = 5000;
  private static final int SHARE_OF_MANY = 10;
  private static final int LEAST_OF_MANY = 60;

  /**
   * What a broker asks of the first trades, as fractions of wealth.
   *
   * @param least the least trade in each asset
   * @param fee the fixed cost of a trade
   * @param spare cash that is too little for an order, and is left out of the plan
   */
  public record Dealing(double[] least, double fee, double spare) {}

  public Counts withHoldings(int most) {
    return new Counts(most, position, trades, budget, oneOfMany, dealing);
  }

  public Counts withPosition(double least) {
    if (!(least >= 0 && least <= 1)) {
      throw Checks.invalid(
          "minPosition is %s; give a fraction of wealth from 0 to 1, such as 0.02 for 2%%.", least);
    }
    return new Counts(holdings, least, trades, budget, oneOfMany, dealing);
  }

  public Counts withTrades(int most) {
    return new Counts(holdings, position, most, budget, oneOfMany, dealing);
  }

  public Counts withBudget(int solves) {
    return new Counts(holdings, position, trades, solves, oneOfMany, dealing);
  }

  public Counts amongMany() {
    return new Counts(holdings, position, trades, budget, true, dealing);
  }

  /**
   * Returns these limits with orders of any size and no fixed fee. Spare cash stays out of the
   * plan.
   */
  public Counts withFreeOrders() {
    return new Counts(
        holdings,
        position,
        trades,
        budget,
        oneOfMany,
        dealing == null || dealing.spare() == 0
            ? null
            : new Dealing(new double[dealing.least().length], 0, dealing.spare()));
  }

  public Counts with(Dealing terms) {
    return new Counts(holdings, position, trades, budget, oneOfMany, terms);
  }

  /** Tells whether a plan needs a search. */
  public boolean any() {
    return holdings < ANY || position > 0 || trades < ANY || dealing != null;
  }

  /** Returns what the weights add up to. */
  public double invested() {
    return dealing == null ? 1 : 1 - dealing.spare();
  }

  /** Returns the convex solves that the search for a plan of so many weights may take. */
  public int budgetFor(int weights) {
    int usual = Math.max(LEAST_USUAL, Math.min(MOST_USUAL, USUAL_WORK / weights));
    return budget != null
        ? budget
        : oneOfMany ? Math.max(LEAST_OF_MANY, usual / SHARE_OF_MANY) : usual;
  }

  /** Returns these limits without those on trades. */
  public Counts withoutLimitsOnTrading() {
    return new Counts(holdings, position, ANY, budget, oneOfMany, null);
  }

  @Override
  public List<Limit> limits(AsOf date) {
    List<Limit> limits = new ArrayList<>();
    if (holdings < ANY) {
      limits.add(cap("maxHoldings", Limit.Role.STRUCTURE, Quantity.HELD, holdings, date));
    }
    if (trades < ANY) {
      limits.add(cap("maxTrades", Limit.Role.TRADING, Quantity.TRADED, trades, date));
    }
    if (position > 0) {
      limits.add(
          Limit.Bounds.alike(
              "minPosition",
              Limit.Role.HOLDINGS,
              Quantity.POSITION,
              date.risky(),
              Range.atLeast(position)));
    }
    return limits;
  }

  private static Limit cap(String name, Limit.Role role, Quantity count, int most, AsOf date) {
    return new Limit.Total(
        () -> name, role, Sum.over(count, Vectors.indices(date.risky())), Range.atMost(most));
  }

  @Override
  public Set<Need> needs() {
    return holdings < ANY || position > 0 || trades < ANY ? Set.of(Need.WEIGHTS) : Set.of();
  }

  @Override
  public List<Caution> cautions(Use use) {
    List<Caution> found = new ArrayList<>();
    if (trades < ANY && !use.trades()) {
      found.add(
          Remark.unused(
              "maxTrades is not used: without currentHoldings the first purchase does not count,"
                  + " and there is no other. Use maxHoldings."));
    }
    if (trades == 1 && use.trades() && !use.hasCash()) {
      found.add(
          Remark.of(
              Caution.Kind.LIMIT_OUT_OF_REACH,
              "maxTrades(1) allows no rebalancing: a portfolio that is fully invested needs a sale"
                  + " for each purchase. Allow two trades, or cash(rate)."));
    }
    if (budget != null && !any() && !use.charged()) {
      found.add(
          Remark.unused(
              "searchBudget is not used, since no limit on counts or sizes needs a search."));
    }
    return found;
  }

  @Override
  public List<String> describe() {
    return Stream.of(
            holdings < ANY ? "at most " + Text.count(holdings, "holding") : "",
            position > 0 ? "no position under " + Text.percent(position) : "",
            trades < ANY ? "at most " + Text.count(trades, "trade") + " a period" : "")
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
