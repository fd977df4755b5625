package fusefolio.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void drawsOnlyAfterASecondAndNotAtEveryStep() {
    AtomicLong millis = new AtomicLong();
    List<String> drawn = new ArrayList<>();
    Progress progress =
        new Progress(
            "Grid",
            10,
            () -> millis.get() * 1_000_000,
            () ->
                new Progress.Bar() {
                  @Override
                  public void draw(String text, double fraction) {
                    drawn.add(text + " " + fraction);
                  }

                  @Override
                  public void remove() {
                    drawn.add("removed");
                  }
                });
    long[] times = {10, 990, 1010, 1020, 2000};
    for (int step = 0; step < times.length; step++) {
      millis.set(times[step]);
      progress.reach(step);
    }
    progress.finish();

    assertThat(drawn)
        .containsExactly("Grid: 2 of 10, 1 s 0.2", "Grid: 4 of 10, 2 s 0.4", "removed");
  }
}
