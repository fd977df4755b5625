package fusefolio.internal.file.parquet;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Unpacks a raw Snappy block, in which most programs write Parquet. Aircompressor does it through
 * {@code sun.misc.Unsafe}, of which Java 24 and later warn.
 */
final class Snappy {
  /** A literal's tag holds lengths up to this, and else the number of bytes that do. */
  private static final int LONGEST_IN_TAG = 60;

  private Snappy() {}

  /** Fills an array from a block, and returns the number of bytes. */
  static int unpack(ByteBuffer block, byte[] plain) throws IOException {
    try {
      while (block.get() < 0) {
        // The length comes first, and the page has stated it already.
      }
      int size = 0;
      while (block.hasRemaining()) {
        size = element(block, plain, size);
      }
      return size;
    } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
      throw new IOException("a Snappy block is damaged", e);
    }
  }

  /** Appends a literal, or a copy of earlier bytes, which may run into itself. */
  private static int element(ByteBuffer block, byte[] plain, int size) throws IOException {
    int tag = block.get() & 0xFF;
    int kind = tag & 3;
    int stated = tag >>> 2;
    if (kind == 0) {
      int length =
          1 + (stated < LONGEST_IN_TAG ? stated : littleEndian(block, stated - LONGEST_IN_TAG + 1));
      block.get(plain, size, length);
      return size + length;
    }
    int end = size + (kind == 1 ? 4 + (stated & 7) : 1 + stated);
    int distance =
        kind == 1
            ? (stated >>> 3) << 8 | littleEndian(block, 1)
            : littleEndian(block, kind == 2 ? 2 : 4);
    if (distance <= 0) {
      throw new IOException("a Snappy block is damaged");
    }
    for (int k = size; k < end; k++) {
      plain[k] = plain[k - distance];
    }
    return end;
  }

  private static int littleEndian(ByteBuffer block, int bytes) {
    int value = 0;
    for (int k = 0; k < bytes; k++) {
      value |= (block.get() & 0xFF) << (8 * k);
    }
    return value;
  }
}
