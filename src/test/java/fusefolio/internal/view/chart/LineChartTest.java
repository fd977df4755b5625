package fusefolio.internal.view.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class LineChartTest {
  @Test
  void aLogarithmicAxisIsLabelledBetweenThePowersOfTen() {
    assertThat(Ticks.logarithmic(0.9, 60)).containsExactly(1, 2, 3, 5, 10, 20, 30, 50);
    assertThat(Ticks.logarithmic(1, 900)).containsExactly(1, 2, 5, 10, 20, 50, 100, 200, 500);
    assertThat(Ticks.logarithmic(1e-16, 10)).hasSizeBetween(5, 10);
    assertThat(Ticks.logarithmic(1.2, 1.3)).containsExactly(1.2, 1.3);
  }

  @Test
  void dateTicksFallOnTheCalendar() {
    LocalDate from = LocalDate.of(2019, 2, 13);
    assertThat(Ticks.calendar(from, from.plusDays(30)).values())
        .containsExactly("2019-02-18", "2019-02-25", "2019-03-04", "2019-03-11");
    assertThat(Ticks.calendar(from, from.plusMonths(22)).values())
        .startsWith("2019-04", "2019-07", "2019-10", "2020-01");
    assertThat(Ticks.calendar(from, from.plusYears(30)).keySet())
        .startsWith(LocalDate.of(2020, 1, 1), LocalDate.of(2025, 1, 1));
  }

  @Test
  void aLogarithmicAxisSaysSoForAsLongAsItIsOne() {
    XYChart chart = Theme.xy("Wealth", "", "Money");
    chart.getStyler().setYAxisLogarithmic(true);
    assertThat(chart.getYAxisTitle()).isEqualTo("Money (log scale)");
    chart.getStyler().setYAxisLogarithmic(false);
    assertThat(chart.getYAxisTitle()).isEqualTo("Money");
  }

  @Test
  void aPageFollowsARestyledChartOrShowsItsPictureAlone() {
    LineChart chart = Theme.xy("Wealth", "", "Money", 0);
    Theme.line(chart, "Plan", new double[] {1, 2}, new double[] {3, 4}, Theme.BLUE)
        .setLineColor(Color.RED);
    chart.addSeries("Mine", new double[] {1, 2}, new double[] {5, 6});
    chart.setTitle("My title");
    assertThat(chart.description().orElseThrow().toString())
        .contains("My title", "#ff0000ff", "Mine");
    chart.getStyler().setChartBackgroundColor(Color.BLACK);
    assertThat(chart.description()).isEmpty();
  }
}
