package fusefolio.internal.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the comments of the public classes, whose formatted sources the jar carries. */
final class Javadoc {
  private static final String FOLDER = "/META-INF/fusefolio-api/";

  private static final Pattern DOCUMENTED =
      Pattern.compile(
          "(?sm)^( {0,2})/\\*\\*((?:(?!\\*/).)*+)\\*/\\s*(?:@\\w+(?:\\(.*?\\))?\\s*)*([^;{=]*)");
  private static final Pattern METHOD = Pattern.compile("(?s)(\\w+)\\((.*)\\)");
  private static final Pattern TOPIC = Pattern.compile("(?s)<dt>(.*?)<dd>(.*?)(?=<dt>|</dl>)");
  private static final Pattern TAG = Pattern.compile("\\{@(\\w+)\\s+");

  private Javadoc() {}

  /** Returns the entries of some classes, and of every public class that their sources name. */
  static List<Entry> reachableFrom(String... classes) {
    List<Entry> entries = new ArrayList<>();
    Set<String> seen = new HashSet<>(List.of(classes));
    Deque<String> waiting = new ArrayDeque<>(List.of(classes));
    while (!waiting.isEmpty()) {
      String owner = waiting.remove();
      String source = source(owner);
      if (source.contains("\npublic ")) {
        entries.addAll(entries(owner, source));
        Pattern.compile("\\b[A-Z][a-z]\\w+")
            .matcher(source)
            .results()
            .map(MatchResult::group)
            .filter(seen::add)
            .forEach(waiting::add);
      }
    }
    return entries;
  }

  private static String source(String owner) {
    try (InputStream in = Javadoc.class.getResourceAsStream(FOLDER + owner + ".java")) {
      return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Entry> entries(String owner, String source) {
    List<Entry> entries = new ArrayList<>();
    Map<String, String> topics = new HashMap<>();
    boolean allPublic = source.contains("\npublic interface");
    for (MatchResult found : DOCUMENTED.matcher(source).results().toList()) {
      String comment = found.group(2).replaceAll("(?m)^ *\\* ?", "");
      String declaration = found.group(3).strip();
      Matcher method = METHOD.matcher(declaration);
      if (found.group(1).isEmpty()) {
        TOPIC
            .matcher(comment)
            .results()
            .forEach(
                topic ->
                    Pattern.compile("#(\\w+)")
                        .matcher(topic.group(2))
                        .results()
                        .forEach(step -> topics.put(step.group(1), topic.group(1).strip())));
        entries.add(
            new Entry(
                owner, owner, owner, "", plain(comment.replaceAll("(?s)<p>[^<]*<dl>.*</dl>", ""))));
      } else if ((allPublic || declaration.startsWith("public ")) && method.find()) {
        String parameters =
            method.group(2).replace("@Nullable ", "").strip().replaceAll("\\s+", " ");
        entries.add(
            new Entry(
                owner,
                method.group(1),
                method.group(1) + "(" + parameters + ")",
                topics.getOrDefault(method.group(1), ""),
                plain(comment)));
      }
    }
    return entries;
  }

  /** Returns a comment as one paragraph, which ends with any example. */
  private static String plain(String comment) {
    String marked =
        comment
            .replaceAll("\\s+", " ")
            .replaceAll("<pre>", "Example: ")
            .replaceAll("</?(p|pre|ul|li|b|em|i)>", "")
            .replaceAll("@(throws|param <)[^@]*", "")
            .replaceAll("@return (.*)", "It returns $1.")
            .replaceAll("@param (\\w+) (.*?) ?(?=@param|It returns|$)", "$1: $2. ")
            .replaceAll("(Example: \\{@code .*?\\}) (\\w+: .*)", "$2 $1");
    StringBuilder text = new StringBuilder();
    Matcher tag = TAG.matcher(marked);
    int done = 0;
    while (tag.find(done)) {
      int end = closing(marked, tag.end());
      String inner = marked.substring(tag.end(), end).strip();
      text.append(marked, done, tag.start())
          .append(tag.group(1).startsWith("link") ? linked(inner) : inner);
      done = Math.min(end + 1, marked.length());
    }
    return text.append(marked.substring(done))
        .toString()
        .replace("&amp;", "&")
        .replaceAll(" +", " ")
        .strip();
  }

  private static int closing(String text, int from) {
    int end = from;
    for (int depth = 1; end < text.length(); end++) {
      depth += text.charAt(end) == '{' ? 1 : text.charAt(end) == '}' ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    return end;
  }

  /** Returns a link's own label if it has one, and else its target as Java writes it. */
  private static String linked(String link) {
    String label = link.replaceFirst("^[\\w.#]+(\\([^)]*\\))? ?", "");
    return label.isEmpty() ? link.replaceFirst("^#", "").replace('#', '.') : label;
  }
}
