package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.SharpeLead;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan's backtest beside its rivals.
 *
 * @param tracks the plan's first
 * @param chosen the name of the benchmark, if the user gave one
 * @param picks the choices of a walk forward; other backtests have none
 */
public record BacktestRun(
    Walk walk, List<Track> tracks, @Nullable String chosen, List<Pick> picks) {
  public static BacktestRun of(Walk walk) {
    return new BacktestRun(walk, Strategies.all(walk), null, List.of());
  }

  public Track plan() {
    return tracks.get(0);
  }

  public List<Track> rivals() {
    return tracks.subList(1, tracks.size());
  }

  /** Returns this run with one more track, whose name must be new. */
  public BacktestRun with(Track more) {
    boolean taken =
        Stream.concat(Stream.of("Date", "Period", ""), tracks.stream().map(Track::name))
            .anyMatch(name -> Text.key(name).equals(Text.key(more.name())));
    if (taken) {
      throw Checks.invalid(
          "The backtest cannot take another column named %s. Give the benchmark a name of its own.",
          Text.quote(more.name()));
    }
    return new BacktestRun(
        walk, Stream.concat(tracks.stream(), Stream.of(more)).toList(), chosen, picks);
  }

  /** Returns this run with one of the rivals as its benchmark. */
  public BacktestRun against(String name) {
    return new BacktestRun(walk, tracks, rival(name).name(), picks);
  }

  /** Returns the chosen rival, or else what the plan tracks, the first index, or equal weights. */
  public Track benchmark() {
    if (chosen != null) {
      return rival(chosen);
    }
    return tracked()
        .or(() -> rivals().stream().filter(Track::isIndex).findFirst())
        .orElseGet(() -> rival(Rivals.EQUAL));
  }

  public Optional<Track> tracked() {
    return walk.policy().objective().tracks()
        ? Optional.of(rival(Rivals.TRACKED))
        : Optional.empty();
  }

  /** Returns the plan or a rival. */
  public Track named(String name) {
    return Text.key(name).equals(Text.key(plan().name())) ? plan() : rival(name);
  }

  private Track rival(String name) {
    return rivals().stream()
        .filter(track -> Text.key(track.name()).equals(Text.key(name)))
        .findFirst()
        .orElseThrow(
            () ->
                Checks.invalid(
                    "The backtest has no benchmark named %s. It has %s.",
                    Text.quote(name), Text.list(rivals().stream().map(Track::name).toList())));
  }

  /** Returns the plan's lead over a rival, as Sharpe ratios for a year. */
  public SharpeLead lead(Track rival, long seed) {
    double[] riskFree = walk.riskFree();
    return SharpeLead.of(
            Vectors.difference(plan().returns(), riskFree),
            Vectors.difference(rival.returns(), riskFree),
            seed)
        .yearly(walk.rowsPerYear());
  }

  /** Returns the plan's information ratio against what it tracks, for a year. */
  public SharpeLead informationRatio(long seed) {
    return SharpeLead.overZero(active(), seed).yearly(walk.rowsPerYear());
  }

  /** Returns the plan's returns, less those of what it tracks, up to any ruin. */
  public double[] active() {
    return tracked().map(own -> plan().over(own.returns())).orElseGet(plan()::lived);
  }

  /** Returns the same with what each of them paid added back. */
  public double[] activeBeforeCosts() {
    double[] active = active();
    Track tracked = tracked().orElse(null);
    for (int t = 0; t < active.length; t++) {
      active[t] += plan().costShare(t) - (tracked == null ? 0 : tracked.costShare(t));
    }
    return active;
  }

  public List<Caution> cautions() {
    return Stream.concat(cautionsOfResults().stream(), walk.cautions().stream()).toList();
  }

  /** Returns those that do not follow from the settings and the data alone. */
  public List<Caution> cautionsOfResults() {
    List<Caution> all = new ArrayList<>();
    tracks.forEach(track -> track.ruin().ifPresent(all::add));
    tracks.forEach(track -> track.idleDates().ifPresent(all::add));
    tracks.forEach(track -> all.addAll(track.cautions()));
    all.addAll(MissedTargets.of(this));
    return all;
  }
}
