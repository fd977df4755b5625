package fusefolio.internal.file.cell;

import java.io.IOException;
import java.io.InputStream;

/** Content that can be opened more than once. */
public interface Bytes {
  InputStream open() throws IOException;
}
