package dev.tendril.engine.internal.memory;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.TendrilException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Blocks of rows in a temporary file. The system removes the file when it is closed, and also when
 * the process dies. One thread writes it, and any may then read it.
 */
public final class SpillFile implements AutoCloseable {
  private final FileChannel channel;

  /** Where each block ends. */
  private final LongArrayList ends = LongArrayList.of(0);

  SpillFile() {
    try {
      channel = openTemporary();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Opens a new temporary file to read and write, which closing deletes. */
  public static FileChannel openTemporary() throws IOException {
    return FileChannel.open(
        Files.createTempFile("tendril-", ".spill"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  public int blocks() {
    return ends.size() - 1;
  }

  /** Appends some slots of a batch as one block. */
  public void write(Batch batch, int[] slots) {
    ByteBuffer bytes = RowCodec.encode(batch, slots);
    long at = ends.getLong(blocks());
    try {
      while (bytes.hasRemaining()) {
        at += channel.write(bytes, at);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    ends.add(at);
  }

  /** Reads a block into a batch of {@code width} slots. */
  public Batch read(int block, int[] slots, int width) {
    long start = ends.getLong(block);
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(ends.getLong(block + 1) - start));
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, start + bytes.position()) < 0) {
          throw new java.io.EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return RowCodec.decode(bytes.flip(), slots, width);
  }

  boolean isClosed() {
    return !channel.isOpen();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static TendrilException failure(IOException cause) {
    if (cause instanceof java.nio.channels.ClosedChannelException) {
      return new CancelledException("The query was cancelled.");
    }
    return new TendrilException(
        "The query outgrew its memory budget, and could not use a temporary file in "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + cause.getMessage(),
        cause);
  }
}
