package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.plan.Recovery;
import fusefolio.internal.series.Conversion;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Plans for a real account at the latest prices. */
public record Rebalancing(Forecast forecast, Panel returns, Policy policy, Panel prices) {
  /** An account that keeps less than this share of its value is being wound down. */
  private static final double WOUND_DOWN = 0.1;

  public OrderList orders(Client client) {
    List<String> assets = forecast.assets();
    Holdings account = client.holdings().speltAs(assets);
    Flows flows = client.flows();
    Broker broker = client.broker();
    Outsiders outsiders = Outsiders.of(account, NameIndex.of(assets));
    double[] held = new double[assets.size()];
    Map<String, Double> known = new TreeMap<>(account.shares());
    known
        .entrySet()
        .removeIf(own -> own.getValue() == 0 || outsiders.shares().containsKey(own.getKey()));
    Names.assign(assets, known, "The account", (asset, count) -> held[asset] = count);
    double[] lots = Vectors.filled(held.length, broker.lot());
    Map<String, Double> ownLots = new TreeMap<>(broker.lots());
    ownLots.keySet().removeAll(outsiders.shares().keySet());
    Names.assign(assets, ownLots, "lotSize", (asset, lot) -> lots[asset] = lot);
    Quotation quotation = Quotation.of(prices, forecast, held);
    Optional<Caution> mispriced = quotation.against(account, held);
    Desk desk =
        new Desk(quotation.latest(), held, account.cash() + flows.planned(), flows, lots, broker);
    if (!(desk.wealth() > 0)) {
      throw Checks.invalid(
          "The account is worth %,.2f%s, and what is left must be positive.%s%s",
          desk.wealth() - flows.planned(),
          flows.planned() < 0
              ? Text.format(
                  ", of which %,.2f is to be withdrawn or kept in reserve", -flows.planned())
              : "",
          outsiders.excuse(),
          flows.planned() < 0 && outsiders.shares().isEmpty()
              ? " To sell everything, use close()."
              : "");
    }
    Optional<Caution> stuck = flows.closes() ? Optional.empty() : stuck(desk);
    LotDesk lotDesk = LotDesk.of(client.records(), policy.taxation(), forecast, desk, prices);
    OrderList orders =
        OrderList.of(
            flows.closes()
                ? Closing.plan(forecast, policy, desk)
                : plan(desk, lotDesk == null ? policy.taxation() : lotDesk.taxation()),
            desk,
            lotDesk,
            account,
            outsiders.shares(),
            quotation.date());

    List<Caution> first = new ArrayList<>();
    outsiders.caution(assets, desk, orders.traded()).ifPresent(first::add);
    mispriced.ifPresent(first::add);
    quotation
        .against(returns)
        .or(() -> quotation.old(i -> held[i] != 0 || orders.traded()[i] != 0))
        .ifPresent(first::add);
    account.cautions().stream()
        .filter(own -> own.kind() != Caution.Kind.MIXED_CURRENCIES || !Conversion.isDone(prices))
        .forEach(first::add);
    quotation.ofItsOwn().stream()
        .filter(own -> forecast.cautions().stream().noneMatch(said -> said.kind() == own.kind()))
        .forEach(first::add);
    stuck.ifPresent(first::add);
    first.addAll(lotDesk == null ? List.of() : lotDesk.cautions(account));
    if (policy.holdings() != null) {
      first.add(
          Remark.unused(
              "Orders start from the account, so currentHoldings only set the wealth that the"
                  + " penalties and targets are for."));
    }
    return orders.after(first);
  }

  /**
   * Where no plan meets the broker's terms, the orders come as near to the one without them as they
   * can.
   */
  private Allocation plan(Desk desk, Taxation taxation) {
    Map<String, Double> money = desk.money(forecast.assets());
    Policy own = keepingTheReserve(desk).scaledTo(desk.wealth(), money).with(taxation);
    if (!own.inWeights()) {
      return Planner.solve(forecast, own, TunedMethod.standard());
    }
    Mandate asked = new Mandate(forecast, own);
    asked.requireSalesAllowed();
    List<Mandate> attempts = new ArrayList<>();
    boolean windsDown =
        desk.wealth() < WOUND_DOWN * (desk.wealth() - desk.flows().planned()) && !money.isEmpty();
    for (Policy tried :
        windsDown
            ? List.of(own.with(own.terms().withNoPositionsBut(money.keySet())), own)
            : List.of(own)) {
      desk.attempts(own.counts()).forEach(counts -> attempts.add(asked.with(tried.with(counts))));
    }
    try {
      return first(attempts, mandate -> Planner.solve(mandate, TunedMethod.standard(), null));
    } catch (InfeasibleException | NotConvergedException none) {
      return recovered(attempts, none, desk);
    }
  }

  /** Borrowed cash would eat into a reserve. */
  private Policy keepingTheReserve(Desk desk) {
    Policy own = inAccountsMoney(desk.wealth());
    return own.terms()
        .bounds()
        .ofCash()
        .filter(range -> desk.flows().reserve() > 0 && range.low() < 0)
        .map(range -> own.withCashBounds(new Range(0, Math.max(0, range.high()))))
        .orElse(own);
  }

  private static Allocation recovered(List<Mandate> attempts, FusefolioException none, Desk desk) {
    try {
      return first(attempts, mandate -> Recovery.forOrders(mandate, none, desk.flow() < 0));
    } catch (InfeasibleException still) {
      double share = desk.cash() / desk.wealth();
      if (desk.flow() < 0 && share < 0) {
        throw new InfeasibleException(
            Text.format(
                "%s The orders must raise %,.2f for the %s. The limits (%s) are fractions of what"
                    + " remains, and that sum is %s of it.",
                still.getMessage(),
                -desk.cash(),
                desk.flows().net() < 0 ? "withdrawal" : "reserve",
                attempts.get(0).policy.describeLimits(),
                Text.percent(-share)));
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
}
