package fusefolio.cli;

import fusefolio.Covariance;
import fusefolio.Mean;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the names of estimators, such as {@code factors:3}. */
final class Estimators {
  private static final Pattern WITH_NUMBER = Pattern.compile("([a-z-]+):(\\d{1,9}(?:\\.\\d+)?)");

  private Estimators() {}

  static Covariance covariance(String name) {
    Matcher parts = WITH_NUMBER.matcher(name);
    return switch (parts.matches() ? parts.group(1) + ":" : name.replace(':', ' ')) {
      case "sample" -> Covariance.sample();
      case "ledoit-wolf" -> Covariance.ledoitWolf();
      case "oas" -> Covariance.oas();
      case "exponential:" -> Covariance.exponential(Double.parseDouble(parts.group(2)));
      case "factors:" -> Covariance.factors((int) Double.parseDouble(parts.group(2)));
      default ->
          throw Checks.invalid(
              "--covariance is %s. Give sample, ledoit-wolf, oas, or with a number exponential:60"
                  + " or factors:3.",
              Text.quote(name));
    };
  }

  static Mean mean(String name) {
    Matcher parts = WITH_NUMBER.matcher(name);
    return switch (parts.matches() ? parts.group(1) + ":" : name.replace(':', ' ')) {
      case "sample" -> Mean.sample();
      case "exponential:" -> Mean.exponential(Double.parseDouble(parts.group(2)));
      case "shrunk:" -> Mean.shrunk(Double.parseDouble(parts.group(2)));
      default ->
          throw Checks.invalid(
              "--mean is %s. Give sample, or with a number exponential:60 or shrunk:0.5.",
              Text.quote(name));
    };
  }
}
