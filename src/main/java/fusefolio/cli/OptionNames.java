package fusefolio.cli;

import java.util.Comparator;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts options in place of the Java steps that a message names. */
record OptionNames(String command) implements UnaryOperator<String> {
  /** A step that is also a plain word, or has several options, is listed with its arguments. */
  static final Map<String, String> OPTIONS =
      Map.ofEntries(
          Map.entry("activeWeightBounds", "--active-bounds"),
          Map.entry("backtest()", "fusefolio backtest"),
          Map.entry("backtest(OnFailure.HOLD)", "--on-failure hold"),
          Map.entry("borrowCost", "--borrow-cost"),
          Map.entry("buyOnly", "--buy-only"),
          Map.entry("cash(amount)", "--cash"),
          Map.entry("cash(rate)", "--cash-rate"),
          Map.entry("cashBorrowRate", "--cash-borrow-rate"),
          Map.entry("close()", "--close"),
          Map.entry("Covariance.factors", "--covariance factors:N"),
          Map.entry("Covariance.ledoitWolf", "--covariance ledoit-wolf"),
          Map.entry("currentHoldings", "--holding"),
          Map.entry("decide()", "fusefolio decide"),
          Map.entry("driftAware", "--drift-aware"),
          Map.entry("drop(name)", "--drop"),
          Map.entry("exposureLimit", "--exposure"),
          Map.entry("forecastDecay", "--forecast-decay"),
          Map.entry("fusedLasso", "--tau1 with --tau2"),
          Map.entry("gaps(Gaps.EXCLUDE)", "--gaps exclude"),
          Map.entry("gaps(Gaps.FILL)", "--gaps fill"),
          Map.entry("Gaps.DROP_DATES", "--gaps drop_dates"),
          Map.entry("inCurrency", "--currency"),
          Map.entry("initialWealth", "--initial-wealth"),
          Map.entry("logReturns", "--log-returns"),
          Map.entry("longOnly", "--long-only"),
          Map.entry("marketImpact", "--daily-volume"),
          Map.entry("maxGrossExposure", "--max-gross"),
          Map.entry("maxHoldings", "--max-holdings"),
          Map.entry("maximizeSharpe", "--maximize-sharpe"),
          Map.entry("maximizeUtility", "--maximize-utility"),
          Map.entry("maxTrades(1)", "--max-trades 1"),
          Map.entry("maxTrades", "--max-trades"),
          Map.entry("maxTurnover", "--max-turnover"),
          Map.entry("Mean.decay", "--signal-decay"),
          Map.entry("rebalanceEvery", "--rebalance-every"),
          Map.entry("riskFreeRate(returns)", "--risk-free-returns"),
          Map.entry("riskFreeRate", "--risk-free-rate"),
          Map.entry("tradeDelay", "--trade-delay"),
          Map.entry("taxes(rules)", "--taxes"),
          Map.entry("maxGains", "--max-gains"),
          Map.entry("lossesWorth", "--losses-worth"),
          Map.entry("tradeDate", "--trade-date"),
          Map.entry("taxCurve", "--tax-curve"),
          Map.entry("backtest(account, prices)", "--shares"),
          Map.entry("noBuyingBackWithin", "--no-buying-back"),
          Map.entry("incomeOffset", "--income-offset"),
          Map.entry("universe(members)", "--universe"),
          Map.entry("walkForward", "--walk-forward"),
          Map.entry("weightBounds(lows, highs)", "--bounds-files"),
          Map.entry("Mean.forecasts", "--forecast"),
          Map.entry("Mean.shrunk", "--mean shrunk:SHARE"),
          Map.entry("minimizeRisk", "--minimize-risk"),
          Map.entry("minPosition", "--min-position"),
          Map.entry("noTarget", "--no-target"),
          Map.entry("noTrade", "--no-trade"),
          Map.entry("paperModel", "--paper-model"),
          Map.entry("planAhead", "--plan-ahead"),
          Map.entry("Prices.read(file).toReturns()", "--prices"),
          Map.entry("Prices.read", "--prices"),
          Map.entry("Returns.read", "--returns"),
          Map.entry("returnUncertainty", "--return-uncertainty"),
          Map.entry("riskAversion", "--risk-aversion"),
          Map.entry("searchBudget", "--search-budget"),
          Map.entry("startAt", "--start-at"),
          Map.entry("strict(kinds)", "--accept"),
          Map.entry("targetAsFloor", "--target-as-floor"),
          Map.entry("targetReturn", "--target-return"),
          Map.entry("targetVolatility", "--target-volatility"),
          Map.entry("targetWealth", "--target-wealth"),
          Map.entry("tearSheet", "--report"),
          Map.entry("targetRisk", "--target-risk"),
          Map.entry("riskLimit", "--risk-limit"),
          Map.entry("track(weights)", "--track"),
          Map.entry("track(index)", "--track-index"),
          Map.entry("tradeBounds", "--trade-bounds"),
          Map.entry("tradingCosts", "--cost"),
          Map.entry("Unit.FRACTION", "--fraction"),
          Map.entry("Unit.PERCENT", "--percent"),
          Map.entry("wealthFloor", "--wealth-floor"),
          Map.entry("weightBounds(\"Cash\", -0.5, 1)", "--bound Cash=-0.5:1"),
          Map.entry("weightBounds(\"Cash\", low, high)", "--bound Cash=LOW:HIGH"),
          Map.entry("weightBounds", "--weight-bounds"),
          Map.entry("why()", "--why"),
          Map.entry("withMaxIterations", "--max-iterations"));

  /** The commands in which a usual option has another name. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "tune --max-holdings",
          "--cap-holdings",
          "tune --max-trades",
          "--cap-trades",
          "holdings-curve --max-holdings",
          "the cap of --caps");

  /** A user's quoted text, which stays, or a step that is no part of a word or of a file's name. */
  private static final Pattern STEP =
      Pattern.compile(
          "(?<!\\w)'[^']*'|(?<![\\w./\\\\-])("
              + OPTIONS.keySet().stream()
                  .sorted(Comparator.comparingInt(step -> -step.length()))
                  .map(Pattern::quote)
                  .collect(Collectors.joining("|"))
              + ")(?:\\(\\))?(?![\\w/\\\\-]|\\.\\w)");

  @Override
  public String apply(String message) {
    return STEP.matcher(message)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null ? found.group() : option(found.group(1))));
  }

  private String option(String step) {
    String option = OPTIONS.getOrDefault(step, step);
    return OTHERS.getOrDefault(command + " " + option, option);
  }
}
