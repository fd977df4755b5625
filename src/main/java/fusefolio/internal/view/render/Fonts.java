package fusefolio.internal.view.render;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;

/** Finds out whether Java can draw text here. A server or a container often has no font. */
public final class Fonts {
  private Fonts() {}

  /** Lays one word out, so that a missing font or native library is named before a chart fails. */
  public static void require() {
    try {
      new TextLayout(
              "Fusefolio",
              new Font(Font.SANS_SERIF, Font.PLAIN, 12),
              new FontRenderContext(null, true, false))
          .getOutline(null);
    } catch (InternalError | LinkageError | RuntimeException failure) {
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw Checks.invalid(
          "Cannot draw charts, since Java cannot load a font (%s). Install fontconfig, HarfBuzz and"
              + " a font; on Debian or Ubuntu: apt install fontconfig libharfbuzz0b"
              + " fonts-dejavu-core.",
          Text.oneLine(String.valueOf(cause.getMessage())));
    }
  }
}
