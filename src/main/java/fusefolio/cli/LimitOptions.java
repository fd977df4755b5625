package fusefolio.cli;

import fusefolio.Portfolio;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.Table;

/** The options that limit weights and trades. */
final class LimitOptions {
  @Option(names = "--long-only", description = "Forbid short positions.")
  boolean longOnly;

  @Option(
      names = "--weight-bounds",
      paramLabel = "LOW:HIGH",
      description = "Bound every asset, as fractions of wealth: 0:0.1. Either side may be empty.")
  @Nullable String bounds;

  @Option(
      names = "--bound",
      paramLabel = "ASSET=LOW:HIGH",
      description = "Bound one asset. Repeat it for more.")
  Map<String, String> assetBounds = new LinkedHashMap<>();

  @Option(
      names = "--bounds-file",
      paramLabel = "FILE",
      description =
          "Bound single assets: their names, and the columns Low and High. It may be dated.")
  @Nullable Path boundsFile;

  @Option(
      names = "--bounds-files",
      arity = "2",
      paramLabel = "FILE",
      description = "The same by date, from a file of lows and a file of highs, wide or long.")
  List<Path> boundsFiles = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "NAME=LOW:HIGH:ASSETS",
      description = "Bound a group: tech=0:0.3:AAPL,MSFT. Repeat it for more.")
  Map<String, String> groups = new LinkedHashMap<>();

  @Option(
      names = "--groups-file",
      paramLabel = "FILE",
      description = "Every asset with its group, such as a sector. It may be dated.")
  @Nullable Path members;

  @Option(
      names = "--group-bounds",
      paramLabel = "LOW:HIGH",
      description = "Bound each of those groups alike.")
  @Nullable String groupBounds;

  @Option(
      names = "--group-bounds-file",
      paramLabel = "FILE",
      description = "Bound some of those groups: their names, and the columns Low and High.")
  @Nullable Path groupBoundsFile;

  @Option(names = "--max-gross", paramLabel = "X", description = "Cap the sum of absolute weights.")
  @Nullable Double gross;

  @Option(
      names = "--active-bounds",
      paramLabel = "LOW:HIGH",
      description = "Bound each weight less the one that --track gives it.")
  @Nullable String active;

  @Option(
      names = "--exposure",
      paramLabel = "NAME=LOW:HIGH",
      description =
          "Bound the exposure to beta, net, a factor or a column of --scores. Repeat it for more.")
  Map<String, String> exposures = new LinkedHashMap<>();

  @Option(
      names = "--scores",
      paramLabel = "FILE",
      description =
          "A row for each asset, and a named column for each score. It may be dated, and wide for"
              + " one score.")
  @Nullable Path scores;

  @Option(
      names = "--max-turnover",
      paramLabel = "X",
      description = "Cap purchases plus sales in a period, as a fraction of wealth.")
  @Nullable Double turnover;

  @Option(
      names = "--trade-bounds",
      paramLabel = "[ASSET=]LOW:HIGH",
      description =
          "Bound each trade, as fractions of wealth with sales negative: -0.05:0.05. Repeat it for"
              + " single assets.")
  List<String> tradeBounds = new ArrayList<>();

  @Option(
      names = "--no-trade",
      split = ",",
      paramLabel = "ASSET",
      description = "Keep these assets at their current weights.")
  List<String> frozen = new ArrayList<>();

  @Option(
      names = "--no-sale",
      split = ",",
      paramLabel = "ASSET",
      description = "Forbid selling these assets.")
  List<String> unsold = new ArrayList<>();

  @Option(names = "--buy-only", description = "Forbid selling any asset.")
  boolean buyOnly;

  @Option(
      names = "--min-position",
      paramLabel = "X",
      description = "Hold no position under this fraction of wealth.")
  @Nullable Double position;

  @Option(
      names = "--search-budget",
      paramLabel = "SOLVES",
      description =
          "The work of each search under limits on counts and sizes. Default: 100 to 5000 by size,"
              + " and a tenth of that in a backtest.")
  @Nullable Integer budget;

  Portfolio apply(Portfolio base, DataOptions data) {
    Portfolio model = longOnly ? base.longOnly() : base;
    model =
        ModelOptions.given(
            model, bounds, (so, range) -> so.weightBounds(Ranges.low(range), Ranges.high(range)));
    model = ModelOptions.given(model, boundsFile, (so, file) -> so.weightBounds(data.table(file)));
    ModelOptions.atMostOne(
        "--bounds-file and --bounds-files",
        boundsFile != null,
        !boundsFiles.isEmpty(),
        boundsFiles.size() > 2);
    model =
        boundsFiles.isEmpty()
            ? model
            : model.weightBounds(data.dated(boundsFiles.get(0)), data.dated(boundsFiles.get(1)));
    for (Map.Entry<String, String> bound : assetBounds.entrySet()) {
      model =
          model.weightBounds(
              bound.getKey(), Ranges.low(bound.getValue()), Ranges.high(bound.getValue()));
    }
    model = withExposures(withGroups(withGroupsFile(model, data)), data);
    model = ModelOptions.given(model, gross, Portfolio::maxGrossExposure);
    model =
        ModelOptions.given(
            model,
            active,
            (so, range) -> so.activeWeightBounds(Ranges.low(range), Ranges.high(range)));
    model = ModelOptions.given(model, turnover, Portfolio::maxTurnover);
    model = withTradeBounds(model);
    model = ModelOptions.given(model, position, Portfolio::minPosition);
    model = ModelOptions.given(model, budget, Portfolio::searchBudget);
    model = frozen.isEmpty() ? model : model.noTrade(frozen.toArray(String[]::new));
    model = unsold.isEmpty() ? model : model.buyOnly(unsold.toArray(String[]::new));
    return buyOnly ? model.buyOnly() : model;
  }

  private Portfolio withTradeBounds(Portfolio base) {
    AllOrNamed<String> ranges = AllOrNamed.of("--trade-bounds", tradeBounds, range -> range);
    Portfolio model =
        ModelOptions.given(
            base,
            ranges.all(),
            (so, range) -> so.tradeBounds(Ranges.low(range), Ranges.high(range)));
    for (Map.Entry<String, String> own : ranges.named().entrySet()) {
      model =
          model.tradeBounds(own.getKey(), Ranges.low(own.getValue()), Ranges.high(own.getValue()));
    }
    return model;
  }

  private Portfolio withGroups(Portfolio base) {
    Portfolio model = base;
    for (Map.Entry<String, String> group : groups.entrySet()) {
      String[] parts = group.getValue().split(":", 3);
      if (parts.length < 3) {
        throw Checks.invalid(
            "--group %s lists no assets. Write it as tech=0:0.3:AAPL,MSFT.",
            Text.quote(group.getKey()));
      }
      String range = parts[0] + ":" + parts[1];
      model =
          model.groupLimit(
              group.getKey(), Ranges.low(range), Ranges.high(range), parts[2].split(",", -1));
    }
    return model;
  }

  private Portfolio withGroupsFile(Portfolio model, DataOptions data) {
    ModelOptions.atMostOne(
        "--group-bounds and --group-bounds-file", groupBounds != null, groupBoundsFile != null);
    if (members != null && groupBounds != null) {
      return model.groupLimits(
          data.table(members), Ranges.low(groupBounds), Ranges.high(groupBounds));
    }
    if (members != null && groupBoundsFile != null) {
      return model.groupLimits(data.table(members), data.table(groupBoundsFile));
    }
    if (members != null || groupBounds != null || groupBoundsFile != null) {
      throw Checks.invalid(
          "Give --groups-file together with --group-bounds or --group-bounds-file.");
    }
    return model;
  }

  private Portfolio withExposures(Portfolio base, DataOptions data) {
    // Even an empty table makes Tablesaw scan the class path, which takes 0.3 s.
    Table table = scores == null ? null : data.table(scores);
    List<String> scored =
        exposures.keySet().stream()
            .filter(name -> table != null && table.containsColumn(name))
            .toList();
    if (table != null && scored.isEmpty() && table.column(0) instanceof DateColumn) {
      // A wide table has the assets where the score's name would be.
      List<String> own =
          exposures.keySet().stream()
              .filter(name -> !name.matches("(?i)beta|net|factor \\d+"))
              .toList();
      scored = own.size() == 1 ? own : scored;
    }
    if (table != null && scored.isEmpty()) {
      throw Checks.invalid(
          "No --exposure names a column of --scores, which has %s.",
          Text.list(table.columnNames()));
    }
    Portfolio model = base;
    for (Map.Entry<String, String> exposure : exposures.entrySet()) {
      String name = exposure.getKey();
      double low = Ranges.low(exposure.getValue());
      double high = Ranges.high(exposure.getValue());
      model =
          table != null && scored.contains(name)
              ? model.exposureLimit(name, low, high, table)
              : model.exposureLimit(name, low, high);
    }
    return model;
  }
}
