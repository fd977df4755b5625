package fusefolio.internal.mandate;

import fusefolio.Caution;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Occasion;
import java.util.List;

/** Weights that the user gave for a benchmark, which are fixed or change with the date. */
public sealed interface TrackedWeights permits BenchmarkWeights, DatedWeights {
  /** Returns them by position as a period begins. Cash that is no asset has no position. */
  double[] on(NameIndex assets, Moments known);

  boolean hasShorts(Moments known);

  boolean holdsCash();

  /** Returns what to say of them on some occasions. */
  List<Caution> cautions(List<Occasion> occasions);
}
