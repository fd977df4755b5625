package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.support.Checks;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** The fee on short positions, as a fraction of them a year. */
public record BorrowFee(PerAsset yearly) implements CostTerm {
  public static final BorrowFee NONE = new BorrowFee(PerAsset.NONE);

  public BorrowFee withAll(double fee) {
    check("borrowCost", fee);
    return new BorrowFee(yearly.withAll(fee));
  }

  public BorrowFee withOwn(Map<String, ? extends Number> fees, List<String> assets) {
    return new BorrowFee(yearly.withOwn("The borrow cost", fees, assets, BorrowFee::check));
  }

  public BorrowFee withDated(Table fees, List<String> assets) {
    return new BorrowFee(
        yearly.withDated(PerAsset.read("borrow costs", fees), assets, BorrowFee::check));
  }

  private static void check(String name, double fee) {
    Checks.rate(name, Checks.notNegative(name, fee));
  }

  @Override
  public String name() {
    return "borrow fees";
  }

  @Override
  public Quantity quantity() {
    return Quantity.SHORT;
  }

  @Override
  public double[] rates(AsOf date) {
    return Vectors.scaled(yearly.on(date, 0), date.years());
  }

  @Override
  public boolean isEmpty() {
    return !yearly.isGiven();
  }

  @Override
  public List<String> describe() {
    return List.of("shorts " + yearly.describeYearly());
  }

  @Override
  public List<Caution> cautions(Use use) {
    return yearly.inPercent("borrowCost");
  }

  @Override
  public List<DatedTable> inputs() {
    return yearly.inputs();
  }
}
