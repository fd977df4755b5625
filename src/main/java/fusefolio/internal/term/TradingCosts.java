package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tech.tablesaw.api.Table;

/** The cost in proportion to a trade, {@code κᵀ|Δw|}, in basis points. */
public record TradingCosts(PerAsset basisPoints) implements CostTerm {
  public static final TradingCosts USUAL = new TradingCosts(PerAsset.NONE);

  private static final double USUAL_POINTS = 10;
  private static final double BASIS_POINT = 1e-4;

  /** No market is as cheap as this many basis points, and as a fraction it is a high cost. */
  private static final double LIKE_A_FRACTION = 0.05;

  public TradingCosts withAll(double points) {
    check("The trading cost", points);
    return new TradingCosts(basisPoints.withAll(points));
  }

  public TradingCosts withOwn(Map<String, ? extends Number> points, List<String> assets) {
    return new TradingCosts(
        basisPoints.withOwn("The trading cost", points, assets, TradingCosts::check));
  }

  public TradingCosts withDated(Table points, List<String> assets) {
    return new TradingCosts(
        basisPoints.withDated(PerAsset.read("trading costs", points), assets, TradingCosts::check));
  }

  private static void check(String name, double points) {
    if (Checks.notNegative(name, points) * BASIS_POINT >= 0.5) {
      throw Checks.invalid(
          "%s is %s basis points, half of a trade or more. 10 basis points are 0.1%%.",
          name, Text.number(points));
    }
  }

  @Override
  public String name() {
    return "tradingCosts";
  }

  @Override
  public String heading() {
    return "Trading costs";
  }

  @Override
  public Quantity quantity() {
    return Quantity.TRADE;
  }

  @Override
  public double[] rates(AsOf date) {
    return Vectors.scaled(basisPoints.on(date, USUAL_POINTS), BASIS_POINT);
  }

  @Override
  public List<String> describe() {
    Double all = basisPoints.all();
    return List.of(
        basisPoints.describe(
            Text.number(Objects.requireNonNullElse(all, USUAL_POINTS))
                + " basis points"
                + (all == null ? " (default)" : "")));
  }

  @Override
  public List<Caution> cautions(Use use) {
    return basisPoints
        .given()
        .filter(points -> points > 0 && points < LIKE_A_FRACTION)
        .limit(1)
        .mapToObj(
            points ->
                Remark.of(
                    Caution.Kind.LOOKS_LIKE_A_PERCENTAGE,
                    "tradingCosts is %s basis points, which is next to nothing. It takes basis"
                        + " points: for %s%% of a trade, give %s.",
                    Text.number(points),
                    Text.number(100 * points),
                    Text.number(points / BASIS_POINT)))
        .toList();
  }

  /** The paper's model weighs these costs too, and where none are weighed τ2 stands for them. */
  @Override
  public Optional<Caution> unweighed(Use use) {
    return !use.charged() && basisPoints.isGiven() && !isFree() && !use.weighsCosts()
        ? Optional.of(
            Remark.unused(
                "This plan does not weigh tradingCosts. Add riskAversion, or use maximizeUtility."))
        : Optional.empty();
  }

  public boolean isFree() {
    return basisPoints.all() != null
        && basisPoints.dated() == null
        && basisPoints.given().allMatch(points -> points == 0);
  }

  @Override
  public List<DatedTable> inputs() {
    return basisPoints.inputs();
  }
}
