package fusefolio.internal.estimate;

import fusefolio.internal.series.DatedTable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The user's own factor model, which is fixed or changes with the date. */
public interface FactorSource {
  List<String> factors();

  /** Returns this source matched to all of the data's assets, so that a window may lack some. */
  FactorSource forAssets(List<String> assets);

  /** Returns the model of some assets, in their order, as it was known at a close. */
  FactorModel on(List<String> assets, @Nullable LocalDate close);

  /** Returns the dated tables that it reads. */
  List<DatedTable> inputs();
}
