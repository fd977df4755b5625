package fusefolio.soak;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import fusefolio.Portfolio;
import fusefolio.Returns;
import fusefolio.soak.RiskFormula.Kind;
import fusefolio.soak.RiskPlan.Cap;
import fusefolio.soak.RiskPlan.Row;
import fusefolio.soak.RiskPlan.Sheet;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Draws a plan from a seed, both as steps of the public API and as arrays for the judge. */
final class RiskDraw {
  private static final double MONTHS = 12;

  final RiskPlan plan = new RiskPlan();
  final List<String> story = new ArrayList<>();

  private final SplittableRandom random;
  private final List<UnaryOperator<Portfolio>> steps = new ArrayList<>();
  private final int window;
  private final int every;
  private final boolean inSample;
  private final double scale;
  private final boolean rounded;
  private final boolean twins;
  private final boolean repeats;
  private final boolean riskless;

  /** A column for each asset, and then one for an index. */
  private final double[][] history;

  private double cashRate;
  private double[] benchmark = new double[0];
  private boolean tracksIndex;
  private boolean weighted;

  RiskDraw(long seed) {
    random = new SplittableRandom(seed);
    int shape = random.nextInt(30);
    boolean wide = shape <= 1;
    boolean tall = shape == 2 || (shape == 1 && chance(0.2));
    plan.assets = wide ? random.nextInt(41, 65) : random.nextInt(2, 11);
    window = tall ? random.nextInt(200, 320) : random.nextInt(4, wide ? 60 : 24);
    plan.periods = tall || wide ? (chance(0.15) ? 2 : 1) : random.nextInt(1, 5);
    every = (int) oneOf(1, 3, 12);
    inSample = plan.periods > 1 && chance(0.35);
    scale = oneOf(1, 1, 1, 1, 1e-3, 10);
    plan.unit = 0.03 * scale;
    rounded = noted(0.25, "whole percent");
    twins = noted(0.15, "duplicate assets");
    repeats = noted(0.15, "duplicate rows");
    riskless = noted(0.15, "a riskless asset");
    story.add(plan.assets + " assets, scale " + scale);
    history = returns(window + (inSample ? every * plan.periods : 0));
    drawTiming();
    drawCash();
    drawTracking();
    drawScenarios();
    drawLimits();
    drawTrading();
    drawObjective();
    drawCaps();
  }

  Portfolio model() {
    Portfolio model = Portfolio.fromReturns(dated(0, plan.assets));
    for (UnaryOperator<Portfolio> step : steps) {
      model = step.apply(model);
    }
    return model;
  }

  String name(int asset) {
    return asset < plan.assets ? "A" + asset : "Cash";
  }

  /** Returns the month in which a period begins. A plan ahead begins with the data's last row. */
  YearMonth start(int period) {
    return YearMonth.from(date(window + period * every - (inSample ? 0 : 1)));
  }

  private static LocalDate date(int row) {
    return YearMonth.of(1985, 1).plusMonths(row).atEndOfMonth();
  }

  private void step(String text, UnaryOperator<Portfolio> step) {
    story.add(text);
    steps.add(step);
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private boolean noted(double share, String text) {
    return chance(share) && story.add(text);
  }

  private double oneOf(double... values) {
    return values[random.nextInt(values.length)];
  }

  /** No return is beyond 9%, so that ten times it is still one. */
  private double[][] returns(int count) {
    int columns = plan.assets + 1;
    double[] beta = Planter.each(columns, i -> random.nextDouble(-0.3, 1.3));
    double[] own = Planter.each(columns, i -> random.nextDouble(0.005, 0.035));
    double[] mean = Planter.each(columns, i -> random.nextDouble(-0.003, 0.012));
    double safe = oneOf(0, 0.002, 0.01);
    double[][] rows = new double[count][columns];
    for (int t = 0; t < count; t++) {
      double market = 0.02 * random.nextGaussian();
      for (int i = 0; i < columns; i++) {
        double value = mean[i] + beta[i] * market + own[i] * random.nextGaussian();
        value = riskless && i == plan.assets - 1 ? safe : Math.max(-0.09, Math.min(0.09, value));
        rows[t][i] = scale * (rounded ? Math.round(100 * value) / 100.0 : value);
      }
      if (twins && plan.assets > 2) {
        rows[t][1] = rows[t][0];
      }
      if (repeats && t > 1 && chance(0.4)) {
        rows[t] = rows[random.nextInt(t)];
      }
    }
    return rows;
  }

  private Table columns(Table table, double[][] rows, int from, int to) {
    for (int i = from; i < to; i++) {
      int column = i;
      table.addColumns(
          DoubleColumn.create(
              i < plan.assets ? name(i) : "Index",
              Planter.each(rows.length, t -> rows[t][column])));
    }
    return table;
  }

  private Returns dated(int from, int to) {
    List<LocalDate> dates = IntStream.range(0, history.length).mapToObj(RiskDraw::date).toList();
    return Returns.of(
        columns(Table.create("Returns", DateColumn.create("Date", dates)), history, from, to));
  }

  private void drawTiming() {
    step(
        "window(" + window + ").rebalanceEvery(" + every + ")",
        model -> model.window(window).rebalanceEvery(every));
    if (inSample) {
      step("periods(" + plan.periods + ")", model -> model.periods(plan.periods));
    } else {
      step("planAhead(" + plan.periods + ")", model -> model.planAhead(plan.periods));
    }
  }

  private void drawCash() {
    plan.width = plan.assets;
    if (chance(0.3)) {
      plan.width++;
      cashRate = oneOf(0, 0.02, 0.05) * scale;
      step("cash(" + cashRate + ")", model -> model.cash(cashRate));
    }
  }

  private static double compounded(double yearly, int months) {
    return Math.expm1(Math.log1p(yearly) * months / MONTHS);
  }

  /** Returns shares that add up to one, of which some are zero but never the first two. */
  private double[] shares(int count) {
    double[] parts = Planter.each(count, i -> i > 1 && chance(0.25) ? 0 : random.nextInt(1, 10));
    double sum = Arrays.stream(parts).sum();
    return Planter.each(count, i -> parts[i] / sum);
  }

  private Map<String, Double> byName(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, values.length).forEach(i -> named.put(name(i), values[i]));
    return named;
  }

  private void drawTracking() {
    if (chance(0.15)) {
      benchmark = shares(plan.width);
      step("track(Map)", model -> model.track(byName(benchmark)));
    } else if (chance(0.15)) {
      tracksIndex = true;
      step("track(Returns)", model -> model.track(dated(plan.assets, plan.assets + 1)));
    }
  }

  private Sheet sheet(double[][] rows, double[] p) {
    double cash = compounded(cashRate, 1);
    double[][] own =
        Arrays.stream(rows)
            .map(row -> Planter.each(plan.width, i -> i < plan.assets ? row[i] : cash))
            .toArray(double[][]::new);
    return new Sheet(
        own,
        Planter.each(
            rows.length,
            t -> tracksIndex ? rows[t][plan.assets] : RiskFormula.dot(benchmark, own[t])),
        p);
  }

  private static double[] alike(int count) {
    return Planter.each(count, t -> 1.0 / count);
  }

  private void drawScenarios() {
    for (int j = 0; j < plan.periods; j++) {
      int from = inSample ? j * every : 0;
      plan.windows.add(sheet(Arrays.copyOfRange(history, from, from + window), alike(window)));
    }
    if (!chance(0.3)) {
      plan.scenarios.addAll(plan.windows);
      return;
    }
    double[][] rows = returns(random.nextInt(window / 2, window + 5));
    weighted = chance(0.6);
    double[] p = weighted ? shares(rows.length) : alike(rows.length);
    Table table = columns(Table.create("Scenarios"), rows, 0, plan.assets + (tracksIndex ? 1 : 0));
    if (weighted) {
      table.addColumns(DoubleColumn.create("Probability", p));
    }
    plan.windows.forEach(own -> plan.scenarios.add(sheet(rows, p)));
    step(
        "scenarios(" + rows.length + " rows" + (weighted ? ", Probability)" : ")"),
        model -> model.scenarios(table));
  }

  private void drawLimits() {
    int n = plan.assets;
    int kind = random.nextInt(5);
    double low =
        kind <= 1 ? 0 : kind == 2 ? -oneOf(0.1, 0.5) : kind == 3 ? 0.2 / n : NEGATIVE_INFINITY;
    double high = kind == 0 || kind == 4 ? POSITIVE_INFINITY : oneOf(1.5, 2, 4) / n;
    if (kind == 0) {
      step("longOnly()", Portfolio::longOnly);
    } else if (kind < 4) {
      step("weightBounds(" + low + ", " + high + ")", model -> model.weightBounds(low, high));
    }
    plan.lower = Planter.each(plan.width, i -> i < n ? low : 0);
    plan.upper = Planter.each(plan.width, i -> i < n ? high : POSITIVE_INFINITY);
    plan.rows.add(new Row("the budget", Planter.each(plan.width, i -> 1), 1, 1));
    for (int g = 0; g < 2 && chance(0.3); g++) {
      int first = random.nextInt(n);
      double[] members =
          Planter.each(plan.width, i -> i == first || (i < n && chance(0.4)) ? 1 : 0);
      List<String> names =
          IntStream.range(0, n).filter(i -> members[i] > 0).mapToObj(this::name).toList();
      double share = (double) names.size() / n;
      Row row = new Row("G" + g, members, share * oneOf(0, 0.5, 1), share * oneOf(1, 1.2, 1.5));
      plan.rows.add(row);
      step(
          "groupLimit(" + row.low() + ", " + row.high() + ", " + names + ")",
          model -> model.groupLimit(row.name(), row.low(), row.high(), names));
    }
    if (chance(low < 0 ? 0.35 : 0.05)) {
      plan.gross = oneOf(1, 1.3, 2, plan.width > n ? 0.7 : 1.6);
      step("maxGrossExposure(" + plan.gross + ")", model -> model.maxGrossExposure(plan.gross));
    }
  }

  private void drawTrading() {
    plan.leastTrade = Planter.each(plan.assets, i -> NEGATIVE_INFINITY);
    plan.mostTrade = Planter.each(plan.assets, i -> POSITIVE_INFINITY);
    boolean holds = chance(0.55);
    if (holds) {
      plan.held = chance(0.5) ? alike(plan.width) : shares(plan.width);
      step("currentHoldings", model -> model.currentHoldings(byName(plan.held)));
    }
    if (chance(holds ? 0.3 : 0.1)) {
      plan.turnover = oneOf(0, 0.1, 0.3, 0.6, 1);
      step("maxTurnover(" + plan.turnover + ")", model -> model.maxTurnover(plan.turnover));
    }
    if (holds && chance(0.05)) {
      Arrays.fill(plan.leastTrade, 0);
      step("buyOnly()", model -> model.buyOnly());
    } else if (holds && chance(0.2)) {
      int i = random.nextInt(plan.assets);
      plan.leastTrade[i] = 0;
      step("buyOnly(" + name(i) + ")", model -> model.buyOnly(name(i)));
    }
    if (holds && chance(0.2)) {
      int i = random.nextInt(plan.assets);
      plan.lower[i] = plan.held[i];
      plan.upper[i] = plan.held[i];
      step("noTrade(" + name(i) + ")", model -> model.noTrade(name(i)));
    }
  }

  /** Drawdowns follow a path, so they take no probabilities. */
  private RiskFormula formula(Kind first) {
    List<Kind> kinds = List.of(Kind.values());
    Kind kind = kinds.get(random.nextInt(kinds.indexOf(first), kinds.size() - (weighted ? 2 : 0)));
    int rows = plan.scenarios.get(0).p().length;
    double level = oneOf(0.1, 0.5, 0.75, 0.9, 0.95, 0.99, 1 - 1.0 / rows, 1 - 0.4 / rows);
    return new RiskFormula(kind, kind == Kind.CVAR || kind == Kind.CDAR ? level : 0);
  }

  private void drawObjective() {
    plan.formula = formula(Kind.VARIANCE);
    step("risk(" + plan.formula.risk() + ")", model -> model.risk(plan.formula.risk()));
    int aim = random.nextInt(plan.formula.isQuadratic() ? 3 : 4);
    double gamma = plan.formula.isQuadratic() ? oneOf(1, 5, 30) / scale : oneOf(0.05, 0.3, 1, 5);
    plan.seeksReturn = aim >= 2;
    plan.riskWeight = aim == 0 ? 1 : aim == 3 ? 0 : gamma * every;
    if (aim == 0) {
      step("minimizeRisk()", Portfolio::minimizeRisk);
    } else if (aim == 1) {
      step(
          "minimizeRisk().riskAversion(" + gamma + ")",
          model -> model.minimizeRisk().riskAversion(gamma));
    } else if (aim == 2) {
      step("maximizeUtility(" + gamma + ")", model -> model.maximizeUtility(gamma));
    }
    drawCosts(aim != 0, aim == 0 || aim == 3 || chance(0.3));
    drawReturns();
    if (aim == 3) {
      double level = Math.max(cap(plan.formula), 0.01 * plan.unit);
      plan.caps.add(new Cap(plan.formula, level, 0, plan.periods));
      step("targetRisk(" + level + ")", model -> model.targetRisk(level));
    }
  }

  private void drawCosts(boolean weighed, boolean penalised) {
    double size =
        plan.riskWeight > 0 && plan.formula.isQuadratic() ? plan.unit * plan.unit : plan.unit;
    size *= plan.riskWeight > 0 ? plan.riskWeight : 1;
    plan.tau1 = penalised ? size * oneOf(0, 0, 0.01, 0.2) : 0;
    double tau2 = penalised ? size * oneOf(0, 0, 0.01, 0.2) : 0;
    if (penalised) {
      step(
          "fusedLasso(" + plan.tau1 + ", " + tau2 + ")",
          model -> model.fusedLasso(plan.tau1, tau2));
    }
    double usual = oneOf(0, 10, 50) * scale;
    boolean each = chance(0.25);
    double[] points = Planter.each(plan.assets, i -> each ? oneOf(0, 5, 30) * scale : usual);
    step(
        "tradingCosts(" + (each ? "Map" : String.valueOf(usual)) + ")",
        model -> each ? model.tradingCosts(byName(points)) : model.tradingCosts(usual));
    plan.perTrade = Planter.each(plan.assets, i -> tau2 + (weighed ? points[i] / 1e4 : 0));
  }

  private void drawReturns() {
    double decay = !inSample && chance(0.4) ? oneOf(0, 0.5, 0.9) : 1;
    if (decay < 1) {
      step("forecastDecay(" + decay + ")", model -> model.forecastDecay(decay));
    }
    plan.expected = new double[plan.periods][];
    for (int j = 0; j < plan.periods; j++) {
      double[] means = plan.windows.get(j).means();
      double factor = every * Math.pow(decay, j);
      plan.expected[j] =
          Planter.each(
              plan.width, i -> i < plan.assets ? factor * means[i] : compounded(cashRate, every));
    }
    if (chance(0.25)) {
      double yearly = oneOf(-0.01, 0.01, 0.04, 0.08) * scale;
      plan.floor = compounded(yearly, every);
      step("targetReturn(" + yearly + ")", model -> model.targetReturn(yearly));
    }
  }

  private void drawCaps() {
    int count = (int) oneOf(0, 0, 1, 1, 1, 2, 2, 3);
    // The judge's tableau is dense, so long windows get few caps.
    for (int k = 0; k < Math.min(count, window * plan.periods > 100 ? 1 : 3); k++) {
      RiskFormula formula = formula(Kind.DEVIATION);
      if (plan.caps.stream().noneMatch(cap -> cap.formula().equals(formula))) {
        double most = cap(formula);
        plan.caps.add(new Cap(formula, most, 0, plan.periods));
        step(
            "riskLimit(" + formula.risk() + ", " + most + ")",
            model -> model.riskLimit(formula.risk(), most));
      }
    }
  }

  /** Returns a cap under the least that the judge can reach, just over it, or well over it. */
  private double cap(RiskFormula formula) {
    double margin = oneOf(-0.2, -0.002, 0.002, 0.02, 0.02, 0.1, 0.1, 0.1, 0.3, 0.3, 0.3, 1, 1, 20);
    double least =
        new RiskJudge(plan, plan.caps)
            .within(3, new double[plan.periods][plan.width])
            .least(formula, 0, plan.periods)
            .orElse(plan.unit);
    if (Math.abs(least) < 1e-9 * plan.unit && chance(0.15)) {
      return 0;
    }
    return BigDecimal.valueOf(least + margin * (Math.abs(least) + 0.3 * plan.unit))
        .round(new MathContext(5))
        .doubleValue();
  }
}
