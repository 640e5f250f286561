package dev.tendril.storage.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.Byteable;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/**
 * Slots in a Chronicle Map from page numbers to pages. A call to the map costs many times what a
 * probe does, so each page is asked for once, as a flyweight over its entry. Entries of a constant
 * size never move. Only {@link ChronicleSupport} may name this class: the library is optional.
 */
final class ChronicleSlots implements Slots {
  private static final int PAGE_SHIFT = 15;
  private static final int PAGE_SLOTS = 1 << PAGE_SHIFT;
  private static final int PAGE_BYTES = PAGE_SLOTS * Long.BYTES;

  /** A value of the map, read and written in place. */
  public static final class Page implements Byteable {
    private BytesStore<?, ?> bytes = BytesStore.empty();

    /** The map makes instances by reflection. */
    public Page() {}

    @Override
    @SuppressWarnings("rawtypes") // as the library declares it
    public void bytesStore(BytesStore store, long offset, long length) {
      // The map points the same store at other memory later, so this takes a view of its own.
      bytes = BytesStore.wrap(store.addressForRead(offset), length);
    }

    @Override
    public BytesStore<?, ?> bytesStore() {
      return bytes;
    }

    @Override
    public long offset() {
      return 0;
    }

    @Override
    public long maxSize() {
      return PAGE_BYTES;
    }
  }

  private final ChronicleMap<Integer, Page> map;
  private final BytesStore<?, ?>[] pages;
  private final @Nullable Path file;

  private ChronicleSlots(
      ChronicleMap<Integer, Page> map, @Nullable Path file, int pageCount, Page zeros) {
    this.file = file;
    this.map = map;
    pages = new BytesStore<?, ?>[pageCount];
    for (int page = 0; page < pageCount; page++) {
      map.put(page, zeros);
      pages[page] = map.getUsing(page, new Page()).bytes;
    }
  }

  /** Creates at least {@code count} slots in a new file, or in memory if there is no path. */
  static Slots create(@Nullable Path file, int count) throws IOException {
    int pageCount = (count + PAGE_SLOTS - 1) >>> PAGE_SHIFT;
    Page zeros = new Page();
    zeros.bytes = BytesStore.wrap(new byte[PAGE_BYTES]);
    var builder =
        ChronicleMap.of(Integer.class, Page.class)
            .constantValueSizeBySample(zeros)
            .entryAndValueOffsetAlignment(Long.BYTES)
            .actualSegments(1)
            .entries(pageCount)
            .checksumEntries(false)
            .putReturnsNull(true)
            .skipCloseOnExitHook(true);
    if (file == null) {
      return new ChronicleSlots(builder.create(), file, pageCount, zeros);
    }
    long room = Files.getFileStore(file.toAbsolutePath().getParent()).getUsableSpace();
    if (room < 2L * pageCount * PAGE_BYTES) {
      throw new IOException("no space left on the device for the term table");
    }
    return new ChronicleSlots(builder.createPersistedTo(file.toFile()), file, pageCount, zeros);
  }

  @Override
  public int count() {
    return pages.length << PAGE_SHIFT;
  }

  @Override
  public long get(int slot) {
    return pages[slot >>> PAGE_SHIFT].readLong(offsetOf(slot));
  }

  @Override
  public void set(int slot, long entry) {
    pages[slot >>> PAGE_SHIFT].writeLong(offsetOf(slot), entry);
  }

  private static long offsetOf(int slot) {
    return (long) (slot & (PAGE_SLOTS - 1)) * Long.BYTES;
  }

  @Override
  public void close() {
    map.close();
    try {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException stillMapped) {
      // It goes with the other temporary files.
    }
  }
}
