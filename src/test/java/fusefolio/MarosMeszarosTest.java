package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarosMeszarosTest {
  @Test
  void everyConvexProgrammeIsSolvedToItsValue() throws IOException {
    List<MarosMeszaros> all =
        MarosMeszaros.read(Shared.file("data/general/maros_meszaros.json.gz"));
    assertThat(all).hasSize(73);
    for (MarosMeszaros programme : all) {
      if (programme.name().equals("VALUES")) {
        // NumPy gives its Q the eigenvalue −1.3e-5.
        assertThatThrownBy(programme::problem)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("not convex");
      } else {
        assertThat(programme.problem().solve().objective())
            .as(programme.name())
            .isCloseTo(programme.value(), within(1e-6 * Math.abs(programme.value()) + 1e-12));
      }
    }
  }
}
