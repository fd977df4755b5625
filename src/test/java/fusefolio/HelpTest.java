package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import fusefolio.internal.help.Entry;
import fusefolio.internal.help.Inspection;
import fusefolio.internal.help.Reference;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpTest {
  @TempDir Path folder;

  private static List<Entry> steps() {
    return Reference.all().stream()
        .filter(
            entry ->
                entry.owner().equals("Portfolio") && !entry.name().matches("Portfolio|toString"))
        .toList();
  }

  @Test
  void everyStepHasATopicAndAnExampleThatCompiles() throws IOException {
    assertThat(steps())
        .hasSize(
            (int)
                Stream.of(Portfolio.class.getDeclaredMethods())
                    .filter(
                        method ->
                            Modifier.isPublic(method.getModifiers())
                                && !method.getName().equals("toString"))
                    .count())
        .allSatisfy(step -> assertThat(step.topic()).isNotEmpty());
    List<Entry> shown = steps().stream().filter(step -> step.text().contains("Example: ")).toList();
    assertThat(shown)
        .extracting(Entry::name)
        .containsAll(steps().stream().map(Entry::name).toList());
    StringBuilder source =
        new StringBuilder(
            "import fusefolio.*; import java.time.*; import java.util.*; import"
                + " smile.math.matrix.Matrix; import tech.tablesaw.api.Table; class Examples { void"
                + " run(Portfolio model) {\n");
    for (Entry step : shown) {
      String example = step.text().substring(step.text().indexOf("Example: ") + 9);
      assertThat(example).contains(step.name() + "(");
      source.append(example).append(";\n");
    }
    Path file = Files.writeString(folder.resolve("Examples.java"), source + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        javax.tools.ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString());
    assertThat(code).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  @Test
  void everyPublicClassIsThereAsPlainText() throws IOException {
    try (Stream<Path> sources = Files.list(Path.of("src/main/java/fusefolio"))) {
      for (Path source : sources.filter(Files::isRegularFile).toList()) {
        if (Files.readString(source).contains("\npublic ")) {
          assertThat(Reference.all())
              .extracting(Entry::title)
              .contains(source.getFileName().toString().replace(".java", ""));
        }
      }
    }
    assertThat(Reference.all())
        .allSatisfy(
            entry ->
                assertThat(entry.text())
                    .isNotBlank()
                    .doesNotContain("{@", "@param", "<p>", "&amp;", "<dl>"));
  }

  @ParameterizedTest
  @CsvSource({
    "sector, groupLimit",
    "Sectors, groupLimit",
    "turnover, maxTurnover",
    "leverage, maxGrossExposure",
    "efficient frontier, frontier",
    "max weight, weightBounds",
    "risk free rate, riskFreeRate",
    "ESG, exposureLimit",
    "shadow price, why",
    "excel, read",
    "transaction costs, tradingCosts",
    "maxholdings, maxHoldings",
    "Orders.table, table"
  })
  void aSearchPutsTheStepFirst(String words, String step) {
    assertThat(Reference.search(words).get(0).name()).isEqualTo(step);
  }

  @Test
  void aSearchWithoutAnAnswerListsTheTopics() {
    assertThat(Help.help("maxHoldngs").toString())
        .contains("Did you mean maxHoldings", "Limits on trading");
    assertThat(Help.help("<b>").toHtml()).doesNotContain("<b>");
  }

  @Test
  void shiftTabDescribesTheNameOrTheCallAroundTheCursor() {
    String code = "model.maxTurnover(Math.abs(0.1), ";
    assertThat(Inspection.of(code, 9, place -> ""))
        .startsWith("Portfolio.maxTurnover(double most)")
        .contains("fraction of", "Example:");
    assertThat(Inspection.of(code, code.length(), place -> "")).startsWith("Portfolio.maxTurnover");
    assertThat(Inspection.of("x.cash(", 7, place -> "Account Account.cash(double amount)"))
        .contains("Account.cash")
        .doesNotContain("Portfolio.cash");
    assertThat(Inspection.of("List.of(", 8, place -> "List<E> List<E>.of()")).isEmpty();
  }

  @Test
  void shiftTabWorksJustAfterANameOrACall() {
    assertThat(Inspection.of("P.maxTurnover", 13, place -> "")).startsWith("Portfolio.maxTurnover");
    assertThat(Inspection.of("P.maxTurnover(0.2)", 18, place -> ""))
        .startsWith("Portfolio.maxTurnover");
  }
}
