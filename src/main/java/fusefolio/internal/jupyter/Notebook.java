package fusefolio.internal.jupyter;

import fusefolio.internal.support.Interactive;
import fusefolio.internal.support.Progress;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.page.TablePage;
import fusefolio.internal.view.render.Html;
import fusefolio.internal.view.render.HtmlChart;
import fusefolio.internal.view.render.Pictures;
import fusefolio.internal.view.render.PlainText;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
    boolean inCell = Interactive.isOn();
    Kernel kernel = Kernel.find().orElse(null);
    if (kernel == null) {
      // Jupyter sets this variable for its kernels.
      if (inCell && System.getenv("JPY_PARENT_PID") != null) {
        excuse("It knows IJava and JJava.");
      }
      return;
    }
    try {
      kernel.register(result, HTML, value -> bundle(page.apply(value)));
      kernel.register(Table.class, HTML, table -> bundle(TablePage.of(table)));
      kernel.register(Chart.class, PNG, Notebook::picture);
      kernel.register(Kernel.Bundle.class, HTML, bundle -> bundle);
      Progress.drawOn(() -> new OutputBar(kernel));
    } catch (ReflectiveOperationException e) {
      excuse(e.toString());
    }
  }

  private static void excuse(String reason) {
    System.err.println(
        "Fusefolio shows results as text, since it does not know this kernel's renderer. "
            + reason
            + " './fusefolio install-kernel' adds a kernel that shows tables and charts.");
  }

  /**
   * Empties the bars of an interrupted cell, whose own thread may stop only after its output is
   * closed. Our kernel calls this.
   */
  public static void removeBars() {
    OutputBar.SHOWN.forEach(OutputBar::remove);
  }

  private static Kernel.Bundle bundle(Page page) {
    return bundle(Html.of(page), PlainText.of(page));
  }

  private static Kernel.Bundle bundle(String html, String text) {
    return new Kernel.Bundle(Map.of(HTML, html, TEXT, text), Map.of());
  }

  /** Encodes the image here, since the kernels' own encoder can lose its last bytes. */
  private static Kernel.Bundle picture(Chart<?, ?> chart) {
    String png = Base64.getEncoder().encodeToString(Pictures.clearPng(chart));
    Map<String, Object> data = new HashMap<>(Map.of(PNG, png, TEXT, "Chart: " + chart.getTitle()));
    HtmlChart.alone(chart, png).ifPresent(html -> data.put(HTML, html));
    return new Kernel.Bundle(data, Map.of(PNG, Map.of("width", chart.getWidth())));
  }

  /** A bar that is one output, updated in place and emptied at the end. */
  private static final class OutputBar implements Progress.Bar {
    static final Set<OutputBar> SHOWN = ConcurrentHashMap.newKeySet();

    private final Kernel kernel;
    private @Nullable String id;
    private boolean removed;

    OutputBar(Kernel kernel) {
      this.kernel = kernel;
    }

    @Override
    public synchronized void draw(String text, double fraction) {
      if (!removed) {
        SHOWN.add(this);
        id = kernel.show(id, bundle(Html.progress(text, fraction), text));
      }
    }

    @Override
    public synchronized void remove() {
      removed = true;
      if (!SHOWN.remove(this)) {
        return;
      }

      // The kernel's sockets refuse an interrupted thread.
      boolean interrupted = Thread.interrupted();
      id = kernel.show(id, bundle("", ""));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
