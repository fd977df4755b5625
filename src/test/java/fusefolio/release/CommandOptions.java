package fusefolio.release;

import fusefolio.cli.Main;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lists the commands, their options, and the values that those take. */
final class CommandOptions {
  private CommandOptions() {}

  static List<String> facts() {
    return facts("fusefolio", new CommandLine(Main.class).getCommandSpec());
  }

  static List<String> facts(String name, CommandSpec command) {
    List<String> facts = new ArrayList<>(List.of(name + ": is a command"));
    for (ArgSpec argument : command.args()) {
      List<String> spellings =
          argument instanceof OptionSpec option ? List.of(option.names()) : List.of("an argument");
      for (String spelling : spellings) {
        String start = name + ": " + spelling;
        facts.add(start + " takes " + argument.arity());
        if (argument.isMultiValue()) {
          facts.add(start + " can be repeated");
        }
        if (!argument.splitRegex().isEmpty()) {
          facts.add(start + " is split at " + argument.splitRegex());
        }
        if (argument.completionCandidates() != null) {
          argument.completionCandidates().forEach(value -> facts.add(start + " can be " + value));
        }
        if (argument.required()) {
          facts.add(name + Surface.REQUIRES + spelling);
        }
      }
    }
    command
        .subcommands()
        .forEach((word, line) -> facts.addAll(facts(name + " " + word, line.getCommandSpec())));
    return facts;
  }
}
