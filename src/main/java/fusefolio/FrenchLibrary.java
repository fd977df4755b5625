package fusefolio;

import fusefolio.internal.file.french.FrenchFiles;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.support.Checks;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Kenneth R. French's data library, by name. The data are his, and are revised every month. A data
 * set is taken from the local folder, else from the cache, else downloaded into the cache. It is
 * immutable.
 *
 * <pre>{@code
 * Returns ff48 = FrenchLibrary.standard().load("48_Industry_Portfolios", "equal monthly");
 * }</pre>
 */
public final class FrenchLibrary {
  private static final URI HOME =
      URI.create("https://mba.tuck.dartmouth.edu/pages/faculty/ken.french/ftp/");

  private final FrenchFiles files;

  private FrenchLibrary(FrenchFiles files) {
    this.files = files;
  }

  /**
   * Returns the library as the environment sets it up: {@code FUSEFOLIO_FRENCH_DIR} is the local
   * folder, {@code FUSEFOLIO_CACHE} the cache (default {@code ~/.cache/fusefolio}), and {@code
   * FUSEFOLIO_OFFLINE=1} turns downloads off.
   */
  public static FrenchLibrary standard() {
    Path cache =
        setting("FUSEFOLIO_CACHE")
            .map(Checks::path)
            .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache", "fusefolio"));
    boolean offline =
        setting("FUSEFOLIO_OFFLINE").filter(value -> !value.matches("(?i)0|false|no")).isPresent();
    return new FrenchLibrary(
        new FrenchFiles(
            HOME, cache, setting("FUSEFOLIO_FRENCH_DIR").map(Checks::path).orElse(null), offline));
  }

  private static Optional<String> setting(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }

  /** Looks in a folder of your own copies first. */
  public FrenchLibrary localFolder(Path folder) {
    return new FrenchLibrary(
        new FrenchFiles(files.address(), files.cache(), folder, files.offline()));
  }

  /** Keeps downloads in another folder. */
  public FrenchLibrary cache(Path folder) {
    return new FrenchLibrary(
        new FrenchFiles(files.address(), folder, files.folder(), files.offline()));
  }

  /** Turns downloads off or on. */
  public FrenchLibrary offline(boolean offline) {
    return new FrenchLibrary(
        new FrenchFiles(files.address(), files.cache(), files.folder(), offline));
  }

  /** Downloads from a mirror. */
  public FrenchLibrary address(URI address) {
    if (address.getHost() == null
        || !List.of("http", "https").contains(String.valueOf(address.getScheme()))) {
      throw Checks.invalid(
          "The address is %s; give one that begins with https:// or http://.", address);
    }
    return new FrenchLibrary(
        new FrenchFiles(address, files.cache(), files.folder(), files.offline()));
  }

  /** Tells whether a data set is in the local folder or the cache. */
  public boolean hasCopy(String name) {
    return files.local(name).isPresent();
  }

  /** Loads the first section of a data set, such as {@code "48_Industry_Portfolios"}. */
  public Returns load(String name) {
    return Returns.read(file(name), Unit.PERCENT);
  }

  /** Loads the one section whose title has all the given words, or the section with that number. */
  public Returns load(String name, String section) {
    return Returns.read(file(name), ReadOptions.defaults().unit(Unit.PERCENT).section(section));
  }

  /** Returns the titles of a data set's sections. */
  public List<String> sections(String name) {
    return Sources.sections(file(name));
  }

  /** Downloads a data set again, and keeps the cached copy if that fails. */
  public void refresh(String name) {
    files.download(name);
  }

  private Path file(String name) {
    return files.local(name).orElseGet(() -> files.download(name));
  }
}
