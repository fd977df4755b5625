package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms, resolved against a forecast: names have become positions, and defaults numbers. The
 * cash asset, if there is one, is the last.
 */
public final class Mandate {
  /** A limit on the summed weight of the given positions. */
  public record Group(String name, Limits.Range range, int[] members) {}

  private static final String CASH_KEY = Text.key(Terms.CASH);

  public final Terms terms;

  /** The forecast, with the cash asset. */
  public final Forecast forecast;

  /** The number of assets without cash. */
  public final int risky;

  public final double initialWealth;
  public final Naive naive;

  /** The expected final wealth that is asked for, or NaN. */
  public final double target;

  /** The money in each asset before the first trade, or null if the first trade is free. */
  public final double @Nullable [] holdings;

  /** The weights that are tracked, or null. */
  public final double @Nullable [] benchmark;

  public final Costs.Penalties penalties;
  public final double[] low;
  public final double[] high;
  public final List<Group> groups;
  public final double gross;

  /** The assets that stay outside their bounds because they must not be traded. */
  public final List<String> outOfBounds = new ArrayList<>();

  public Mandate(Forecast given, Terms terms) {
    requireOneModel(terms);
    boolean decays =
        terms.objective().decay() < 1 && given.hindsight() != Forecast.Hindsight.IN_SAMPLE;
    Forecast assets = decays ? given.decayed(terms.objective().decay()) : given;
    this.terms = terms;
    risky = assets.width();
    Double cashRate = terms.cashRate();
    forecast = cashRate == null ? assets : withCash(assets, cashRate);
    if (forecast.width() < 2) {
      throw Checks.invalid(
          "There is one asset, %s, so there is nothing to choose. Give at least two.",
          Text.quote(forecast.assets().get(0)));
    }
    initialWealth = terms.initialWealth();
    naive = Naive.of(assets, forecast.width(), initialWealth);
    target = terms.aim().wealth(initialWealth, forecast.years(), naive.finalWealth());
    NameIndex index = new NameIndex(forecast.assets());
    holdings =
        terms.holdings() == null ? null : positions(index, forecast.width(), terms.holdings());
    penalties = UsualPenalties.of(terms, assets.period(0));
    Map<String, Double> tracked = terms.objective().benchmark();
    benchmark = tracked == null ? null : positions(index, forecast.width(), tracked);
    Limits limits = terms.limits();
    low = Vectors.filled(forecast.width(), limits.all().low());
    high = Vectors.filled(forecast.width(), limits.all().high());
    resolveBounds(limits);
    requireEstimates(limits.trading());
    freeze();
    groups =
        limits.groups().stream()
            .map(
                group ->
                    new Group(
                        group.name(),
                        group.range(),
                        index.positions(
                            group.assets(), () -> "The group " + Text.quote(group.name()))))
            .toList();
    gross = limits.gross();
  }

  private void resolveBounds(Limits limits) {
    Arrays.fill(low, risky, low.length, 0);
    Arrays.fill(high, risky, high.length, Double.POSITIVE_INFINITY);
    Names.assign(
        forecast.assets(),
        limits.byAsset(),
        "weightBounds",
        (asset, range) -> {
          low[asset] = range.low();
          high[asset] = range.high();
        });
    for (int i = 0; limits.longOnly() && i < low.length; i++) {
      low[i] = Math.max(0, low[i]);
    }
    for (int i = 0; benchmark != null && i < risky; i++) {
      low[i] = Math.max(low[i], benchmark[i] + limits.active().low());
      high[i] = Math.min(high[i], benchmark[i] + limits.active().high());
    }
  }

  private static void requireOneModel(Terms terms) {
    List<String> ofWeights = new ArrayList<>(terms.limits().ofWeights());
    if (terms.objective().tracks()) {
      ofWeights.add("a benchmark to track");
    }
    if (!terms.inWeights() && !ofWeights.isEmpty()) {
      throw Checks.invalid(
          "The paper's model cannot take %s. Choose an objective in weights, such as minimizeRisk()"
              + " (--minimize-risk).",
          Text.list(ofWeights));
    }
    if (terms.inWeights() && terms.target().least() != null) {
      throw Checks.invalid(
          "wealthFloor is for the paper's model; in weights a plan gains nothing by losing wealth."
              + " Use targetReturn, or paperModel().");
    }
    if (terms.objective().benchmark() == null
        && !terms.limits().active().equals(Limits.Range.ANY)) {
      throw Checks.invalid(
          "activeWeightBounds needs the benchmark's weights. Give them with track.");
    }
  }

  /** Returns the assets without cash. */
  public List<String> riskyAssets() {
    return forecast.assets().subList(0, risky);
  }

  /** Returns the weights before the first trade. They need not add up to one. */
  public double[] current() {
    return holdings == null
        ? new double[forecast.width()]
        : Vectors.quotient(holdings, Vectors.filled(holdings.length, initialWealth));
  }

  /** Returns the assets that are held now and cannot be held in the first period. */
  public int[] forcedSales() {
    double[] current = current();
    return holdings == null || forecast.period(0).availableCount() == forecast.width()
        ? new int[0]
        : IntStream.range(0, risky)
            .filter(i -> current[i] != 0 && !forecast.period(0).available()[i])
            .toArray();
  }

  /**
   * Returns the turnover of closing what cannot be held and reinvesting it, which no cap counts.
   */
  public double forcedTurnover() {
    return 2 * Vectors.sumOfMagnitudes(Vectors.select(current(), forcedSales()));
  }

  /** Returns the least expected return of a period in weights, which may be minus infinity. */
  public double floor(int j) {
    Target aim = terms.aim();
    Moments period = forecast.period(j);
    return switch (aim.kind()) {
      case NAIVE -> Vectors.dot(Naive.weights(period, risky, risky), period.returns());
      case WEALTH ->
          StrictMath.pow(aim.value() / initialWealth, period.years() / forecast.years()) - 1;
      case YEARLY_RETURN -> Moments.compounded(aim.value(), period.years());
      case BY_PERIOD -> aim.byPeriod()[j];
      case NONE -> Double.NEGATIVE_INFINITY;
    };
  }

  private void requireEstimates(Trading trading) {
    for (int i : forcedSales()) {
      String name = forecast.assets().get(i);
      if (trading.frozen().contains(name) || trading.unsold().contains(name)) {
        throw Checks.invalid(
            "%s must not be sold, but has no whole window of returns before %s, so no plan can hold"
                + " it. Shorten the window, or leave it out of the account and the data.",
            Text.quote(name), forecast.period(0).label());
      }
    }
  }

  /** Holds each asset that must not be traded at its current weight, whatever its bounds say. */
  private void freeze() {
    double[] current = current();
    for (int i : Names.positions(riskyAssets(), terms.limits().trading().frozen(), "noTrade")) {
      if (current[i] < low[i] || current[i] > high[i]) {
        outOfBounds.add(forecast.assets().get(i));
      }
      low[i] = current[i];
      high[i] = current[i];
    }
  }

  /** Returns money by position. Cash that is no asset is uninvested, and has no position. */
  public static double[] positions(List<String> assets, Map<String, Double> money) {
    return positions(new NameIndex(assets), assets.size(), money);
  }

  private static double[] positions(NameIndex index, int width, Map<String, Double> money) {
    List<String> names = new ArrayList<>(money.size());
    double[] amounts = new double[money.size()];
    money.forEach(
        (name, amount) -> {
          if (!isCash(name) || index.find(name) >= 0) {
            amounts[names.size()] = amount;
            names.add(name);
          }
        });
    int[] places = index.positions(names, () -> "The current holdings");
    double[] positions = new double[width];
    for (int k = 0; k < places.length; k++) {
      positions[places[k]] = amounts[k];
    }
    return positions;
  }

  public static boolean isCash(String name) {
    return Text.key(name).equals(CASH_KEY);
  }

  private static Forecast withCash(Forecast forecast, double rate) {
    if (forecast.assets().stream().anyMatch(Mandate::isCash)) {
      throw Checks.invalid(
          "The data already have an asset named %s. Drop it, or leave cash(rate) out.", Terms.CASH);
    }
    int width = forecast.width();
    List<Moments> periods =
        forecast.periods().stream()
            .map(
                period -> {
                  boolean[] available = Arrays.copyOf(period.available(), width + 1);
                  available[width] = true;
                  double[] returns =
                      Vectors.concat(
                          period.returns(),
                          new double[] {StrictMath.pow(1 + rate, period.years()) - 1});
                  return period.withReturns(returns, available);
                })
            .toList();
    return forecast.with(
        Stream.concat(forecast.assets().stream(), Stream.of(Terms.CASH)).toList(), periods);
  }

  /** Returns an asset's least weight in a period. */
  public double low(int period, int asset) {
    return forecast.period(period).available()[asset] ? low[asset] : 0;
  }

  public double high(int period, int asset) {
    return forecast.period(period).available()[asset] ? high[asset] : 0;
  }

  /** Tells whether the target is a floor or absent, so that wealth may end above it. */
  public boolean allowsMore() {
    return terms.inWeights() || terms.target().floor() || Double.isNaN(target);
  }
}
