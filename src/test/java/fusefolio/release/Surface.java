package fusefolio.release;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What users rely on, as lines of the form {@code owner: fact}. A release may add facts but lose
 * none. A fact that begins with "requires" is a demand on the user, so there the rule is reversed.
 */
enum Surface {
  API,
  OPTIONS,
  JSON;

  static final String REQUIRES = ": requires ";

  /** Writes the listings of the Fusefolio on the class path into a folder. */
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    if (arguments.length != 1) {
      throw new IllegalArgumentException("Give the folder to write the listings into.");
    }
    for (Surface surface : values()) {
      Files.write(Path.of(arguments[0], surface.fileName()), surface.facts());
    }
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".txt";
  }

  SortedSet<String> facts() throws IOException, URISyntaxException {
    return new TreeSet<>(
        switch (this) {
          case API -> JavaApi.facts();
          case OPTIONS -> CommandOptions.facts();
          case JSON -> JsonKeys.facts();
        });
  }

  /** Returns the facts that were lost, and the new demands of owners that were released. */
  static List<String> breaches(Collection<String> released, Collection<String> current) {
    Set<String> owners = released.stream().map(Surface::owner).collect(Collectors.toSet());
    return Stream.concat(
            released.stream()
                .filter(fact -> !fact.contains(REQUIRES) && !current.contains(fact))
                .map(fact -> "lost " + fact),
            current.stream()
                .filter(fact -> fact.contains(REQUIRES) && !released.contains(fact))
                .filter(fact -> owners.contains(owner(fact)))
                .map(fact -> "new " + fact))
        .toList();
  }

  private static String owner(String fact) {
    return fact.substring(0, fact.indexOf(':'));
  }
}
