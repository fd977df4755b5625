package fusefolio.internal.support;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Writes files so that a reader sees the old content or the new, and never a part of it. */
public final class OutputFiles {
  private OutputFiles() {}

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes beside the target and renames. A link is followed, and a file keeps its permissions. */
  public static Path write(Path file, byte[] content) {
    Path folder = requireWritable(file);
    Path draft = folder.resolve(".fusefolio-" + UUID.randomUUID() + ".tmp");
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      draft = target.resolveSibling(draft.getFileName());
      Files.write(draft, content);
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return file;
    } catch (IOException e) {
      boolean tidy = draft.toFile().delete() || !Files.exists(draft);
      throw Checks.invalid(
          "Cannot write %s: %s.%s",
          file, reason(e), tidy ? "" : " Remove the leftover " + draft + ".");
    }
  }

  /**
   * Checks that a file could be written there, so that long work can fail early, and returns its
   * folder.
   */
  public static Path requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw Checks.invalid("Cannot write %s: it is a folder or a device. Give a file name.", file);
    }
    if (!Files.isDirectory(folder)) {
      throw Checks.invalid(
          "Cannot write %s: there is no folder %s. Create it first.", file, folder);
    }
    return folder;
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
