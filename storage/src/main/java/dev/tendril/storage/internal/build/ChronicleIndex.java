package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/**
 * An index in a Chronicle Map. Its keys are a hash and a count of the earlier terms with that hash,
 * so that entries have one size however long the terms are. Only {@link ChronicleSupport} may name
 * this class, because the library is optional.
 */
final class ChronicleIndex implements TermIndex {
  private static final int BYTES_PER_ENTRY = 40;

  private final ChronicleMap<Long, Integer> map;
  private final long capacity;

  private ChronicleIndex(ChronicleMap<Long, Integer> map, long capacity) {
    this.map = map;
    this.capacity = capacity;
  }

  /** Creates an index in a new file, or in memory if there is no path. */
  static TermIndex create(@Nullable Path file, long capacity) throws IOException {
    var builder =
        ChronicleMap.of(Long.class, Integer.class)
            .entries(capacity)
            .maxBloatFactor(2)
            .checksumEntries(false)
            .skipCloseOnExitHook(true);
    if (file == null) {
      return new ChronicleIndex(builder.create(), capacity);
    }
    long room = Files.getFileStore(file.toAbsolutePath().getParent()).getUsableSpace();
    if (room < capacity * BYTES_PER_ENTRY) {
      throw new IOException("no space left on the device for the term table");
    }
    return new ChronicleIndex(builder.createPersistedTo(file.toFile()), capacity);
  }

  @Override
  public int findOrAdd(int hash, KeyList keys, byte[] key, int from, int to, int next) {
    for (long place = firstKey(hash); ; place++) {
      Integer number = next == ABSENT ? map.get(place) : map.putIfAbsent(place, next);
      if (number == null || keys.holds(number, key, from, to)) {
        return number == null ? ABSENT : number;
      }
    }
  }

  @Override
  public void add(int hash, int number) {
    long key = firstKey(hash);
    while (map.putIfAbsent(key, number) != null) {
      key++;
    }
  }

  private static long firstKey(int hash) {
    return (long) hash << Integer.SIZE;
  }

  @Override
  public long capacity() {
    return capacity;
  }

  @Override
  public void close() {
    map.close();
  }
}
