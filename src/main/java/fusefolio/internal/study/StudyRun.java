package fusefolio.internal.study;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.History;
import fusefolio.internal.mandate.Interest;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Score;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The backtests of a study, cut to the rows that they all have. It is immutable. */
public final class StudyRun {
  /** Those that ran, in the order in which they were given. */
  public final List<Trial> trials = new ArrayList<>();

  /** The others, each with the reason. */
  public final Map<String, String> failures = new LinkedHashMap<>();

  /** What all are judged by: the score that each would have alone, or else the Sharpe ratio. */
  public final Score score;

  /** Equal weights, on the dates and at the costs of the first strategy. */
  public final Trial equalWeights;

  public final double rowsPerYear;

  /** The rates that all count from: the first with a risk-free rate, or else with cash. */
  public final Interest interest;

  /** Whether any strategy has rows that the comparison leaves out. */
  public final boolean isCut;

  private final SharedEstimates estimates = new SharedEstimates();

  /** A strategy before or after its backtest, or why there is none. */
  private record Attempt<T>(@Nullable T result, String reason) {
    @CanIgnoreReturnValue
    static <T> Attempt<T> of(Supplier<T> work) {
      try {
        return new Attempt<>(work.get(), "");
      } catch (CancellationException interrupted) {
        throw interrupted;
      } catch (RuntimeException failure) {
        return new Attempt<>(
            null,
            failure instanceof FusefolioException
                ? String.valueOf(failure.getMessage())
                : failure.toString());
      }
    }
  }

  /** Takes the strategies by name. One that cannot even be made is a failure like any other. */
  public StudyRun(Map<String, Supplier<Entrant>> strategies) {
    checkNames(strategies.keySet());
    List<Trial> whole = runAll(strategies);
    if (whole.isEmpty()) {
      Map.Entry<String, String> first = failures.entrySet().iterator().next();
      throw Checks.invalid(
          "No strategy of the study could be tested. %s: %s",
          Text.quote(first.getKey()), first.getValue());
    }
    List<String> common = commonRows(whole);
    List<Trial> kept = whole.stream().filter(own -> !failures.containsKey(own.name())).toList();
    Trial rated =
        Collections.max(
            kept, Comparator.comparingInt(own -> rank(own.entrant().policy().interest())));
    interest = rated.entrant().policy().interest();
    double[] riskFree = cut(rated, common).riskFree();
    kept.forEach(own -> trials.add(cut(own, common).over(riskFree)));
    isCut = kept.stream().anyMatch(own -> own.labels().size() > common.size());
    Set<Score> scores =
        trials.stream().map(own -> Score.of(own.entrant().policy())).collect(Collectors.toSet());
    score = scores.size() == 1 ? scores.iterator().next() : Score.SHARPE;
    Entrant first = trials.get(0).entrant();
    Walk walk = estimates.walk(first);
    Track equal = Rivals.equalWeights().apply(walk);
    equalWeights = cut(Trial.of(equal.name(), first, walk, equal, null), common).over(riskFree);
    int from = walk.returns().labels().indexOf(common.get(0));
    rowsPerYear = common.size() / walk.rolling().years(from, from + common.size());
  }

  private static int rank(Interest rates) {
    return rates.riskFree() != null ? 2 : rates.cash() != null ? 1 : 0;
  }

  private static void checkNames(Set<String> names) {
    Checks.atLeast("The number of strategies", names.size(), 1);
    SizeLimits.sweep("The number of strategies", names.size());
    Set<String> taken = new HashSet<>(Set.of("", "date", "period"));
    for (String name : names) {
      if (!taken.add(Text.key(name))) {
        throw Checks.invalid(
            "The study cannot take another column named %s. Give each strategy a name of its own.",
            Text.quote(name));
      }
    }
  }

  private List<Trial> runAll(Map<String, Supplier<Entrant>> strategies) {
    List<String> names = List.copyOf(strategies.keySet());
    List<Attempt<Entrant>> made = strategies.values().stream().map(Attempt::of).toList();
    List<History> histories =
        made.stream().flatMap(own -> Stream.ofNullable(own.result)).map(Entrant::history).toList();
    histories.forEach(estimates::expect);
    // A failure here is met again below, under its strategy's name.
    histories.stream().limit(1).forEach(first -> Attempt.of(() -> estimates.prepare(first)));
    List<Attempt<Trial>> tried =
        Parallel.map(
            "Backtesting the strategies",
            names.size(),
            k -> {
              Entrant entrant = made.get(k).result;
              return entrant == null
                  ? new Attempt<>(null, made.get(k).reason)
                  : Attempt.of(() -> Trial.run(names.get(k), entrant, estimates.walk(entrant)));
            });
    IntStream.range(0, names.size())
        .filter(k -> tried.get(k).result == null)
        .forEach(k -> failures.put(names.get(k), tried.get(k).reason));
    return tried.stream().flatMap(own -> Stream.ofNullable(own.result)).toList();
  }

  /** A strategy whose rows do not run together with those of the ones before it is a failure. */
  private List<String> commonRows(List<Trial> whole) {
    List<String> common = whole.get(0).labels();
    for (Trial trial : whole.subList(1, whole.size())) {
      List<String> own = trial.labels();
      int skipped = Math.max(0, common.indexOf(own.get(0)));
      int from = own.indexOf(common.get(skipped));
      int length = from < 0 ? 0 : Math.min(common.size() - skipped, own.size() - from);
      if (length > 0
          && own.subList(from, from + length).equals(common.subList(skipped, skipped + length))) {
        common = common.subList(skipped, skipped + length);
      } else {
        failures.put(
            trial.name(),
            Text.format(
                "Its %s from %s to %s are not those of the strategies before it, which share %,d"
                    + " from %s to %s. Give all of them data with the same dates.",
                Text.count(own.size(), "row"),
                own.get(0),
                own.get(own.size() - 1),
                common.size(),
                common.get(0),
                common.get(common.size() - 1)));
      }
    }
    return common;
  }

  private static Trial cut(Trial trial, List<String> common) {
    int from = trial.labels().indexOf(common.get(0));
    return trial.between(from, from + common.size());
  }

  /** Returns the row before the first that all strategies earn, and then those. */
  public Panel timeline() {
    return trials.get(0).timeline();
  }

  /** Returns a trial's score over all the rows, or NaN if it has none. */
  public double scoreOf(Trial trial) {
    return score.of(trial.excess(score), rowsPerYear);
  }

  /**
   * Returns the trials, the best first. Of equal ones the earlier is, and those without a score are
   * last.
   */
  public List<Trial> ranked() {
    double[] scores = trials.stream().mapToDouble(this::scoreOf).toArray();
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -scores[k]))
        .map(trials::get)
        .toList();
  }

  public Trial named(String name) {
    return trials.stream()
        .filter(own -> Text.key(own.name()).equals(Text.key(name)))
        .findFirst()
        .orElseThrow(
            () ->
                failures.containsKey(name)
                    ? Checks.invalid(
                        "%s could not be tested. %s", Text.quote(name), failures.get(name))
                    : Checks.invalid(
                        "The study has no strategy named %s. It has %s.",
                        Text.quote(name), Text.list(trials.stream().map(Trial::name).toList())));
  }

  /** Returns a trial's own walk, on all of its dates. */
  public Walk walk(Trial trial) {
    return estimates.walk(trial.entrant());
  }

  /** Returns the failures, the winner's cautions, and the first of each other kind of the rest. */
  public List<Caution> cautions() {
    List<Caution> all = new ArrayList<>(failed("are left out"));
    List<Trial> ranked = ranked();
    Set<Caution.Kind> said = new HashSet<>();
    for (int k = 0; k < ranked.size(); k++) {
      Trial trial = ranked.get(k);
      List<Caution> own = new ArrayList<>(trial.track().cautions());
      own.addAll(k == 0 ? walk(trial).cautions() : List.of());
      own.removeIf(caution -> said.contains(caution.kind()));
      for (Caution caution : own) {
        said.add(caution.kind());
        all.add(Remark.of(caution.kind(), "%s: %s", Text.quote(trial.name()), caution.message()));
      }
    }
    return Collections.unmodifiableList(all);
  }

  /** Says which strategies failed, if any did, and what follows. */
  List<Caution> failed(String sequel) {
    return failures.entrySet().stream()
        .limit(1)
        .map(
            first ->
                Remark.of(
                    Caution.Kind.STRATEGY_FAILED,
                    "%,d of the %,d strategies could not be tested, and %s: %s. %s: %s",
                    failures.size(),
                    failures.size() + trials.size(),
                    sequel,
                    Text.list(failures.keySet()),
                    Text.quote(first.getKey()),
                    first.getValue()))
        .toList();
  }
}
