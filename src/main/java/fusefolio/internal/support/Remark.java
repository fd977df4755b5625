package fusefolio.internal.support;

import com.google.errorprone.annotations.FormatMethod;
import fusefolio.Caution;
import org.jspecify.annotations.Nullable;

/** A {@link Caution}. */
public record Remark(Caution.Kind kind, String message) implements Caution {

  @FormatMethod
  public static Caution of(Caution.Kind kind, String format, @Nullable Object... arguments) {
    return new Remark(kind, Text.format(format, arguments));
  }

  /** Says that a setting has no effect. */
  public static Caution unused(String message) {
    return new Remark(Caution.Kind.SETTING_NOT_USED, message);
  }

  @Override
  public String message() {
    return Advice.worded(message);
  }

  @Override
  public String toString() {
    return message();
  }
}
