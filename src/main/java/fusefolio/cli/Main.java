package fusefolio.cli;

import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.InvalidInputException;
import fusefolio.NotConvergedException;
import fusefolio.UnboundedException;
import fusefolio.internal.support.Advice;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. It prints one message and no stack trace for every failure. */
@Command(
    name = "fusefolio",
    subcommands = {
      DecideCommand.class,
      OrdersCommand.class,
      AccountsCommand.class,
      BacktestCommand.class,
      StudyCommand.class,
      TuneCommand.class,
      SolveCommand.class,
      CurveCommand.class,
      InspectCommand.class
    })
public final class Main extends Program {
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    StandardOutput stdout = new StandardOutput();
    PrintWriter out = new PrintWriter(new OutputStreamWriter(stdout, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    int code = run(out, err, arguments);
    out.flush();
    System.exit(stdout.exitCode(code, err));
  }

  /** Runs a command and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line =
        parser(arguments)
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setUsageHelpWidth(100);
    line.setParameterExceptionHandler(
        (failure, unused) -> {
          err.println(
              "fusefolio: "
                  + failure.getMessage()
                  + ". See '"
                  + failure.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help'.");
          return BAD_INPUT;
        });
    line.setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
    try {
      return Advice.withOptions(
          new OptionNames(arguments.length > 0 ? arguments[0] : ""), () -> line.execute(arguments));
    } catch (OutOfMemoryError e) {
      err.println(
          "fusefolio: Java ran out of memory. Give it more, as with JAVA_TOOL_OPTIONS=-Xmx8g.");
      return 1;
    }
  }

  /**
   * Reading every command's options takes longer than a small solve, so a named command is the only
   * one read.
   */
  private static CommandLine parser(String... arguments) {
    return Arrays.stream(Main.class.getAnnotation(Command.class).subcommands())
        .filter(
            command ->
                arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0]))
        .findFirst()
        .map(command -> new CommandLine(new Program()).addSubcommand(command))
        .orElseGet(() -> new CommandLine(new Main()));
  }

  private static int report(Exception failure, PrintWriter err) {
    err.println(
        "fusefolio: "
            + (failure instanceof FusefolioException
                ? failure.getMessage()
                : "unexpected failure: " + failure));
    if (failure instanceof InvalidInputException || failure instanceof UnboundedException) {
      return BAD_INPUT;
    }
    return failure instanceof InfeasibleException
        ? 3
        : failure instanceof NotConvergedException ? 4 : 1;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Fusefolio "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
