package fusefolio.internal.support;

import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Words advice for whoever reads it. Messages are written with Java's steps, and the command line
 * puts its options in their place.
 */
public final class Advice {
  private static volatile @Nullable UnaryOperator<String> options;

  private Advice() {}

  /** Does some work, during which every message in this JVM is translated into options. */
  public static int withOptions(UnaryOperator<String> translation, IntSupplier work) {
    options = translation;
    try {
      return work.getAsInt();
    } finally {
      options = null;
    }
  }

  /** Returns a message as its reader should see it. */
  public static String worded(String message) {
    UnaryOperator<String> translation = options;
    return translation == null ? message : translation.apply(message);
  }

  /** Chooses the words where the option depends on more than the step. */
  public static String either(String step, String option) {
    return options == null ? step : option;
  }
}
