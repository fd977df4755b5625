package fusefolio.internal.view.result;

import fusefolio.internal.attribution.Breakdown;
import fusefolio.internal.attribution.Exposures;
import fusefolio.internal.attribution.Part;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.HeatMaps;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.XAxis;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;

/** The page and the charts of an attribution. */
public record AttributionPage(AttributionTables tables) {
  private static final int MOST_BARS = 20;
  private static final int MOST_LINES = 8;

  public Page page() {
    return Page.of("Attribution from " + tables.span(), blocks());
  }

  List<Page.Block> blocks() {
    List<Page.Block> blocks =
        new ArrayList<>(List.of(new Page.Lead(lead()), tables.byFactor().grid()));
    if (tables.hasGroups()) {
      blocks.add(tables.byGroup().grid());
    }
    blocks.add(tables.costs().grid());
    blocks.add(new Page.Picture(this::contributionChart));
    if (tables.dates().length > 1) {
      blocks.add(new Page.Picture(this::exposureChart));
    }
    blocks.add(
        new Page.Folded(
            Page.Fold.SETTINGS,
            "Each asset",
            List.of(tables.byAsset().grid().showing(Grid.Cut.FIRST))));
    if (tables.years().size() > 1) {
      blocks.add(
          new Page.Folded(Page.Fold.SETTINGS, "Each year", List.of(new Page.Later(this::years))));
    }
    blocks.add(
        new Page.Note(
            Page.Tone.PLAIN,
            "Contributions are in points of the starting wealth, and each table's add up to "
                + Digits.fixed(100 * tables.total(), 2)
                + ". The shares of risk are of the variance that came, and of the one that was"
                + " planned."));
    return blocks;
  }

  private String lead() {
    List<Part> parts = tables.breakdown.byFactor();
    double factors =
        parts.stream().filter(part -> part.isHeld).mapToDouble(part -> part.contribution).sum();
    double costs = tables.breakdown.costs().stream().mapToDouble(part -> part.contribution).sum();
    double total = tables.total();
    String points = Digits.fixed(100 * Math.abs(total), 1) + " points";
    return Text.format(
        "The plan %s in all: %s from %s, %s from the rest, and %s from costs%s. It"
            + " paid %s basis points a %s.",
        !tables.isActive()
            ? "returned " + Text.percent(total)
            : (total < 0 ? "trailed" : "led") + " its benchmark by " + points,
        signed(factors),
        parts.stream().filter(part -> part.isHeld).count() > 1 ? "factors" : "its one factor",
        signed(total - factors - costs),
        signed(costs),
        tables.breakdown.tracksWeights() ? " beyond the benchmark's" : "",
        Text.number(tables.yearlyCosts(), 3),
        new BacktestTables(tables.run).span());
  }

  private static String signed(double fraction) {
    return (100 * fraction >= 0.05 ? "+" : "") + Digits.fixed(100 * fraction, 1);
  }

  private List<Page.Block> years() {
    List<Integer> years = tables.years();
    List<Breakdown> all = years.stream().map(year -> tables.in(year).breakdown).toList();
    List<Page.Block> grids = new ArrayList<>(List.of(byYear("factor", all, Breakdown::byFactor)));
    if (tables.hasGroups()) {
      grids.add(byYear("group", all, Breakdown::byGroup));
    }
    return grids;
  }

  /** Has a row for each part and a column for each year, and last their sum. */
  private Grid byYear(String split, List<Breakdown> all, Function<Breakdown, List<Part>> parts) {
    List<String> names =
        parts.apply(tables.breakdown).stream().map(part -> part.name).distinct().toList();
    double[][] cells = new double[all.size()][names.size() + 1];
    for (int y = 0; y < cells.length; y++) {
      for (Part part : parts.apply(all.get(y))) {
        int place = names.indexOf(part.name);
        cells[y][names.size()] += part.contribution;
        if (place >= 0) {
          cells[y][place] += part.contribution;
        }
      }
    }
    List<Integer> years = tables.years();
    return Grid.of(
            "Each year's contributions by " + split + ", in %",
            Stream.concat(Stream.of(""), years.stream().map(String::valueOf)).toList(),
            names.size() + 1,
            (row, column) ->
                column > 0
                    ? Digits.fixed(100 * cells[column - 1][row], 1)
                    : row < names.size() ? names.get(row) : "All")
        .acrossTime()
        .showing(Grid.Cut.ALL);
  }

  public HeatMapChart contributionChart() {
    List<Part> all = tables.breakdown.byAsset();
    List<Part> shown =
        all.stream()
            .sorted(Comparator.comparingDouble(part -> -Math.abs(part.contribution)))
            .limit(MOST_BARS)
            .sorted(Comparator.comparingDouble(part -> -part.contribution))
            .toList();
    return HeatMaps.bars(
        (tables.isActive() ? "Contributions to the lead" : "Contributions to the return")
            + (shown.size() < all.size()
                ? Text.format(", the %d largest of %,d", shown.size(), all.size())
                : "")
            + " (% of the starting wealth)",
        List.of(tables.span()),
        shown.isEmpty() ? List.of(CashAsset.NAME) : shown.stream().map(part -> part.name).toList(),
        shown.isEmpty()
            ? new double[1][1]
            : shown.stream()
                .map(part -> new double[] {100 * part.contribution})
                .toArray(double[][]::new));
  }

  /** Of many factors, it draws those with the largest exposures. */
  public XYChart exposureChart() {
    Walk walk = tables.run.walk();
    int[] dates = tables.dates();
    Map<String, double[]> all = Exposures.of(tables.run, null).factors();
    double least =
        all.values().stream()
            .map(Vectors::norm)
            .sorted(Comparator.reverseOrder())
            .limit(MOST_LINES)
            .reduce(Double.POSITIVE_INFINITY, Math::min);
    XAxis axis =
        XAxis.of(
            walk.returns(), Arrays.stream(dates).map(j -> walk.slots().get(j).row()).toArray());
    XYChart chart =
        axis.chart(
            (tables.isActive() ? "Active exposures" : "Exposures")
                + (all.size() > MOST_LINES ? ", the " + MOST_LINES + " largest" : ""),
            "Sum of weights times exposures");
    all.forEach(
        (name, values) -> {
          int drawn = chart.getSeriesMap().size();
          if (Vectors.norm(values) >= least && drawn < MOST_LINES) {
            Theme.line(
                chart, name, axis.positions(), Vectors.select(values, dates), Theme.colour(drawn));
          }
        });
    return chart;
  }
}
