package fusefolio.cli;

import fusefolio.Attribution;
import fusefolio.Backtest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to show of a backtest. */
final class SheetOptions {
  @Option(
      names = "--tear-sheet",
      description = "Print every table of the tear sheet. A report always has them.")
  boolean tearSheet;

  @Option(
      names = "--attribution",
      description =
          "Show where the return and the risk came from. The main table is then the one by asset.")
  boolean attribution;

  @Option(
      names = "--attribution-groups",
      paramLabel = "FILE",
      description =
          "Do that with these groups: every asset with its group. Default: those of the limits.")
  @Nullable Path groups;

  boolean isGiven() {
    return tearSheet || attribution || groups != null;
  }

  void show(Backtest backtest, DataOptions data, Output output) {
    ModelOptions.atMostOne(
        "--tear-sheet and --attribution", tearSheet, attribution || groups != null);
    if (attribution || groups != null) {
      Attribution parts =
          groups == null ? backtest.attribution() : backtest.attribution(data.table(groups));
      output.show(parts, parts::byAsset);
    } else {
      output.show(tearSheet ? backtest.tearSheet() : backtest, backtest::wealth);
    }
  }
}
