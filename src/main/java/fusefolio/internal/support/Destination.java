package fusefolio.internal.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Where the name of an output leads, and so how it is written.
 *
 * @param path the absolute path at the end of all links, or that of an open descriptor
 */
public record Destination(Kind kind, Path path) {
  /** The ways to write. */
  public enum Kind {
    /** A regular file, or a new one. It is replaced whole. */
    FILE,
    /** This process's standard output, under any name. */
    STANDARD_OUTPUT,
    /** This process's standard error, under any name. */
    STANDARD_ERROR,
    /** Another open descriptor, a pipe or a terminal. It is appended to. */
    STREAM
  }

  private static final String STDOUT = "/dev/stdout";
  private static final String STDERR = "/dev/stderr";
  private static final Pattern DESCRIPTOR =
      Pattern.compile("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");

  /** Linux's limit on a chain of links. */
  private static final int MOST_LINKS = 40;

  // The bits of a file's type in st_mode, and two of their values.
  private static final int TYPE = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private static final Set<PosixFilePermission> WRITE =
      Set.of(
          PosixFilePermission.OWNER_WRITE,
          PosixFilePermission.GROUP_WRITE,
          PosixFilePermission.OTHERS_WRITE);

  /** Finds where a name leads, and refuses it if it cannot or must not be written. */
  public static Destination of(Path name) {
    try {
      Path path = follow(name);
      return new Destination(kind(name, path), path);
    } catch (IOException e) {
      throw Checks.invalid("Cannot write %s: %s.", name, OutputFiles.reason(e));
    }
  }

  /** Says whether the standard output goes to this file, as after {@code >> file}. */
  public static boolean isStandardOutput(Path file) {
    return isSame(file, Path.of(STDOUT));
  }

  /** Says whether writing here would change a file, whatever links lie between the two names. */
  public boolean touches(Path file) {
    return isSame(path, file);
  }

  /** Says whether one of two outputs would wipe the other out. Streams take one after another. */
  public boolean clashesWith(Destination other) {
    return (kind == Kind.FILE || other.kind == Kind.FILE) && touches(other.path);
  }

  /** Follows links, also to a file that is not there yet, but not through a descriptor. */
  private static Path follow(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Path folder = path.getParent();
      if (folder == null || Files.isDirectory(path)) {
        throw Checks.invalid("Cannot write %s: it is a folder. Give a file name.", name);
      }
      if (!Files.isDirectory(folder)) {
        throw Checks.invalid(
            "Cannot write %s: there is no folder %s. Create it first.", name, folder);
      }
      path = folder.toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw Checks.invalid("Cannot write %s: its links form a loop. Give another name.", name);
  }

  private static Kind kind(Path name, Path path) throws IOException {
    // A descriptor that the shell did not open may be one of Java's own, on a jar that it reads.
    if (isDescriptor(path) && !(Files.exists(path) && hasWriteBit(path))) {
      throw Checks.invalid(
          "Cannot write %s: that descriptor is not open for writing. Give a file name.", name);
    }
    if (isStandardOutput(path)) {
      return Kind.STANDARD_OUTPUT;
    }
    if (isSame(path, Path.of(STDERR))) {
      return Kind.STANDARD_ERROR;
    }
    if (isDescriptor(path)) {
      return Kind.STREAM;
    }
    if (Files.exists(path)) {
      // Root may write anything, so the bits count too: they say what the owner wants.
      if (!Files.isWritable(path) || !hasWriteBit(path)) {
        throw Checks.invalid(
            "Cannot write %s: it is read-only. Give another name, or make it writable.", name);
      }
      if (isPipeOrCharacterDevice(path)) {
        return Kind.STREAM;
      }
      if (!Files.isRegularFile(path)) {
        throw Checks.invalid("Cannot write %s: it is a disk or a socket. Give a file name.", name);
      }
    }
    Path folder = path.getParent();
    if (folder != null && !Files.isWritable(folder)) {
      throw Checks.invalid(
          "Cannot write %s: the folder %s is read-only. Give a name in another.", name, folder);
    }
    return Kind.FILE;
  }

  private static boolean isDescriptor(Path path) {
    return DESCRIPTOR.matcher(path.toString()).matches();
  }

  /** The bits of a descriptor's own entry say how it was opened. */
  private static boolean hasWriteBit(Path path) throws IOException {
    return !hasView(path, "posix")
        || !Collections.disjoint(
            Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS), WRITE);
  }

  private static boolean isPipeOrCharacterDevice(Path path) throws IOException {
    return hasView(path, "unix")
        && Files.getAttribute(path, "unix:mode") instanceof Integer mode
        && ((mode & TYPE) == PIPE || (mode & TYPE) == CHARACTER_DEVICE);
  }

  static boolean hasView(Path path, String view) {
    return path.getFileSystem().supportedFileAttributeViews().contains(view);
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notBothThere) {
      return false;
    }
  }
}
