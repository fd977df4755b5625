package fusefolio.internal.orders;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.Timing;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.series.Panel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Makes orders for any number of accounts, on any thread, from one model's estimates. */
public final class Dealer {
  private final History history;
  private final Policy model;
  private final Panel prices;
  private final Map<Integer, Forecast> forecasts = new ConcurrentHashMap<>();

  public Dealer(History history, Policy model, Panel prices) {
    this.history = history;
    this.model = model;
    this.prices = prices;
  }

  public OrderList orders(Client client) {
    Policy policy = policy(client);
    return orders(client, policy, timing(policy).aheadOrDefault());
  }

  /** Estimates now, so that a fault of the model is not told as one of each account. */
  public void prepare() {
    new Mandate(forecast(timing(model).aheadOrDefault()), model.forDecisions());
  }

  private Timing timing(Policy policy) {
    return policy.taxation().rules() == null ? history.timing() : history.timing().forTaxes();
  }

  Policy policy(Client client) {
    return client.policy(model, history.assets()).forTaxes();
  }

  OrderList orders(Client client, Policy policy, int ahead) {
    return new Rebalancing(forecast(ahead), history.returns(), policy, prices).orders(client);
  }

  private Forecast forecast(int ahead) {
    return forecasts.computeIfAbsent(
        ahead, periods -> history.with(history.timing().withAhead(periods)).fromTheEnd());
  }
}
