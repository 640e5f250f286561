package dev.tendril.storage.internal.build;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.Mapping;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Hands out zeroed pages: from the heap while the budget lasts, and then from mapped temporary
 * files. Until {@link #releaseIndexes}, half of the budget is kept for the terms' hash indexes.
 */
final class Scratch implements AutoCloseable {
  static final int PAGE_BYTES = 1 << 16;
  private static final int FIRST_FILE_BYTES = 1 << 20;
  private static final int LARGEST_FILE_BYTES = 1 << 26;

  final Disk disk;
  final long budget;
  private final long number;
  private final Deque<ByteBuffer> free = new ArrayDeque<>();
  private final Deque<int[]> freeOnHeap = new ArrayDeque<>();
  private final Queue<Mapping> mappings = new ConcurrentLinkedQueue<>();
  private final List<ByteBuffer> pages = new ArrayList<>();
  private final IdentityHashMap<ByteBuffer, IntBuffer> intViews = new IdentityHashMap<>();
  private final byte[] zeros = new byte[PAGE_BYTES];
  private ByteBuffer unused = ByteBuffer.allocate(0);
  private long roomForPages;
  private long roomForIndexes;
  private int files;
  private boolean closed;
  private @Nullable Background<ByteBuffer> comingFile;

  Scratch(Disk disk, long number, long budget) {
    this.disk = disk;
    this.number = number;
    this.budget = budget;
    roomForPages = budget / 2;
    roomForIndexes = budget / 2;
  }

  /** Takes room for an index, or gives it back if negative, and tells whether there was enough. */
  synchronized boolean reserveIndex(long bytes) {
    if (bytes > roomForIndexes) {
      return false;
    }
    roomForIndexes -= bytes;
    return true;
  }

  synchronized void releaseIndexes() {
    roomForPages += budget / 2;
  }

  synchronized ByteBuffer bytePage() {
    return reserveHeapPage() ? ByteBuffer.allocate(PAGE_BYTES) : mappedPage();
  }

  private boolean reserveHeapPage() {
    if (roomForPages < PAGE_BYTES) {
      return false;
    }
    roomForPages -= PAGE_BYTES;
    return true;
  }

  /** Returns a page of zeros, or null if the heap may hold no more. */
  synchronized int @Nullable [] heapPage() {
    if (freeOnHeap.isEmpty()) {
      return reserveHeapPage() ? new int[PAGE_BYTES / Integer.BYTES] : null;
    }
    Arrays.fill(freeOnHeap.element(), 0);
    return freeOnHeap.pop();
  }

  /** Keeps a page for the next use, which spares the collector from copying another. */
  synchronized void release(int[] heapPage) {
    freeOnHeap.push(heapPage);
  }

  /** Returns a mapped page as ints. */
  synchronized IntBuffer asInts(ByteBuffer page) {
    return intViews.computeIfAbsent(page, ByteBuffer::asIntBuffer);
  }

  synchronized ByteBuffer mappedPage() {
    if (closed) {
      throw new ClosedException("import");
    }
    if (!free.isEmpty()) {
      return free.pop().put(0, zeros);
    }
    if (!unused.hasRemaining()) {
      unused = nextFile();
    }
    ByteBuffer page = unused.slice(unused.position(), PAGE_BYTES).order(ByteOrder.nativeOrder());
    unused.position(unused.position() + PAGE_BYTES);
    pages.add(page);
    return page;
  }

  synchronized void release(ByteBuffer page) {
    if (page.isDirect()) {
      free.push(page);
    } else {
      roomForPages += PAGE_BYTES;
    }
  }

  synchronized boolean hasSpilled() {
    return files > 0;
  }

  synchronized String newFileName() {
    return FileKind.scratchName(number, files++);
  }

  /** Waits until no thread touches the temporary files, so that they can be deleted. */
  synchronized void awaitQuiet() {
    if (comingFile != null) {
      comingFile.awaitEnd();
    }
  }

  /** Unmaps and deletes the temporary files. No other thread may still use a page. */
  @Override
  public synchronized void close() {
    closed = true;
    awaitQuiet();
    // Whoever has kept a page, against the rules, now gets an exception instead of a crash.
    pages.forEach(page -> page.limit(0));
    intViews.values().forEach(ints -> ints.limit(0));
    mappings.forEach(Mapping::unmap);
    mappings.clear();
    try {
      for (int file = 0; file < files; file++) {
        disk.delete(FileKind.scratchName(number, file));
      }
    } catch (IOException tryLater) {
      // They go with the other leftovers.
    }
  }

  /** Once the files are large, each is prepared while the one before it is filled. */
  private ByteBuffer nextFile() {
    int bytes = Math.min(LARGEST_FILE_BYTES, unused.capacity() * 2 + FIRST_FILE_BYTES);
    try {
      ByteBuffer file = comingFile != null ? comingFile.result() : map(newFileName(), bytes);
      if (bytes > LARGEST_FILE_BYTES / 2) {
        String name = newFileName();
        comingFile = Background.start("tendril-scratch", () -> map(name, LARGEST_FILE_BYTES));
      }
      return file;
    } catch (IOException e) {
      throw Failures.cannot("write to", disk, e);
    }
  }

  /** Writes real zeros, because a full disk under a sparse mapping would be a bus error. */
  private ByteBuffer map(String name, int bytes) throws IOException {
    try (Disk.Output output = disk.open(name)) {
      for (int at = 0; at < bytes; at += PAGE_BYTES) {
        output.write(at, zeros, 0, PAGE_BYTES);
      }
      Mapping mapping = disk.map(name, 0, bytes, true);
      mappings.add(mapping);
      return mapping.bytes();
    }
  }
}
