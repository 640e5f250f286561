package dev.tendril.storage.internal.table;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.IndexFile;
import dev.tendril.storage.internal.Indexer;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An {@link IndexFile} on a disk.
 *
 * <p>Fields of its root: the strings that name the parts, and then each part's offset and length.
 */
public final class MappedIndex implements IndexFile {
  final MappedFile file;
  private final List<String> names;
  private volatile @Nullable Object opened;

  /** Writes the parts of one file. */
  public static final class Writer implements Indexer.Parts {
    private final FileWriter out;
    private final List<String> names = new ArrayList<>();
    private final LongList fields = new LongArrayList(new long[1]);

    public Writer(FileWriter out) {
      this.out = out;
    }

    @Override
    public void start(String name) throws IOException {
      names.add(name);
      fields.add(out.startSection());
      fields.add(0);
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
      out.write(bytes);
      fields.set(fields.size() - 1, out.position() - fields.getLong(fields.size() - 2));
    }

    public void finish() throws IOException {
      fields.set(0, out.writeStrings(names));
      out.finish(out.writeFields(fields.toLongArray()));
    }
  }

  MappedIndex(MappedFile file) {
    this.file = file;
    try {
      names = List.copyOf(file.strings(file.field(file.root(), 0)));
    } catch (RuntimeException damage) {
      file.unmap();
      throw damage;
    }
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public ByteBuffer part(String name) {
    int first = 1 + 2 * Objects.checkIndex(names.indexOf(name), names.size());
    return file.view(
            file.field(file.root(), first), Math.toIntExact(file.field(file.root(), first + 1)))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long bytes() {
    return file.length();
  }

  @Override
  public <T> T opened(Class<T> type, Function<IndexFile, T> opener) {
    // Threads may race, because what they open is the same.
    Object known = opened;
    if (known == null) {
      known = opener.apply(this);
      opened = known;
    }
    return type.cast(known);
  }

  /** Reads every block that has not been verified, and compares its checksum. */
  public void verifyChecksums(Monitor monitor) {
    file.verify(monitor);
  }
}
