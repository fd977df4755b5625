package fusefolio;

import static fusefolio.internal.view.render.JsonText.object;

import java.util.List;
import java.util.Map;

/** The parts that several results' JSON have in common. */
final class Json {
  private Json() {}

  static List<Map<String, Object>> of(List<Caution> cautions) {
    return cautions.stream()
        .map(caution -> object("kind", caution.kind().name(), "message", caution.message()))
        .toList();
  }

  static Map<String, Object> of(Diagnostics run) {
    return object(
        "solver",
        run.solver(),
        "route",
        run.route(),
        "iterations",
        run.iterations(),
        "innerIterations",
        run.innerIterations(),
        "seconds",
        run.seconds());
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

  static Map<String, Object> of(Metrics metrics) {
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
