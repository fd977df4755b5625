package fusefolio.internal.file.text;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.support.Interrupts;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A stream that stops as soon as it has unpacked more than the limit. */
public final class Unpacking extends FilterInputStream {
  private final String name;
  private final long packed;
  private long unpacked;

  public Unpacking(InputStream in, String name, long packed) {
    super(in);
    this.name = name;
    this.packed = packed;
  }

  /** Checks an archive's stated size, and then that each entry has its stated size and checksum. */
  public static void verify(String name, long packed, ZipFile zip, List<? extends ZipEntry> entries)
      throws IOException {
    FileLimits.checkUnpacked(
        name, packed, (long) entries.stream().mapToDouble(ZipEntry::getSize).sum());
    byte[] block = new byte[1 << 16];
    for (ZipEntry entry : entries) {
      java.util.zip.CRC32 checksum = new java.util.zip.CRC32();
      long size = 0;
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(block);
            count >= 0 && size <= entry.getSize();
            count = in.read(block)) {
          Interrupts.check();
          checksum.update(block, 0, count);
          size += count;
        }
      }
      if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName());
      }
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    unpacked += Math.max(0, count);
    FileLimits.checkUnpacked(name, packed, unpacked);
    return count;
  }
}
