package fusefolio.internal.jupyter;

import fusefolio.internal.support.Progress;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.page.TablePage;
import fusefolio.internal.view.render.Html;
import fusefolio.internal.view.render.Pictures;
import fusefolio.internal.view.render.PlainText;
import java.util.Base64;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Gives results, tables, charts and progress bars their rich form in a notebook. */
public final class Notebook {
  private static final String HTML = "text/html";
  private static final String PNG = "image/png";
  private static final String TEXT = "text/plain";

  private Notebook() {}

  /** Registers the renderers with the kernel. Outside a kernel it does nothing. */
  public static <T> void install(Class<T> result, Function<T, Page> page) {
    Kernel.find()
        .ifPresent(
            kernel -> {
              try {
                kernel.register(result, HTML, value -> bundle(page.apply(value)));
                kernel.register(Table.class, HTML, table -> bundle(TablePage.of(table)));
                kernel.register(Chart.class, PNG, Notebook::picture);
                kernel.register(Kernel.Bundle.class, HTML, bundle -> bundle);
                Progress.drawOn(() -> new OutputBar(kernel));
              } catch (ReflectiveOperationException e) {
                System.err.println(
                    "Fusefolio shows results as text, since this kernel's renderer is not one it"
                        + " knows: "
                        + e);
              }
            });
  }

  private static Kernel.Bundle bundle(Page page) {
    return bundle(Html.of(page), PlainText.of(page));
  }

  private static Kernel.Bundle bundle(String html, String text) {
    return new Kernel.Bundle(Map.of(HTML, html, TEXT, text), Map.of());
  }

  /** Encodes the image here, since the kernels' own encoder can lose its last bytes. */
  private static Kernel.Bundle picture(Chart<?, ?> chart) {
    return new Kernel.Bundle(
        Map.of(
            PNG,
            Base64.getEncoder().encodeToString(Pictures.clearPng(chart)),
            TEXT,
            "Chart: " + chart.getTitle()),
        Map.of(PNG, Map.of("width", chart.getWidth())));
  }

  /** A bar that is one output, updated in place and emptied at the end. */
  private static final class OutputBar implements Progress.Bar {
    private final Kernel kernel;
    private @Nullable String id;

    OutputBar(Kernel kernel) {
      this.kernel = kernel;
    }

    @Override
    public void draw(String text, double fraction) {
      id = kernel.show(id, bundle(Html.progress(text, fraction), text));
    }

    @Override
    public void remove() {
      // The kernel's sockets refuse an interrupted thread.
      boolean interrupted = Thread.interrupted();
      id = kernel.show(id, bundle("", ""));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
