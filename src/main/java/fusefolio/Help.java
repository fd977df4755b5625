package fusefolio;

import fusefolio.internal.help.Reference;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import java.util.Map;

/**
 * Searches this reference from a notebook or from jshell. Our kernel and {@code ./fusefolio shell}
 * import {@code help}; elsewhere write {@code import static fusefolio.Help.help}.
 */
public final class Help extends Displayable {
  private final String query;

  private Help(String query) {
    this.query = query;
  }

  /** Lists the steps of a model by topic. */
  public static Help help() {
    return new Help("");
  }

  /**
   * Describes the methods and classes that have a name, or that mention some words. Example: {@code
   * help("turnover")}
   */
  public static Help help(String words) {
    return new Help(words);
  }

  @Override
  Page page() {
    return Reference.page(query);
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "entries",
        Reference.search(query).stream()
            .map(
                entry ->
                    JsonText.object(
                        "class", entry.owner(), "call", entry.call(), "text", entry.text()))
            .toList());
  }
}
