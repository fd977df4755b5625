package fusefolio.internal.estimate;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a period's moments were made from.
 *
 * @param close the date of the window's last row, as of which every dated input is read
 * @param isMember which assets belong to the universe then
 * @param factors the factors behind the covariance, for all the assets, if it has any
 * @param forecasts the parts that the expected returns add up from
 */
public record Origin(
    @Nullable LocalDate close,
    IntPredicate isMember,
    @Nullable Supplier<FactorModel> factors,
    List<Part> forecasts) {
  /** That of moments which the user gave. */
  public static final Origin GIVEN = new Origin(null, asset -> true, null, List.of());

  /** One estimator's returns over the period, by asset. */
  public record Part(MeanEstimator source, double[] returns) {}
}
