package dev.tendril.storage.internal.build;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Ints in {@link Scratch} pages. All are zero at first, and pages of zeros take no room. */
final class IntArray {
  private static final int PAGE = Scratch.PAGE_BYTES / Integer.BYTES;
  private static final int SHIFT = Integer.numberOfTrailingZeros(PAGE);

  private final Scratch scratch;
  private int[] @Nullable [] heap = new int[0][];
  private @Nullable ByteBuffer[] mapped = new ByteBuffer[0];

  IntArray(Scratch scratch) {
    this.scratch = scratch;
  }

  int get(int index) {
    int page = index >>> SHIFT;
    if (page >= heap.length) {
      return 0;
    }
    int[] onHeap = heap[page];
    if (onHeap != null) {
      return onHeap[index & (PAGE - 1)];
    }
    ByteBuffer inFile = mapped[page];
    return inFile == null ? 0 : inFile.getInt((index & (PAGE - 1)) * Integer.BYTES);
  }

  void set(int index, int value) {
    int page = index >>> SHIFT;
    int[] onHeap = page < heap.length ? heap[page] : null;
    if (onHeap != null) {
      onHeap[index & (PAGE - 1)] = value;
      return;
    }
    ByteBuffer inFile = page < mapped.length ? mapped[page] : null;
    if (inFile != null) {
      inFile.putInt((index & (PAGE - 1)) * Integer.BYTES, value);
    } else if (value != 0) {
      allocate(page);
      set(index, value);
    }
  }

  /** Adds one to an element, and returns what it was. */
  int increment(int index) {
    int before = get(index);
    set(index, before + 1);
    return before;
  }

  private void allocate(int page) {
    if (page >= heap.length) {
      heap = Arrays.copyOf(heap, 2 * page + 1);
      mapped = Arrays.copyOf(mapped, heap.length);
    }
    if (scratch.reserveHeapPage()) {
      heap[page] = new int[PAGE];
    } else {
      mapped[page] = scratch.mappedPage();
    }
  }

  /** Gives the pages back, which makes every element zero again. */
  void clear() {
    for (int page = 0; page < heap.length; page++) {
      ByteBuffer inFile = mapped[page];
      if (inFile != null) {
        scratch.release(inFile);
      } else if (heap[page] != null) {
        scratch.releaseHeapPage();
      }
    }
    heap = new int[0][];
    mapped = new ByteBuffer[0];
  }
}
