package fusefolio.cli;

import fusefolio.Displayable;
import fusefolio.InvalidInputException;
import fusefolio.Tables;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Destination;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tech.tablesaw.api.Table;

/** The options that say where a result goes. */
final class Output {
  @Spec @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print JSON in place of text.")
  boolean json;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write the command's main table as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML report with charts, which opens offline.")
  @Nullable Path report;

  /** Why each file that was asked for is not there. */
  private final Map<Path, InvalidInputException> failures = new LinkedHashMap<>();

  /**
   * Checks, before any work, that each output can be written and would change no input or other
   * output.
   *
   * @param inputs the files and folders that the command reads, besides those that its options name
   */
  void check(List<Path> inputs, @Nullable Path... more) {
    List<Path> outputs =
        Stream.concat(Stream.of(csv, report), Arrays.stream(more))
            .filter(Objects::nonNull)
            .toList();
    List<Path> named = files(Objects.requireNonNull(command).commandLine().getCommandSpec());
    outputs.forEach(named::remove);
    List<Path> read = Sources.files(Stream.concat(inputs.stream(), named.stream()).toList());
    for (Path input : read) {
      if (Files.isRegularFile(input) && Destination.isStandardOutput(input)) {
        throw Checks.invalid(
            "%s is an input of this command, and also its standard output. Redirect to another"
                + " file.",
            input);
      }
    }
    List<Destination> taken = new ArrayList<>();
    for (Path file : outputs) {
      Destination destination = Destination.of(file);
      boolean isInput = read.stream().anyMatch(destination::touches);
      if (isInput || taken.stream().anyMatch(destination::clashesWith)) {
        throw Checks.invalid(
            "%s is already an %s of this command, and would be overwritten. Give another name.",
            file, isInput ? "input" : "output");
      }
      taken.add(destination);
    }
  }

  /** Returns the files that a command's options name. */
  static List<Path> files(CommandSpec parsed) {
    List<Path> named = new ArrayList<>();
    for (OptionSpec option : parsed.options()) {
      Object value = option.<@Nullable Object>getValue();
      for (Object own : value instanceof List<?> several ? several : Collections.singleton(value)) {
        if (own instanceof Path file) {
          named.add(file);
        }
      }
    }
    return named;
  }

  /** Writes a file if it was asked for. A failure waits until the result has been shown. */
  void write(@Nullable Path file, Consumer<Path> writer) {
    if (file != null) {
      try {
        writer.accept(file);
      } catch (InvalidInputException failure) {
        failures.put(file, failure);
      }
    }
  }

  /**
   * Writes the files that were asked for, and prints the result. A file that cannot be written
   * fails the command, but costs neither the result nor the other files.
   */
  void show(Displayable result, Supplier<Table> table) {
    show(result, result::toJson, table);
  }

  /** Does the same with JSON that holds more than the result. */
  void show(Displayable result, Supplier<String> data, Supplier<Table> table) {
    write(report, result::report);
    write(csv, file -> Tables.writeCsv(table.get(), file));
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    out.println(json ? data.get() : result);
    if (out.checkError()) {
      // StandardOutput reports that once, for all that went there.
      failures.keySet().removeIf(Destination::isStandardOutput);
    }
    if (!failures.isEmpty()) {
      throw new InvalidInputException(
          failures.values().stream().map(Exception::getMessage).collect(Collectors.joining(" ")));
    }
  }
}
