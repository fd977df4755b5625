package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.jupyter.Notebook;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.Html;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.render.PlainText;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** Returns the members of this value's JSON object, but for its cautions. */
  abstract Map<String, Object> json();

  /** Returns the whole object. Its names are part of the contract. */
  final Map<String, Object> jsonWithCautions() {
    Map<String, Object> object = json();
    object.put("cautions", Json.of(cautions()));
    return object;
  }

  /**
   * Returns this value as JSON, with its cautions, just as {@code --json} prints it. Figures have
   * the units of the methods and columns of the same names, and one that is not finite is null.
   */
  public final String toJson() {
    return JsonText.of(jsonWithCautions());
  }

  /** Returns the page of the report. */
  Page reportPage() {
    return page();
  }

  /** Returns the charts that the report adds to its page. */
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
    return OutputFiles.write(file, Html.report(reportPage().with(cautions()), charts()));
  }

  /** Writes the HTML report under a file name, and returns the file. */
  @CanIgnoreReturnValue
  public final Path report(String file) {
    return report(Checks.path(file));
  }

  /** Returns the page as text, for a terminal. */
  @Override
  public final String toString() {
    return PlainText.of(shown());
  }

  /** Returns facts in their order, as a map that cannot be changed. */
  static Map<String, String> byHeading(List<Map.Entry<String, String>> facts) {
    Map<String, String> map = new LinkedHashMap<>();
    facts.forEach(fact -> map.put(fact.getKey(), fact.getValue()));
    return Collections.unmodifiableMap(map);
  }
}
