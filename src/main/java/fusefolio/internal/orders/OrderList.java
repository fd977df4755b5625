package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.InfeasibleException;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Breach;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first trades of a plan, as orders that can be placed.
 *
 * @param traded the shares to buy, or to sell if negative
 * @param outside the shares held of assets that are not in the data, by name
 */
public record OrderList(
    Allocation plan,
    Desk desk,
    Holdings account,
    double[] traded,
    double[] fees,
    double cashLeft,
    Map<String, Double> outside,
    List<Caution> cautions) {

  /** A miss under this share of the account is not worth a word. */
  private static final double UNSEEN = 1e-10;

  /** A list that places this share of the account otherwise than its plan has a caution. */
  private static final double FAR = 0.1;

  /**
   * Throws {@link InfeasibleException} if no list is found that keeps the cash, the counts and a
   * ban on shorts.
   */
  static OrderList of(
      Allocation plan,
      Desk desk,
      Holdings account,
      Map<String, Double> outside,
      List<Caution> remarks) {
    Tariff rates =
        Tariff.onTrades(plan.policy(), plan.mandate().asOf(0).assets(), plan.forecast().period(0));
    OrderLimit.Part fee =
        (i, trade) ->
            trade == 0 ? 0 : desk.broker().feePerOrder() + rates.of(i, trade * desk.prices()[i]);
    Rounding rounding = new Rounding(plan, desk, fee);
    double[] traded = rounding.trades();
    double[] fees =
        IntStream.range(0, traded.length).mapToDouble(i -> fee.of(i, traded[i])).toArray();
    double cash =
        desk.cash()
            - IntStream.range(0, traded.length)
                .filter(i -> traded[i] != 0)
                .mapToDouble(i -> traded[i] * desk.prices()[i] + fees[i])
                .sum();
    double left = Math.abs(cash) <= 2 * Draft.ROUNDING * plan.initialWealth() ? 0 : cash;
    List<Caution> cautions = new ArrayList<>();
    Allocation noted =
        notRegained(plan, weightsAfter(plan, desk, traded, fees)).map(plan::with).orElse(plan);
    OrderList orders =
        new OrderList(
            noted,
            desk,
            account,
            traded,
            fees,
            left,
            outside,
            Collections.unmodifiableList(cautions));
    rounding.limits(traded).forEach(limit -> orders.miss(limit).ifPresent(cautions::add));
    orders.farFromThePlan().ifPresent(cautions::add);
    cautions.addAll(remarks);
    cautions.addAll(PlanCautions.of(noted, true));
    return orders;
  }

  /** Checks the account after the orders against the limits that gave way for the plan. */
  private static Optional<Caution> notRegained(Allocation plan, double[] weights) {
    Mandate eased = plan.mandate();
    if (eased.relief == null) {
      return Optional.empty();
    }
    List<Limit> asked = eased.with(plan.policy(), null).firstLimits();
    double[] before = eased.relief.from();
    Set<String> yielded =
        Breach.of(asked, eased.riskyAssets(), before, eased.relief.to(), 0).stream()
            .filter(breach -> breach.limit().role() != Limit.Role.TRADING)
            .map(breach -> breach.limit().name())
            .collect(Collectors.toSet());
    double[] after = Vectors.concat(weights, new double[] {1 - Vectors.sum(weights)});
    String misses =
        Breach.of(asked, eased.riskyAssets(), before, after, 0).stream()
            .filter(breach -> yielded.contains(breach.limit().name()))
            .map(breach -> breach.limit().name() + " by " + breach.size())
            .collect(Collectors.joining("; "));
    return misses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.LIMIT_OUT_OF_REACH,
                "The account is further outside its limits than the limits on trading can mend at"
                    + " once. After these orders it still misses %s.",
                misses));
  }

  private Optional<Caution> miss(OrderLimit limit) {
    double wealth = plan.initialWealth();
    double miss = limit.worstMiss(traded) / wealth;
    String none =
        "No list of orders in "
            + desk.broker().describe()
            + (desk.broker().minimumTrade() > 0 ? "," : "")
            + " was found that keeps ";
    if (limit.kind() == OrderLimit.Kind.FIRM && miss > Draft.ROUNDING) {
      throw new InfeasibleException(
          none
              + limit.name()
              + ". Lower the minimum trade or the lot, withdraw less, or loosen a limit on trades"
              + " or counts.");
    }
    if (miss <= UNSEEN) {
      return Optional.empty();
    }
    String how =
        switch (limit.kind()) {
          case IDLE -> "leaves " + Text.percent(cashLeft / wealth) + " of the account in cash";
          case EACH -> {
            int[] assets =
                Arrays.stream(limit.assets())
                    .filter(i -> limit.part().of(i, traded[i]) > 0)
                    .toArray();

            yield "misses "
                + limit.name()
                + " on "
                + Text.list(Arrays.stream(assets).mapToObj(plan.forecast().assets()::get).toList())
                + ", by up to "
                + share(miss);
          }
          default -> "misses " + limit.name() + " by " + share(miss);
        };
    return Optional.of(
        Remark.of(
            Caution.Kind.LIMIT_OUT_OF_REACH,
            "%severy limit and invests the cash. This one %s.",
            none,
            how));
  }

  private Optional<Caution> farFromThePlan() {
    double[] misses =
        Vectors.difference(weightsAfter(), Arrays.copyOf(plan.weights()[0], traded.length));
    double moved = (Vectors.sumOfMagnitudes(misses) + Math.abs(Vectors.sum(misses))) / 2;
    return moved > FAR
        ? Optional.of(
            Remark.of(
                Caution.Kind.FAR_FROM_THE_PLAN,
                "These orders place %s of the account otherwise than the plan, as orders in %s are"
                    + " coarse for it. The plan's certificate says little of them, so compare the"
                    + " two in the outlook.",
                Text.percent(moved),
                desk.broker().describe() + (desk.broker().minimumTrade() > 0 ? "," : "")))
        : Optional.empty();
  }

  /** Returns the weights before any deposit or withdrawal, without cash. */
  public double[] weightsBefore() {
    double wealth =
        plan.initialWealth() > desk.flow()
            ? plan.initialWealth() - desk.flow()
            : plan.initialWealth();
    return IntStream.range(0, traded.length).mapToDouble(i -> desk.value(i, 0) / wealth).toArray();
  }

  private static String share(double fraction) {
    return Text.number(100 * fraction, 2) + "% of the account";
  }

  /** Returns the weights after the orders and their fees, without cash. */
  public double[] weightsAfter() {
    return weightsAfter(plan, desk, traded, fees);
  }

  private static double[] weightsAfter(Allocation plan, Desk desk, double[] traded, double[] fees) {
    double wealth = plan.initialWealth() - Vectors.sum(fees);
    return IntStream.range(0, traded.length)
        .mapToDouble(i -> desk.value(i, traded[i]) / wealth)
        .toArray();
  }
}
