package dev.tendril.storage.internal.build;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Term keys, one after another in {@link Scratch} pages. */
final class KeyList {
  private static final int PAGE = Scratch.PAGE_BYTES;

  private final Scratch scratch;
  private final List<ByteBuffer> pages = new ArrayList<>();
  private final LongArray starts;
  private int size;

  KeyList(Scratch scratch) {
    this.scratch = scratch;
    starts = new LongArray(scratch);
  }

  int size() {
    return size;
  }

  void add(byte[] key, int from, int to) {
    long at = starts.get(size);
    for (int done = from; done < to; ) {
      if (at == (long) pages.size() * PAGE) {
        pages.add(scratch.reserveHeapPage() ? ByteBuffer.allocate(PAGE) : scratch.mappedPage());
      }
      int step = Math.min(to - done, PAGE - inPage(at));
      page(at).put(inPage(at), key, done, step);
      done += step;
      at += step;
    }
    starts.set(++size, at);
  }

  byte[] get(int index) {
    long at = starts.get(index);
    byte[] key = new byte[(int) (starts.get(index + 1) - at)];
    for (int done = 0; done < key.length; ) {
      int step = Math.min(key.length - done, PAGE - inPage(at));
      page(at).get(inPage(at), key, done, step);
      done += step;
      at += step;
    }
    return key;
  }

  boolean holds(int index, byte[] key, int from, int to) {
    long at = starts.get(index);
    int length = to - from;
    if (starts.get(index + 1) - at != length) {
      return false;
    }
    ByteBuffer page = page(at);
    if (!page.hasArray() || length > PAGE - inPage(at)) {
      return Arrays.equals(get(index), 0, length, key, from, to);
    }
    int start = page.arrayOffset() + inPage(at);
    return Arrays.equals(page.array(), start, start + length, key, from, to);
  }

  private ByteBuffer page(long at) {
    return pages.get((int) (at / PAGE));
  }

  private static int inPage(long at) {
    return (int) at & (PAGE - 1);
  }
}
