package fusefolio.internal.view.render;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * Lays a page out as HTML. Styles are inline and every colour is translucent, so the text takes the
 * colours of a light or a dark theme. All text is escaped.
 */
public final class Html {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src SCRIPT">
      <style>:root{color-scheme:light dark}body{font:14px/1.45 system-ui,sans-serif;max-width:900px;margin:32px auto;padding:0 16px}
      th,td{padding:3px 8px;text-align:right;font-variant-numeric:tabular-nums}tbody tr:nth-child(even){background:rgba(128,128,128,0.07)}
      .scrolls tr>:first-child{NAME_STYLE}
      @media screen and (max-width:780px){img{max-width:none!important}}
      @media print{body{max-width:none;margin:0}.scrolls{display:block!important;overflow:visible!important;max-height:none!important}
      table{font-size:11px!important}th,td{padding:2px 4px;position:static!important}tr,.fusefolio-chart{break-inside:avoid}h2,.caption{break-after:avoid}.rows,.hint{display:none}}</style>
      """;

  private static final Pattern RIGHT_TO_LEFT =
      Pattern.compile("[\\u0590-\\u08FF]+(?: [\\u0590-\\u08FF]+)*");

  private final StringBuilder html = new StringBuilder();
  private final boolean report;
  private boolean charted;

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
    return HEAD.replace("NAME_STYLE", HtmlTable.NAME_STYLE).replace("SCRIPT", HtmlChart.digest())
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
        "<div class=\"fusefolio tex2jax_ignore mathjax_ignore\""
            + " style=\"max-width:900px;overflow-wrap:break-word\">");
    text(report ? "h1" : "div", "font-size:17px;font-weight:600;margin:4px 0 6px 0", page.title());
    page.blocks().forEach(this::block);
    return html.append(charted ? HtmlChart.script() : "").append("</div>").toString();
  }

  private void block(Page.Block block) {
    Interrupts.check();
    if (block instanceof Page.Lead lead) {
      text("font-size:14px;margin:0 0 10px 0", lead.text());
    } else if (block instanceof Page.Heading heading) {
      text(
          report ? "h2" : "div",
          "font-size:16px;font-weight:600;margin:22px 0 8px 0;border-bottom:1px solid"
              + " rgba(128,128,128,0.35)",
          heading.text());
    } else if (block instanceof Page.Note note) {
      note(note);
    } else if (block instanceof Page.Facts facts) {
      facts(facts);
    } else if (block instanceof Grid grid) {
      html.append(HtmlTable.of(grid, report));
    } else if (block instanceof Page.Picture picture) {
      html.append(HtmlChart.of(picture.chart().get()));
      charted = true;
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
    text("div", style, text);
  }

  private void text(String tag, String style, String text) {
    if (!text.isEmpty()) {
      html.append(Text.format("<%s style=\"%s\">%s</%s>", tag, style, escape(text), tag));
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
    html.append(HtmlTable.OPENING);
    for (Map.Entry<String, String> fact : facts.entries()) {
      html.append("<tr><th style=\"text-align:left;vertical-align:top;white-space:nowrap\">")
          .append(escape(fact.getKey()))
          .append("</th><td style=\"text-align:left;overflow-wrap:anywhere\">")
          .append(escape(fact.getValue()))
          .append("</td></tr>");
    }
    html.append("</table>");
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .transform(Html::isolated);
  }

  /** Ends each run of right-to-left letters with a mark, or the numbers after it would join it. */
  private static String isolated(String text) {
    return Bidi.requiresBidi(text.toCharArray(), 0, text.length())
        ? RIGHT_TO_LEFT.matcher(text).replaceAll("$0&lrm;")
        : text;
  }
}
