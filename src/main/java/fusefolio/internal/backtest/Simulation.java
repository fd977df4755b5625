package fusefolio.internal.backtest;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.OnFailure;
import fusefolio.UnboundedException;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.series.Rate;
import fusefolio.internal.support.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes a strategy through a walk: it trades, pays and earns. Once all is lost, it holds nothing.
 */
final class Simulation {
  private final Walk walk;
  private final Strategy strategy;
  private final Book book;
  private final double[] wealth;
  private final Payments payments;
  private final List<Track.Step> steps = new ArrayList<>();
  private final List<Map.Entry<String, String>> failures = new ArrayList<>();
  private final @Nullable TaxBook taxes;
  private int frozen;
  private boolean ruined;

  private Simulation(Walk walk, Strategy strategy, @Nullable TaxBook taxes) {
    this.taxes = taxes;
    this.walk = walk;
    this.strategy = strategy;
    book = new Book(walk.start());
    wealth = new double[walk.end() - walk.first() + 1];
    wealth[0] = book.wealth();
    payments = Payments.none(wealth.length - 1);
  }

  static Track run(Walk walk, String name, Strategy strategy) {
    return run(walk, name, strategy, TaxBook.of(walk));
  }

  /** Takes the lots that the strategy looks at. */
  static Track run(Walk walk, String name, Strategy strategy, @Nullable TaxBook taxes) {
    return Progress.track(
        "Backtesting " + name,
        walk.slots().size(),
        progress -> new Simulation(walk, strategy, taxes).run(name, progress));
  }

  private Track run(String name, Progress progress) {
    List<Schedule.Slot> slots = walk.slots();
    double waiting = hold(0, walk.first(), slots.get(0).row());
    for (int j = 0; j < slots.size() && !ruined; j++) {
      progress.reach(j);
      int row = slots.get(j).row();
      if (taxes != null) {
        double due = taxes.settle(walk.dayBefore(row));
        payments.tax()[row - walk.first()] = due;
        book.positions[book.positions.length - 1] -= due;
      }
      double[] before = book.positions.clone();
      Tariff tariff = walk.tariff(j);
      Book.Fill fill = book.trade(targets(j), tariff, taxes == null);
      double[] after = book.positions.clone();
      if (taxes != null) {
        taxes.trade(walk.dayBefore(row), before, after);
      }
      payments.charge(row - walk.first(), tariff, Vectors.difference(after, before));
      strategy.traded(before, after);
      double costs = (j == 0 ? waiting : 0) + fill.cost() + hold(j, row, slots.get(j).end());
      steps.add(
          new Track.Step(
              before, after, fill.turnover() / wealth[row - walk.first()], costs, fill.trades()));
    }
    double[] nothing = new double[book.positions.length];
    steps.addAll(
        Collections.nCopies(
            slots.size() - steps.size(), new Track.Step(nothing, nothing, 0, 0, 0)));
    return new Track(
        name,
        wealth,
        steps,
        payments,
        failures,
        frozen,
        List.of(),
        0,
        taxes == null ? null : taxes.close(walk.dayBefore(walk.end()), payments.tax()));
  }

  /** Earns some rows under a date's terms, and returns the fees. */
  private double hold(int date, int from, int to) {
    Policy policy = walk.setups().get(date).policy();
    Rate rate = Objects.requireNonNullElse(policy.cashRate(), Rate.Fixed.ZERO);
    int cash = book.positions.length - 1;
    double paid = 0;
    for (int t = from; t < to && !ruined; t++) {
      int row = t - walk.first();
      Tariff fees =
          Tariff.onHoldings(
              policy,
              walk.assets(),
              walk.known().get(date),
              walk.closeBefore(t),
              walk.rolling().years(t, t + 1));
      paid += book.payFees(fees);
      payments.charge(row, fees, book.positions);
      double interest = walk.interest(rate, t);
      payments.interest()[row] = interest * book.positions[cash];
      paid += book.earnInterest(interest, fees);
      frozen += book.earn(walk.returns().rows()[t]);
      if (taxes != null) {
        taxes.earn(walk.returns().rows()[t], walk.dayBefore(t + 1));
      }
      ruined = !(book.wealth() > 0);
      if (ruined) {
        failures.add(
            Map.entry(
                walk.returns().labels().get(t),
                "All wealth was lost, and the strategy ends here."));
      } else {
        wealth[row + 1] = book.wealth();
      }
    }
    return paid;
  }

  private double[] targets(int date) {
    String label = walk.known().get(date).label();
    try {
      return strategy.targets(date, book.positions.clone());
    } catch (InfeasibleException | NotConvergedException failure) {
      if (walk.onFailure() == OnFailure.STOP) {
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
          "The backtest stopped on " + label + ". " + endless.getMessage());
    }
  }
}
