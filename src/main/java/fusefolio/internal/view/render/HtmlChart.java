package fusefolio.internal.view.render;

import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.Explorable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * A chart in HTML: a picture, and beside it the data from which a script draws a chart that can be
 * explored. Without scripts the picture stays.
 */
public final class HtmlChart {
  private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";

  private HtmlChart() {}

  /** Reads its resources on first use. */
  private static final class Script {
    /** It draws every chart of the document that is not drawn yet, and defines nothing global. */
    static final String TEXT =
        "(() => {\n/* uPlot: "
            + resource("META-INF/licenses/uPlot.txt")
            + "*/\n"
            + resource(UPLOT + "dist/uPlot.iife.min.js")
            + "\n"
            + Stream.of("common", "lines", "cells", "charts")
                .map(name -> resource("fusefolio/charts/" + name + ".js"))
                .collect(Collectors.joining())
                .replaceAll("(?s)/\\*\\*.*?\\*/", "")
                .replaceAll("(?m)^(import [^;]*;|export |\\s+)", "")
            + "})();";

    private Script() {}

    private static String resource(String name) {
      try (InputStream in = HtmlChart.class.getResourceAsStream("/" + name)) {
        if (in == null) {
          throw new IllegalStateException("The class path lacks " + name + ", which charts need.");
        }
        // A browser drops carriage returns before it checks the script's digest.
        return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Returns the element that follows the last chart of a page. */
  static String script() {
    return "<script class=\"fusefolio-script\">" + Script.TEXT + "</script>";
  }

  /** Returns the source that lets this script run under a content security policy, and no other. */
  static String digest() {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(Script.TEXT.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a chart alone, with its script, if it can be explored. The picture is in Base64. */
  public static Optional<String> alone(Chart<?, ?> chart, String picture) {
    return data(chart).map(data -> figure(chart, picture, data) + script());
  }

  /** Returns a chart of a page. */
  static String of(Chart<?, ?> chart) {
    return figure(
        chart,
        Base64.getEncoder().encodeToString(Pictures.clearPng(chart)),
        data(chart).orElse(""));
  }

  /** The JSON is compressed and in Base64, which is a third of its size and holds no markup. */
  private static Optional<String> data(Chart<?, ?> chart) {
    return (chart instanceof Explorable own
            ? own.description()
            : Optional.<Map<String, Object>>empty())
        .map(
            json ->
                "<script type=\"application/gzip\">"
                    + packed(JsonText.compact(json))
                    + "</script>");
  }

  private static String packed(String json) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(Base64.getEncoder().wrap(bytes))) {
      out.write(json.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.US_ASCII);
  }

  private static String figure(Chart<?, ?> chart, String picture, String data) {
    List<String> key = chart instanceof Explorable own ? own.key() : List.of();
    return Text.format(
        "<div class=\"fusefolio-chart tex2jax_ignore mathjax_ignore\""
            + " style=\"max-width:%dpx;margin:12px 0\"><div style=\"overflow-x:auto\"><img"
            + " alt=\"%s\" width=\"%d\" style=\"max-width:100%%;display:block\""
            + " src=\"data:image/png;base64,%s\"></div>%s%s</div>",
        chart.getWidth(),
        Html.escape(chart.getTitle()),
        chart.getWidth(),
        picture,
        key.isEmpty() ? "" : "<div>" + Html.escape(String.join("; ", key)) + "</div>",
        data);
  }
}
