package fusefolio.internal.attribution;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.term.Grouping;
import fusefolio.internal.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the plan was exposed to just after each date's trades, less any benchmark's exposure.
 *
 * @param factors to the factors, and to each score that a limit has, by name and then by date
 * @param groups to each group, as a fraction of wealth
 */
public record Exposures(Map<String, double[]> factors, Map<String, double[]> groups) {
  public static Exposures of(BacktestRun run, @Nullable Grouping grouping) {
    Walk walk = run.walk();
    int dates = walk.slots().size();
    Exposures all = new Exposures(new LinkedHashMap<>(), new LinkedHashMap<>());
    Track tracked = run.tracked().filter(track -> !track.isIndex()).orElse(null);
    for (int j = 0; j < dates; j++) {
      Interrupts.check();
      double[] weights = Breakdown.held(run.plan(), j);
      double[] theirs = tracked == null ? new double[weights.length] : Breakdown.held(tracked, j);
      double[] active = Vectors.difference(weights, theirs);
      FactorLens lens = Breakdown.lens(run, j);
      double[] exposures = Vectors.difference(lens.of(weights), lens.ofBenchmark(theirs));
      for (int k = 0; k < exposures.length; k++) {
        series(all.factors, lens.names().get(k), dates)[j] = exposures[k];
      }
      for (Term term : walk.policy().terms().all()) {
        for (Map.Entry<String, double[]> own : term.scores(walk.asOf(j)).entrySet()) {
          String name = own.getKey() + (lens.names().contains(own.getKey()) ? " score" : "");
          series(all.factors, name, dates)[j] = Vectors.dot(own.getValue(), active);
        }
      }
      for (Map.Entry<String, int[]> group : Breakdown.groups(walk, grouping, j).entrySet()) {
        series(all.groups, group.getKey(), dates)[j] =
            Vectors.sum(Vectors.select(active, group.getValue()));
      }
    }
    return all;
  }

  private static double[] series(Map<String, double[]> all, String name, int dates) {
    return all.computeIfAbsent(name, own -> new double[dates]);
  }
}
