package dev.tendril.formats.internal.parquet;

import dev.tendril.importers.internal.BadRecord;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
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
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, read and decompressed one at a time. */
final class Pages implements PageReader {
  private final ColumnMetaData column;
  private final InputStream in;
  private final long[] heapLeft;
  private long held;
  private @Nullable PageHeader next;

  /** The columns of a row group share a count of the bytes that their pages may still take. */
  Pages(FileChannel file, ColumnMetaData column, long[] heapLeft) {
    this.column = column;
    this.heapLeft = heapLeft;
    long dictionary = column.getDictionary_page_offset();
    long data = column.getData_page_offset();
    this.in =
        new BufferedInputStream(
            streamFrom(
                file, dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data));
  }

  /** Reads by position, so that every column can be at a place of its own. */
  static InputStream streamFrom(FileChannel file, long start) {
    return new InputStream() {
      private long position = start;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = file.read(ByteBuffer.wrap(into, offset, Math.min(length, 1 << 20)), position);
        position += Math.max(count, 0);
        return count;
      }

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
      }
    };
  }

  @Override
  public long getTotalValueCount() {
    return column.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = Util.readPageHeader(in);
      if (!header.isSetDictionary_page_header()) {
        next = header;
        return null;
      }
      byte[] bytes = decompress(stored(header), 0, header.getUncompressed_page_size());
      held = 0; // The dictionary stays beside every later page.
      int count = header.getDictionary_page_header().getNum_values();
      if (count > bytes.length) {
        throw new IOException("a dictionary is shorter than it says");
      }
      return new DictionaryPage(BytesInput.from(bytes), count, Encoding.PLAIN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = next == null ? Util.readPageHeader(in) : next;
        next = null;
        byte[] stored = stored(header);
        if (header.isSetData_page_header() && header.getData_page_header().getNum_values() > 0) {
          return version1(header.getData_page_header(), stored, header.getUncompressed_page_size());
        }
        if (header.isSetData_page_header_v2()
            && header.getData_page_header_v2().getNum_values() > 0) {
          return version2(
              header.getData_page_header_v2(), stored, header.getUncompressed_page_size());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] stored(PageHeader header) throws IOException {
    heapLeft[0] += held;
    held = Math.max(header.getUncompressed_page_size(), header.getCompressed_page_size());
    heapLeft[0] -= held;
    if (heapLeft[0] < 0) {
      throw new BadRecord("The file's pages are so large that they need a larger heap (-Xmx).");
    }
    byte[] bytes = in.readNBytes(header.getCompressed_page_size());
    CRC32 checksum = new CRC32();
    if (header.isSetCrc()) {
      checksum.update(bytes);
    }
    if (bytes.length < header.getCompressed_page_size()
        || (int) checksum.getValue() != header.getCrc()) {
      throw new IOException("a page is cut short, or its checksum is wrong");
    }
    return bytes;
  }

  private DataPage version1(DataPageHeader header, byte[] stored, int size) throws IOException {
    return new DataPageV1(
        BytesInput.from(decompress(stored, 0, size)),
        header.getNum_values(),
        size,
        null,
        Encoding.valueOf(header.getRepetition_level_encoding().name()),
        Encoding.valueOf(header.getDefinition_level_encoding().name()),
        Encoding.valueOf(header.getEncoding().name()));
  }

  /** Here the levels stand before the values, and are never compressed. */
  private DataPage version2(DataPageHeaderV2 header, byte[] stored, int size) throws IOException {
    int repetitions = header.getRepetition_levels_byte_length();
    int levels = repetitions + header.getDefinition_levels_byte_length();
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(stored, 0, repetitions),
        BytesInput.from(stored, repetitions, levels - repetitions),
        Encoding.valueOf(header.getEncoding().name()),
        header.isIs_compressed()
            ? BytesInput.from(decompress(stored, levels, size - levels))
            : BytesInput.from(stored, levels, stored.length - levels),
        null);
  }

  private byte[] decompress(byte[] stored, int from, int size) throws IOException {
    CompressionCodec codec = column.getCodec();
    if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
      return Arrays.copyOfRange(stored, from, from + Math.min(size, stored.length - from));
    }
    byte[] plain = new byte[size];
    int length = stored.length - from;
    int count =
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor().decompress(stored, from, length, plain, 0, size);
          case ZSTD -> new ZstdDecompressor().decompress(stored, from, length, plain, 0, size);
          case LZ4_RAW -> new Lz4Decompressor().decompress(stored, from, length, plain, 0, size);
          case LZ4 -> hadoopLz4(stored, from, plain);
          case GZIP -> gunzip(new ByteArrayInputStream(stored, from, length), plain);
          default ->
              throw new BadRecord(
                  "Parquet's compression "
                      + codec
                      + " is not supported; save it with Snappy, zstd, gzip or LZ4.");
        };
    if (count != size) {
      throw new IOException("a page is shorter than it says");
    }
    return plain;
  }

  /** Hadoop puts the sizes of each block, plain and compressed, before it. */
  private static int hadoopLz4(byte[] stored, int from, byte[] plain) {
    ByteBuffer blocks = ByteBuffer.wrap(stored).position(from);
    Decompressor lz4 = new Lz4Decompressor();
    int filled = 0;
    while (blocks.hasRemaining()) {
      for (int end = filled + blocks.getInt(); filled < end; ) {
        int length = blocks.getInt();
        filled += lz4.decompress(stored, blocks.position(), length, plain, filled, end - filled);
        blocks.position(blocks.position() + length);
      }
    }
    return filled;
  }

  private static int gunzip(InputStream packed, byte[] plain) throws IOException {
    try (InputStream in = new GZIPInputStream(packed)) {
      int count = in.readNBytes(plain, 0, plain.length);
      return in.read() < 0 ? count : -1;
    }
  }
}
