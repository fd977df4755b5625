package fusefolio.internal.view.result;

import fusefolio.internal.file.layout.Notes;
import fusefolio.internal.series.Frequencies;
import fusefolio.internal.series.Listings;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The page of prices or returns: what was understood of them. It shows no values. */
public final class PanelPage {
  private PanelPage() {}

  public static List<Map.Entry<String, String>> facts(Panel panel) {
    Listings listings = Listings.of(panel);
    List<Map.Entry<String, String>> facts = new ArrayList<>(panel.notes());
    facts.removeIf(fact -> fact.getKey().equals(Notes.DOUBT));
    facts.add(Map.entry("Assets", Text.list(panel.assets())));
    facts.add(
        Map.entry(
            "Range",
            panel.labels().get(0)
                + " to "
                + panel.labels().get(panel.length() - 1)
                + ", "
                + Frequencies.rhythm(panel.dates())
                + (panel.dates().size() < 2
                    ? ""
                    : ", with " + Text.number(panel.rowsPerYear(), 3) + " rows a year")));
    int[] gapped = listings.withGaps();
    facts.add(
        Map.entry(
            "Gaps",
            gapped.length == 0
                ? "none"
                : Text.count(listings.gapCount(), "missing value")
                    + " in "
                    + names(panel, Arrays.stream(gapped), i -> "" + listings.gaps()[i])));
    addAssets(
        facts,
        "Listed late",
        panel,
        i -> listings.first()[i] > 0 && listings.last()[i] >= 0,
        i -> panel.labels().get(listings.first()[i]));
    addAssets(
        facts,
        "Ended early",
        panel,
        i -> listings.last()[i] >= 0 && listings.last()[i] < panel.length() - 1,
        i -> panel.labels().get(listings.last()[i]));
    addAssets(facts, "Never listed", panel, i -> listings.last()[i] < 0, i -> "no values");

    return facts;
  }

  public static Page of(Panel panel, boolean prices) {
    return new Page(
        Text.format(
            "%s of %s in %s",
            prices ? "Prices" : "Returns",
            Text.count(panel.width(), "asset"),
            Text.count(panel.length(), "row")),
        List.of(new Page.Facts(facts(panel))));
  }

  private static void addAssets(
      List<Map.Entry<String, String>> facts,
      String heading,
      Panel panel,
      IntPredicate which,
      IntFunction<String> detail) {
    String names = names(panel, IntStream.range(0, panel.width()).filter(which), detail);
    if (!names.isEmpty()) {
      facts.add(Map.entry(heading, names));
    }
  }

  private static String names(Panel panel, IntStream assets, IntFunction<String> detail) {
    return Text.list(
        assets.mapToObj(i -> panel.assets().get(i) + " (" + detail.apply(i) + ")").toList());
  }
}
