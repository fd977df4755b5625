package fusefolio.internal.view;

import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The page of prices or returns: what was understood of them. */
public final class PanelPage {
  private PanelPage() {}

  public static Page of(String kind, Panel panel) {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    facts.add(Map.entry("Assets", Text.list(panel.assets())));
    facts.add(
        Map.entry(
            "Range", panel.labels().get(0) + " to " + panel.labels().get(panel.length() - 1)));
    facts.add(Map.entry("Frequency", panel.frequency().toString()));
    facts.addAll(panel.notes());
    return new Page(
        Text.format(
            "%s of %s in %s",
            kind, Text.count(panel.width(), "asset"), Text.count(panel.length(), "row")),
        List.of(new Page.Facts(facts)));
  }
}
