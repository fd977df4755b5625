package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.jupyter.Notebook;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.Html;
import fusefolio.internal.view.render.PlainText;
import java.nio.file.Path;
import java.util.List;
import org.knowm.xchart.internal.chartpart.Chart;

/** A value that explains itself: as HTML at the end of a notebook cell, and as text elsewhere. */
public abstract class Displayable {
  static {
    Notebook.install(Displayable.class, Displayable::shown);
  }

  Displayable() {}

  /** Does nothing but load this class, which turns on rich display of tables and charts. */
  static void install() {}

  abstract Page page();

  private Page shown() {
    return page().with(cautions());
  }

  /** Returns what to know before acting on this result. Its page shows them too. */
  public List<Caution> cautions() {
    return List.of();
  }

  /** Returns the charts of the report. */
  List<Chart<?, ?>> charts() {
    return List.of();
  }

  /** Returns the fragment of HTML that a notebook shows. */
  public final String toHtml() {
    return Html.of(shown());
  }

  /**
   * Writes one HTML file, with this value's charts inside it, that opens offline.
   *
   * @return the file
   */
  @CanIgnoreReturnValue
  public final Path report(Path file) {
    return OutputFiles.write(file, Html.report(shown(), charts()));
  }

  /** Does {@link #report(Path)} for a file name. */
  @CanIgnoreReturnValue
  public final Path report(String file) {
    return report(Checks.path(file));
  }

  @Override
  public final String toString() {
    return PlainText.of(shown());
  }
}
