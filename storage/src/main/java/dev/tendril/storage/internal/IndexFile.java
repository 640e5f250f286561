package dev.tendril.storage.internal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;

/** What an {@link Indexer} has written for one segment. It may be read while a snapshot may. */
public interface IndexFile {
  /** Returns the names of the parts, in the order written. */
  List<String> names();

  /** Returns a part in place: little-endian, and with its checksums verified. */
  ByteBuffer part(String name);

  long bytes();

  /** Returns what the indexer makes of the file in order to search it, which is made only once. */
  <T> T opened(Class<T> type, Function<IndexFile, T> opener);
}
