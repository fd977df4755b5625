package fusefolio.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import fusefolio.Backtest;
import fusefolio.Certificate;
import fusefolio.Diagnostics;
import fusefolio.Displayable;
import fusefolio.MarketData;
import fusefolio.Metrics;
import fusefolio.Plan;
import fusefolio.Prices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Results as JSON. The names here are part of the command line's contract. */
final class Json {
  private Json() {}

  static String write(Map<String, Object> data) throws JsonProcessingException {
    return new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(data);
  }

  /** Returns an object from names and values in turn. A number that is not finite becomes null. */
  static Map<String, Object> object(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int k = 0; k < pairs.length; k += 2) {
      Object value = pairs[k + 1];
      object.put(
          (String) pairs[k],
          value instanceof Double number && !Double.isFinite(number)
              ? NullNode.getInstance()
              : value);
    }
    return object;
  }

  static Map<String, Object> of(MarketData<?> data) {
    List<List<@Nullable Double>> values =
        Arrays.stream(data.matrix().toArray())
            .map(
                row ->
                    Arrays.stream(row)
                        .<@Nullable Double>mapToObj(value -> Double.isNaN(value) ? null : value)
                        .toList())
            .toList();
    return object(
        "kind",
        data instanceof Prices ? "prices" : "returns",
        "frequency",
        data.frequency().toString(),
        "assets",
        data.assets(),
        "rows",
        data.labels(),
        "values",
        values,
        "cautions",
        cautions(data));
  }

  static Map<String, Object> of(Plan plan) {
    Diagnostics run = plan.diagnostics();
    return object(
        "objective",
        plan.objective(),
        "inSample",
        plan.isInSample(),
        "finalWealth",
        plan.finalWealth(),
        "riskAversion",
        plan.riskAversion(),
        "outlook",
        rows(plan.outlook()),
        "cautions",
        cautions(plan),
        "certificate",
        of(plan.certificate()),
        "metrics",
        of(plan.metrics()),
        "metricsWithoutThreshold",
        of(plan.metrics(0)),
        "diagnostics",
        object(
            "solver",
            run.solver(),
            "route",
            run.route(),
            "iterations",
            run.iterations(),
            "innerIterations",
            run.innerIterations(),
            "seconds",
            run.seconds()),
        "settings",
        plan.settings(),
        "assets",
        plan.assets(),
        "periods",
        plan.periods(),
        "holdings",
        plan.holdings().toArray());
  }

  static Map<String, Object> of(Backtest backtest) {
    return object(
        "inSample",
        false,
        "summary",
        rows(backtest.summary()),
        "largestGap",
        backtest.largestGap(),
        "failures",
        rows(backtest.failures()),
        "cautions",
        cautions(backtest),
        "settings",
        backtest.settings(),
        "assets",
        backtest.assets(),
        "periods",
        backtest.periods(),
        "holdings",
        backtest.holdings().toArray());
  }

  static List<Map<String, Object>> cautions(Displayable result) {
    return result.cautions().stream()
        .map(caution -> object("kind", caution.kind().name(), "message", caution.message()))
        .toList();
  }

  /** Returns an object for each row of a table, with its columns' names. */
  static List<Map<String, Object>> rows(Table table) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                object(
                    table.columns().stream()
                        .flatMap(
                            column ->
                                Stream.of(
                                    column.name(),
                                    column.isMissing(row) ? Double.NaN : column.get(row)))
                        .toArray()))
        .toList();
  }

  static Map<String, Object> of(Certificate certificate) {
    return object(
        "optimal",
        certificate.isOptimal(),
        "errorBound",
        certificate.errorBound(),
        "gap",
        certificate.gap(),
        "feasibility",
        certificate.feasibility(),
        "stationarity",
        certificate.stationarity(),
        "complementarity",
        certificate.complementarity());
  }

  private static Map<String, Object> of(Metrics metrics) {
    return object(
        "riskRatio",
        metrics.riskRatio(),
        "densityPercent",
        metrics.densityPercent(),
        "shorts",
        metrics.shorts(),
        "transactions",
        metrics.transactions(),
        "maxPerAsset",
        metrics.maxPerAsset(),
        "maxPerPeriod",
        metrics.maxPerPeriod(),
        "naiveTransactions",
        metrics.naiveTransactions(),
        "realTrades",
        metrics.realTrades(),
        "maxHoldings",
        metrics.maxHoldings(),
        "grossExposure",
        metrics.grossExposure());
  }
}
