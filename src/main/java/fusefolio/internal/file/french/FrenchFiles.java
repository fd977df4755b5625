package fusefolio.internal.file.french;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file of Kenneth French's data library: in a local folder, in the cache, or by download.
 *
 * @param folder the user's own copies, or null
 */
public record FrenchFiles(URI address, Path cache, @Nullable Path folder, boolean offline) {
  private static final Pattern NAME = Pattern.compile("\\w[\\w-]{0,99}");

  /**
   * Returns a copy that is already on this machine. Its name may end in "_CSV" or in a vintage such
   * as "_202311".
   */
  public Optional<Path> local(String name) {
    Pattern copy =
        Pattern.compile(
            "(?i)"
                + Pattern.quote(checked(name))
                + "(_csv|(_vw|_ew)?_\\d{6})?\\.(csv|zip|csv\\.gz)");
    if (folder != null) {
      try (Stream<Path> files = Files.list(folder)) {
        Optional<Path> found =
            files
                .filter(file -> copy.matcher(String.valueOf(file.getFileName())).matches())
                .max(Comparator.naturalOrder());
        if (found.isPresent()) {
          return found;
        }
      } catch (IOException e) {
        throw Checks.invalid(
            "Cannot list the local folder %s: %s. Correct localFolder or FUSEFOLIO_FRENCH_DIR.",
            folder, OutputFiles.reason(e));
      }
    }
    return Optional.of(cached(name)).filter(Files::isRegularFile);
  }

  private static String checked(String name) {
    if (!NAME.matcher(name).matches()) {
      throw Checks.invalid(
          "%s is not the name of a data set. Give one such as 48_Industry_Portfolios.",
          Text.quote(name));
    }
    return name.replaceFirst("(?i)_csv$", "");
  }

  private Path cached(String name) {
    return cache.resolve(checked(name) + "_CSV.zip");
  }

  /**
   * Downloads a data set. The cache changes only once the whole file has arrived and can be read.
   */
  public Path download(String name) {
    Path target = cached(name);
    if (offline) {
      throw Checks.invalid(
          "There is no local copy of %s, and downloads are off. Put %s in the folder given by"
              + " localFolder or FUSEFOLIO_FRENCH_DIR, or go online.",
          name, target.getFileName());
    }
    URI uri = URI.create(address.toString().replaceFirst("/?$", "/") + target.getFileName());
    try {
      byte[] content = Download.of(uri, new Proxies(System.getenv()));
      Files.createDirectories(cache);
      Path draft = Files.createTempFile(cache, ".download-", ".zip");
      try {
        Sources.sections(Files.write(draft, content));
      } catch (InvalidInputException e) {
        throw new IOException("what arrived is not a whole data file", e);
      } finally {
        Files.delete(draft);
      }
      return OutputFiles.write(target, content);
    } catch (IOException e) {
      throw Checks.invalid(
          "Cannot download %s: %s. Check the name and try again, or put a copy in the folder given"
              + " by localFolder or FUSEFOLIO_FRENCH_DIR.",
          uri, OutputFiles.reason(e));
    }
  }
}
