package fusefolio.internal.file.parquet;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.support.Checks;
import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Unpacks the pages of one column in one group of rows, as the decoders ask for them. */
final class Pages implements PageReader {
  private final String source;
  private final long fileSize;
  private final ColumnMetaData column;
  private final ByteArrayInputStream packed;
  private long unpacked;

  Pages(String source, RandomAccessFile in, ColumnMetaData column) throws IOException {
    this.source = source;
    this.column = column;
    fileSize = in.length();
    long dictionary = column.getDictionary_page_offset();
    packed =
        new ByteArrayInputStream(
            bytes(
                in,
                dictionary > 0
                    ? Math.min(dictionary, column.getData_page_offset())
                    : column.getData_page_offset(),
                column.getTotal_compressed_size()));
  }

  static byte[] bytes(RandomAccessFile in, long from, long length) throws IOException {
    if (from < 0 || length < 0 || length > in.length() - from) {
      throw new EOFException();
    }
    byte[] bytes = new byte[Math.toIntExact(length)];
    in.seek(from);
    in.readFully(bytes);
    return bytes;
  }

  @Override
  public long getTotalValueCount() {
    return column.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = Util.readPageHeader(packed);
      if (header.getType() != PageType.DICTIONARY_PAGE) {
        packed.reset();
        return null;
      }
      int size = header.getUncompressed_page_size();
      int count =
          Objects.checkIndex(
              Objects.requireNonNull(header.getDictionary_page_header()).getNum_values(), size + 1);
      return new DictionaryPage(unpack(body(header), 0, size), count, Encoding.PLAIN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = Util.readPageHeader(packed);
      byte[] body = body(header);
      int size = header.getUncompressed_page_size();
      if (header.getType() == PageType.DATA_PAGE) {
        DataPageHeader page = Objects.requireNonNull(header.getData_page_header());
        return new DataPageV1(
            unpack(body, 0, size),
            page.getNum_values(),
            size,
            null,
            encoding(page.getRepetition_level_encoding()),
            encoding(page.getDefinition_level_encoding()),
            encoding(page.getEncoding()));
      }
      DataPageHeaderV2 page = Objects.requireNonNull(header.getData_page_header_v2());
      int repetitions = page.getRepetition_levels_byte_length();
      int levels = repetitions + page.getDefinition_levels_byte_length();
      return DataPageV2.uncompressed(
          page.getNum_rows(),
          page.getNum_nulls(),
          page.getNum_values(),
          BytesInput.from(body, 0, repetitions),
          BytesInput.from(body, repetitions, levels - repetitions),
          encoding(page.getEncoding()),
          page.isIs_compressed() && size > levels
              ? unpack(body, levels, size - levels)
              : BytesInput.from(body, levels, body.length - levels),
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Encoding encoding(@Nullable Enum<?> stored) {
    return Encoding.valueOf(Objects.requireNonNull(stored).name());
  }

  private byte[] body(PageHeader header) throws IOException {
    unpacked += Math.max(0, header.getUncompressed_page_size());
    FileLimits.checkUnpacked(source, fileSize, unpacked);
    byte[] body = packed.readNBytes(header.getCompressed_page_size());
    CRC32 checksum = new CRC32();
    checksum.update(body);
    if (body.length < header.getCompressed_page_size()
        || (header.isSetCrc() && header.getCrc() != (int) checksum.getValue())) {
      throw new EOFException();
    }
    return body;
  }

  private BytesInput unpack(byte[] body, int from, int size) throws IOException {
    return switch (column.getCodec()) {
      case UNCOMPRESSED -> BytesInput.from(body, from, size);
      case SNAPPY -> {
        byte[] plain = new byte[size];
        yield BytesInput.from(
            plain, 0, Snappy.unpack(ByteBuffer.wrap(body, from, body.length - from), plain));
      }
      case ZSTD -> unpack(new ZstdDecompressor(), body, from, size);
      case LZ4_RAW -> unpack(new Lz4Decompressor(), body, from, size);
      case LZ4 -> unpackOldLz4(body, from, size);
      case GZIP -> {
        try (InputStream in =
            new GZIPInputStream(new ByteArrayInputStream(body, from, body.length - from))) {
          // Asking for a byte more makes the stream check its sum.
          yield BytesInput.from(in.readNBytes(size + 1));
        }
      }
      default ->
          throw Checks.invalid(
              "%s is packed with %s, which is not known here. Save it with snappy, zstd or gzip.",
              source, column.getCodec());
    };
  }

  /**
   * Under the older name Hadoop writes blocks with their lengths, and fastparquet one block
   * without.
   */
  private static BytesInput unpackOldLz4(byte[] body, int from, int size) {
    ByteBuffer blocks = ByteBuffer.wrap(body, from, body.length - from);
    byte[] plain = new byte[size];
    Decompressor codec = new Lz4Decompressor();
    try {
      for (int done = 0; done < size; ) {
        int end = done + Objects.checkIndex(blocks.getInt() - 1, size - done) + 1;
        while (done < end) {
          int length = blocks.getInt();
          done += codec.decompress(body, blocks.position(), length, plain, done, end - done);
          blocks.position(blocks.position() + length);
        }
      }
      return BytesInput.from(plain);
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | BufferUnderflowException
        | MalformedInputException unframed) {
      return unpack(codec, body, from, size);
    }
  }

  private static BytesInput unpack(Decompressor codec, byte[] body, int from, int size) {
    byte[] plain = new byte[size];
    return BytesInput.from(
        plain, 0, codec.decompress(body, from, body.length - from, plain, 0, size));
  }
}
