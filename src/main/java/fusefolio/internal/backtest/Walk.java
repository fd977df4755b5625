package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.OnFailure;
import fusefolio.internal.estimate.Fade;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.MeanEstimator;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Rolling;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.plan.SettingCautions;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Rate;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.AsOf;
import fusefolio.internal.term.Quantity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dates of a backtest, with what was known on each. One walk serves many strategies and
 * threads.
 *
 * @param first the first row that is earned, which under a delay is before the first trades
 * @param slots the rows that each date's trades earn
 * @param setups what decides each date
 * @param main the one that gives the start, the benchmark and the risk-free rate
 */
public record Walk(
    int first,
    List<Schedule.Slot> slots,
    List<Moments> known,
    List<Setup> setups,
    Setup main,
    OnFailure onFailure) {

  public static Walk of(History history, Policy policy, OnFailure onFailure) {
    Rolling rolling = new Rolling(history);
    return of(rolling, rolling.causal(rolling.slots()), policy, onFailure);
  }

  /**
   * Takes what was known on each of the dates that decide, and fills their trades after any delay.
   */
  public static Walk of(Rolling rolling, List<Moments> known, Policy policy, OnFailure onFailure) {
    Setup setup = new Setup("Plan", rolling, policy.forDecisions().forTaxes().amongMany());
    List<Schedule.Slot> decided = rolling.slots();
    int first = decided.get(0).row();
    int end = decided.get(decided.size() - 1).end();
    int delay = setup.delay();
    if (delay >= end - first) {
      throw Checks.invalid(
          "tradeDelay is %s, and the backtest has only %,d, so no trade would be filled.",
          Text.count(delay, "row"), end - first);
    }
    Panel rows = rolling.history().returns();
    List<Schedule.Slot> slots = new ArrayList<>();
    List<Moments> filled = new ArrayList<>();
    for (int j = 0; j < decided.size() && decided.get(j).row() + delay < end; j++) {
      int row = decided.get(j).row() + delay;
      slots.add(decided.get(j).earning(row, Math.min(end, decided.get(j).end() + delay)));
      filled.add(delay == 0 ? known.get(j) : known.get(j).from(rows, row));
    }
    return new Walk(
            first, slots, filled, Collections.nCopies(slots.size(), setup), setup, onFailure)
        .withYearlyTarget();
  }

  /**
   * A final wealth cannot be asked of each date's short plan, so it becomes the yearly return that
   * would reach it.
   */
  private Walk withYearlyTarget() {
    Policy policy = policy();
    Target target = policy.target();
    return target.kind() != Target.Kind.WEALTH
        ? this
        : with(
            policy.with(
                target.as(
                    Target.Kind.YEARLY_RETURN,
                    StrictMath.pow(target.value() / policy.initialWealth(), 1 / years()) - 1)));
  }

  /** Returns this walk with one policy on all dates. */
  public Walk with(Policy other) {
    Setup setup = main.with(other);
    return new Walk(
        first, slots, known, Collections.nCopies(slots.size(), setup), setup, onFailure);
  }

  Walk untaxed() {
    UnaryOperator<Setup> untaxed = setup -> setup.with(setup.policy().with(Taxation.NONE));
    return new Walk(
        first, slots, known, setups.stream().map(untaxed).toList(), untaxed.apply(main), onFailure);
  }

  /** Returns the dates from one up to but without another. */
  public Walk part(int from, int to) {
    return new Walk(
        from == 0 ? first : slots.get(from).row(),
        slots.subList(from, to),
        known.subList(from, to),
        setups.subList(from, to),
        main,
        onFailure);
  }

  public Policy policy() {
    return main.policy();
  }

  public Rolling rolling() {
    return main.rolling();
  }

  /** Returns all the data. */
  public Panel returns() {
    return rolling().history().returns();
  }

  NameIndex assets() {
    return NameIndex.of(returns().assets());
  }

  /** Returns the rows that are earned, in order. */
  public Panel rows() {
    return returns().slice(first, end());
  }

  /**
   * Returns the row before the first that is earned, and then those: one for each value of a
   * track's wealth.
   */
  public Panel timeline() {
    return returns().slice(first - 1, end());
  }

  /**
   * Returns the rows that are earned over the years that they take. Without dates a period stands
   * for a year.
   */
  public double rowsPerYear() {
    return (end() - first) / years();
  }

  public int end() {
    return slots.get(slots.size() - 1).end();
  }

  private double years() {
    return rolling().years(first, end());
  }

  /** Returns the date of the close before a row, if there are dates. */
  @Nullable LocalDate closeBefore(int row) {
    return returns().isDated() ? returns().dates().get(row - 1) : null;
  }

  /** Returns that date in data that have them. */
  public LocalDate dayBefore(int row) {
    return Objects.requireNonNull(closeBefore(row));
  }

  /** Returns what a rate earns in a row. */
  double interest(Rate rate, int row) {
    return StrictMath.pow(1 + rate.in(returns(), row), rolling().years(row, row + 1)) - 1;
  }

  /** Returns what the risk-free rate earns in each row. A fixed one earns the same in all. */
  public double[] riskFree() {
    Rate rate = policy().interest().hurdle();
    double[] earned = IntStream.range(first, end()).mapToDouble(t -> interest(rate, t)).toArray();
    return rate instanceof Rate.Fixed
        ? Vectors.filled(earned.length, Figures.mean(earned))
        : earned;
  }

  /** Tells whether cash is an asset on any date. */
  public boolean hasCash() {
    return setups.stream().anyMatch(setup -> setup.policy().cashRate() != null);
  }

  /** Tells whether more than one setup decides its dates. */
  public boolean switches() {
    return datesBySetup().size() > 1;
  }

  /** Returns the dates of each setup, in the order of their first. */
  private Collection<List<Integer>> datesBySetup() {
    Map<String, List<Integer>> dates = new LinkedHashMap<>();
    for (int j = 0; j < setups.size(); j++) {
      dates.computeIfAbsent(setups.get(j).name(), name -> new ArrayList<>()).add(j);
    }
    return dates.values();
  }

  /** Returns the cautions that follow from the settings, on any of the dates. */
  public List<Caution> cautions() {
    List<Caution> found = new ArrayList<>();
    for (List<Integer> dates : datesBySetup()) {
      Set<Caution.Kind> said = found.stream().map(Caution::kind).collect(Collectors.toSet());
      cautions(setups.get(dates.get(0)), dates).stream()
          .filter(own -> !said.contains(own.kind()))
          .forEach(found::add);
    }
    return found;
  }

  private List<Caution> cautions(Setup setup, List<Integer> dates) {
    List<Moments> periods = dates.stream().map(known::get).toList();
    List<Schedule.Slot> decided =
        dates.stream()
            .map(slots::get)
            .map(slot -> slot.earning(slot.row() - setup.delay(), slot.end()))
            .toList();
    List<MeanEstimator> parts = setup.rolling().history().mean().parts();
    List<Fade> fades =
        IntStream.range(0, parts.size())
            .filter(k -> parts.get(k).isSignal() && !switches())
            .mapToObj(k -> Fade.of(parts.get(k), Fade.values(periods, k), setup.ahead()))
            .toList();
    return SettingCautions.of(
        setup.policy(),
        new Forecast(
            returns().assets(),
            periods,
            Forecast.Hindsight.CAUSAL,
            List.of(),
            setup.rolling().cautionsOfBacktest(decided, end()),
            fades),
        true);
  }

  /** Returns the money in each asset, and last in cash, before the first row. */
  public double[] start() {
    Map<String, Double> held = Objects.requireNonNullElse(policy().holdings(), Map.of());
    int width = returns().width();
    double[] start = Arrays.copyOf(Mandate.positions(assets(), held), width + 1);
    start[width] = policy().initialWealth() - Vectors.sum(start);
    return start;
  }

  /**
   * Returns what trades cost on a date. An asset that has just left the universe has no estimates,
   * and its sale moves the market as it would have on the date before.
   */
  public Tariff tariff(int date) {
    Tariff own = tariff(date, date);
    IntPredicate isMember = known.get(date).origin().isMember();
    return date > 0 && setups.get(date).policy().terms().prices(Quantity.IMPACT)
        ? own.withImpactOf(tariff(date, date - 1), isMember.negate())
        : own;
  }

  private Tariff tariff(int date, int estimated) {
    return Tariff.onTrades(
        setups.get(date).policy(),
        assets(),
        known.get(estimated),
        closeBefore(slots.get(date).row()));
  }

  /** Returns what a term of the main policy may read on a date, but for a benchmark. */
  public AsOf asOf(int date) {
    Moments period = known.get(date);
    boolean hasCash = policy().cashRate() != null;
    return new AsOf(
        hasCash ? assets().with(CashAsset.NAME) : assets(),
        returns().width(),
        period,
        period.origin().close(),
        period.years(),
        1,
        null,
        null);
  }

  /** Returns what is asked of the first period on a date, with no holdings. */
  Mandate mandate(int date) {
    Setup setup = setups.get(date);
    return new Mandate(
        setup.rolling().ahead(known.get(date), 1),
        setup.policy().withStart(setup.policy().initialWealth(), null));
  }
}
