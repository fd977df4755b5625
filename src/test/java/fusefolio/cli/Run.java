package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The outcome of one command. */
public record Run(int code, String out, String err) {
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Arrays.stream(arguments)
                .flatMap(
                    argument ->
                        argument instanceof Path
                            ? Stream.of(argument.toString())
                            : Arrays.stream(argument.toString().split(" ")))
                .toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  JsonNode json() throws IOException {
    assertThat(err).isEmpty();
    return new ObjectMapper().readTree(out);
  }
}
