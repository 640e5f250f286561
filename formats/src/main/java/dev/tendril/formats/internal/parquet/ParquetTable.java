package dev.tendril.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ByteSource;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.table.Heading;
import dev.tendril.importers.internal.table.InputTable;
import dev.tendril.importers.internal.table.Layout;
import dev.tendril.importers.internal.table.TableRow;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Prefixes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. A row's number stands for its line. */
final class ParquetTable implements InputTable {
  private static final int TAIL_BYTES = Integer.BYTES + 4;

  /** A footer takes some twenty times its size once it has been parsed. */
  private static final int FOOTER_SHARE_OF_HEAP = 40;

  private final Input input;
  private final FileMetaData footer;
  private final List<Leaf> leaves;

  /** The columns that follow the stored ones. */
  private final List<ImpliedColumn> implied;

  /** The columns of text whose heading names a type that Parquet lacks. */
  private final BitSet spelled = new BitSet();

  ParquetTable(Input input) throws IOException {
    this.input = input;
    try (FileChannel file = FileChannel.open(input.file())) {
      this.footer = readFooter(file);
      this.leaves = Leaf.of(footer.getSchema());
      this.implied = ImpliedColumn.of(input, footer, leaves.stream().map(Leaf::name).toList());
    } catch (IOException | RuntimeException e) {
      throw failure(0, e);
    }
    for (int i = 0; i < leaves.size(); i++) {
      Leaf leaf = leaves.get(i);
      Heading heading = Heading.parse(leaf.name(), Prefixes.NONE);
      boolean isText = leaf.element().getType() == Type.BYTE_ARRAY && !leaf.isList();
      spelled.set(i, isText && (heading.type() != null || heading.holdsLabels()));
      if (leaf.descriptor().getMaxRepetitionLevel() > 1) {
        input.note("The lists within lists in " + BadRecord.quote(leaf.name()) + " are flattened.");
      }
    }
  }

  private static FileMetaData readFooter(FileChannel file) throws IOException {
    long end = file.size() - TAIL_BYTES;
    byte[] tail =
        end < 0 ? new byte[TAIL_BYTES] : Pages.streamFrom(file, end).readNBytes(TAIL_BYTES);
    String magic = new String(tail, Integer.BYTES, 4, ISO_8859_1);
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (magic.equals("PARE")) {
      throw new BadRecord("The Parquet file is encrypted.");
    }
    if (!magic.equals(Parquet.MAGIC) || length < 0 || length > end) {
      throw new IOException("its footer is missing");
    }
    if (length > Runtime.getRuntime().maxMemory() / FOOTER_SHARE_OF_HEAP) {
      throw new BadRecord("The file's footer is so large that it needs a larger heap (-Xmx).");
    }
    return Util.readFileMetaData(
        new BufferedInputStream(Pages.streamFrom(file, end - length)), length);
  }

  /** The library meets damage with all kinds of exception. */
  private TendrilException failure(long row, Exception e) {
    if (Thread.currentThread().isInterrupted()) {
      return ByteSource.interrupted();
    }
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof TendrilException)) {
      cause = cause.getCause();
    }
    if (cause instanceof TendrilException ours) {
      return ours;
    }
    return input.error(
        row,
        cause instanceof BadRecord bad
            ? bad.reason()
            : "The Parquet file is truncated or damaged: "
                + BadRecord.quote(String.valueOf(cause.getMessage()))
                + ".");
  }

  @Override
  public String name() {
    return InputTable.nameOf(input);
  }

  @Override
  public boolean hasFixedHeader() {
    return true;
  }

  @Override
  public Cells cells(int column) {
    if (column >= leaves.size()) {
      return Cells.UNTYPED;
    }
    return spelled.get(column) ? Cells.TEXT : Cells.TYPED;
  }

  @Override
  public boolean holdsLists(int column) {
    return column < leaves.size() && leaves.get(column).isList();
  }

  @Override
  public List<Top> tops() throws IOException {
    List<TableRow> rows = new ArrayList<>();
    rows.add(
        new TableRow.Text(
            0,
            Stream.concat(
                    leaves.stream().map(Leaf::name), implied.stream().map(ImpliedColumn::name))
                .toList()));
    BitSet all = new BitSet();
    all.set(0, leaves.size());
    read(all, TOP_ROWS, row -> rows.add(new TableRow.Text(row.line(), row.cells())));
    return List.of(new Top(rows));
  }

  @Override
  public void forEachRow(
      Layout layout, BitSet columns, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException {
    read(columns, Long.MAX_VALUE, visitor);
  }

  private void read(BitSet columns, long limit, Consumer<TableRow> visitor) throws IOException {
    try (FileChannel file = FileChannel.open(input.file())) {
      Current row = new Current(columns);
      for (RowGroup group : footer.getRow_groups()) {
        for (long i = 0; i < group.getNum_rows() && row.number < limit; i++) {
          try {
            if (i == 0) {
              row.open(file, group);
            }
            row.advance();
          } catch (RuntimeException e) {
            throw failure(row.number + 1, e);
          }
          if (row.number % 4096 == 1) {
            input.progress(row.number, footer.getNum_rows());
          }
          visitor.accept(row);
        }
      }
    }
  }

  /** The row at which the cursors stand. */
  private final class Current implements TableRow {
    private final int[] wanted;
    private final @Nullable Cursor[] cursors = new Cursor[leaves.size()];
    long number;

    /** Each row group has dictionaries of its own, whose codes follow those of the last. */
    private long firstCode;

    Current(BitSet columns) {
      wanted = columns.stream().filter(column -> column < cursors.length).toArray();
    }

    void open(FileChannel file, RowGroup group) {
      long[] heapLeft = {Runtime.getRuntime().maxMemory() / 3};
      firstCode +=
          Arrays.stream(cursors)
              .filter(Objects::nonNull)
              .mapToInt(Cursor::dictionarySize)
              .max()
              .orElse(0);
      Arrays.fill(cursors, null);
      for (int column : wanted) {
        ColumnChunk chunk = group.getColumns().get(column);
        if (chunk.isSetFile_path() || chunk.isSetCrypto_metadata()) {
          throw new BadRecord("A column is encrypted, or lies in another file.");
        }
        if (chunk.getMeta_data().getNum_values() < group.getNum_rows()) {
          throw new IllegalArgumentException("a column has fewer values than rows");
        }
        cursors[column] =
            new Cursor(
                leaves.get(column),
                new Pages(file, chunk.getMeta_data(), heapLeft),
                Runtime.getRuntime().maxMemory() / 8 / wanted.length);
      }
    }

    void advance() {
      for (int column : wanted) {
        requireNonNull(cursors[column]).advance();
      }
      number++;
    }

    @Override
    public long line() {
      return number;
    }

    @Override
    public List<String> cells() {
      return IntStream.range(0, cursors.length + implied.size()).mapToObj(this::cell).toList();
    }

    @Override
    public String cell(int column) {
      if (column >= cursors.length) {
        return implied.get(column - cursors.length).cells().apply(number - 1);
      }
      Cursor cursor = column < 0 ? null : cursors[column];
      return cursor == null ? "" : cursor.text();
    }

    @Override
    public long code(int column) {
      int code = column < cursors.length ? requireNonNull(cursors[column]).code() : -1;
      return code < 0 ? -1 : firstCode + code;
    }

    @Override
    public List<String> members(int column) {
      return requireNonNull(cursors[column]).members();
    }

    @Override
    public @Nullable List<PropertyValue> values(int column) {
      Cursor cursor = column < cursors.length ? cursors[column] : null;
      return cursor == null || spelled.get(column) ? null : cursor.values();
    }
  }
}
