package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.InfeasibleException;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.plan.Recovery;
import fusefolio.internal.plan.TaxCertificate;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first trades of a plan, as orders that can be placed.
 *
 * @param traded the shares to buy, or to sell if negative
 * @param cashLeft without any reserve
 * @param pricesDate the date of the last prices
 * @param outside the shares held of assets that are not in the data, by name
 * @param realised null unless the lots that are sold are known
 */
public record OrderList(
    Allocation plan,
    Desk desk,
    Holdings account,
    double[] traded,
    double[] fees,
    double cashLeft,
    Map<String, Double> outside,
    String pricesDate,
    @Nullable Realisation realised,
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
      @Nullable LotDesk lots,
      Holdings account,
      Map<String, Double> outside,
      String pricesDate) {
    Tariff rates =
        Tariff.onTrades(
            plan.policy(),
            plan.mandate().asOf(0).assets(),
            plan.forecast().period(0),
            plan.mandate().asOf(0).close());
    OrderLimit.Part fee =
        (i, trade) ->
            trade == 0 ? 0 : desk.broker().feePerOrder() + rates.of(i, trade * desk.prices()[i]);
    Rounding rounding = new Rounding(plan, desk, fee, lots == null ? List.of() : lots.limits(plan));
    double[] traded = desk.flows().closes() ? Vectors.scaled(desk.held(), -1) : rounding.trades();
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
    Allocation noted = Recovery.noted(plan, weightsAfter(plan, desk, traded, fees), "these orders");
    OrderList orders =
        new OrderList(
            noted,
            desk,
            account,
            traded,
            fees,
            left,
            outside,
            pricesDate,
            lots == null ? null : lots.realise(plan, traded, cautions),
            cautions);
    rounding.finalLimits(traded).forEach(limit -> orders.miss(limit).ifPresent(cautions::add));
    orders.farFromThePlan().ifPresent(cautions::add);
    if (desk.flows().closes()) {
      orders.underTheMinimum().ifPresent(cautions::add);
    } else {
      cautions.addAll(PlanCautions.of(noted, true));
    }
    return orders;
  }

  /** Returns this list with some cautions before its own. */
  OrderList after(List<Caution> first) {
    return new OrderList(
        plan,
        desk,
        account,
        traded,
        fees,
        cashLeft,
        outside,
        pricesDate,
        realised,
        Stream.concat(first.stream(), cautions.stream()).toList());
  }

  /** Returns how far a plan with taxes may be from the best, or NaN for any other. */
  public double gapInMoney() {
    return plan.certificate() instanceof TaxCertificate proof
        ? proof.isOptimal() ? 0 : proof.errorBound() * plan.initialWealth()
        : Double.NaN;
  }

  /** Returns the cash after the orders, with any reserve. */
  public double cashWithReserve() {
    return cashLeft + desk.flows().reserve();
  }

  private Optional<Caution> underTheMinimum() {
    List<String> small =
        IntStream.range(0, traded.length)
            .filter(desk::isStuck)
            .mapToObj(plan.forecast().assets()::get)
            .toList();
    return small.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.LIMIT_OUT_OF_REACH,
                "Closing the account takes orders under the minimum trade, for %s. Ask the broker"
                    + " to take them.",
                Text.list(small)));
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
              + " or counts."
              + (desk.flow() < 0
                  ? " The sales must also pay their fees; to take out all that is left after those,"
                      + " use close()."
                  : ""));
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
