package fusefolio.internal.orders;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Counts;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Scores;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A plan's limits, as they apply to the account after its orders and their fees. */
final class OrderLimits {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * The share of the account that may stay idle, or else one smallest order. Beyond that, being
   * invested ranks with the limits.
   */
  static final double IDLE = 0.05;

  private final Mandate mandate;
  private final Desk desk;
  private final Limit.Term fee;
  private final double wealth;
  private final int[] all;

  /**
   * The least and the greatest that the account may be worth after the fees. A limit must hold for
   * both.
   */
  private final double lean;

  private final double rich;
  private final List<Limit> limits = new ArrayList<>();

  private OrderLimits(Allocation plan, Desk desk, Limit.Term fee, double lean, double rich) {

    this.desk = desk;
    this.fee = fee;
    this.lean = lean;
    this.rich = rich;
    mandate = plan.mandate();
    wealth = plan.initialWealth();
    all = IntStream.range(0, mandate.risky).filter(i -> !Double.isNaN(desk.prices()[i])).toArray();
  }

  /** The list has the same limits in the same order, whatever the two wealths are. */
  static List<Limit> of(Allocation plan, Desk desk, Limit.Term fee, double lean, double rich) {
    OrderLimits own = new OrderLimits(plan, desk, fee, lean, rich);
    own.addCash();
    own.addCounts();
    own.addBounds();
    own.addSums();
    return own.limits;
  }

  private double floor(double weight) {
    return Math.max(weight * lean, weight * rich);
  }

  private double cap(double weight) {
    return Math.min(weight * lean, weight * rich);
  }

  private double outlay(int asset, double trade) {
    return trade * desk.prices()[asset] + fee.of(asset, trade);
  }

  private void addCash() {
    boolean isAsset = mandate.risky < mandate.low.length;
    double low = isAsset ? mandate.low[mandate.risky] : 0;
    limits.add(
        new Limit(
            low < 0 ? "the borrowing within its bound" : "the cash at zero or more",
            Limit.Kind.FIRM,
            -INFINITY,
            desk.cash() - floor(Math.min(0, low)),
            all,
            this::outlay));
    if (isAsset) {
      limits.add(
          new Limit(
              "the bounds on cash",
              Limit.Kind.SUM,
              desk.cash() - cap(mandate.high[mandate.risky]),
              desk.cash() - floor(low),
              all,
              this::outlay));
    } else {
      double order =
          Arrays.stream(all)
              .filter(i -> mandate.high(0, i) > 0)
              .mapToDouble(i -> outlay(i, desk.smallest(i)))
              .min()
              .orElse(0);
      double spare = (1 - mandate.terms.counts().invested()) * wealth;
      limits.add(
          new Limit(
              "full investment",
              Limit.Kind.IDLE,
              desk.cash() - Math.max(Math.max(IDLE * wealth, spare), order),
              INFINITY,
              all,
              this::outlay));
    }
  }

  private void addCounts() {
    Counts counts = mandate.terms.counts();
    if (counts.holdings() < Counts.ANY) {
      limits.add(
          new Limit(
              "maxHoldings",
              Limit.Kind.FIRM,
              0,
              counts.holdings() * wealth,
              all,
              (i, trade) -> desk.value(i, trade) == 0 ? 0 : wealth));
    }
    if (counts.trades() < Counts.ANY) {
      limits.add(
          new Limit(
              "maxTrades",
              Limit.Kind.FIRM,
              0,
              counts.trades() * wealth,
              all,
              (i, trade) -> trade != 0 && mandate.forecast.period(0).available()[i] ? wealth : 0));
    }
  }

  private void addBounds() {
    List<String> frozen = mandate.terms.limits().trading().frozen();
    int[] free =
        Arrays.stream(all).filter(i -> !frozen.contains(mandate.riskyAssets().get(i))).toArray();
    limits.add(
        new Limit(
            "the ban on shorts",
            Limit.Kind.FIRM,
            0,
            0,
            Arrays.stream(free).filter(i -> mandate.low[i] >= 0).toArray(),
            (i, trade) -> Math.max(0, -desk.value(i, trade))));
    limits.add(
        new Limit(
            "the weight bounds",
            Limit.Kind.EACH,
            0,
            0,
            free,
            (i, trade) ->
                Math.max(0, floor(mandate.low(0, i)) - desk.value(i, trade))
                    + Math.max(0, desk.value(i, trade) - cap(mandate.high(0, i)))));
    double least = floor(mandate.terms.counts().position());
    if (least > 0) {
      limits.add(
          new Limit(
              "minPosition",
              Limit.Kind.EACH,
              0,
              0,
              free,
              (i, trade) -> {
                double size = Math.abs(desk.value(i, trade));
                return Vectors.clamp(least - size, 0, size);
              }));
    }
  }

  private void addSum(String name, Limits.Range range, int[] assets, Limit.Term term) {
    limits.add(
        new Limit(name, Limit.Kind.SUM, floor(range.low()), cap(range.high()), assets, term));
  }

  /** Adds a limit on scores by asset. Cash, if it has one, comes last. */
  private void addScores(String name, Limits.Range range, double[] scores) {
    double ofCash = scores.length > mandate.risky ? scores[mandate.risky] : 0;
    addSum(
        name,
        new Limits.Range(range.low() - ofCash, range.high() - ofCash),
        Arrays.stream(all).filter(i -> scores[i] != ofCash).toArray(),
        (i, trade) -> (scores[i] - ofCash) * desk.value(i, trade));
  }

  private void addSums() {
    for (Mandate.Group group : mandate.groups) {
      double[] member = new double[mandate.low.length];
      Arrays.stream(group.members()).forEach(i -> member[i] = 1);
      addScores(
          "the group " + Text.quote(group.name()) + " (" + group.range() + ")",
          group.range(),
          member);
    }
    for (Limits.Exposure exposure : mandate.terms.limits().exposures()) {
      addScores(
          "the " + exposure,
          exposure.range(),
          Arrays.copyOf(Scores.of(mandate, exposure, 0), mandate.risky));
    }
    if (Double.isFinite(mandate.gross)) {
      addSum(
          "the cap on gross exposure",
          new Limits.Range(0, mandate.gross),
          all,
          (i, trade) -> Math.abs(desk.value(i, trade)));
    }
    double turnover = mandate.terms.limits().trading().turnover();
    if (Double.isFinite(turnover)) {
      limits.add(
          new Limit(
              "the cap on turnover",
              Limit.Kind.SUM,
              0,
              (turnover + mandate.forcedTurnover()) * wealth,
              all,
              (i, trade) -> Math.abs(trade) * desk.prices()[i]));
    }
    double target =
        mandate.terms.inWeights() && !mandate.terms.hasDefaultFloor()
            ? mandate.floor(0)
            : -INFINITY;
    if (target > -INFINITY) {
      addScores(
          "the target, in a period's expected return,",
          new Limits.Range(target, INFINITY),
          mandate.forecast.period(0).returns());
    }
  }
}
