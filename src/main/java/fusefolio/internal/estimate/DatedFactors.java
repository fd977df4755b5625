package fusefolio.internal.estimate;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** A factor model of which at least one table is dated. One without dates holds on every date. */
record DatedFactors(DatedTable exposures, DatedTable covariance, DatedTable specific)
    implements FactorSource {

  static DatedFactors read(Table exposures, Table covariance, Table specific) {
    DatedFactors model =
        new DatedFactors(
            table("exposures", exposures, DatedTable.Life.UNTIL_RENEWED),
            table("factors' covariances", covariance, DatedTable.Life.WHOLE_LISTS),
            DatedRows.isDated(specific)
                ? DatedTables.numbers(
                    "specific variances",
                    specific,
                    DatedTable.Life.UNTIL_RENEWED,
                    Pattern.compile("(?i).*var.*"))
                : FactorTables.timeless(
                    "specific variances", FactorTables.withOneColumn(specific)));
    Names.among(model.covariance.fields, model.factors(), "The factors' covariance");
    Names.among(model.covariance.names, model.factors(), "The factors' covariance");
    return model;
  }

  private static DatedTable table(String what, Table table, DatedTable.Life life) {
    return DatedRows.isDated(table)
        ? DatedTables.fields(what, table, life)
        : FactorTables.timeless(what, table);
  }

  @Override
  public List<String> factors() {
    return exposures.fields;
  }

  @Override
  public FactorSource forAssets(List<String> assets) {
    return new DatedFactors(exposures.forAssets(assets), covariance, specific.forAssets(assets));
  }

  @Override
  public FactorModel on(List<String> assets, @Nullable LocalDate close) {
    int count = factors().size();
    double[][] byFactor = new double[count][];
    Arrays.setAll(byFactor, k -> exposures.on(assets, close, k));
    double[][] byAsset = Vectors.transpose(byFactor, assets.size());
    exposures.require(assets, i -> Double.isNaN(Vectors.sum(byAsset[i])), close);
    double[] own = specific.on(assets, close, 0);
    specific.require(assets, i -> Double.isNaN(own[i]), close);
    NameIndex columns = NameIndex.of(covariance.fields);
    double[][] matrix = new double[count][];
    Arrays.setAll(matrix, k -> covariance.on(factors(), close, columns.find(factors().get(k))));
    try {
      return FactorModel.of(assets, factors(), byAsset, matrix, own);
    } catch (InvalidInputException refusal) {
      throw Checks.invalid("In the factor model as of %s: %s", close, refusal.getMessage());
    }
  }

  @Override
  public List<DatedTable> inputs() {
    return List.of(exposures, covariance, specific);
  }
}
