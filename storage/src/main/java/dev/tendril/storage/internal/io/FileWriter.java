package dev.tendril.storage.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Monitor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Writes a {@link MappedFile} from front to back, once. Only {@link #finish} makes it valid. */
public final class FileWriter implements Closeable {
  /** A large file is synced as it grows, so that little is left to wait for at its end. */
  private static final long BYTES_BETWEEN_SYNCS = 32 << 20;

  private static final int BUFFER_BYTES = 1 << 18;

  /** Beyond this many bytes, another thread writes one buffer while the next is filled. */
  private static final long WRITE_BEHIND_FROM = 8 << 20;

  private static final int LARGE_BUFFER_BYTES = 1_000_000;

  private static final int BLOCK_BYTES = 1 << BlockChecksums.BLOCK_SHIFT;

  private final Disk.Output output;
  private final Monitor monitor;

  private final CRC32C crc = new CRC32C();
  private final IntArrayList checksums = new IntArrayList();
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private long flushed;
  private long flushedAtSync;
  private @Nullable Background<Boolean> syncing;

  /** The write under way, which gives its buffer back. */
  private @Nullable Background<ByteBuffer> writing;

  public FileWriter(Disk disk, FileId id, FileKind kind, Monitor monitor) throws IOException {
    this(disk, id.fileName(kind), id, kind, monitor);
  }

  /** Does the same under another name than the usual one. */
  public FileWriter(Disk disk, String name, FileId id, FileKind kind, Monitor monitor)
      throws IOException {
    this.output = disk.open(name);
    this.monitor = monitor;
    buffer.put(id.header(kind));
  }

  public long position() {
    return flushed + buffer.position();
  }

  /** Pads to a multiple of eight bytes, and returns the new section's offset. */
  public long startSection() throws IOException {
    while (position() % Long.BYTES != 0) {
      writeByte(0);
    }
    return position();
  }

  /** Writes a section of 8-byte fields, and returns its offset. */
  public long writeFields(long... fields) throws IOException {
    long section = startSection();
    for (long field : fields) {
      writeLong(field);
    }
    return section;
  }

  /** Writes a section of a count (8) and, for each string, a length (4) and UTF-8. */
  public long writeStrings(Collection<String> strings) throws IOException {
    long section = writeFields(strings.size());
    for (String string : strings) {
      byte[] utf8 = string.getBytes(UTF_8);
      writeInt(utf8.length);
      write(utf8, 0, utf8.length);
    }
    return section;
  }

  public void writeByte(int value) throws IOException {
    makeRoom(Byte.BYTES);
    buffer.put((byte) value);
  }

  public void writeInt(int value) throws IOException {
    makeRoom(Integer.BYTES);
    buffer.putInt(value);
  }

  public void writeLong(long value) throws IOException {
    makeRoom(Long.BYTES);
    buffer.putLong(value);
  }

  /** Writes a few thousand numbers at most. */
  public void writeInts(int[] values, int count) throws IOException {
    makeRoom(count * Integer.BYTES);
    buffer.asIntBuffer().put(values, 0, count);
    buffer.position(buffer.position() + count * Integer.BYTES);
  }

  /** Writes a few thousand numbers at most. */
  public void writeLongs(long[] values, int count) throws IOException {
    makeRoom(count * Long.BYTES);
    buffer.asLongBuffer().put(values, 0, count);
    buffer.position(buffer.position() + count * Long.BYTES);
  }

  public void write(byte[] bytes, int from, int length) throws IOException {
    if (length <= buffer.remaining()) {
      buffer.put(bytes, from, length);
    } else {
      write(ByteBuffer.wrap(bytes, from, length));
    }
  }

  public void write(ByteBuffer bytes) throws IOException {
    for (int at = bytes.position(); at < bytes.limit(); ) {
      makeRoom(1);
      int step = Math.min(bytes.limit() - at, buffer.remaining());
      buffer.put(bytes.slice(at, step));
      at += step;
    }
  }

  /** Writes the {@link BlockChecksums} and syncs the file. */
  public void finish(long root) throws IOException {
    long dataLength = startSection();
    checksumBuffer();
    if (dataLength % BLOCK_BYTES != 0) {
      checksums.add((int) crc.getValue());
    }
    for (int i = 0; i < checksums.size(); i++) {
      if (buffer.remaining() < Integer.BYTES) {
        flush();
      }
      buffer.putInt(checksums.getInt(i));
    }
    if (buffer.remaining() < BlockChecksums.FOOTER_BYTES) {
      flush();
    }
    int footer = buffer.position();
    long length = position() + BlockChecksums.FOOTER_BYTES;
    buffer.putLong(dataLength).putLong(root).putLong(length);
    crc.reset();
    crc.update(buffer.array(), footer, buffer.position() - footer);
    buffer.putInt((int) crc.getValue());
    flush();
    awaitSync();
    output.sync();
  }

  private void checksumBuffer() {
    for (int at = 0, step; at < buffer.position(); at += step) {
      int room = (int) (BLOCK_BYTES - (flushed + at) % BLOCK_BYTES);
      step = Math.min(room, buffer.position() - at);
      crc.update(buffer.array(), at, step);
      if (step == room) {
        checksums.add((int) crc.getValue());
        crc.reset();
      }
    }
  }

  private void makeRoom(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      monitor.checkCancelled();
      checksumBuffer();
      if (flushed < WRITE_BEHIND_FROM) {
        flush();
      } else {
        flushBehind();
      }
      if (flushed - flushedAtSync >= BYTES_BETWEEN_SYNCS
          && (syncing == null || syncing.hasEnded())) {
        startSync();
      }
    }
  }

  private void startSync() throws IOException {
    awaitSync();
    flushedAtSync = flushed;
    syncing =
        Background.start(
            "tendril-sync",
            () -> {
              output.sync();
              return true;
            });
  }

  /** A failure must be heard, since the system reports it to one sync only. */
  private void awaitSync() throws IOException {
    if (syncing != null) {
      syncing.result();
    }
  }

  private void flush() throws IOException {
    if (writing != null) {
      writing.result();
    }
    int length = buffer.position();
    writeOut(buffer, flushed);
    flushed += length;
  }

  private void flushBehind() throws IOException {
    ByteBuffer full = buffer;
    long offset = flushed;
    ByteBuffer free = writing == null ? null : writing.result();
    buffer =
        (free != null && free.capacity() == LARGE_BUFFER_BYTES)
            ? free
            : ByteBuffer.allocate(LARGE_BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    flushed += full.position();
    writing = Background.start("tendril-write", () -> writeOut(full, offset));
  }

  /** Empties a buffer in pieces, since the JDK copies each to native memory first. */
  private ByteBuffer writeOut(ByteBuffer full, long offset) throws IOException {
    for (int at = 0; at < full.position(); at += BUFFER_BYTES) {
      int length = Math.min(BUFFER_BYTES, full.position() - at);
      output.write(offset + at, full.array(), full.arrayOffset() + at, length);
    }
    return full.clear();
  }

  @Override
  public void close() throws IOException {
    if (writing != null) {
      writing.awaitEnd();
    }
    if (syncing != null) {
      syncing.awaitEnd();
    }
    output.close();
  }
}
