package fusefolio.internal.view.render;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * Lays a page out as HTML. Styles are inline and every colour is translucent, so the text takes the
 * colours of a light or a dark theme. All text is escaped.
 */
public final class Html {
  private static final String TABLE =
      "<table style=\"border-collapse:collapse;margin:0 0 12px"
          + " 0;font-size:13px;table-layout:auto\">";

  /** A notebook gives a longer table a scroll bar. */
  private static final int MOST_ROWS_IN_SIGHT = 31;

  /** So does a report, though not on paper, or the table would bury the charts below it. */
  private static final int MOST_ROWS_IN_A_REPORT = 60;

  /** The opacity of the strongest shade, under which text stays readable in both themes. */
  private static final double DEEPEST_SHADE = 0.55;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>:root{color-scheme:light dark}body{font:14px/1.45 system-ui,sans-serif;max-width:900px;margin:32px auto;padding:0 16px}
      th,td{padding:3px 8px;text-align:right;font-variant-numeric:tabular-nums}tbody tr:nth-child(even){background:rgba(128,128,128,0.07)}
      @media print{div{max-height:none!important}}</style>
      """;

  private final StringBuilder html = new StringBuilder();
  private final boolean report;

  private Html(boolean report) {
    this.report = report;
  }

  /** Returns a fragment for a notebook. */
  public static String of(Page page) {
    return new Html(false).page(page);
  }

  /**
   * Returns a whole document that loads nothing. Its tables keep every row, and the charts come
   * before the folded parts that end the page.
   */
  public static String report(Page page, List<Chart<?, ?>> charts) {
    List<Page.Block> blocks = new ArrayList<>(page.blocks());
    int place = blocks.size();
    while (place > 0 && blocks.get(place - 1) instanceof Page.Folded) {
      place--;
    }
    blocks.addAll(place, charts.stream().map(chart -> new Page.Picture(() -> chart)).toList());
    return HEAD
        + "<title>"
        + escape(page.title())
        + "</title></head><body>\n"
        + new Html(true).page(new Page(page.title(), blocks))
        + "\n<p>Made with Fusefolio. This is not investment advice.</p></body></html>\n";
  }

  /** Returns a progress bar; the fraction is NaN if it is not known. */
  public static String progress(String text, double fraction) {
    return "<progress"
        + (Double.isNaN(fraction) ? "" : Text.format(" max=\"1\" value=\"%.3f\"", fraction))
        + "></progress> "
        + escape(text);
  }

  /** Its classes keep MathJax away from names with dollar signs. */
  private String page(Page page) {
    html.append(
        "<div class=\"fusefolio tex2jax_ignore mathjax_ignore\" style=\"max-width:900px\">");
    text("font-size:17px;font-weight:600;margin:4px 0 6px 0", page.title());
    page.blocks().forEach(this::block);
    return html.append("</div>").toString();
  }

  private void block(Page.Block block) {
    Interrupts.check();
    if (block instanceof Page.Lead lead) {
      text("font-size:14px;margin:0 0 10px 0", lead.text());
    } else if (block instanceof Page.Heading heading) {
      text(
          "font-size:16px;font-weight:600;margin:22px 0 8px 0;border-bottom:1px solid"
              + " rgba(128,128,128,0.35)",
          heading.text());
    } else if (block instanceof Page.Note note) {
      note(note);
    } else if (block instanceof Page.Facts facts) {
      facts(facts);
    } else if (block instanceof Grid grid) {
      grid(grid);
    } else if (block instanceof Page.Picture picture) {
      picture(picture.chart().get());
    } else if (block instanceof Page.Later later) {
      later.blocks().get().forEach(this::block);
    } else if (block instanceof Page.Folded folded) {
      html.append(report && folded.fold() != Page.Fold.TECHNICAL ? "<details open>" : "<details>")
          .append("<summary style=\"cursor:pointer;margin:4px 0\">")
          .append(escape(folded.title()))
          .append("</summary>");
      folded.blocks().forEach(this::block);
      html.append("</details>");
    }
  }

  private void text(String style, String text) {
    if (!text.isEmpty()) {
      html.append("<div style=\"")
          .append(style)
          .append("\">")
          .append(escape(text))
          .append("</div>");
    }
  }

  private void note(Page.Note note) {
    String colour =
        switch (note.tone()) {
          case GOOD -> "0,158,115";
          case CAUTION -> "230,159,0";
          case PLAIN -> "86,180,233";
        };
    text(
        Text.format(
            "border-left:4px solid rgb(%s);background-color:rgba(%s,0.13);padding:6px 10px;margin:0"
                + " 0 8px 0",
            colour, colour),
        note.text());
  }

  private void facts(Page.Facts facts) {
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

  private void picture(Chart<?, ?> chart) {
    html.append(
        Text.format(
            "<img alt=\"%s\" width=\"%d\" style=\"max-width:100%%;display:block;margin:12px 0\""
                + " src=\"data:image/png;base64,%s\">",
            escape(chart.getTitle()),
            chart.getWidth(),
            Base64.getEncoder().encodeToString(Pictures.clearPng(chart))));
  }

  private void grid(Grid grid) {
    Grid.Shown shown = report ? grid.whole() : grid.brief();
    text("font-weight:600;margin:4px 0", shown.caption());
    boolean scrolls = shown.rows().size() > (report ? MOST_ROWS_IN_A_REPORT : MOST_ROWS_IN_SIGHT);
    html.append(
            scrolls
                ? "<div style=\"overflow:auto;max-height:600px;margin:0 0 12px 0\">"
                : "<div style=\"overflow-x:auto\">")
        .append(TABLE)
        .append("<thead style=\"border-bottom:1px solid rgba(128,128,128,0.35)\">");
    row("th", shown.header(), column -> 0);
    html.append("</thead><tbody>");
    for (int k = 0; k < shown.rows().size(); k++) {
      int place = shown.places()[k];
      row("td", shown.rows().get(k), column -> place < 0 ? 0 : grid.shades().at(place, column));
    }
    html.append("</tbody></table></div>");
    if (scrolls) {
      // Browsers hide an idle scroll bar, so the table would seem to end where its box does.
      text(
          "font-size:12px;opacity:0.75;margin:-8px 0 12px 0",
          "The table has " + Text.count(shown.rows().size(), "row") + " in all.");
    }
  }

  private void row(String tag, List<String> cells, IntToDoubleFunction shades) {
    html.append("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      String cell = cells.get(c);
      double shade = Vectors.clamp(shades.applyAsDouble(c), -1, 1);
      StringJoiner style = new StringJoiner(";", " style=\"", "\"").setEmptyValue("");
      if (c == 0) {
        style.add("text-align:left");
      }
      if (cell.indexOf('-') >= 0 || (c == 0 && cell.indexOf(' ') >= 0)) {
        style.add("white-space:nowrap");
      }
      if (Math.abs(shade) > 0) {
        style.add(
            Text.format(
                "background-color:rgba(%s,%.2f)",
                shade > 0 ? "30,136,210" : "213,94,0", DEEPEST_SHADE * Math.abs(shade)));
      }
      html.append('<')
          .append(tag)
          .append(style)
          .append('>')
          .append(escape(cell))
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
