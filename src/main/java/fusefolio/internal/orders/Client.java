package fusefolio.internal.orders;

import fusefolio.InfeasibleException;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.Amount;
import fusefolio.internal.tax.Lot;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRecords;
import fusefolio.internal.tax.TaxRules;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** An account, with all that is its own. */
public record Client(
    Holdings holdings, Flows flows, Broker broker, TaxRecords records, Wishes wishes) {
  /** What an account changes of a model's policy, given the data's assets. */
  public interface Wishes {
    Policy apply(Policy model, List<String> assets);
  }

  public static Client of(Holdings holdings) {
    return new Client(
        holdings,
        Flows.NONE,
        Broker.PLAIN,
        TaxRecords.of(holdings.lots()),
        (model, assets) -> model);
  }

  public Client with(Holdings other) {
    return new Client(other, flows, broker, records, wishes);
  }

  public Client with(Flows other) {
    return new Client(holdings, other, broker, records, wishes);
  }

  public Client with(Broker other) {
    return new Client(holdings, flows, other, records, wishes);
  }

  public Client with(TaxRecords other) {
    return new Client(holdings, flows, broker, other, wishes);
  }

  public Client wishing(Wishes more) {
    return new Client(
        holdings,
        flows,
        broker,
        records,
        (model, assets) -> more.apply(wishes.apply(model, assets), assets));
  }

  public Client taxed(UnaryOperator<Taxation> change) {
    return wishing((model, assets) -> model.with(change.apply(model.taxation())));
  }

  /** Returns this account with the shares, the cash and the lots that its orders leave. */
  public Client after(OrderList orders) {
    Map<String, Double> shares = new TreeMap<>(orders.outside());
    for (int i = 0; i < orders.traded().length; i++) {
      double count = Amount.of(orders.desk().held()[i]).plus(Amount.of(orders.traded()[i])).value();
      if (count != 0) {
        shares.put(orders.plan().forecast().assets().get(i), count);
      }
    }
    Realisation realised = orders.realised();
    return with(Holdings.of(shares, name -> false).withCash(orders.cashWithReserve()))
        .with(Flows.NONE.withReserve(flows.reserve()))
        .with(
            realised == null
                ? TaxRecords.of(List.of())
                : new TaxRecords(realised.ledger(), records.flaws(), null, null));
  }

  /** Returns a model's policy with this account's own taxes and exclusions. */
  public Policy policy(Policy model, List<String> assets) {
    return wishes.apply(model.forDecisions(), assets);
  }

  /** Returns the policy of a backtest that begins with this account, at the prices of one day. */
  public Policy starting(Policy model, List<String> assets, Panel prices, LocalDate day) {
    Holdings own = holdings.speltAs(assets);
    Map<String, Double> shares = new TreeMap<>(own.shares());
    shares.values().removeIf(count -> count == 0);
    int row = Collections.binarySearch(prices.dates(), day);
    NameIndex priced = NameIndex.of(prices.assets());
    double[] first =
        assets.stream()
            .mapToInt(priced::find)
            .mapToDouble(column -> row < 0 || column < 0 ? Double.NaN : prices.rows()[row][column])
            .toArray();
    Map<String, Double> money = new HashMap<>();
    for (int i : Names.positions(assets, shares.keySet(), "The account")) {
      if (!(first[i] > 0)) {
        throw Checks.invalid(
            "The backtest begins at the close of %s, and %s has no price then. Give one, or start"
                + " later with startAt.",
            day, Text.quote(assets.get(i)));
      }
      money.put(assets.get(i), shares.getOrDefault(assets.get(i), 0.0) * first[i]);
    }
    Arrays.setAll(first, i -> first[i] > 0 ? first[i] : 1);
    double wealth =
        own.cash()
            + flows.planned()
            + money.values().stream().mapToDouble(Double::doubleValue).sum();
    Policy policy =
        policy(model, assets).scaledTo(Checks.positive("The account's value", wealth), money);
    TaxRules rules = policy.taxation().rules();
    if (rules == null) {
      return policy;
    }
    TaxLedger ledger = records.open(rules, assets, day);
    ledger
        .lots()
        .map(Lot::acquired)
        .max(Comparator.naturalOrder())
        .filter(day::isBefore)
        .ifPresent(
            last -> {
              throw Checks.invalid(
                  "The backtest begins at the close of %s, and a lot was bought on %s. Start after"
                      + " that, with startAt.",
                  day, last);
            });
    records.requireWhole(ledger, shares, day);
    Taxation taxes = policy.taxation().at(TaxPosition.of(ledger, assets, first, day));
    double needed = -own.cash() - flows.planned();
    if (needed > 0 && Objects.requireNonNull(taxes.position()).leastGain(needed) > taxes.room()) {
      throw new InfeasibleException(
          Text.format(
              "No sales on %s raise %,.2f within the %,.2f of gains that are left under maxGains."
                  + " Raise that, or withdraw less.",
              day, needed, taxes.room()));
    }
    return policy.with(policy.taxation().from(new Taxation.Start(ledger, first)));
  }
}
