package fusefolio.cli;

import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.InvalidInputException;
import fusefolio.NotConvergedException;
import fusefolio.UnboundedException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. It prints one message and no stack trace for every failure. */
@Command(
    name = "fusefolio",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    description = "Plans portfolios over many periods with few holdings and few trades.",
    subcommands = {
      SolveCommand.class,
      BacktestCommand.class,
      TuneCommand.class,
      OrdersCommand.class,
      InspectCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:success",
      "1:an unexpected failure, or the result could not be printed",
      "2:bad input, or a file could not be written",
      "3:no plan meets the constraints",
      "4:the solver did not converge"
    })
public final class Main {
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
        new CommandLine(new Main())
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
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "fusefolio: Java ran out of memory. Give it more, as with JAVA_TOOL_OPTIONS=-Xmx8g.");
      return 1;
    }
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
