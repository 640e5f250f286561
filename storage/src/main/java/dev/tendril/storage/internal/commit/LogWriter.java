package dev.tendril.storage.internal.commit;

import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Appends commits to a log. */
final class LogWriter implements Closeable {
  private static final int LEAST_GROWTH = 1 << 12;
  private static final int MOST_GROWTH = 1 << 20;

  private final FileId id;
  private final Disk.Output output;
  private long end;
  private long durable;

  /** Zeros are written ahead, so that most syncs need not record a new length. */
  private long zeroedTo;

  /** Whether the bytes after the end may hold some of a commit that failed. */
  private boolean dirty;

  private LogWriter(FileId id, Disk.Output output, long end) {
    this.id = id;
    this.output = output;
    this.end = end;
    durable = end;
    zeroedTo = end;
  }

  /** Writes a durable log that starts with these commits. */
  static LogWriter create(Disk disk, FileId id, List<byte[]> commits) throws IOException {
    LogWriter log = open(disk, id, FileId.HEADER_BYTES);
    try {
      log.output.write(0, id.header(FileKind.LOG), 0, FileId.HEADER_BYTES);
      for (byte[] commit : commits) {
        log.append(commit, false);
      }
      log.sync();
      return log;
    } catch (IOException e) {
      log.close();
      throw e;
    }
  }

  /** Goes on with a log whose whole commits end at a position. */
  static LogWriter open(Disk disk, FileId id, long end) throws IOException {
    return new LogWriter(id, disk.open(id.fileName(FileKind.LOG)), end);
  }

  long end() {
    return end;
  }

  /** Adds a commit. If that fails, it is taken out again, at the latest by the next call. */
  void append(byte[] commit, boolean sync) throws IOException {
    if (dirty) {
      trim();
    }
    byte[] record = LogRecord.encode(id, end, durable, commit);
    long recordEnd = end + record.length;
    try {
      output.write(end, record, 0, record.length);
      if (recordEnd > zeroedTo) {
        int growth = (int) Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, recordEnd / 2));
        output.write(recordEnd, new byte[growth], 0, growth);
        zeroedTo = recordEnd + growth;
      }
      if (sync) {
        output.sync();
        durable = recordEnd;
      }
      end = recordEnd;
    } catch (IOException e) {
      try {
        trim();
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /** Cuts off all that follows the last commit, and makes the rest durable. */
  void trim() throws IOException {
    dirty = true;
    output.truncate(end);
    zeroedTo = end;
    sync();
    dirty = false;
  }

  private void sync() throws IOException {
    output.sync();
    durable = end;
  }

  @Override
  public void close() throws IOException {
    output.close();
  }
}
