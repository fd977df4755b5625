package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itRunsOnceAndEndsWithoutAnError() throws InterruptedException {
    List<Throwable> errors = new CopyOnWriteArrayList<>();

    assertThat(WarmUp.start()).isTrue();
    assertThat(WarmUp.start()).isFalse();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("fusefolio-warm-up")) {
        thread.setUncaughtExceptionHandler((unused, error) -> errors.add(error));
        thread.join();
      }
    }
    assertThat(errors).isEmpty();
  }
}
