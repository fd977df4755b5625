package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/**
 * The benchmark's jobs on research: a study beside one backtest, and an attribution beside its own.
 */
final class StudyJobs {
  private StudyJobs() {}

  /**
   * Times a backtest as the first use of Fusefolio in this JVM, its attribution, and both again.
   */
  static void attribution(JsonNode job, double[][] rows, Map<String, Object> answer) {
    for (String key : List.of("", " again")) {
      long began = System.nanoTime();
      Backtest test = Mandates.of(Returns.of(rows), job).backtest(OnFailure.STOP);
      long tested = System.nanoTime();
      Attribution parts = test.attribution();
      for (Table table : List.of(parts.byAsset(), parts.byGroup(), parts.byFactor())) {
        double sum = table.doubleColumn("Contribution %").sum() / 100;
        if (Math.abs(sum - parts.total()) > 1e-10) {
          throw new IllegalStateException(table.name() + " does not add up.");
        }
      }
      answer.put("backtest" + key, (tested - began) * 1e-9);
      answer.put("attribution" + key, (System.nanoTime() - tested) * 1e-9);
    }
  }

  /**
   * Times a study of risk aversions as the first use of Fusefolio in this JVM, with its tests of
   * luck.
   */
  static void study(JsonNode job, double[][] rows, Map<String, Object> answer) {
    List<Double> gammas = job.get("gammas").valueStream().map(JsonNode::asDouble).toList();
    long began = System.nanoTime();
    Study study =
        Study.of(
            Mandates.of(Returns.of(rows), job),
            Study.vary("Gamma", Portfolio::maximizeUtility, gammas));
    answer.put("seconds", (System.nanoTime() - began) * 1e-9);
    if (study.strategies().size() < gammas.size()) {
      throw new IllegalStateException(study.failures().toString());
    }
  }
}
