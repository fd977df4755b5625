package fusefolio.internal.estimate;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;

/** Where a model's moments come from. */
public interface Source {
  Forecast forecast();

  /** Returns the history of returns that the named step needs, or says that there is none. */
  History history(String step);

  List<String> assets();

  String describe();

  default Source withoutIndex() {
    return this;
  }

  /** Moments that the user gave. */
  record Given(Forecast forecast) implements Source {
    @Override
    public List<String> assets() {
      return forecast.assets();
    }

    @Override
    public History history(String step) {
      throw Checks.invalid(
          "%s needs a history of returns, and this model has given moments. Start from"
              + " Portfolio.fromReturns, or leave %s out.",
          step, step);
    }

    @Override
    public String describe() {
      return "given moments of "
          + Text.count(forecast.width(), "asset")
          + " over "
          + Text.count(forecast.length(), "period");
    }
  }
}
