package fusefolio.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import fusefolio.Displayable;
import fusefolio.Tables;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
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

  /**
   * Checks, before any work, that each output can be written and would replace no input or other
   * output.
   */
  void check(List<Path> inputs, @Nullable Path... more) {
    List<Path> taken = new ArrayList<>(inputs);
    for (Path file :
        Stream.concat(Stream.of(csv, report), Arrays.stream(more))
            .filter(Objects::nonNull)
            .toList()) {
      OutputFiles.requireWritable(file);
      if (taken.stream().anyMatch(other -> isSame(file, other))) {
        throw Checks.invalid(
            "%s is already an input or an output of this command, and would be overwritten. Give"
                + " another name.",
            file);
      }
      taken.add(file);
    }
  }

  private static boolean isSame(Path file, Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException notBothThere) {
      return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }

  /** Writes the files that were asked for, and prints the result. */
  void show(Displayable result, Supplier<Map<String, Object>> data, Supplier<Table> table)
      throws JsonProcessingException {
    if (report != null) {
      result.report(report);
    }
    if (csv != null) {
      Tables.writeCsv(table.get(), csv);
    }
    Objects.requireNonNull(command)
        .commandLine()
        .getOut()
        .println(json ? Json.write(data.get()) : result);
  }
}
