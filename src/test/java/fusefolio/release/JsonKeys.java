package fusefolio.release;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lists the keys that {@code --json} prints, by running each command on small data. */
final class JsonKeys {
  private static final String DATA = " --from 2019 --select AAPL,JNJ,KO,PG,XOM --json";

  /** A name for each shape of output, and a command that gives it. The backtest has failures. */
  private static final List<Map.Entry<String, String>> RUNS =
      List.of(
          entry("inspect", "inspect"),
          entry("solve", "solve"),
          entry("solve with limits", "solve --long-only --drop-most-volatile 1"),
          entry("solve ahead", "solve --plan-ahead 2 --cash-rate 0.02 --holding KO=1"),
          entry("backtest", "backtest --long-only --target-return 0.5"),
          entry("tune", "tune --split 2022 --tau1-grid 1e-3 --tau2-grid 1e-4,1e-3"),
          entry("tune by goal", "tune --max-holdings 5 --tau1-grid 1e-3 --tau2-grid 1e-4,1e-3"),
          entry("orders", "orders --cash 10000 --long-only --no-target"));

  /** Data that put the reader's cautions among a plan's settings. */
  private static final String UNTIDY =
      """
      Monthly returns
      Date,Nestl\u00e9,B,C,Late
      202001,1.5,-2.1,0.4
      202002,-3.2,1.1,2.2
      202003,2.4,,-1.7,1.2
      202004,1.1,-1.6,3.1,-2.4
      202005,-2.2,2.8,0.9,1.9
      202006,0.7,1.3,-2.6,0.5
      202007,3.3,-0.4,1.8,-1.3
      202008,-1.4,2.2,0.3,2.7

      Annual returns
      Date,Nestl\u00e9,B,C,Late
      2019,5.1,-2.5,3.3,1.2
      2020,2.2,3.4,4.1,2.6
      """;

  private JsonKeys() {}

  static List<String> facts() throws IOException {
    List<String> facts = new ArrayList<>();
    for (Map.Entry<String, String> command : RUNS) {
      facts.addAll(keys(command.getKey(), Run.of(command.getValue() + DATA)));
    }
    Path file = Files.createTempFile("untidy", ".csv");
    try {
      Files.writeString(file, UNTIDY, StandardCharsets.ISO_8859_1);
      Run run =
          Run.of("solve", file, "--gaps FILL --window 4 --rebalance-every 1 --no-target --json");
      facts.addAll(keys("solve on untidy data", run));
    } finally {
      Files.delete(file);
    }
    return facts;
  }

  private static List<String> keys(String name, Run run) throws IOException {
    if (run.code() != 0) {
      throw new IllegalStateException(name + " failed: " + run.err());
    }
    return paths(name + ": ", new ObjectMapper().readTree(run.out()));
  }

  /** Returns the path of every key below a node. The items of a list share the step "[]". */
  static List<String> paths(String path, JsonNode node) {
    List<String> paths = new ArrayList<>();
    if (node.isArray()) {
      paths.add(path + "[]");
      node.forEach(item -> paths.addAll(paths(path + "[]", item)));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      paths.add(path + "/" + field.getKey());
      paths.addAll(paths(path + "/" + field.getKey(), field.getValue()));
    }
    return paths;
  }
}
