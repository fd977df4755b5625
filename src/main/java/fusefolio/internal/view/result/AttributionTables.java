package fusefolio.internal.view.result;

import fusefolio.Caution;
import fusefolio.internal.attribution.Breakdown;
import fusefolio.internal.attribution.Exposures;
import fusefolio.internal.attribution.Part;
import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Grouping;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the return and the risk of a backtest's rows came from, and what they cost. */
public final class AttributionTables {
  private static final double BASIS_POINTS = 1e4;

  final BacktestRun run;
  final @Nullable Grouping grouping;
  final Breakdown breakdown;
  private final int from;
  private final int to;

  private AttributionTables(BacktestRun run, @Nullable Grouping grouping, int from, int to) {
    this.run = run;
    this.grouping = grouping;
    this.from = from;
    this.to = to;
    breakdown = new Breakdown(run, grouping, from, to);
  }

  public static AttributionTables of(BacktestRun run, @Nullable Grouping grouping) {
    return new AttributionTables(run, grouping, 0, run.plan().wealth().length - 1);
  }

  /** Returns the calendar years in which the plan had any wealth. */
  public List<Integer> years() {
    List<LocalDate> dates = run.walk().rows().dates();
    int last = Math.min(dates.size(), Math.min(to, run.plan().lived().length));
    return dates.subList(Math.min(from, last), last).stream()
        .map(LocalDate::getYear)
        .distinct()
        .toList();
  }

  public AttributionTables in(int year) {
    List<Integer> years = years();
    if (!years.contains(year)) {
      throw years.isEmpty()
          ? Checks.invalid("Attribution by year needs dates, and these data have none.")
          : Checks.invalid(
              "There are no returns in %d. They run from %d to %d.",
              year, years.get(0), years.get(years.size() - 1));
    }
    return new AttributionTables(run, grouping, firstRowOf(year), firstRowOf(year + 1));
  }

  private int firstRowOf(int year) {
    return run.walk().rows().firstRowFrom(LocalDate.of(year, 1, 1));
  }

  public List<Caution> cautions() {
    return run.cautions();
  }

  boolean isActive() {
    return run.tracked().isPresent();
  }

  String span() {
    List<String> labels = run.walk().rows().labels();
    return labels.get(from) + " to " + labels.get(to - 1);
  }

  /** Returns what the contributions add up to. */
  public double total() {
    return run.plan().growth(from, to) - run.tracked().map(own -> grown(own, from, to)).orElse(0.0);
  }

  private static double grown(Track track, int from, int to) {
    return track.wealth()[from] > 0 ? track.growth(from, to) : 0;
  }

  private String title(String split) {
    return (isActive() ? "The lead over the benchmark by " : "The return by ") + split;
  }

  private Frame frame(String title, String heading, List<Part> parts) {
    return new Frame(title, parts.size()).texts(heading, k -> parts.get(k).name);
  }

  private static IntToDoubleFunction ofHeld(List<Part> parts, ToDoubleFunction<Part> figure) {
    return k -> parts.get(k).isHeld ? figure.applyAsDouble(parts.get(k)) : Double.NaN;
  }

  private Frame withWeights(Frame frame, List<Part> parts) {
    frame.percent("Mean weight %", ofHeld(parts, part -> part.weight));
    return breakdown.tracksWeights()
        ? frame.percent("Benchmark %", ofHeld(parts, part -> part.benchmarkWeight))
        : frame;
  }

  private static Frame withResults(Frame frame, List<Part> parts) {
    return frame
        .percent("Contribution %", k -> parts.get(k).contribution)
        .percent("Share of risk %", k -> parts.get(k).risk)
        .percent("Planned share %", k -> parts.get(k).plannedRisk);
  }

  public Frame byAsset() {
    List<Part> parts = breakdown.byAsset();
    return withResults(withWeights(frame(title("asset"), "Asset", parts), parts), parts);
  }

  public Frame byGroup() {
    List<Part> parts = breakdown.byGroup();
    Frame frame = withWeights(frame(title("group"), "Group", parts), parts);
    if (breakdown.tracksWeights()) {
      frame
          .percent("Allocation %", ofHeld(parts, part -> part.allocation))
          .percent("Selection %", ofHeld(parts, part -> part.contribution - part.allocation));
    }
    return withResults(frame, parts);
  }

  boolean hasGroups() {
    return grouping != null || !run.walk().policy().terms().groups(run.walk().asOf(0)).isEmpty();
  }

  public Frame byFactor() {
    List<Part> parts = breakdown.byFactor();
    return withResults(
        frame(title("factor"), "Factor", parts)
            .numbers(
                isActive() ? "Active exposure" : "Exposure",
                Digits.FIXED,
                ofHeld(parts, part -> part.weight - part.benchmarkWeight)),
        parts);
  }

  /** Returns the compounded return that some rows would have had without their costs. */
  private double beforeCosts(int first, int end) {
    Track plan = run.plan();
    double growth = 1;
    for (int t = first; t < end && plan.wealth()[t] > 0; t++) {
      growth *= (plan.wealth()[t + 1] + plan.payments().paid(t)) / plan.wealth()[t];
    }
    return growth - 1;
  }

  /** Returns the sum of some rows' payments, each as a fraction of its row's wealth. */
  private double paid(double[] money, int first, int end) {
    double[] wealth = run.plan().wealth();
    return IntStream.range(first, end)
        .filter(t -> wealth[t] > 0)
        .mapToDouble(t -> money[t] / wealth[t])
        .sum();
  }

  double length() {
    return (to - from) / run.walk().rowsPerYear();
  }

  /** Returns all the costs together, in basis points a year. */
  double yearlyCosts() {
    return run.plan().payments().costs().values().stream()
        .mapToDouble(money -> BASIS_POINTS * paid(money, from, to) / length())
        .sum();
  }

  /** Has a first row for a year on average, and then one for each year as it was. */
  public Frame costs() {
    List<Integer> years = years();
    IntUnaryOperator first = k -> k == 0 ? from : firstRowOf(years.get(k - 1));
    IntUnaryOperator end = k -> k == 0 ? to : firstRowOf(years.get(k - 1) + 1);
    BiFunction<Integer, Double, Double> yearly =
        (k, growth) -> k == 0 ? Math.pow(1 + growth, 1 / length()) - 1 : growth;
    String span = new BacktestTables(run).span();
    Frame frame =
        new Frame("Returns before and after costs, and the costs in basis points", years.size() + 1)
            .texts("Year", k -> k == 0 ? "A " + span : years.get(k - 1).toString())
            .percent(
                "Before costs %",
                k -> yearly.apply(k, beforeCosts(first.applyAsInt(k), end.applyAsInt(k))));
    run.plan()
        .payments()
        .costs()
        .forEach(
            (kind, money) ->
                frame.numbers(
                    kind + " bp",
                    Digits.FIXED,
                    k ->
                        BASIS_POINTS
                            * paid(money, first.applyAsInt(k), end.applyAsInt(k))
                            / (k == 0 ? length() : 1)));
    frame.percent(
        "After costs %",
        k -> yearly.apply(k, run.plan().growth(first.applyAsInt(k), end.applyAsInt(k))));
    run.tracked()
        .ifPresent(
            own ->
                frame.percent(
                    "Benchmark %",
                    k -> yearly.apply(k, grown(own, first.applyAsInt(k), end.applyAsInt(k)))));
    return frame;
  }

  /** Has a row for each year and each line of the three splits. */
  public Frame byYear() {
    record Line(int year, String split, Part part) {}
    List<Line> lines = new ArrayList<>();
    for (int year : years()) {
      Breakdown own = in(year).breakdown;
      own.byAsset().forEach(part -> lines.add(new Line(year, "Asset", part)));
      own.byGroup().forEach(part -> lines.add(new Line(year, "Group", part)));
      own.byFactor().forEach(part -> lines.add(new Line(year, "Factor", part)));
    }
    return withResults(
        new Frame(title("year"), lines.size())
            .counts("Year", k -> lines.get(k).year)
            .texts("By", k -> lines.get(k).split)
            .texts("Name", k -> lines.get(k).part.name),
        lines.stream().map(Line::part).toList());
  }

  /** Returns the rebalancing dates that are among the rows. */
  int[] dates() {
    Walk walk = run.walk();
    return IntStream.range(0, walk.slots().size())
        .filter(
            j ->
                walk.slots().get(j).end() - walk.first() > from
                    && walk.slots().get(j).row() - walk.first() < to)
        .toArray();
  }

  public Frame exposures() {
    Exposures all = Exposures.of(run, grouping);
    int[] dates = dates();
    Frame frame =
        new Frame(
                isActive() ? "Active exposures after trading" : "Exposures after trading",
                dates.length)
            .when(run.walk().returns(), k -> run.walk().slots().get(dates[k]).row());
    Set<String> taken = new HashSet<>(Set.of("date", "period"));
    for (Map<String, double[]> kind : List.of(all.factors(), all.groups())) {
      kind.forEach(
          (name, values) -> {
            String heading = name;
            while (!taken.add(Text.key(heading))) {
              heading += "_";
            }
            frame.numbers(heading, k -> values[dates[k]]);
          });
    }
    return frame;
  }
}
