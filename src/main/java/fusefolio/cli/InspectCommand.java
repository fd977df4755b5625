package fusefolio.cli;

import fusefolio.MarketData;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code fusefolio inspect}. */
@Command(
    name = "inspect",
    description = "Say what is understood of the data. The main table is the clean data.")
final class InspectCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files);
    MarketData<?> read = data.data();
    MarketData<?> shown = data.gaps == null ? read : data.returns(read);
    output.show(shown, shown::table);
    return 0;
  }
}
