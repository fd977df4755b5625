package fusefolio.internal.view.render;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Lays a grid out as HTML. The names stay in sight while it scrolls. In a report a wide one is cut
 * into parts that each repeat them: those stand side by side on a screen, and in turn on paper.
 */
final class HtmlTable {
  static final String OPENING =
      "<table style=\"border-collapse:collapse;margin:0 0 12px"
          + " 0;font-size:13px;table-layout:auto;flex:none\">";

  /** A notebook gives a longer table a scroll bar. */
  private static final int MOST_ROWS_IN_SIGHT = 41;

  /** So does a report, though not on paper, or the table would bury the charts below it. */
  private static final int MOST_ROWS_IN_A_REPORT = 60;

  /** The opacity of the strongest shade, under which text stays readable in both themes. */
  private static final double DEEPEST_SHADE = 0.55;

  /**
   * The characters across a sheet of A4 in the widest common font, with one for each cell's
   * padding.
   */
  private static final int PAPER_WIDTH = 97;

  /** A longer cell wraps. */
  private static final int LONGEST_LINE = 24;

  /** The page's own colour in JupyterLab, in VS Code and in a browser. */
  private static final String STICKY =
      "position:sticky;background-color:var(--jp-layout-color0,var(--vscode-editor-background,Canvas))";

  /**
   * The style of a row's first cell. A report has it once, and a notebook, which drops style
   * sheets, in each.
   */
  static final String NAME_STYLE = "text-align:left;left:0;" + STICKY;

  private final StringBuilder html = new StringBuilder();
  private final Grid grid;
  private final boolean report;
  private final Grid.Shown shown;
  private final boolean isProse;

  private HtmlTable(Grid grid, boolean report) {
    this.grid = grid;
    this.report = report;
    shown = report ? grid.whole() : grid.scrolled();
    isProse = shown.isProse();
  }

  static String of(Grid grid, boolean report) {
    return new HtmlTable(grid, report).write();
  }

  private String write() {
    if (!shown.caption().isEmpty()) {
      html.append("<div class=\"caption\" style=\"font-weight:600;margin:4px 0\">")
          .append(Html.escape(shown.caption()))
          .append("</div>");
    }
    boolean scrolls = shown.rows().size() > (report ? MOST_ROWS_IN_A_REPORT : MOST_ROWS_IN_SIGHT);
    html.append("<div class=\"scrolls\" style=\"display:flex;align-items:flex-start;overflow:auto")
        .append(scrolls ? ";max-height:600px;margin:0 0 12px 0\">" : "\">");
    int from = 1;
    do {
      int to = report ? endOfPart(from) : shown.header().size();
      part(IntStream.concat(IntStream.of(0), IntStream.range(from, to)).toArray(), scrolls);
      from = to;
    } while (from < shown.header().size());
    html.append("</div>");
    if (scrolls) {
      // Browsers hide an idle scroll bar, so the table would seem to end where its box does.
      html.append(
              "<div class=\"rows\" style=\"font-size:12px;opacity:0.75;margin:-8px 0 12px 0\">The"
                  + " table has ")
          .append(Text.count(shown.rows().size(), "row"))
          .append(" in all.</div>");
    }
    return html.toString();
  }

  private int endOfPart(int from) {
    int used = width(0);
    for (int c = from; c < shown.header().size(); c++) {
      used += width(c);
      if (used > PAPER_WIDTH && c > from) {
        return c;
      }
    }
    return shown.header().size();
  }

  /** A heading wraps between its words. */
  private int width(int column) {
    int heading =
        Arrays.stream(shown.header().get(column).split(" ", -1))
            .mapToInt(HtmlTable::width)
            .max()
            .orElse(0);
    int cells = shown.rows().stream().mapToInt(row -> width(row.get(column))).max().orElse(0);
    return 1 + Math.min(LONGEST_LINE, Math.max(heading, cells));
  }

  private static int width(String text) {
    return text.codePoints().map(c -> c >= 0x1100 ? 2 : 1).sum();
  }

  private void part(int[] columns, boolean scrolls) {
    html.append(OPENING)
        .append("<thead style=\"border-bottom:1px solid rgba(128,128,128,0.35)")
        .append(scrolls ? ";top:0;z-index:1;" + STICKY : "")
        .append("\">");
    row("th", shown.header(), -1, columns);
    html.append("</thead><tbody>");
    for (int k = 0; k < shown.rows().size(); k++) {
      row("td", shown.rows().get(k), shown.places()[k], columns);
    }
    html.append("</tbody></table>");
  }

  private void row(String tag, List<String> cells, int place, int[] columns) {
    html.append("<tr>");
    for (int c : columns) {
      String cell = cells.get(c);
      double shade =
          place < 0 || shown.columns()[c] < 0
              ? 0
              : Vectors.clamp(grid.shades().at(place, shown.columns()[c]), -1, 1);
      StringJoiner style = new StringJoiner(";", " style=\"", "\"").setEmptyValue("");
      if (c == 0 && !report) {
        style.add(NAME_STYLE);
      }
      if (c > 0 && isProse) {
        style.add("text-align:left;max-width:36em;overflow-wrap:anywhere");
      } else if (width(cell) > LONGEST_LINE) {
        style.add("max-width:15em;overflow-wrap:anywhere");
      } else if (cell.indexOf('-', 1) >= 0 || (c == 0 && cell.indexOf(' ') >= 0)) {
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
          .append(Html.escape(cell))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>");
  }
}
