package fusefolio.cli;

import fusefolio.Portfolio;
import fusefolio.Taxes;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for taxes and for exclusions. */
final class TaxOptions {
  @Option(
      names = "--taxes",
      paramLabel = "SHORT,LONG",
      description = "Weigh the taxes of the United States at these two rates, such as 0.408,0.238.")
  @Nullable String rates;

  @Option(
      names = "--flat-tax",
      paramLabel = "RATE",
      description = "Weigh one rate on each year's net gain.")
  @Nullable Double flat;

  @Option(
      names = "--relief",
      paramLabel = "RULE",
      description =
          "Which lots a sale takes: ${COMPLETION-CANDIDATES}. Default: LEAST_TAX, or FIFO under a"
              + " flat tax.")
  Taxes.@Nullable Relief relief;

  @Option(
      names = "--identical",
      paramLabel = "A,B",
      description = "Assets that count as one for wash sales. Repeat it for more groups.")
  List<String> identical = new ArrayList<>();

  @Option(
      names = "--no-buying-back",
      paramLabel = "DAYS",
      description =
          "Buy no asset for so long after a loss in it. Default: 30, or 0 under a flat tax.")
  @Nullable Integer ban;

  @Option(
      names = "--income-offset",
      paramLabel = "MONEY",
      description =
          "The net loss that a year takes off income. Default: 3000, or 0 under a flat tax.")
  @Nullable Double offset;

  @Option(
      names = "--losses-worth",
      paramLabel = "SHARE",
      description =
          "What a loss that offsets no gain is worth, as a share of its rate. Default: 1.")
  @Nullable Double worth;

  @Option(
      names = "--max-gains",
      paramLabel = "MONEY",
      description = "Cap each year's net realised gain.")
  @Nullable Double mostGains;

  @Option(
      names = "--exclude",
      split = ",",
      paramLabel = "ASSET",
      description = "Hold none of these. Names outside the data are fine.")
  List<String> excluded = new ArrayList<>();

  /** Passes an option's two numbers to a step. */
  static <T> T byTerm(String option, String text, BiFunction<Double, Double, T> step) {
    String number = "\\s*(-?(?:\\d+\\.?\\d*|\\.\\d+))\\s*";
    Matcher both = Pattern.compile(number + "," + number).matcher(text);
    if (!both.matches()) {
      throw Checks.invalid(
          "%s is %s. Give two plain numbers, the short-term one first, with a comma between them.",
          option, Text.quote(text));
    }
    return step.apply(Double.valueOf(both.group(1)), Double.valueOf(both.group(2)));
  }

  @Nullable Taxes rules() {
    ModelOptions.atMostOne("--taxes and --flat-tax", rates != null, flat != null);
    Taxes taxes =
        rates != null
            ? byTerm("--taxes", rates, Taxes::unitedStates)
            : flat != null ? Taxes.flat(flat) : null;
    if (taxes == null) {
      if (relief != null
          || !identical.isEmpty()
          || ban != null
          || offset != null
          || worth != null) {
        throw Checks.invalid("The options on lots and losses need --taxes or --flat-tax.");
      }
      return null;
    }
    taxes = ModelOptions.given(taxes, relief, Taxes::relief);
    taxes = ModelOptions.given(taxes, ban, Taxes::noBuyingBackWithin);
    taxes = ModelOptions.given(taxes, offset, Taxes::incomeOffset);
    for (String group : identical) {
      taxes = taxes.identical(group.strip().split("\\s*,\\s*"));
    }
    return ModelOptions.given(taxes, worth, Taxes::lossesWorth);
  }

  Portfolio apply(Portfolio model) {
    return ModelOptions.given(
        ModelOptions.given(model.exclude(excluded), rules(), Portfolio::taxes),
        mostGains,
        Portfolio::maxGains);
  }
}
