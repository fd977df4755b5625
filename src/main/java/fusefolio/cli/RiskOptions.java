package fusefolio.cli;

import fusefolio.Benchmark;
import fusefolio.Portfolio;
import fusefolio.Risk;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for measures of risk other than the variance, and for rules to track. */
final class RiskOptions {
  private static final Pattern WITH_LEVEL = Pattern.compile("(cvar|cdar):(\\d{0,9}\\.?\\d+)");

  @Option(
      names = "--risk",
      paramLabel = "MEASURE",
      description =
          "The objective's risk: variance (default), semivariance, mad, cvar:LEVEL, worst-loss,"
              + " cdar:LEVEL or max-drawdown.")
  @Nullable String risk;

  @Option(
      names = "--risk-limit",
      paramLabel = "MEASURE=MOST",
      description = "Cap a measure for one row, as in cvar:0.95=0.02. Repeat it for more.")
  Map<String, Double> limits = new LinkedHashMap<>();

  @Option(
      names = "--scenarios",
      paramLabel = "FILE",
      description =
          "Scenarios in place of the window's rows: each asset's return, and any name and"
              + " Probability, in each row.")
  @Nullable Path scenarios;

  @Option(
      names = "--track-rule",
      paramLabel = "RULE",
      description =
          "Follow risk-parity, hierarchical-risk-parity, inverse-volatility or"
              + " maximum-diversification.")
  @Nullable String rule;

  @Option(
      names = "--track-risk-budgets",
      split = ",",
      paramLabel = "ASSET=SHARE",
      description = "Follow the weights that give the assets these shares of the variance.")
  Map<String, Double> budgets = new LinkedHashMap<>();

  Portfolio apply(Portfolio base, DataOptions data) {
    Portfolio model =
        ModelOptions.given(base, risk, (so, name) -> so.risk(measure("--risk", name)));
    for (Map.Entry<String, Double> limit : limits.entrySet()) {
      model = model.riskLimit(measure("--risk-limit", limit.getKey()), limit.getValue());
    }
    model = ModelOptions.given(model, scenarios, (so, file) -> so.scenarios(data.scenarios(file)));
    model = ModelOptions.given(model, rule, (so, name) -> so.track(rule(name)));
    return budgets.isEmpty() ? model : model.track(Benchmark.riskBudgets(budgets));
  }

  private static Risk measure(String option, String name) {
    Matcher parts = WITH_LEVEL.matcher(name);
    return switch (parts.matches() ? parts.group(1) + ":" : name.replace(':', ' ')) {
      case "variance" -> Risk.variance();
      case "semivariance" -> Risk.semivariance();
      case "mad" -> Risk.meanAbsoluteDeviation();
      case "cvar:" -> Risk.cvar(Double.parseDouble(parts.group(2)));
      case "worst-loss" -> Risk.worstLoss();
      case "cdar:" -> Risk.cdar(Double.parseDouble(parts.group(2)));
      case "max-drawdown" -> Risk.maxDrawdown();
      default ->
          throw Checks.invalid(
              "%s has %s. Give variance, semivariance, mad, worst-loss, max-drawdown, or with a"
                  + " level cvar:0.95 or cdar:0.95.",
              option, Text.quote(name));
    };
  }

  private static Benchmark rule(String name) {
    return switch (name) {
      case "risk-parity" -> Benchmark.riskParity();
      case "hierarchical-risk-parity" -> Benchmark.hierarchicalRiskParity();
      case "inverse-volatility" -> Benchmark.inverseVolatility();
      case "maximum-diversification" -> Benchmark.maximumDiversification();
      default ->
          throw Checks.invalid(
              "--track-rule is %s. Give risk-parity, hierarchical-risk-parity, inverse-volatility"
                  + " or maximum-diversification.",
              Text.quote(name));
    };
  }
}
