package fusefolio.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class SurfaceTest {
  private static final String LIBRARY =
      """
      package library;
      import java.util.*;
      public class Api implements Cloneable {
        public static int count(String... names) { return 0; }
        public List<String> names() { return null; }
        public interface Rule { int first(); default int second() { return 0; } }
        public enum Side { BUY, SELL }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void allThatWasReleasedIsStillThere(Surface surface) throws IOException, URISyntaxException {
    try (InputStream listing = Surface.class.getResourceAsStream(surface.fileName())) {
      List<String> released = new String(listing.readAllBytes(), UTF_8).lines().toList();

      assertThat(released).isNotEmpty();
      assertThat(Surface.breaches(released, surface.facts())).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          names()           | labels()                 | lost .* names
          public static int | static int               | lost .* count
          public static int | public int               | lost .*static int count
          String...         | String[]                 | lost .* count
          String...         | int limit, String...     | lost .* count
          List<String>      | List<Object>             | lost .*List<java.lang.String> names
          names()           | names() throws Exception | lost .* names
          public List       | public final List        | lost .*can override .* names
          public class      | class                    | lost .*is class
          public class      | public final class       | lost .*open to subtypes
          public class      | public abstract class    | lost .*public new
          Cloneable         | RandomAccess             | lost .*is a java.lang.Cloneable
          BUY, SELL         | BUY                      | lost .* SELL
          int first();      | int first(); int more(); | new .*requires int more
          interface Rule    | interface Rule extends Runnable | new .*requires void run
          default int second() { return 0; } | int second();  | new .*requires int second
          """)
  void aChangeThatBreaksCallersIsFound(String from, String to, String breach) throws IOException {
    assertThat(Surface.breaches(api(LIBRARY), api(LIBRARY.replace(from, to))))
        .anyMatch(found -> found.matches(breach + ".*"));
  }

  @Test
  void additionsBreakNothing() throws IOException {
    String grown =
        LIBRARY
            .replace("int first();", "default int first() { return 1; } default void more() {}")
            .replace("SELL }", "SELL, HOLD } public interface Fresh { int needed(); }");
    assertThat(Surface.breaches(api(LIBRARY), api(grown))).isEmpty();
  }

  @Test
  void aLostOptionOrCommandAndANewDemandAreFound() {
    CommandSpec before =
        CommandSpec.create()
            .addOption(OptionSpec.builder("--old").build())
            .addSubcommand("sub", CommandSpec.create());
    CommandSpec after =
        CommandSpec.create().addOption(OptionSpec.builder("--new").required(true).build());

    assertThat(
            Surface.breaches(CommandOptions.facts("x", before), CommandOptions.facts("x", after)))
        .containsExactly(
            "lost x: --old takes 0", "lost x sub: is a command", "new x: requires --new");
  }

  @Test
  void aKeyThatIsLostInsideAListIsFound() throws IOException {
    ObjectMapper json = new ObjectMapper();
    assertThat(
            Surface.breaches(
                JsonKeys.paths("x: ", json.readTree("{\"rows\": [{\"a\": 1, \"b\": 2}]}")),
                JsonKeys.paths("x: ", json.readTree("{\"rows\": [{\"a\": 1}], \"b\": 2}"))))
        .containsExactly("lost x: /rows[]/b");
  }

  private List<String> api(String source) throws IOException {
    Path build = Files.createTempDirectory(folder, "build");
    String file = Files.writeString(build.resolve("Api.java"), source).toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", build.toString(), file))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {build.toUri().toURL()})) {
      return JavaApi.facts(build.resolve("library"), loader);
    }
  }
}
