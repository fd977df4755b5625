package fusefolio.internal.orders;

import fusefolio.internal.mandate.Policy;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One account's orders at rising risk aversions, each of which buys less risk with more tax. */
public record TaxSweep(List<OrderList> points) {
  private static final double[] AVERSIONS = {
    1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 20_000
  };

  /** Each plans one period without the cap on gains, which the curve is there to choose. */
  public static TaxSweep of(Dealer dealer, Client client) {
    Policy policy = dealer.policy(client);
    if (policy.taxation().rules() == null || client.flows().closes()) {
      throw Checks.invalid("A curve of tax needs taxes(rules), and an account that stays open.");
    }
    Policy free = policy.with(policy.taxation().withMostGains(Double.POSITIVE_INFINITY));
    List<OrderList> points = new ArrayList<>();
    for (OrderList orders :
        Parallel.map(
            "Tax against risk",
            AVERSIONS.length,
            k -> dealer.orders(client, free.withAversion(AVERSIONS[k]), 1))) {
      if (points.isEmpty()
          || !Arrays.equals(points.get(points.size() - 1).traded(), orders.traded())) {
        points.add(orders);
      }
    }
    return new TaxSweep(List.copyOf(points));
  }
}
