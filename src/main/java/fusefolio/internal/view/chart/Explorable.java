package fusefolio.internal.view.chart;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A chart that a page can also draw with a script, for hovering and zooming. */
public interface Explorable {
  /**
   * Returns the chart as the JSON that {@code charts.js} reads, or nothing if it has been restyled
   * in a way that only its picture can show.
   */
  Optional<Map<String, Object>> description();

  /** Returns what the picture could not write for want of a font, by the number that it shows. */
  List<String> key();
}
