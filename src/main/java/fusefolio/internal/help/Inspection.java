package fusefolio.internal.help;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers Shift-Tab. */
public final class Inspection {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  private Inspection() {}

  /**
   * Describes the name under the cursor, or else the call that it is inside. Returns an empty text
   * if that is none of ours.
   *
   * @param signatures what JShell knows of the code up to a place. It knows nothing while a
   *     variable is still undefined, and then every method of the name is described.
   */
  public static String of(String code, int cursor, IntFunction<String> signatures) {
    List<MatchResult> names = NAME.matcher(code).results().toList();
    int open = openParenthesis(code, Math.min(cursor, code.length()));
    int closed = code.startsWith(")", cursor - 1) ? openParenthesis(code, cursor - 1) : -1;
    return Stream.concat(
            names.stream()
                .filter(name -> name.start() <= cursor && cursor <= name.end())
                .filter(
                    name ->
                        code.startsWith("(", name.end())
                            || code.startsWith(".", name.start() - 1)
                            || Character.isUpperCase(name.group().charAt(0))),
            names.stream()
                .filter(name -> name.end() == open || name.end() == closed)
                .sorted(Comparator.comparingInt(name -> -name.end())))
        .map(name -> describe(name.group(), signatures.apply(name.end() - 1)))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static int openParenthesis(String code, int cursor) {
    int place = cursor - 1;
    for (int depth = 1; place >= 0; place--) {
      depth += code.charAt(place) == ')' ? 1 : code.charAt(place) == '(' ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    return place;
  }

  private static String describe(String name, String known) {
    return Reference.all().stream()
        .filter(entry -> entry.name().equals(name))
        .filter(
            entry ->
                known.isEmpty()
                    || known.contains(entry.isClass() ? "fusefolio." + name : entry.title() + "("))
        .map(
            entry ->
                (entry.isClass() ? "" : entry.owner() + ".")
                    + entry.call()
                    + "\n"
                    + entry.text().replaceAll("(.{1,76})(?: |$)", "    $1\n"))
        .collect(Collectors.joining("\n"));
  }
}
