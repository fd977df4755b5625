package fusefolio;

import fusefolio.internal.study.Entrant;
import fusefolio.internal.study.StudyRun;
import fusefolio.internal.study.Trial;
import fusefolio.internal.study.WalkForward;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.StudyView;
import java.time.Period;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The backtests of several strategies side by side, each with its own trades and costs, and how
 * much of the best result may be luck. It is immutable. Strategies are judged on the rows that they
 * all have, by the score of {@link Tuning}; if that differs between them, by the Sharpe ratio.
 *
 * <pre>{@code
 * Study study = Study.of(model, Study.vary("Risk aversion", Portfolio::maximizeUtility, 2.0, 5.0, 20.0));
 * Backtest honest = study.walkForward(Period.ofYears(1));
 * }</pre>
 */
public final class Study extends Displayable {
  private final StudyRun run;
  private final StudyView view;

  private Study(Map<String, Supplier<Portfolio>> strategies) {
    Map<String, Supplier<Entrant>> entrants = new LinkedHashMap<>();
    strategies.forEach((name, model) -> entrants.put(name, () -> entrant(model.get())));
    run = new StudyRun(entrants);
    view = StudyView.of(run);
  }

  private static Entrant entrant(Portfolio model) {
    return new Entrant(model.source.history("Study"), model.policy, model.strictness);
  }

  /**
   * Backtests named strategies on all cores. Those with the same estimator share its estimates. One
   * that fails is listed in {@link #failures()}, and the rest go on. A map without an order is
   * sorted by name. Example: {@code Study.of(Map.of("Calm", model.minimizeRisk(), "Bold",
   * model.maximizeUtility(2)))}
   *
   * @throws InvalidInputException if every strategy fails
   */
  public static Study of(Map<String, Portfolio> strategies) {
    boolean ordered = strategies.entrySet().spliterator().hasCharacteristics(Spliterator.ORDERED);
    Map<String, Supplier<Portfolio>> all = ordered ? new LinkedHashMap<>() : new TreeMap<>();
    strategies.forEach((name, model) -> all.put(name, () -> model));
    return new Study(all);
  }

  /**
   * Backtests one strategy under every combination of some settings' values. Example: {@code
   * Study.of(model, Study.vary("Delay", Portfolio::tradeDelay, 0, 1, 2))}
   */
  public static Study of(Portfolio model, Setting... settings) {
    Checks.atLeast("The number of settings", settings.length, 1);
    Map<String, Supplier<Portfolio>> all = Map.of("", () -> model);
    for (Setting setting : settings) {
      SizeLimits.sweep("The number of strategies", (long) all.size() * setting.steps.size());
      Map<String, Supplier<Portfolio>> more = new LinkedHashMap<>();
      all.forEach(
          (name, base) ->
              setting.steps.forEach(
                  (value, step) ->
                      more.put(
                          name.isEmpty() ? value : name + ", " + value,
                          () -> step.apply(base.get()))));
      all = more;
    }
    return new Study(all);
  }

  /** A step of a model, with the values to try it at. {@link #vary} makes one. */
  public static final class Setting {
    private final Map<String, UnaryOperator<Portfolio>> steps = new LinkedHashMap<>();

    private Setting() {}

    /** Returns each value under the setting's name. */
    @Override
    public String toString() {
      return Text.list(steps.keySet());
    }
  }

  /**
   * Returns a setting with its values. Any step will do, or a lambda that takes several. Example:
   * {@code Study.vary("Covariance", Portfolio::covariance, Covariance.sample(),
   * Covariance.ledoitWolf())}
   *
   * @param name what the strategies' names say before each value; it may be empty
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Setting vary(
      String name, BiFunction<Portfolio, T, Portfolio> step, T... values) {
    return vary(name, step, Arrays.asList(values));
  }

  /** Returns a setting with a list of values. */
  public static <T> Setting vary(
      String name, BiFunction<Portfolio, T, Portfolio> step, List<T> values) {
    Checks.atLeast("The number of values of " + Text.quote(name), values.size(), 1);
    Setting setting = new Setting();
    for (T value : values) {
      String label =
          (name
                  + " "
                  + (value instanceof Double number
                      ? Text.number(number)
                      : value instanceof Table table ? table.name() : value))
              .strip();
      if (setting.steps.put(label, model -> step.apply(model, value)) != null) {
        throw Checks.invalid(
            "Two values are both named %s. Give each once, or name the strategies in a map.",
            Text.quote(label));
      }
    }
    return setting;
  }

  /** Returns the names of the strategies that were tested, in their order. */
  public List<String> strategies() {
    return run.trials.stream().map(Trial::name).toList();
  }

  /** Returns the name of the one with the best score, which was chosen in hindsight. */
  public String best() {
    return run.ranked().get(0).name();
  }

  /** Backtests one of the strategies again, on all of its dates, for its holdings and trades. */
  public Backtest backtest(String strategy) {
    return new Backtest(run.walk(run.named(strategy)));
  }

  /**
   * Backtests choosing among the strategies. After each span it takes the one with the best score
   * on all the rows so far, which then plans from the holdings that there are, so a switch is paid
   * for. The first span is only watched. {@link Backtest#choices()} says what was chosen when.
   * Example: {@code study.walkForward(Period.ofYears(1))}
   */
  public Backtest walkForward(Period span) {
    return new Backtest(WalkForward.of(run, span));
  }

  /**
   * Returns the winner's deflated Sharpe ratio, or information ratio: the confidence, from 0 to 1,
   * that it is more than the best of these trials would show without skill. It is NaN under 24 rows
   * and for a study of tracking errors.
   */
  public double deflatedSharpeRatio() {
    return view.luck().deflated().confidence();
  }

  /**
   * Returns how often the best strategy in one half of the dates is no better than the median in
   * the other, from 0 to 1. It is NaN under 24 rows and for one strategy.
   */
  public double probabilityOfOverfitting() {
    return view.luck().overfitting();
  }

  /**
   * Tells whether the winner's deflated ratio is at least 0.95. Without a benchmark its lead over
   * equal weights must pass the same test.
   */
  public boolean isSignificant() {
    return view.luck().isSignificant();
  }

  /**
   * Returns a row for each strategy, with the columns of {@link Backtest#summary()}, and under
   * {@code track} the Information ratio.
   */
  public Table summary() {
    return view.summary().table();
  }

  /** Returns the wealth after each row, in money: a date column, then one for each strategy. */
  public Table wealth() {
    return view.wealth().table();
  }

  /** Returns each row's return after costs, as a fraction, in the columns of {@link #wealth()}. */
  public Table returns() {
    return view.returns().table();
  }

  /** Returns a row for each strategy that could not be tested: Strategy and Reason. */
  public Table failures() {
    return view.failures().table();
  }

  /** Draws the growth of the best strategies and the worst, beside their benchmark. */
  public XYChart wealthChart() {
    return view.wealthChart();
  }

  @Override
  public List<Caution> cautions() {
    return run.cautions();
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "best", best(),
        "deflatedSharpeRatio", deflatedSharpeRatio(),
        "probabilityOfOverfitting", probabilityOfOverfitting(),
        "isSignificant", isSignificant(),
        "summary", view.summary().rows(),
        "failures", view.failures().rows());
  }
}
