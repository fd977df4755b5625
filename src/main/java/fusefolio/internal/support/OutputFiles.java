package fusefolio.internal.support;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes files so that a reader sees the old content or the new, and never a part of it. A stream,
 * such as {@code /dev/stdout} or a pipe, keeps what it has and gets the content after that.
 */
public final class OutputFiles {
  // Opening /dev/stdout by name would give a second position in a redirected file.
  private static final OutputStream STDOUT = new FileOutputStream(FileDescriptor.out);
  private static final OutputStream STDERR = new FileOutputStream(FileDescriptor.err);

  private OutputFiles() {}

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes to the {@link Destination} of a name, and returns the name. */
  public static Path write(Path file, byte[] content) {
    Destination destination = Destination.of(file);
    try {
      switch (destination.kind()) {
        case FILE -> replace(destination.path(), content);
        case STANDARD_OUTPUT -> writeAfter(System.out, STDOUT, content);
        case STANDARD_ERROR -> writeAfter(System.err, STDERR, content);
        case STREAM -> Files.write(destination.path(), content, StandardOpenOption.APPEND);
      }
      return file;
    } catch (IOException e) {
      throw Checks.invalid("Cannot write %s: %s.", file, reason(e));
    }
  }

  private static void writeAfter(PrintStream printed, OutputStream stream, byte[] content)
      throws IOException {
    printed.flush();
    stream.write(content);
  }

  /** Writes beside the target and renames. */
  private static void replace(Path target, byte[] content) throws IOException {
    Path draft = target.resolveSibling(".fusefolio-" + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
        if (Files.exists(target) && Destination.hasView(target, "posix")) {
          copyAccess(target, draft);
        }
        out.write(content);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (draft.toFile().delete() || !Files.exists(draft)) {
        throw e;
      }
      throw new IOException(reason(e) + ". Remove the leftover " + draft, e);
    }
  }

  /** Gives the draft the target's permissions and, as far as this user may, its group and owner. */
  private static void copyAccess(Path target, Path draft) throws IOException {
    PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
    PosixFileAttributeView access = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    access.setPermissions(old.permissions());
    try {
      access.setGroup(old.group());
      access.setOwner(old.owner());
    } catch (FileSystemException notPermitted) {
      // Only root may give a file away, so it becomes the writer's.
    }
  }

  /** Says in words why a file operation failed. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }
}
