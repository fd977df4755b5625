package fusefolio.cli;

import fusefolio.Caution;
import fusefolio.Frequency;
import fusefolio.Portfolio;
import fusefolio.Returns;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that build a {@link Portfolio}. */
final class ModelOptions {
  @Option(
      names = "--window",
      paramLabel = "SPAN",
      description =
          "The data behind each estimate: rows (120) or time (10y, 6m, 26w). Default: by"
              + " frequency.")
  @Nullable String window;

  @Option(
      names = "--rebalance-every",
      paramLabel = "SPAN",
      description =
          "The length of a period, in the same forms; or daily, weekly, monthly, quarterly or"
              + " yearly, for the first trading day of each.")
  @Nullable String every;

  @Option(
      names = "--start-at",
      paramLabel = "DATE",
      description =
          "The first rebalancing date, such as 1985-07. Default: the first with a full window.")
  @Nullable String start;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "The number of periods. Default: all that the data allow.")
  @Nullable Integer periods;

  @Option(
      names = "--tau1",
      paramLabel = "X",
      description =
          "The penalty on holdings. Give both penalties or neither. Default: from the data's"
              + " scale.")
  @Nullable Double tau1;

  @Option(names = "--tau2", paramLabel = "X", description = "The penalty on changes of holdings.")
  @Nullable Double tau2;

  @Option(
      names = "--initial-wealth",
      paramLabel = "X",
      description = "The money at the start. Default: 1.")
  @Nullable Double initialWealth;

  @Option(
      names = "--target-wealth",
      paramLabel = "X",
      description = "The expected wealth at the end. Default: that of equal weights.")
  @Nullable Double targetWealth;

  @Option(
      names = "--target-return",
      paramLabel = "RATE",
      description = "The target as a yearly return, such as 0.08.")
  @Nullable Double targetReturn;

  @Option(names = "--target-as-floor", description = "Let the expected wealth exceed the target.")
  boolean floor;

  @Option(names = "--no-target", description = "Drop the default target.")
  boolean noTarget;

  @Option(
      names = "--plan-ahead",
      paramLabel = "N",
      description =
          "Plan N periods from past data only. Default for all but solve: 4, or 1 with taxes.")
  @Nullable Integer ahead;

  @Option(
      names = "--trade-delay",
      paramLabel = "ROWS",
      description =
          "Fill a backtest's trades this many rows after the close that decided them. Default: 0.")
  @Nullable Integer delay;

  @Option(names = "--strict", description = "Fail at any caution that puts an order in doubt.")
  boolean strict;

  @Option(
      names = "--accept",
      split = ",",
      paramLabel = "KIND",
      description =
          "The kinds of caution that --strict lets pass, such as HOLDING_OUTSIDE_THE_DATA.")
  List<Caution.Kind> accepted = new ArrayList<>();

  @Mixin ObjectiveOptions objective = new ObjectiveOptions();
  @Mixin EstimateOptions estimates = new EstimateOptions();
  @Mixin LimitOptions limits = new LimitOptions();

  @Mixin TermOptions terms = new TermOptions();
  @Mixin TaxOptions taxes = new TaxOptions();

  Portfolio portfolio(Returns returns, DataOptions data) {
    atMostOne(
        "--target-wealth, --target-return and --no-target",
        targetWealth != null,
        targetReturn != null,
        noTarget);
    if (!strict && !accepted.isEmpty()) {
      throw Checks.invalid("--accept is for --strict. Give both, or neither.");
    }
    Portfolio model = Portfolio.fromReturns(returns);
    model = strict ? model.strict(accepted.toArray(Caution.Kind[]::new)) : model;
    if (window != null) {
      model = span("--window", window, model::window, model::window);
    }
    if (every != null) {
      model =
          every.matches("(?i)daily|weekly|monthly|quarterly|yearly")
              ? model.rebalanceEvery(Frequency.valueOf(every.toUpperCase(Locale.ROOT)))
              : span("--rebalance-every", every, model::rebalanceEvery, model::rebalanceEvery);
    }
    model = given(model, start, Portfolio::startAt);
    model = given(model, periods, Portfolio::periods);
    model = given(model, initialWealth, Portfolio::initialWealth);
    model = given(model, targetWealth, Portfolio::targetWealth);
    model = given(model, targetReturn, Portfolio::targetReturn);
    model = floor ? model.targetAsFloor() : model;
    model = noTarget ? model.noTarget() : model;
    model = given(model, ahead, Portfolio::planAhead);
    model = taxes.apply(given(model, delay, Portfolio::tradeDelay));
    model =
        terms.apply(limits.apply(estimates.apply(objective.apply(model, data), data), data), data);
    if (tau1 != null && tau2 != null) {
      return model.fusedLasso(tau1, tau2);
    }
    if (tau1 != null || tau2 != null) {
      Checks.notNegative(tau1 != null ? "tau1" : "tau2", Objects.requireNonNullElse(tau1, tau2));
      throw Checks.invalid("Give both --tau1 and --tau2, or neither for the defaults.");
    }
    return model;
  }

  /** Refuses options of which more than one was given. */
  static void atMostOne(String options, boolean... given) {
    if (IntStream.range(0, given.length).filter(k -> given[k]).count() > 1) {
      throw Checks.invalid("Some options contradict each other. Give one of %s.", options);
    }
  }

  /** Applies a step if its option was given. */
  static <M, T> M given(M model, @Nullable T value, BiFunction<M, T, M> step) {
    return value == null ? model : step.apply(model, value);
  }

  private static Portfolio span(
      String option,
      String text,
      IntFunction<Portfolio> ofRows,
      Function<Period, Portfolio> ofPeriod) {
    if (text.matches("-?\\d{1,9}")) {
      return ofRows.apply(Integer.parseInt(text));
    }
    if (text.matches("(?i)\\d{1,5}[ymwd]")) {
      return ofPeriod.apply(Period.parse("P" + text));
    }
    throw Checks.invalid(
        "%s is %s. Give a number of rows, as in 120, or a time, as in 10y, 6m, 26w or 30d%s.",
        option, Text.quote(text), option.equals("--window") ? "" : ", or a word such as monthly");
  }
}
