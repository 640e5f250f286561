package dev.tendril.storage.internal;

import dev.tendril.storage.Monitor;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Derives data from the values of a segment. A module offers one through {@code ServiceLoader}.
 *
 * <p>The result is written once, before its segment is published, and is deleted with it. It may be
 * missing, as it is if the writer lacked the module, and then a reader scans the {@link Slice}.
 */
public interface Indexer {
  /** Takes the named parts of an {@link IndexFile}, each of less than 1 GiB. */
  interface Parts {
    /** Starts the next part. */
    void start(String name) throws IOException;

    void write(ByteBuffer bytes) throws IOException;
  }

  /** Returns the {@link Index#kind} that it writes. */
  String kind();

  /** Tells whether a slice has any value that an index is about. */
  boolean covers(Index index, Slice slice);

  /** Writes an index of a slice, in about this many bytes of heap. */
  void write(Index index, Slice slice, Parts out, long budget, Monitor monitor) throws IOException;
}
