package fusefolio.internal.view.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LabelsTest {
  @Test
  void namesThatBeginAlikeKeepTheWordsInWhichTheyDiffer() {
    String fund = "Vanguard FTSE All-World UCITS ETF (USD) ";
    assertThat(Labels.shortened(List.of(fund + "Accumulating", "KO", fund + "Distributing"), 28))
        .containsExactly("Vanguard FTSE A…Accumulating", "KO", "Vanguard FTSE A…Distributing");
  }

  @Test
  void anyNamesStayDistinctAndShort() {
    Random random = new Random(21);
    String[] words = {"Fund ", "World ", "A", "B", "2030", "😀", "…", "Accumulating "};
    for (int trial = 0; trial < 2000; trial++) {
      List<String> names =
          Stream.generate(
                  () ->
                      random
                          .ints(1 + random.nextInt(12), 0, 1 + random.nextInt(words.length))
                          .mapToObj(k -> words[k])
                          .collect(Collectors.joining())
                          .strip())
              .limit(30)
              .distinct()
              .toList();
      int most = trial % 2 == 0 ? 14 : 28;
      assertThat(Labels.shortened(names, most))
          .doesNotHaveDuplicates()
          .allSatisfy(
              label ->
                  assertThat(label)
                      .hasSizeLessThanOrEqualTo(most + 5)
                      .doesNotContainPattern("\\p{Cs}"));
    }
  }

  @Test
  void aNameThatNoFontHasIsNumberedAndExplained() {
    String unassigned = Character.toString(0x50000);
    List<String> names = List.of("KO", unassigned, unassigned + " ADR");
    assertThat(Labels.drawn(names)).containsExactly("KO", "[2]", "[3] … ADR");
    assertThat(Labels.key(names))
        .containsExactly("[2] " + unassigned, "[3] " + unassigned + " ADR");
  }
}
