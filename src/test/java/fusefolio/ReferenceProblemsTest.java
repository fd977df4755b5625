package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class ReferenceProblemsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"cgh", "nile", "nile-trend", "gasoline", "gasoline-sum-zero", "haxby-face-house"})
  void reachesTheIndependentOptimumWithItsStructure(String name) throws IOException {
    JsonNode expected = Shared.reference("general.json", "name", name);
    Solution solution = GeneralCases.of(name, Shared.file("data")).solve();

    assertThat(solution.objective())
        .isCloseTo(expected.get("objective").asDouble(), withinPercentage(1e-5));
    assertThat(solution.certificate().isOptimal()).isTrue();
    assertThat(Arrays.stream(solution.values()).filter(value -> value != 0))
        .hasSize(expected.get("nonzeros").asInt());
    assertThat(solution.changes().rowCount()).isEqualTo(expected.get("nonzerosOfDu").asInt());
  }

  @Test
  void theNileStepsOnceBetween1898And1899() throws IOException {
    Table changes = GeneralCases.of("nile", Shared.file("data")).solve().changes();
    assertThat(changes.stringColumn("From").asList()).containsExactly("1898");
    assertThat(changes.stringColumn("To").asList()).containsExactly("1899");
  }
}
