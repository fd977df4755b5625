package fusefolio.cli;

import fusefolio.Prices;
import fusefolio.Returns;
import fusefolio.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what data to read. */
final class DataOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A CSV file of prices or returns. Default: the bundled prices of 20 US stocks.")
  @Nullable Path file;

  @Option(
      names = "--returns",
      description = "The file holds returns, as fractions. Default: prices.")
  boolean returns;

  @Option(names = "--percent", description = "The file holds returns, in percent.")
  boolean percent;

  @Option(
      names = "--drop",
      split = ",",
      paramLabel = "ASSET",
      description = "Leave these assets out.")
  List<String> drop = new ArrayList<>();

  Returns returns() {
    Returns all =
        file == null
            ? Prices.example().toReturns()
            : returns || percent
                ? Returns.read(file, percent ? Unit.PERCENT : Unit.FRACTION)
                : Prices.read(file).toReturns();
    return all.drop(drop.toArray(String[]::new));
  }
}
