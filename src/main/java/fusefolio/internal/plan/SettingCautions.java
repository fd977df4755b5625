package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.internal.estimate.Fade;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.MeanEstimator;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Origin;
import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.mandate.TrackedWeights;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.series.Ageing;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Occasion;
import fusefolio.internal.series.Rate;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.TaxRules;
import fusefolio.internal.term.CostTerm;
import fusefolio.internal.term.LimitTerm;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Term;
import fusefolio.internal.term.TradingCosts;
import fusefolio.internal.term.WeightBounds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The cautions that follow from what was asked, whatever the plan turns out to be. */
public final class SettingCautions {
  /** A yearly return from this size on is more likely a percentage. */
  private static final double LARGE_RETURN = 2;

  /** So is a series of rates of interest that reaches this. */
  private static final double LARGE_RATE = 0.25;

  /** The periods, or else the year, within which the universe should not double. */
  private static final int SOON = 3;

  /** A usual aversion to variance, and one that leaves hardly more than the least risk. */
  private static final double USUAL_AVERSION = 10;

  private static final double ALL_RISK = 500;

  /** A signal's worth over the periods ahead is misjudged if it is off by this factor. */
  private static final double MISJUDGED = 1.5;

  private final Policy policy;
  private final Forecast forecast;
  private final List<Caution> found = new ArrayList<>();

  private SettingCautions(Policy policy, Forecast forecast) {
    this.policy = policy;
    this.forecast = forecast;
  }

  /**
   * Returns them for a forecast of the periods in question.
   *
   * @param charged whether the result pays the trading costs, as a backtest and orders do
   */
  public static List<Caution> of(Policy policy, Forecast forecast, boolean charged) {
    SettingCautions cautions = new SettingCautions(policy, forecast);
    cautions.found.addAll(forecast.cautions());
    cautions.ofDatedInputs();
    cautions.ofTerms(charged);
    cautions.forecasts();
    cautions.losses();
    forecast.fades().forEach(cautions::decay);
    cautions.aversion();
    cautions.absentAssets();
    cautions.thinStart();

    cautions.unusedSteps();
    TaxRules rules = policy.taxation().rules();
    if (charged && rules != null && !policy.isTaxed() && policy.initialWealth() < rules.offset()) {
      cautions.found.add(
          Remark.of(
              Caution.Kind.READING_ASSUMED,
              "The backtest starts with %s, and the offset of %,.0f a year is money too, so every"
                  + " loss is refunded at once. Give the account's real value with initialWealth.",
              Text.number(policy.initialWealth()),
              rules.offset()));
    }
    cautions.unused(
        !charged && !policy.isTaxed() && !policy.taxation().equals(Taxation.NONE),
        "This plan ignores taxes, since it has no lots. Only orders and backtests weigh them.");

    return cautions.found;
  }

  private void ofDatedInputs() {
    List<Occasion> occasions = forecast.occasions();
    TrackedWeights tracked = policy.objective().tracked();
    found.addAll(tracked == null ? List.of() : tracked.cautions(occasions));
    for (Term term : policy.terms().all()) {
      for (DatedTable table : term.inputs()) {
        found.addAll(Ageing.of(table, occasions));
        misspelt(table);
      }
    }
    for (Rate rate : policy.interest().given()) {
      for (DatedTable table : rate.inputs()) {
        found.addAll(Ageing.of(table, occasions));
        found.addAll(
            Range.atMost(rate.greatest()).inPercent("The table of " + table.what, LARGE_RATE));
        if (rate instanceof Rate.Series series && !series.earned() && table.names.find("RF") >= 0) {
          found.add(
              Remark.of(
                  Caution.Kind.READING_ASSUMED,
                  "The %s are read as yearly rates. French's column RF has the return of each row:"
                      + " give that with riskFreeRate(returns).",
                  table.what));
        }
      }
    }
  }

  /** A table may name more than the data, but hardly a near namesake of an asset that it lacks. */
  private void misspelt(DatedTable table) {
    NameIndex known = NameIndex.of(forecast.assets());
    Spelling lacking =
        new Spelling(
            forecast.assets().stream().filter(asset -> table.names.find(asset) < 0).toList());
    List<String> questions =
        table.names.stream()
            .filter(name -> known.find(name) < 0)
            .flatMap(
                name ->
                    lacking.near(name).stream()
                        .limit(1)
                        .map(asset -> Text.quote(name) + " for " + asset))
            .toList();
    if (!questions.isEmpty()) {
      found.add(
          Remark.of(
              Caution.Kind.READING_ASSUMED,
              "The %s have names that the data lack, and may mean %s. They are not used until they"
                  + " are spelt as in the data.",
              table.what,
              Text.list(questions)));
    }
  }

  private void ofTerms(boolean charged) {
    WeightBounds bounds = policy.terms().bounds();
    Term.Use use =
        new Term.Use(
            policy.inWeights(),
            policy.weighsCosts(),
            charged,
            policy.holdings() != null,
            policy.cashRate() != null,
            policy.cashRate() != null && bounds.borrows(),
            forecast.length(),
            policy.initialWealth());
    for (Term term : policy.terms().all()) {
      if (term instanceof CostTerm cost) {
        cost.unweighed(use).ifPresent(found::add);
      }
      found.addAll(term.cautions(use));
    }
    found.addAll(policy.counts().cautions(use));
    for (Measure measure : policy.measures()) {
      if (measure.hasTail() && measure.level() < 0.5) {
        found.add(
            Remark.of(
                Caution.Kind.LOOKS_LIKE_A_PERCENTAGE,
                "The %s averages the worst %s%% of the scenarios. For the worst %s%%, give a level"
                    + " of %s.",
                measure,
                Text.number(100 - 100 * measure.level()),
                Text.number(100 * measure.level()),
                Text.number(1 - measure.level())));
      }
    }
    if (policy.objective().kind() == Objective.Kind.RETURN) {
      found.addAll(Range.atMost(policy.objective().value()).inPercent("targetRisk", 1));
    }
    if (policy.objective().kind() == Objective.Kind.VOLATILITY) {
      found.addAll(Range.atMost(policy.objective().value()).inPercent("targetVolatility", 1));
    }
  }

  private void aversion() {
    Objective objective = policy.objective();
    if (objective.kind() != Objective.Kind.UTILITY || objective.measure().isQuadratic()) {
      return;
    }
    double perVariance = UsualPenalties.perVariance(policy, forecast.period(0));
    double aversion = Objects.requireNonNull(policy.aversion());
    if (aversion * perVariance > ALL_RISK) {
      found.add(
          Remark.of(
              Caution.Kind.SETTING_NOT_USED,
              "A risk aversion of %s to the %s weighs like one of %s to the variance, so expected"
                  + " returns hardly count. To trade them against risk, try about %s.",
              Text.number(aversion),
              objective.measure(),
              Text.number(aversion * perVariance, 1),
              Text.number(USUAL_AVERSION / perVariance, 1)));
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

  /** Without costs each period is planned alone, and what is expected of later ones is idle. */
  private void decay(Fade fade) {
    double assumed = fade.source().decay() * policy.objective().decay();
    double planned = fade.worthAt(assumed);
    double measured = fade.worth();
    int ahead = fade.left().length;
    List<MeanEstimator> parts =
        forecast.period(0).origin().forecasts().stream().map(Origin.Part::source).toList();
    boolean isFree =
        policy.terms().get(TradingCosts.USUAL).isFree() && !policy.terms().prices(Quantity.IMPACT);
    if (policy.objective().seeksReturn()
        && !isFree
        && Math.max(planned, measured) > MISJUDGED * Math.min(planned, measured)
        && Math.abs(planned - measured) > 2 * (ahead - 1) * fade.error()) {
      found.add(
          Remark.of(
              Caution.Kind.DECAY_MISJUDGED,
              "The plan assumes that %.0f%% of a forecast is left after a period, and in the past"
                  + " %.0f%% was (%s). So it %s. Give %s a decay of %s, with %s.",
              100 * assumed,
              100 * Math.max(0, fade.left()[1]),
              fade.source().name(),
              planned > measured
                  ? "pays for trades that cannot earn their costs back"
                  : "passes over trades that would earn their costs back",
              parts.size() > 1
                  ? "that forecast, number " + (parts.indexOf(fade.source()) + 1) + " of the sum,"
                  : "it",
              Text.number(fade.decay()),
              parts.size() > 1 || fade.source().decay() < 1 ? "Mean.decay" : "forecastDecay"));
    }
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
    Set<String> named = new HashSet<>();
    for (LimitTerm term : policy.limitTerms()) {
      term.demanded(forecast.assets()).forEach(name -> named.add(Text.key(name)));
    }

    for (Moments period : forecast.periods()) {
      List<String> absent =
          IntStream.range(0, forecast.width())
              .filter(i -> !period.available()[i] && period.origin().isMember().test(i))
              .mapToObj(forecast.assets()::get)
              .filter(name -> named.contains(Text.key(name)))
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

  /** A few missing prices at the start keep their assets out of the first window. */
  private void thinStart() {
    Moments first = forecast.period(0);
    forecast.periods().stream()
        .limit(Math.max(SOON, Math.round(1 / first.years()) + 1))
        .filter(
            later ->
                IntStream.range(0, forecast.width())
                        .filter(first.origin().isMember())
                        .filter(i -> later.available()[i])
                        .count()
                    >= 2L * first.availableCount())
        .findFirst()
        .ifPresent(
            later ->
                found.add(
                    Remark.of(
                        Caution.Kind.ASSET_CANNOT_BE_HELD,
                        "On %s only %,d of %s can be held, for want of a whole window of returns,"
                            + " so the plan and its benchmarks start in %s alone. From %s on %,d"
                            + " can: start there with startAt.",
                        first.label(),
                        first.availableCount(),
                        Text.count(forecast.width(), "asset"),
                        first.availableCount() == 1 ? "that" : "those",
                        later.label(),
                        later.availableCount())));
  }

  private void unused(boolean applies, String message) {
    if (applies) {
      found.add(Remark.unused(message));
    }
  }

  private void unusedSteps() {
    Tradeoff costs = policy.tradeoff();
    unused(
        !policy.inWeights() && costs.penalties() != null && costs.riskAversion() != null,
        costs.penaltiesLast()
            ? "The paper's model has either penalties or a risk aversion, so riskAversion is not"
                + " used. With minimizeRisk() both count."
            : "The paper's model has either penalties or a risk aversion, so fusedLasso is not"
                + " used. With minimizeRisk() both count.");
    unused(
        policy.objective().seeksReturn() && costs.riskAversion() != null,
        "The objective sets its own risk aversion, so riskAversion is not used.");
    unused(
        policy.inWeights() && costs.driftAware(),
        "driftAware is not used: a plan in weights does not drift, and its first trade is the real"
            + " one.");
    unused(
        policy.objective().decay() < 1 && forecast.hindsight() == Forecast.Hindsight.IN_SAMPLE,
        "forecastDecay is not used, since each period of an in-sample plan has its own forecast."
            + " Use planAhead.");
    unused(
        policy.target().kind() == Target.Kind.NONE && policy.target().floor(),
        "targetAsFloor is not used, since there is no target.");
    Scenarios scenarios = forecast.period(0).scenarios();
    unused(
        scenarios != null && scenarios.areGiven() && policy.measures().isEmpty(),
        "The scenarios do not shape this plan, since its risk is the variance. Use them in risk or"
            + " riskLimit.");
  }
}
