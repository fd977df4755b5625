package fusefolio.cli;

import fusefolio.Portfolio;
import fusefolio.Returns;
import fusefolio.Study;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fusefolio study}. */
@Command(
    name = "study",
    description =
        "Backtest several strategies side by side, and test the winner for luck. The main table is"
            + " the summary.")
final class StudyCommand implements Callable<Integer> {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  @Spec @Nullable CommandSpec command;
  @Mixin DataOptions data = new DataOptions();
  @Mixin Strategy shared = new Strategy();

  @Option(
      names = "--vary",
      paramLabel = "OPTION=VALUES",
      description =
          "Try an option at several values: maximize-utility=2,5,20. Repeat it for every"
              + " combination.")
  Map<String, String> varied = new LinkedHashMap<>();

  @Option(
      names = "--strategy",
      paramLabel = "NAME=OPTIONS",
      description =
          "Add a strategy whose options add to the shared ones, or replace them:"
              + " \"Calm=--minimize-risk --cost 20\". Repeat it for more.")
  Map<String, String> named = new LinkedHashMap<>();

  @Option(
      names = "--walk-forward",
      paramLabel = "SPAN",
      description = "Show the backtest of choosing anew after each such time, as in 1y or 6m.")
  @Nullable String span;

  @Mixin SheetOptions sheet = new SheetOptions();
  @Mixin Output output = new Output();

  /** The options in which strategies can differ. */
  static final class Strategy {
    @Mixin ModelOptions model = new ModelOptions();
    @Mixin CapOptions caps = new CapOptions();
  }

  @Override
  public Integer call() {
    if (varied.isEmpty() && named.isEmpty()) {
      throw Checks.invalid("A study needs strategies. Give --vary or --strategy.");
    }
    if (span == null ? sheet.isGiven() : !span.matches("(?i)\\d{1,5}[ymwd]")) {
      throw Checks.invalid(
          "Give --walk-forward a time, as in 1y, 6m or 26w. --tear-sheet and --attribution are for"
              + " its backtest.");
    }
    Map<String, Strategy> strategies = new LinkedHashMap<>();
    List<Path> inputs = new ArrayList<>(data.files);
    arguments().forEach((name, own) -> strategies.put(name, parsed(name, own, inputs)));
    output.check(inputs);
    Returns returns = data.returns();
    Study study =
        Study.of(
            Portfolio.fromReturns(returns),
            Study.vary(
                "",
                (unused, name) -> {
                  Strategy own = Objects.requireNonNull(strategies.get(name));
                  return own.caps.apply(own.model.portfolio(returns, data));
                },
                List.copyOf(strategies.keySet())));
    if (span == null) {
      output.show(study, study::summary);
    } else {
      sheet.show(study.walkForward(Period.parse("P" + span)), data, output);
    }
    return 0;
  }

  /** Returns each strategy's own arguments. */
  private Map<String, List<String>> arguments() {
    Map<String, List<String>> all =
        new LinkedHashMap<>(named.isEmpty() ? Map.of("", List.of()) : Map.of());
    named.forEach((name, text) -> all.put(name.strip(), words(text)));
    varied.forEach(
        (given, values) -> {
          String option = given.replaceFirst("^--", "");
          List<String> each = List.of(values.split("\\s*,\\s*", -1));
          SizeLimits.sweep("The number of strategies", (long) all.size() * each.size());
          Map<String, List<String>> before = new LinkedHashMap<>(all);
          all.clear();
          before.forEach(
              (name, own) ->
                  each.forEach(
                      value ->
                          all.put(
                              (name.isEmpty() ? "" : name + ", ") + option + " " + value,
                              Stream.concat(own.stream(), Stream.of("--" + option + "=" + value))
                                  .toList())));
        });
    return all;
  }

  private static List<String> words(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
        .toList();
  }

  /** Reads a strategy's own arguments, with the shared options that those do not name. */
  private Strategy parsed(String name, List<String> own, List<Path> inputs) {
    Strategy strategy = new Strategy();
    CommandLine line =
        new CommandLine(strategy).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    List<String> all = new ArrayList<>(own);
    Set<String> replaced =
        own.stream()
            .map(word -> word.replaceFirst("=.*", ""))
            .collect(Collectors.toCollection(HashSet::new));
    if (ObjectiveOptions.OBJECTIVES.stream().anyMatch(replaced::contains)) {
      replaced.addAll(ObjectiveOptions.OBJECTIVES);
    }
    for (OptionSpec option :
        Objects.requireNonNull(command).commandLine().getParseResult().matchedOptionsSet()) {
      String flag = option.longestName();
      if (line.getCommandSpec().findOption(flag) != null && !replaced.contains(flag)) {
        all.addAll(repeated(option));
      }
    }
    try {
      line.parseArgs(all.toArray(String[]::new));
    } catch (CommandLine.ParameterException wrong) {
      throw Checks.invalid(
          "The strategy %s: %s. Strategies differ in the options of a model, and share the data.",
          Text.quote(name), wrong.getMessage());
    }
    inputs.addAll(Output.files(line.getCommandSpec()));
    return strategy;
  }

  /** Returns the arguments that gave an option its values. */
  private static List<String> repeated(OptionSpec option) {
    List<String> values = option.originalStringValues();
    if (option.arity().max() > 1 || values.isEmpty()) {
      return Stream.concat(Stream.of(option.longestName()), values.stream()).toList();
    }
    return values.stream().map(value -> option.longestName() + "=" + value).toList();
  }
}
