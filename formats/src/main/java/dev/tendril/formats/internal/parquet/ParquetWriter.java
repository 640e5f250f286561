package dev.tendril.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.write.ExportedGraph;
import dev.tendril.importers.internal.write.Tabulation;
import dev.tendril.storage.Vocabulary;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;

/** Writes a table with Snappy, in row groups that are small enough to be one page a column. */
final class ParquetWriter {
  private static final int GROUP_ROWS = 1 << 20;
  private static final long GROUP_CHARS = 1 << 24;

  private final ExportedGraph graph;
  private final CountingOutputStream out;
  private final List<SchemaElement> schema = new ArrayList<>();
  private final List<Leaf> leaves;

  /** Ids repeat, and the library's limit for a dictionary holds too few of them. */
  private final ParquetProperties properties =
      ParquetProperties.builder().withDictionaryPageSize(1 << 22).build();

  private final List<RowGroup> groups = new ArrayList<>();

  // The row group in hand.
  private final List<ValuesWriter> levels = new ArrayList<>();
  private final List<ValuesWriter> values = new ArrayList<>();
  private int rows;
  private long chars;

  private ParquetWriter(ExportedGraph graph, Tabulation table, OutputStream out) {
    this.graph = graph;
    this.out = new CountingOutputStream(out);
    schema.add(new SchemaElement("graph").setNum_children(table.header().size()));
    for (int i = 0; i < table.header().size(); i++) {
      schema.add(element(table.header().get(i), table.types().get(i)));
    }
    this.leaves = Leaf.of(schema);
  }

  static void write(ExportedGraph graph, Tabulation table, OutputStream out) throws IOException {
    ParquetWriter writer = new ParquetWriter(graph, table, out);
    writer.out.write(Parquet.MAGIC.getBytes(ISO_8859_1));
    table.forEachRow(writer::row);
    writer.endGroup();
    writer.footer();
  }

  private static SchemaElement element(String name, ValueType type) {
    SchemaElement element =
        new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (type.kind()) {
      case BOOLEAN -> element.setType(Type.BOOLEAN);
      case LONG -> element.setType(Type.INT64);
      case DOUBLE, NUMBER -> element.setType(Type.DOUBLE);
      case TYPED, MOMENT ->
          type.detail().equals(Vocabulary.DATE)
              ? element.setType(Type.INT32).setConverted_type(ConvertedType.DATE)
              : element
                  .setType(Type.INT64)
                  .setLogicalType(
                      LogicalType.TIMESTAMP(
                          new TimestampType(
                              type.equals(Tabulation.UTC_MOMENT),
                              TimeUnit.MICROS(new MicroSeconds()))));
      case STRING, TAGGED -> element.setType(Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
    };
  }

  private void row(List<String> cells) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      if (rows == 0) {
        ColumnDescriptor column = leaves.get(i).descriptor();
        levels.add(properties.newDefinitionLevelWriter(column));
        values.add(properties.newValuesWriter(column));
      }
      String cell = cells.get(i);
      levels.get(i).writeInteger(cell.isEmpty() ? 0 : 1);
      chars += Math.max(cell.length(), 1);
      if (!cell.isEmpty()) {
        value(leaves.get(i).element(), cell, values.get(i));
      }
    }
    if (++rows == GROUP_ROWS || chars > GROUP_CHARS) {
      endGroup();
    }
  }

  private void value(SchemaElement column, String cell, ValuesWriter writer) {
    switch (column.getType()) {
      case BOOLEAN -> writer.writeBoolean(Boolean.parseBoolean(cell));
      case INT64 ->
          writer.writeLong(column.isSetLogicalType() ? micros(cell) : Long.parseLong(cell));
      case INT32 -> writer.writeInteger((int) LocalDate.parse(cell).toEpochDay());
      case DOUBLE -> {
        graph.lose(
            "Integers written as doubles, since their column has both",
            Numbers.isInteger(cell) ? 1 : 0);
        writer.writeDouble(Double.parseDouble(cell.replace("INF", "Infinity")));
      }
      default -> writer.writeBytes(Binary.fromConstantByteArray(cell.getBytes(UTF_8)));
    }
  }

  private static long micros(String moment) {
    LocalDateTime time = LocalDateTime.parse(moment.replace("Z", ""));
    return time.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + time.get(ChronoField.MICRO_OF_SECOND);
  }

  private void endGroup() throws IOException {
    List<ColumnChunk> chunks = new ArrayList<>();
    long bytes = 0;
    for (int i = 0; i < values.size(); i++) {
      ColumnMetaData column = chunk(leaves.get(i), levels.get(i), values.get(i));
      chunks.add(new ColumnChunk(0).setMeta_data(column));
      bytes += column.getTotal_uncompressed_size();
    }
    if (rows > 0) {
      groups.add(new RowGroup(chunks, bytes, rows));
    }
    levels.clear();
    values.clear();
    rows = 0;
    chars = 0;
  }

  private ColumnMetaData chunk(Leaf leaf, ValuesWriter definitions, ValuesWriter data)
      throws IOException {
    // Only once it has given its bytes does a writer know whether its dictionary paid off.
    BytesInput page = BytesInput.concat(definitions.getBytes(), data.getBytes());
    Encoding encoding = Encoding.valueOf(data.getEncoding().name());
    byte[] pageBytes = toArray(page);
    DictionaryPage dictionary = data.toDictPageAndClose();
    long start = out.getByteCount();
    long plainSize = 0;
    if (dictionary != null) {
      PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE);
      header.setDictionary_page_header(
          new DictionaryPageHeader(dictionary.getDictionarySize(), Encoding.PLAIN_DICTIONARY));
      plainSize += page(header, toArray(dictionary.getBytes()));
    }
    long dataStart = out.getByteCount();
    PageHeader header = new PageHeader().setType(PageType.DATA_PAGE);
    header.setData_page_header(new DataPageHeader(rows, encoding, Encoding.RLE, Encoding.RLE));
    plainSize += page(header, pageBytes);
    ColumnMetaData column =
        new ColumnMetaData(
            leaf.element().getType(),
            List.of(Encoding.RLE, encoding),
            List.of(leaf.name()),
            CompressionCodec.SNAPPY,
            rows,
            plainSize,
            out.getByteCount() - start,
            dataStart);
    return dictionary == null ? column : column.setDictionary_page_offset(start);
  }

  private static byte[] toArray(BytesInput bytes) throws IOException {
    ByteArrayOutputStream array = new ByteArrayOutputStream((int) bytes.size());
    bytes.writeAllTo(array);
    return array.toByteArray();
  }

  /** Returns the size that the page and its header would have without compression. */
  private long page(PageHeader header, byte[] plain) throws IOException {
    SnappyCompressor snappy = new SnappyCompressor();
    byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
    int length = snappy.compress(plain, 0, plain.length, packed, 0, packed.length);
    CRC32 checksum = new CRC32();
    checksum.update(packed, 0, length);
    long start = out.getByteCount();
    Util.writePageHeader(
        header
            .setUncompressed_page_size(plain.length)
            .setCompressed_page_size(length)
            .setCrc((int) checksum.getValue()),
        out);
    long headerSize = out.getByteCount() - start;
    out.write(packed, 0, length);
    return headerSize + plain.length;
  }

  private void footer() throws IOException {
    long start = out.getByteCount();
    long count = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    Util.writeFileMetaData(
        new FileMetaData(1, schema, count, groups).setCreated_by("Tendril"), out);
    int length = (int) (out.getByteCount() - start);
    out.write(
        ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(length).array());
    out.write(Parquet.MAGIC.getBytes(ISO_8859_1));
  }
}
