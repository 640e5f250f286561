package dev.tendril.storage.internal.build;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Term keys, one after another in {@link Scratch} pages. It belongs to one thread at a time. */
final class KeyList {
  private static final int PAGE = Scratch.PAGE_BYTES;
  private static final int SHIFT = Integer.numberOfTrailingZeros(PAGE);

  private final Scratch scratch;
  private final LongArray ends;
  private ByteBuffer[] pages = {};
  private byte[] loaded = new byte[1 << 8];
  private long end;
  private int size;

  KeyList(Scratch scratch) {
    this.scratch = scratch;
    ends = new LongArray(scratch);
  }

  int size() {
    return size;
  }

  void add(byte[] key, int from, int to) {
    for (int done = from, step; done < to; done += step, end += step) {
      if (inPage(end) == 0) {
        addPage();
      }
      step = Math.min(to - done, PAGE - inPage(end));
      page(end).put(inPage(end), key, done, step);
    }
    ends.set(++size, end);
  }

  private void addPage() {
    int page = (int) (end >>> SHIFT);
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page + 1);
    }
    pages[page] = scratch.bytePage();
  }

  /** Copies a key to the start of {@link #loaded}, and returns its length. */
  int load(int index) {
    long at = ends.get(index);
    int length = (int) (ends.get(index + 1) - at);
    if (loaded.length < length) {
      loaded = new byte[length];
    }
    for (int done = 0, step; done < length; done += step, at += step) {
      step = Math.min(length - done, PAGE - inPage(at));
      page(at).get(inPage(at), loaded, done, step);
    }
    return length;
  }

  byte[] loaded() {
    return loaded;
  }

  boolean holds(int index, byte[] key, int from, int to) {
    int length = load(index);
    return Arrays.equals(loaded, 0, length, key, from, to);
  }

  /** Gives the pages back. The list must not be used afterwards. */
  void clear() {
    for (ByteBuffer page : pages) {
      if (page != null) {
        scratch.release(page);
      }
    }
    pages = new ByteBuffer[0];
    ends.clear();
  }

  private ByteBuffer page(long at) {
    return pages[(int) (at >>> SHIFT)];
  }

  private static int inPage(long at) {
    return (int) at & (PAGE - 1);
  }
}
