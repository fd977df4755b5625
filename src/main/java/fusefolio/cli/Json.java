package fusefolio.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import fusefolio.Certificate;
import fusefolio.Diagnostics;
import fusefolio.MarketData;
import fusefolio.Metrics;
import fusefolio.Plan;
import fusefolio.Prices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
        values);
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

  static Map<String, Object> of(Certificate certificate) {
    return object(
        "optimal",
        certificate.isOptimal(),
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
        "grossExposure",
        metrics.grossExposure());
  }
}
