package fusefolio.internal.view.render;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Page;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * Lays a page out as HTML. Styles are inline and every colour is translucent, so the text takes the
 * colours of a light or a dark theme. All text is escaped.
 */
public final class Html {
  private static final String RULE = "1px solid rgba(128,128,128,0.35)";
  private static final String TABLE =
      "<table style=\"border-collapse:collapse;margin:0 0 12px"
          + " 0;font-size:13px;table-layout:auto\">";

  private Html() {}

  /**
   * Returns a fragment for a notebook. Its classes keep MathJax away from names with dollar signs.
   */
  public static String of(Page page) {
    StringBuilder html =
        new StringBuilder(
            "<div class=\"fusefolio tex2jax_ignore mathjax_ignore\" style=\"max-width:900px\">");
    if (!page.title().isEmpty()) {
      html.append("<div style=\"font-size:16px;font-weight:600;margin:4px 0 8px 0\">")
          .append(escape(page.title()))
          .append("</div>");
    }
    for (Page.Block block : page.blocks()) {
      if (block instanceof Page.Note note) {
        note(note, html);
      } else if (block instanceof Page.Facts facts) {
        facts(facts, html);
      } else if (block instanceof Page.Grid grid) {
        grid(grid, html);
      }
    }
    return html.append("</div>").toString();
  }

  /** Returns a whole document that loads nothing, with the charts inside it. */
  public static String report(Page page, List<Chart<?, ?>> charts) {
    StringBuilder html =
        new StringBuilder(
            """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>:root{color-scheme:light dark}body{font:14px/1.45 system-ui,sans-serif;max-width:900px;margin:32px auto;padding:0 16px}
            img{max-width:100%;display:block;margin:20px 0}th,td{padding:3px 8px;text-align:right}</style>
            """);
    html.append("<title>")
        .append(escape(page.title()))
        .append("</title></head><body>\n")
        .append(of(page));
    for (Chart<?, ?> chart : charts) {
      Interrupts.check();
      html.append(
          Text.format(
              "\n<img alt=\"%s\" width=\"%d\" src=\"data:image/png;base64,%s\">",
              escape(chart.getTitle()),
              chart.getWidth(),
              Base64.getEncoder().encodeToString(Pictures.png(chart))));
    }
    return html.append(
            "\n<p>Made with Fusefolio. This is not investment advice.</p></body></html>\n")
        .toString();
  }

  /** Returns a progress bar; the fraction is NaN if it is not known. */
  public static String progress(String text, double fraction) {
    return "<progress"
        + (Double.isNaN(fraction) ? "" : Text.format(" max=\"1\" value=\"%.3f\"", fraction))
        + "></progress> "
        + escape(text);
  }

  private static void note(Page.Note note, StringBuilder html) {
    String colour =
        switch (note.tone()) {
          case GOOD -> "0,158,115";
          case CAUTION -> "230,159,0";
          case PLAIN -> "86,180,233";
        };
    html.append(
        Text.format(
            "<div style=\"border-left:4px solid rgb(%s);background-color:rgba(%s,0.13);padding:6px"
                + " 10px;margin:0 0 8px 0\">%s</div>",
            colour, colour, escape(note.text())));
  }

  private static void facts(Page.Facts facts, StringBuilder html) {
    html.append(TABLE);
    for (Map.Entry<String, String> fact : facts.entries()) {
      html.append("<tr><th style=\"text-align:left;vertical-align:top;white-space:nowrap\">")
          .append(escape(fact.getKey()))
          .append("</th><td style=\"text-align:left\">")
          .append(escape(fact.getValue()))
          .append("</td></tr>");
    }
    html.append("</table>");
  }

  private static void grid(Page.Grid grid, StringBuilder html) {
    if (!grid.caption().isEmpty()) {
      html.append("<div style=\"font-weight:600;margin:4px 0\">")
          .append(escape(grid.caption()))
          .append("</div>");
    }
    html.append("<div style=\"overflow-x:auto\">")
        .append(TABLE)
        .append("<thead style=\"border-bottom:" + RULE + "\">");
    row("th", grid.header(), html);
    html.append("</thead><tbody>");
    grid.rows().forEach(cells -> row("td", cells, html));
    html.append("</tbody></table></div>");
  }

  private static void row(String tag, List<String> cells, StringBuilder html) {
    html.append("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      html.append('<')
          .append(tag)
          .append(
              c == 0
                  ? " style=\"text-align:left;white-space:nowrap\">"
                  : tag.equals("td") ? " style=\"white-space:nowrap\">" : ">")
          .append(escape(cells.get(c)))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
