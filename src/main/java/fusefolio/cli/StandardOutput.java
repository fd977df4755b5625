package fusefolio.cli;

import fusefolio.internal.support.OutputFiles;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** The standard output. It remembers why a write failed, which {@code System.out} hides. */
final class StandardOutput extends OutputStream {
  /** What a shell shows for a program that SIGPIPE has ended. */
  private static final int READER_LEFT = 141;

  private final OutputStream stream = new FileOutputStream(FileDescriptor.out);
  private @Nullable IOException failure;

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      stream.write(bytes, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /**
   * Returns the exit code of a command that ended with this one, and reports output that was lost.
   * A reader that has had enough, as {@code head} does, needs no message.
   */
  int exitCode(int code, PrintWriter err) {
    if (failure == null) {
      return code;
    }
    String reason = OutputFiles.reason(failure);
    if (reason.equals("Broken pipe")) {
      return code == 0 ? READER_LEFT : code;
    }
    err.println("fusefolio: Cannot write the standard output: " + reason + ".");
    return code == 0 ? 1 : code;
  }
}
