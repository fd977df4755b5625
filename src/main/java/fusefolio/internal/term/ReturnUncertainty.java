package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.support.Checks;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/**
 * A penalty {@code ρᵀ|w|} for how far each asset's yearly return may be from its forecast. It is
 * the worst case over those ranges (Boyd et al. 2017), and nobody is paid it.
 */
public record ReturnUncertainty(PerAsset yearly) implements CostTerm {
  public static final ReturnUncertainty NONE = new ReturnUncertainty(PerAsset.NONE);

  private static final String STEP = "returnUncertainty";

  public ReturnUncertainty withAll(double range) {
    return new ReturnUncertainty(yearly.withAll(Checks.notNegative(STEP, range)));
  }

  public ReturnUncertainty withOwn(Map<String, ? extends Number> ranges, List<String> assets) {
    return new ReturnUncertainty(yearly.withOwn(STEP, ranges, assets, Checks::notNegative));
  }

  public ReturnUncertainty withDated(Table ranges, List<String> assets) {
    return new ReturnUncertainty(
        yearly.withDated(PerAsset.read("uncertainties", ranges), assets, Checks::notNegative));
  }

  @Override
  public String name() {
    return STEP;
  }

  @Override
  public Quantity quantity() {
    return Quantity.SIZE;
  }

  @Override
  public double[] rates(AsOf date) {
    return Vectors.scaled(yearly.on(date, 0), date.years());
  }

  @Override
  public boolean isCharged() {
    return false;
  }

  @Override
  public boolean isEmpty() {
    return !yearly.isGiven();
  }

  @Override
  public List<String> describe() {
    return List.of("returns uncertain by " + yearly.describeYearly());
  }

  @Override
  public List<Caution> cautions(Use use) {
    return yearly.inPercent(STEP);
  }

  @Override
  public List<DatedTable> inputs() {
    return yearly.inputs();
  }
}
