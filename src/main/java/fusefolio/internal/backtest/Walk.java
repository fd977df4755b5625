package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.OnFailure;
import fusefolio.UnboundedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Rolling;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.plan.SettingCautions;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The dates of a backtest, with what was known on each. One walk serves many strategies and
 * threads.
 *
 * @param policy the user's model, which also gives the start, the costs and the rate of cash
 * @param ahead the periods that each date's plan looks ahead
 */
public record Walk(
    Rolling rolling,
    Panel returns,
    List<Schedule.Slot> slots,
    List<Moments> known,
    Policy policy,
    int ahead,
    OnFailure onFailure) {

  /** Chooses the positions to hold from a date on, given the drifted ones. Cash is last. */
  interface Strategy {
    double[] targets(int date, double[] positions);

    /** Returns the positions to hold on a date whose {@link #targets} have failed. */
    default double[] withoutAPlan(double[] positions) {
      return positions;
    }

    /** Learns what was held before and after the trades of the date that was last asked for. */
    default void traded(double[] before, double[] after) {}
  }

  public static Walk of(History history, Policy policy, OnFailure onFailure) {
    Rolling rolling = new Rolling(history);
    List<Schedule.Slot> slots = rolling.slots();
    return new Walk(
            rolling,
            history.returns(),
            slots,
            rolling.causal(slots),
            policy.forDecisions().amongMany(),
            history.timing().aheadOrDefault(),
            onFailure)
        .withYearlyTarget();
  }

  /**
   * A final wealth cannot be asked of each date's short plan, so it becomes the yearly return that
   * would reach it.
   */
  private Walk withYearlyTarget() {
    Target target = policy.target();

    return target.kind() != Target.Kind.WEALTH
        ? this
        : with(
            policy.with(
                target.as(
                    Target.Kind.YEARLY_RETURN,
                    StrictMath.pow(target.value() / policy.initialWealth(), 1 / years()) - 1)));
  }

  public Walk with(Policy other) {
    return new Walk(rolling, returns, slots, known, other, ahead, onFailure);
  }

  /** Returns the dates from one up to but without another. */
  public Walk part(int from, int to) {
    return new Walk(
        rolling,
        returns,
        slots.subList(from, to),
        known.subList(from, to),
        policy,
        ahead,
        onFailure);
  }

  /** Returns the rows that are earned, in order. */
  public Panel rows() {
    return returns.slice(slots.get(0).row(), end());
  }

  /**
   * Returns the row before the first that is earned, and then those: one for each value of a
   * track's wealth.
   */
  public Panel timeline() {
    return returns.slice(slots.get(0).row() - 1, end());
  }

  /**
   * Returns the rows that are earned over the years that they take. Without dates a period stands
   * for a year.
   */
  public double rowsPerYear() {
    return (end() - slots.get(0).row()) / years();
  }

  private int end() {
    return slots.get(slots.size() - 1).end();
  }

  private double years() {
    return rolling.years(slots.get(0).row(), end());
  }

  /** Returns what cash earns in the mean row. */
  public double interest() {
    return IntStream.range(slots.get(0).row(), end())
        .mapToDouble(this::interest)
        .average()
        .orElseThrow();
  }

  private double interest(int row) {
    return policy.cashRate() == null
        ? 0
        : StrictMath.pow(1 + policy.cashRate(), rolling.years(row, row + 1)) - 1;
  }

  /** Returns the cautions that follow from the settings, on any of the dates. */
  public List<Caution> cautions() {
    Forecast all =
        new Forecast(
            returns.assets(),
            known,
            Forecast.Hindsight.CAUSAL,
            List.of(),
            null,
            rolling.cautionsOfBacktest(slots, end()));
    return SettingCautions.of(policy, all, true);
  }

  private double[] start() {
    Map<String, Double> held =
        new HashMap<>(Objects.requireNonNullElse(policy.holdings(), Map.of()));
    double[] start = Arrays.copyOf(Mandate.positions(assets(), held), returns.width() + 1);
    start[returns.width()] = policy.initialWealth() - Vectors.sum(start);
    return start;
  }

  Track run(String name, Strategy strategy) {
    return Progress.track(
        "Backtesting " + name, slots.size(), progress -> run(name, strategy, progress));
  }

  /** Returns what trades cost on a date. */
  public Tariff tariff(int date) {
    return Tariff.onTrades(policy, assets(), known.get(date));
  }

  NameIndex assets() {
    return NameIndex.of(returns.assets());
  }

  /** Once all wealth is lost, the later dates hold nothing. */
  private Track run(String name, Strategy strategy, Progress progress) {
    Book book = new Book(start());

    int first = slots.get(0).row();
    double[] wealth = new double[rows().length() + 1];
    List<Track.Step> steps = new ArrayList<>();
    List<Map.Entry<String, String>> failures = new ArrayList<>();
    int frozen = 0;
    boolean ruined = false;
    wealth[0] = book.wealth();
    for (int j = 0; j < slots.size() && !ruined; j++) {
      progress.reach(j);
      double[] before = book.positions.clone();
      Book.Fill fill = book.trade(targets(strategy, j, book, failures), tariff(j));
      double[] after = book.positions.clone();
      strategy.traded(before, after);
      double costs = fill.cost();
      for (int t = slots.get(j).row(); t < slots.get(j).end() && !ruined; t++) {
        Tariff fees = Tariff.onHoldings(policy, assets(), known.get(j), rolling.years(t, t + 1));
        costs += book.payFees(fees);
        costs += book.earnInterest(interest(t), fees);
        frozen += book.earn(returns.rows()[t]);
        ruined = !(book.wealth() > 0);
        if (ruined) {
          failures.add(
              Map.entry(
                  returns.labels().get(t), "All wealth was lost, and the strategy ends here."));
        } else {
          wealth[t - first + 1] = book.wealth();
        }
      }
      steps.add(
          new Track.Step(
              before,
              after,
              fill.turnover() / wealth[slots.get(j).row() - first],
              costs,
              fill.trades()));
    }
    double[] nothing = new double[book.positions.length];
    steps.addAll(
        Collections.nCopies(
            slots.size() - steps.size(), new Track.Step(nothing, nothing, 0, 0, 0)));
    return new Track(name, wealth, steps, failures, frozen, List.of(), 0);
  }

  private double[] targets(
      Strategy strategy, int date, Book book, List<Map.Entry<String, String>> failures) {
    try {
      return strategy.targets(date, book.positions.clone());
    } catch (InfeasibleException | NotConvergedException failure) {
      String label = known.get(date).label();
      if (onFailure == OnFailure.STOP) {
        String message =
            "The backtest stopped on "
                + label
                + ". "
                + failure.getMessage()
                + " Or keep the holdings on such dates, with backtest(OnFailure.HOLD).";
        throw failure instanceof InfeasibleException
            ? new InfeasibleException(message)
            : new NotConvergedException(message);
      }
      failures.add(Map.entry(label, String.valueOf(failure.getMessage())));
      return strategy.withoutAPlan(book.positions.clone());
    } catch (UnboundedException endless) {
      throw new UnboundedException(
          "The backtest stopped on " + known.get(date).label() + ". " + endless.getMessage());
    }
  }
}
