package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.DenseSymmetric;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import smile.math.matrix.Matrix;

/** Does the jobs that arrive as JSON on standard input, and prints an answer for each. */
final class Jobs {
  private static final int SECTOR_SIZE = 8;
  private static final int BACKTESTS = 5;
  private static final int GRID_SIZE = 20;

  private Jobs() {}

  public static void main(String[] arguments) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Stopwatch stopwatch = new Stopwatch();
    List<Map<String, Object>> answers = new ArrayList<>();
    for (JsonNode job : json.readTree(System.in)) {
      Map<String, Object> answer = new HashMap<>();
      answers.add(answer);
      switch (job.get("job").asText()) {
        case "plan" -> plan(job, answer, stopwatch);
        case "mandate" -> mandate(job, answer, stopwatch);
        case "backtest" -> backtest(job, answer);
        case "orders" -> CountJobs.orders(Path.of(job.get("path").asText()), answer);
        case "search" -> CountJobs.search(job, answer, stopwatch);
        case "outOfSample" -> CountJobs.outOfSample(job, answer);
        case "countedBacktest" -> CountJobs.backtest(job, matrix(job.get("returns")), answer);
        case "scenarioMandate" ->
            timed(
                Mandates.of(Returns.of(matrix(job.get("returns"))), job)::solve, answer, stopwatch);
        case "simulation" ->
            timed(ScenarioJobs.simulation(job, matrix(job.get("returns"))), answer, stopwatch);
        case "tailBacktest" -> ScenarioJobs.backtest(job, matrix(job.get("returns")), answer);
        case "attribution" -> StudyJobs.attribution(job, matrix(job.get("returns")), answer);
        case "study" -> StudyJobs.study(job, matrix(job.get("returns")), answer);
        case "taxOrders" -> TaxJobs.orders(job, answer, stopwatch);
        case "taxAccounts" -> TaxJobs.accounts(job, answer);
        case "grid" -> grid(portfolio(job), answer, stopwatch);
        case "first" -> first(job, answer);
        case "others" -> SlowSolvers.run(portfolio(job), job, answer);
        case "chart" -> RatioChart.save(job.get("ratios"), job.get("file").asText());
        default -> {
          Problem problem = problem(job);
          answer.put(
              "objective", certified(problem.solve().certificate(), problem.solve().objective()));
          stopwatch.add(problem::solve, seconds -> answer.put("seconds", seconds));
        }
      }
    }
    stopwatch.run();
    System.out.println(json.writeValueAsString(answers));
    // A peer that ran into its time limit may still be computing.
    System.exit(0);
  }

  private static double certified(Certificate certificate, double objective) {
    if (!certificate.isOptimal()) {
      throw new IllegalStateException(certificate.toString());
    }
    return objective;
  }

  private static double[][] matrix(JsonNode stored) throws IOException {
    java.nio.DoubleBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(stored.get("file").asText()))).asDoubleBuffer();
    int columns = stored.get("columns").asInt();
    double[][] rows = new double[values.remaining() / columns][columns];
    Arrays.stream(rows).forEach(values::get);
    return rows;
  }

  private static Portfolio portfolio(JsonNode job) throws IOException {
    return portfolio(job, matrix(job.get("returns")));
  }

  private static Portfolio portfolio(JsonNode job, double[][] rows) {
    Portfolio model =
        Portfolio.fromReturns(Returns.of(rows))
            .window(job.get("window").asInt())
            .rebalanceEvery(job.get("every").asInt());
    return limited(
        job.get("factors").asInt() > 0
            ? model.covariance(Covariance.factors(job.get("factors").asInt()))
            : model,
        job);
  }

  private static Portfolio limited(Portfolio free, JsonNode job) {
    Portfolio model = free.fusedLasso(job.get("tau1").asDouble(), job.get("tau2").asDouble());
    model = job.hasNonNull("gross") ? model.maxGrossExposure(job.get("gross").asDouble()) : model;
    model = job.get("long").asBoolean() ? model.longOnly() : model;
    model = job.hasNonNull("cap") ? model.weightBounds(0, job.get("cap").asDouble()) : model;
    List<String> assets = model.source.assets();
    for (int from = 0; job.hasNonNull("sector") && from < assets.size(); from += SECTOR_SIZE) {
      model =
          model.groupLimit(
              "from " + from,
              Double.NEGATIVE_INFINITY,
              job.get("sector").asDouble(),
              assets
                  .subList(from, Math.min(assets.size(), from + SECTOR_SIZE))
                  .toArray(String[]::new));
    }
    return model;
  }

  private static Problem problem(JsonNode job) throws IOException {
    if (job.get("job").asText().equals("problem")) {
      return GeneralCases.of(job.get("name").asText(), Path.of(job.get("data").asText()));
    }
    double[][] values = matrix(job.get("values"));
    return job.has("taus")
        ? Problem.denoise(values[0])
            .l1(job.at("/taus/0").asDouble())
            .fuse(Differences.first(values[0].length), job.at("/taus/1").asDouble())
        : Problem.denoise(Matrix.of(values))
            .fuse(Differences.grid(values.length, values[0].length), job.get("tau").asDouble());
  }

  /**
   * Times a plan from its moments or from its returns. Every solve builds its model and its
   * certificate anew.
   */
  private static void plan(JsonNode job, Map<String, Object> answer, Stopwatch stopwatch)
      throws IOException {
    Portfolio model = portfolio(job);
    Supplier<Plan> solve =
        job.get("fromReturns").asBoolean()
            ? model::solve
            : fromMoments(model.source.forecast(), job);
    answer.put("objective", solve.get().objective());
    stopwatch.add(solve, seconds -> answer.put("seconds", seconds));
  }

  /** Returns a user's call from the same moments, with its copies and its checks of them. */
  private static Supplier<Plan> fromMoments(Forecast moments, JsonNode job) {
    List<Matrix> covariances =
        moments.periods().stream()
            .map(period -> Matrix.of(((DenseSymmetric) period.covariance()).rows()))
            .toList();
    Matrix returns =
        Matrix.of(moments.periods().stream().map(Moments::returns).toArray(double[][]::new));
    return () -> limited(Portfolio.fromMoments(covariances, returns), job).solve();
  }

  /** Times a mandate's whole {@code solve()}, with its factor model given. */
  private static void mandate(JsonNode job, Map<String, Object> answer, Stopwatch stopwatch)
      throws IOException {
    Matrix exposures = Matrix.of(matrix(job.get("exposures")));
    Portfolio model =
        Mandates.of(Returns.of(matrix(job.get("returns"))), job)
            .covariance(
                Covariance.factorModel(
                    exposures, Matrix.eye(exposures.ncol()), matrix(job.get("specific"))[0]));
    try {
      timed(model::solve, answer, stopwatch);
    } catch (InfeasibleException | UnboundedException none) {
      answer.put("refusal", none.getMessage());
    }
  }

  private static void timed(Supplier<Plan> solve, Map<String, Object> answer, Stopwatch stopwatch) {
    Plan plan = solve.get();
    answer.put("objective", certified(plan.certificate(), plan.objective()));
    answer.put("route", plan.diagnostics().route());
    stopwatch.add(solve, seconds -> answer.put("seconds", seconds));
  }

  /**
   * Times a backtest as the first use of Fusefolio in this JVM, from an array of returns, and then
   * again.
   */
  private static void backtest(JsonNode job, Map<String, Object> answer) throws IOException {
    double[][] rows = matrix(job.get("returns"));
    long began = System.nanoTime();
    Backtest result = Mandates.of(Returns.of(rows), job).backtest(OnFailure.STOP);
    answer.put("seconds", (System.nanoTime() - began) * 1e-9);
    double[] wealth = result.wealth().doubleColumn("Plan").asDoubleArray();
    answer.put("wealth", wealth[wealth.length - 1]);
    for (int k = 1; k < BACKTESTS; k++) {
      began = System.nanoTime();
      Objects.requireNonNull(Mandates.of(Returns.of(rows), job).backtest(OnFailure.STOP));
      answer.put("again", (System.nanoTime() - began) * 1e-9);
    }
  }

  private static void grid(Portfolio model, Map<String, Object> answer, Stopwatch stopwatch) {
    answer.put(
        "objectives", model.grid(GRID_SIZE).table().doubleColumn("Objective").asDoubleArray());
    stopwatch.add(() -> model.grid(GRID_SIZE), seconds -> answer.put("seconds", seconds));
  }

  /** Times the first use of Fusefolio in this JVM, from an array of returns, with class loading. */
  private static void first(JsonNode job, Map<String, Object> answer) throws IOException {
    double[][] rows = matrix(job.get("returns"));
    long began = System.nanoTime();
    answer.put("objective", portfolio(job, rows).solve().objective());
    answer.put("seconds", (System.nanoTime() - began) * 1e-9);
    answer.put(
        "heap",
        java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == java.lang.management.MemoryType.HEAP)
            .mapToDouble(pool -> pool.getPeakUsage().getUsed() / 1e6)
            .sum());
    Path status = Path.of("/proc/self/status");
    answer.put(
        "resident",
        !Files.exists(status)
            ? 0
            : Files.readAllLines(status).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1e3)
                .sum());
  }
}
