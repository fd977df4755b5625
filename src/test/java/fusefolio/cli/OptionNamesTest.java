package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fusefolio.Portfolio;
import fusefolio.Prices;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class OptionNamesTest {
  private static final OptionNames NAMES = new OptionNames("decide");

  @Test
  void everyOptionThatAdviceNamesExists() {
    Set<String> known = new HashSet<>();
    for (Class<?> command : Main.class.getAnnotation(CommandLine.Command.class).subcommands()) {
      known.addAll(new CommandLine(command).getCommandSpec().optionsMap().keySet());
    }
    assertThat(
            OptionNames.OPTIONS.values().stream()
                .flatMap(words -> Stream.of(words.split(" ")))
                .filter(word -> word.startsWith("--")))
        .isNotEmpty()
        .isSubsetOf(known);
  }

  @Test
  void stepsBecomeOptionsButUsersTextStays() {
    assertThat(
            NAMES.apply(
                "The plan's 'maxHoldings' in data/longOnly.csv: set longOnly(), or use noTarget()."
                    + " Raise maxHoldings."))
        .isEqualTo(
            "The plan's 'maxHoldings' in data/longOnly.csv: set --long-only, or use --no-target."
                + " Raise --max-holdings.");
    assertThat(new OptionNames("tune").apply("maxHoldings is 2")).isEqualTo("--cap-holdings is 2");
  }

  @Test
  void oneFaultNamesAStepInJavaAndAnOptionOnTheCommandLine() {
    StringWriter out = new StringWriter();
    PrintWriter both = new PrintWriter(out, true);
    Main.run(
        both, both, "decide", "--minimize-risk", "--weight-bounds", "0:0.2", "--max-holdings", "3");
    Main.run(both, both, "solve", "--from", "2018");
    assertThat(out.toString())
        .contains("--max-holdings is 3", "fusefolio decide")
        .doesNotContain("maxHoldings", "decide()");

    Portfolio model = Portfolio.fromReturns(Prices.example().between("2018", "2022").toReturns());
    assertThatThrownBy(model.minimizeRisk().weightBounds(0, 0.2).maxHoldings(3)::decide)
        .hasMessageContaining("maxHoldings is 3")
        .hasMessageNotContaining("--");
    assertThat(model.solve().toString()).contains("decide()").doesNotContain("--");
  }
}
