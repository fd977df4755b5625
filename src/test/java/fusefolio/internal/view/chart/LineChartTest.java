package fusefolio.internal.view.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LineChartTest {
  @Test
  void aLogarithmicAxisIsLabelledBetweenThePowersOfTen() {
    assertThat(LineChart.ticks(0.9, 60)).containsExactly(1, 2, 3, 5, 10, 20, 30, 50);
    assertThat(LineChart.ticks(1, 900)).containsExactly(1, 2, 5, 10, 20, 50, 100, 200, 500);
    assertThat(LineChart.ticks(1e-16, 10)).hasSizeBetween(5, 10);
    assertThat(LineChart.ticks(1.2, 1.3)).containsExactly(1.2, 1.3);
  }
}
