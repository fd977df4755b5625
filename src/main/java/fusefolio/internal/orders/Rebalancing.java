package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.Gaps;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.plan.Recovery;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Jumps;
import fusefolio.internal.series.Listings;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Plans for a real account at the latest prices. */
public record Rebalancing(Forecast forecast, Policy policy, Panel prices) {
  /** A price from further back than this many rows is too stale to trade on. */
  private static final int STALE_ROWS = 5;

  /** The last rows of prices, which are searched for a wrong one. */
  private static final int RECENT_ROWS = 20;

  public OrderList orders(Holdings account, double flow, Broker broker) {
    List<String> assets = forecast.assets();
    NameIndex index = NameIndex.of(assets);
    Map<String, Double> known = new TreeMap<>();
    Map<String, Double> outside = new TreeMap<>();
    account
        .shares()
        .forEach((name, count) -> (index.find(name) >= 0 ? known : outside).put(name, count));
    outside.values().removeIf(count -> count == 0);
    double[] held = new double[assets.size()];
    Names.assign(assets, known, "The account", (asset, count) -> held[asset] = count);
    double[] lots = Vectors.filled(held.length, broker.lot());
    Map<String, Double> ownLots = new TreeMap<>(broker.lots());
    ownLots.keySet().removeAll(outside.keySet());
    Names.assign(assets, ownLots, "lotSize", (asset, lot) -> lots[asset] = lot);
    Desk desk = new Desk(latestPrices(held), held, account.cash() + flow, flow, lots, broker);
    if (!(desk.wealth() > 0)) {
      throw Checks.invalid(
          "The account's value is %s, after any withdrawal%s; it must be positive.",
          Text.number(desk.wealth()),
          outside.isEmpty()
              ? ""
              : " and without " + Text.list(outside.keySet()) + ", which the data lack");
    }
    List<Caution> remarks = remarks(outside.keySet());
    stuck(desk).ifPresent(remarks::add);
    remarks.addAll(account.cautions());
    latestJumps().ifPresent(remarks::add);
    return OrderList.of(plan(desk), desk, account, Collections.unmodifiableMap(outside), remarks);
  }

  /**
   * The prices may be later than the returns that the plan was made from, or from another source.
   */
  private Optional<Caution> latestJumps() {
    if (prices.length() < 2
        || forecast.cautions().stream()
            .anyMatch(caution -> caution.kind() == Caution.Kind.SUSPICIOUS_JUMP)) {
      return Optional.empty();
    }
    NameIndex planned = NameIndex.of(forecast.assets());
    Panel recent =
        prices
            .slice(Math.max(0, prices.length() - RECENT_ROWS), prices.length())
            .columns(
                IntStream.range(0, prices.width())
                    .filter(i -> planned.find(prices.assets().get(i)) >= 0)
                    .toArray());
    return Jumps.caution(GapPolicy.returnsOf(recent, Gaps.FILL));
  }

  /**
   * Where no plan meets the broker's terms, the orders come as near to the one without them as they
   * can.
   */
  private Allocation plan(Desk desk) {
    Map<String, Double> money = new HashMap<>();
    IntStream.range(0, forecast.width())
        .filter(i -> desk.held()[i] != 0)
        .forEach(i -> money.put(forecast.assets().get(i), desk.value(i, 0)));
    Policy own = inAccountsMoney(desk.wealth()).scaledTo(desk.wealth(), money);
    if (!own.inWeights()) {
      return Planner.solve(forecast, own, TunedMethod.standard());
    }
    Mandate asked = new Mandate(forecast, own);
    asked.requireSalesAllowed();
    List<Mandate> attempts =
        desk.attempts(own.counts()).stream().map(counts -> asked.with(own.with(counts))).toList();
    try {
      return first(attempts, mandate -> Planner.solve(mandate, TunedMethod.standard(), null));
    } catch (InfeasibleException | NotConvergedException none) {
      return recovered(attempts, none, desk);
    }
  }

  private static Allocation recovered(List<Mandate> attempts, FusefolioException none, Desk desk) {
    try {
      return first(attempts, mandate -> Recovery.forOrders(mandate, none, desk.flow() < 0));
    } catch (InfeasibleException still) {
      double share = desk.cash() / desk.wealth();
      if (desk.flow() < 0 && share < 0) {
        throw new InfeasibleException(
            Text.format(
                "%s The withdrawal needs sales of %s of the account.",
                still.getMessage(), Text.percent(-share)));
      }
      throw still;
    }
  }

  /** Returns the first plan that is found, or throws the refusal without the broker's terms. */
  private static Allocation first(List<Mandate> attempts, Function<Mandate, Allocation> planner) {
    FusefolioException refusal = null;
    for (Mandate mandate : attempts) {
      try {
        return planner.apply(mandate);
      } catch (InfeasibleException | NotConvergedException none) {
        refusal = mandate.policy.counts().dealing() == null ? none : refusal;
      }
    }
    throw Objects.requireNonNull(refusal);
  }

  /**
   * Positions that cannot be closed take places under a cap on holdings. With all places taken, the
   * only plan would be to buy more of them.
   */
  private Optional<Caution> stuck(Desk desk) {
    List<String> names =
        IntStream.range(0, forecast.width())
            .filter(desk::isStuck)
            .mapToObj(forecast.assets()::get)
            .toList();
    int places = policy.counts().holdings();
    String message =
        Text.format(
            "No order can close a position under the minimum trade, so %d of the %d places under"
                + " maxHoldings go to %s. Lower the minimum trade, or raise the cap.",
            names.size(), places, Text.list(names));
    boolean others =
        IntStream.range(0, forecast.width()).anyMatch(i -> desk.held()[i] != 0 && !desk.isStuck(i));
    if (names.size() > places || (names.size() == places && others)) {
      throw new InfeasibleException(message);
    }
    return names.isEmpty() || places >= forecast.width()
        ? Optional.empty()
        : Optional.of(new Remark(Caution.Kind.FAR_FROM_THE_PLAN, message));
  }

  private List<Caution> remarks(Set<String> outside) {
    List<Caution> remarks = new ArrayList<>();
    if (!outside.isEmpty()) {
      remarks.add(
          Remark.of(
              Caution.Kind.HOLDING_OUTSIDE_THE_DATA,
              "Held, but not in the data, and so left alone: %s. The account's value, its risk and"
                  + " every limit are without them. If a name is only spelt otherwise in the data,"
                  + " mend it before you trade.",
              Text.list(outside)));
    }
    if (policy.holdings() != null) {
      remarks.add(
          Remark.unused(
              "Orders start from the account, so currentHoldings only set the wealth that the"
                  + " penalties and targets are for."));
    }
    return remarks;
  }

  /**
   * Sums of money were given for the model's initial wealth, and grow with it. Where none was set,
   * a target nearer to the account's value than to one is in the account's money already.
   */
  private Policy inAccountsMoney(double wealth) {
    if (policy.money() != null || policy.holdings() != null) {
      return policy;
    }
    DoubleUnaryOperator perUnit =
        sum -> Math.abs(Math.log(sum / wealth)) < Math.abs(Math.log(sum)) ? sum / wealth : sum;
    Target target = policy.target();
    Double least = target.least();
    target =
        target.kind() == Target.Kind.WEALTH
            ? target.as(Target.Kind.WEALTH, perUnit.applyAsDouble(target.value()))
            : target;
    return policy.with(least == null ? target : target.withLeast(perUnit.applyAsDouble(least)));
  }

  private double[] latestPrices(double[] held) {
    int[] needed =
        IntStream.range(0, held.length)
            .filter(i -> held[i] != 0 || forecast.period(0).available()[i])
            .toArray();
    int[] columns =
        Names.positions(
            prices.assets(),
            Arrays.stream(needed).mapToObj(forecast.assets()::get).toList(),
            "The model, in need of prices,");
    int[] last = Listings.of(prices).last();
    double[] latest = Vectors.filled(held.length, Double.NaN);
    for (int k = 0; k < needed.length; k++) {
      int row = last[columns[k]];
      if (row < 0 || row < prices.length() - 1 - STALE_ROWS) {
        throw Checks.invalid(
            "%s has no price in the last %d rows. Give it one, or leave it out of the account and"
                + " the data.",
            Text.quote(prices.assets().get(columns[k])), STALE_ROWS + 1);
      }
      latest[needed[k]] = prices.rows()[row][columns[k]];
    }
    return latest;
  }
}
