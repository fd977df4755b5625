package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Times the paper's solvers and ojAlgo once each, under a time limit. */
final class SlowSolvers {
  private SlowSolvers() {}

  static void run(Portfolio model, JsonNode job, Map<String, Object> answer) {
    double optimum = model.solve().objective();
    double limit = job.get("limit").asDouble();
    for (Solver solver : List.of(Solver.PAPER_SBSA, Solver.PAPER_SBSA_LSA, Solver.PAPER_SB)) {
      answer.put(solver.toString(), timed(() -> model.solve(solver).objective(), optimum, limit));
    }
    ExpressionsBasedModel programme = ojAlgo(job.get("programme"));
    answer.put(
        "ojAlgo",
        timed(
            () -> {
              Optimisation.Result result = programme.minimise();
              return result.getState().isFeasible() ? result.getValue() : Double.NaN;
            },
            optimum,
            limit));
  }

  private static String timed(Callable<Double> solve, double optimum, double limit) {
    ExecutorService thread = Executors.newSingleThreadExecutor();
    long began = System.nanoTime();
    try {
      double objective = thread.submit(solve).get((long) (1000 * limit), TimeUnit.MILLISECONDS);
      return Text.format(
          "%,.0f (%s)",
          (System.nanoTime() - began) * 1e-6, Text.number(Math.abs(objective / optimum - 1), 1));
    } catch (java.util.concurrent.TimeoutException e) {
      return "limit";
    } catch (ExecutionException e) {
      return "failed";
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      thread.shutdownNow();
    }
  }

  private static ExpressionsBasedModel ojAlgo(JsonNode programme) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.sparse = true;
    for (int i = 0; i < programme.get("q").size(); i++) {
      model
          .addVariable()
          .weight(programme.get("q").get(i).asDouble())
          .lower(programme.get("signed").get(i).asBoolean() ? BigDecimal.ZERO : null);
    }
    Expression risk = model.addExpression().weight(0.5);
    forEach(programme.get("p"), risk::set);
    Map<Integer, Expression> equal = new HashMap<>();
    forEach(
        programme.get("a"),
        (row, column, value) ->
            equal
                .computeIfAbsent(
                    row, r -> model.addExpression().level(programme.get("b").get(r).asDouble()))
                .set(column, value));
    Map<Integer, Expression> below = new HashMap<>();
    forEach(
        programme.get("g"),
        (row, column, value) ->
            below.computeIfAbsent(row, r -> model.addExpression().upper(0)).set(column, value));
    return model;
  }

  private interface Entries {
    void take(int row, int column, double value);
  }

  private static void forEach(JsonNode matrix, Entries entries) {
    for (int k = 0; k < matrix.get(0).size(); k++) {
      entries.take(
          matrix.get(0).get(k).asInt(),
          matrix.get(1).get(k).asInt(),
          matrix.get(2).get(k).asDouble());
    }
  }
}
