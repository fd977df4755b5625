package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Counts;
import fusefolio.internal.mandate.Frictions;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cautions that follow from what was asked, whatever the plan turns out to be. */
public final class SettingCautions {
  /** Limits from these sizes on are more likely percentages: on a weight, and on a sum of them. */
  private static final double LARGE_WEIGHT = 2;

  private static final double LARGE_SUM = 10;

  /** So is a yearly return of this size. */
  private static final double LARGE_RETURN = 2;

  /** A wealth under this is a unit, and no sum of money that could move a market. */
  private static final double TOKEN_WEALTH = 100;

  private final Terms terms;
  private final Forecast forecast;
  private final List<Caution> found = new ArrayList<>();

  private SettingCautions(Terms terms, Forecast forecast) {
    this.terms = terms;
    this.forecast = forecast;
  }

  /**
   * Returns them for a forecast of the periods in question.
   *
   * @param charged whether the result pays the trading costs, as a backtest and orders do
   */
  public static List<Caution> of(Terms terms, Forecast forecast, boolean charged) {
    SettingCautions cautions = new SettingCautions(terms, forecast);
    cautions.found.addAll(forecast.cautions());
    cautions.percentages();
    cautions.forecasts();
    cautions.losses();
    cautions.absentAssets();
    cautions.unusedCosts(charged);
    cautions.unusedSteps();
    cautions.unusedCounts(charged);
    return cautions.found;
  }

  private void percentages() {
    Limits limits = terms.limits();
    percentage("weightBounds", limits.all(), LARGE_WEIGHT);
    limits
        .byAsset()
        .forEach((name, range) -> percentage("The bound on " + name, range, LARGE_WEIGHT));
    limits
        .groups()
        .forEach(group -> percentage("The limit on " + group.name(), group.range(), LARGE_WEIGHT));
    percentage("activeWeightBounds", limits.active(), LARGE_WEIGHT);
    percentage("maxGrossExposure", new Limits.Range(0, limits.gross()), LARGE_SUM);
    percentage("maxTurnover", new Limits.Range(0, limits.trading().turnover()), LARGE_SUM / 2);
    percentage(
        "borrowCost",
        new Limits.Range(
            0,
            Vectors.largest(
                terms
                    .costs()
                    .frictions()
                    .fees(
                        forecast.assets().stream()
                            .filter(name -> !Mandate.isCash(name))
                            .toList()))),
        1);
    if (terms.objective().kind() == Objective.Kind.VOLATILITY) {
      percentage("targetVolatility", new Limits.Range(0, terms.objective().value()), 1);
    }
  }

  /** Looks at the middle forecast, since a single asset may well have doubled in its window. */
  private void forecasts() {
    for (Moments period : forecast.periods()) {
      double[] sizes =
          IntStream.range(0, forecast.width())
              .filter(i -> period.available()[i])
              .mapToDouble(i -> Math.abs(period.yearly(period.returns()[i])))
              .sorted()
              .toArray();
      if (period.date() != null
          && sizes.length > 0
          && sizes[(sizes.length - 1) / 2] >= LARGE_RETURN) {
        found.add(
            Remark.of(
                Caution.Kind.LOOKS_LIKE_A_PERCENTAGE,
                "Most assets are expected to earn %s a year or more from %s. Forecasts and signals"
                    + " are fractions: for 8%%, give 0.08. If these are a window's means, it is too"
                    + " short.",
                Text.percent(sizes[(sizes.length - 1) / 2]),
                period.label()));
        return;
      }
    }
  }

  private void percentage(String what, Limits.Range range, double large) {
    DoubleStream.of(range.high(), range.low())
        .filter(limit -> Double.isFinite(limit) && Math.abs(limit) >= large)
        .findFirst()
        .ifPresent(
            limit ->
                found.add(
                    Remark.of(
                        Caution.Kind.LOOKS_LIKE_A_PERCENTAGE,
                        "%s has %s, which means %s%%. It takes fractions: for %s%%, give %s.",
                        what,
                        Text.number(limit),
                        Text.number(100 * limit),
                        Text.number(limit),
                        Text.number(limit / 100))));
  }

  private void losses() {
    for (Moments period : forecast.periods()) {
      for (int i = 0; i < period.returns().length; i++) {
        if (period.returns()[i] < -1) {
          found.add(
              Remark.of(
                  Caution.Kind.LOSS_OVER_100_PERCENT,
                  "%s is expected to lose %s in the period from %s, which is more than it can."
                      + " Check the data and the forecasts' unit, or use Mean.shrunk or shorter"
                      + " periods.",
                  forecast.assets().get(i),
                  Text.percent(-period.returns()[i]),
                  period.label()));
          return;
        }
      }
    }
  }

  private void absentAssets() {
    Limits limits = terms.limits();
    Set<String> named = new HashSet<>();
    limits.byAsset().keySet().forEach(name -> named.add(Text.key(name)));
    limits.groups().stream()
        .filter(group -> group.range().low() > 0)
        .flatMap(group -> group.assets().stream())
        .forEach(name -> named.add(Text.key(name)));
    boolean ofAll = limits.all().low() > 0 || !limits.active().equals(Limits.Range.ANY);
    Stream.of(limits.trading().frozen(), limits.trading().unsold())
        .flatMap(List::stream)
        .forEach(name -> named.add(Text.key(name)));
    for (Moments period : forecast.periods()) {
      List<String> absent =
          IntStream.range(0, forecast.width())
              .filter(i -> !period.available()[i])
              .mapToObj(forecast.assets()::get)
              .filter(name -> ofAll || named.contains(Text.key(name)))
              .toList();
      if (!absent.isEmpty()) {
        found.add(
            Remark.of(
                Caution.Kind.ASSET_CANNOT_BE_HELD,
                "%s cannot be held on %s, for want of a whole window of returns. On such dates the"
                    + " weight is zero, whatever a limit asks.",
                Text.list(absent),
                period.label()));
        return;
      }
    }
  }

  private void unused(boolean applies, String message) {
    if (applies) {
      found.add(Remark.unused(message));
    }
  }

  private void unusedCosts(boolean charged) {
    Frictions frictions = terms.costs().frictions();
    boolean further = frictions.borrowing().isGiven() || frictions.volume().isGiven();
    unused(
        !charged && frictions.basisPoints().isGiven() && !terms.weighsCosts(),
        "This plan does not weigh tradingCosts. Add riskAversion, or use maximizeUtility.");
    unused(
        further && !(terms.inWeights() && terms.weighsCosts()),
        (charged
                ? "Borrow fees and market impact are charged, but the plans do not weigh them."
                : "This plan does not weigh borrow fees or market impact.")
            + " Use maximizeUtility, or minimizeRisk with riskAversion.");
    unused(
        frictions.volume().isGiven() && terms.initialWealth() < TOKEN_WEALTH,
        "Market impact grows with the money, and the wealth is only "
            + Text.number(terms.initialWealth())
            + ". Set initialWealth in the unit of the volumes.");
    unused(
        terms.inWeights()
            && terms.weighsCosts()
            && frictions.volume().isGiven()
            && terms.holdings() == null
            && !charged,
        "Without currentHoldings the first purchase is free of market impact. To pay for it, hold"
            + " the wealth as Cash.");
  }

  private void unusedCounts(boolean charged) {
    unused(
        terms.counts().trades() < Counts.ANY && terms.holdings() == null && forecast.length() == 1,
        "maxTrades is not used: without currentHoldings the first purchase does not count, and"
            + " there is no other. Use maxHoldings.");
    unused(
        terms.counts().budget() != null && !terms.counts().any() && !charged,
        "searchBudget is not used, since no limit on counts or sizes needs a search.");
  }

  private void unusedSteps() {
    Costs costs = terms.costs();
    unused(
        !terms.inWeights() && costs.penalties() != null && costs.riskAversion() != null,
        costs.penaltiesLast()
            ? "The paper's model has either penalties or a risk aversion, so riskAversion is not"
                + " used. With minimizeRisk() both count."
            : "The paper's model has either penalties or a risk aversion, so fusedLasso is not"
                + " used. With minimizeRisk() both count.");
    unused(
        terms.objective().seeksReturn() && costs.riskAversion() != null,
        "The objective sets its own risk aversion, so riskAversion is not used.");
    unused(
        terms.inWeights() && costs.driftAware(),
        "driftAware is not used: a plan in weights does not drift, and its first trade is the real"
            + " one.");
    unused(
        terms.objective().decay() < 1 && forecast.hindsight() == Forecast.Hindsight.IN_SAMPLE,
        "forecastDecay is not used, since each period of an in-sample plan has its own forecast."
            + " Use planAhead.");
    unused(
        Double.isFinite(terms.limits().trading().turnover())
            && terms.holdings() == null
            && forecast.length() == 1,
        "maxTurnover is not used: without currentHoldings the first purchase is free, and there is"
            + " no other.");
    unused(
        terms.target().kind() == Target.Kind.NONE && terms.target().floor(),
        "targetAsFloor is not used, since there is no target.");
  }
}
