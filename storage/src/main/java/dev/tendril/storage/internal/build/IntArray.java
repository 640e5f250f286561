package dev.tendril.storage.internal.build;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.io.FileWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ints in {@link Scratch} pages. All are zero at first, and pages of zeros take no room. */
final class IntArray {
  /** How many elements a loop takes out at a time, to work on them in a plain array. */
  static final int CHUNK = 2048;

  private static final int PAGE = Scratch.PAGE_BYTES / Integer.BYTES;
  private static final int SHIFT = Integer.numberOfTrailingZeros(PAGE);

  private final Scratch scratch;
  private int[] @Nullable [] heap = new int[0][];
  private @Nullable IntBuffer[] mapped = new IntBuffer[0];
  private final List<ByteBuffer> borrowed = new ArrayList<>();

  IntArray(Scratch scratch) {
    this.scratch = scratch;
  }

  private static int inPage(long index) {
    return (int) index & (PAGE - 1);
  }

  /** Tells whether nothing but zeros has been set. */
  boolean isUntouched() {
    return heap.length == 0;
  }

  int get(long index) {
    int page = (int) (index >>> SHIFT);
    if (page >= heap.length) {
      return 0;
    }
    int[] onHeap = heap[page];
    return onHeap != null ? onHeap[inPage(index)] : getOffHeap(page, index);
  }

  private int getOffHeap(int page, long index) {
    IntBuffer inFile = mapped[page];
    return inFile == null ? 0 : inFile.get(inPage(index));
  }

  void set(long index, int value) {
    int page = (int) (index >>> SHIFT);
    int[] onHeap = page < heap.length ? heap[page] : null;
    if (onHeap != null) {
      onHeap[inPage(index)] = value;
    } else if (value != 0 || page < heap.length) {
      setOffHeap(page, index, value);
    }
  }

  private void setOffHeap(int page, long index, int value) {
    IntBuffer inFile = page < mapped.length ? mapped[page] : null;
    if (inFile != null) {
      inFile.put(inPage(index), value);
    } else if (value != 0) {
      write(index, new int[] {value}, 0, 1);
    }
  }

  /** Adds to an element, and returns what it was. */
  int getAndAdd(int index, int amount) {
    int before = get(index);
    set(index, before + amount);
    return before;
  }

  void read(long from, int[] into, int count) {
    for (int done = 0, step; done < count; done += step) {
      int page = (int) ((from + done) >>> SHIFT);
      step = Math.min(count - done, PAGE - inPage(from + done));
      int[] onHeap = page < heap.length ? heap[page] : null;
      IntBuffer inFile = page < mapped.length ? mapped[page] : null;
      if (onHeap != null) {
        System.arraycopy(onHeap, inPage(from + done), into, done, step);
      } else if (inFile != null) {
        inFile.get(inPage(from + done), into, done, step);
      } else {
        Arrays.fill(into, done, done + step, 0);
      }
    }
  }

  /** Returns the elements from an index on, read as unsigned. */
  ColumnWriter.Values from(int start) {
    return new ColumnWriter.Values() {
      private int[] narrow = {};

      @Override
      public void read(int from, long[] into, int count) {
        if (narrow.length < count) {
          narrow = new int[count];
        }
        IntArray.this.read((long) start + from, narrow, count);
        widen(narrow, into, count);
      }
    };
  }

  private static void widen(int[] narrow, long[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = Integer.toUnsignedLong(narrow[i]);
    }
  }

  /** Copies the elements at some indexes to a range of another array; the cache misses overlap. */
  void gather(int[] indexes, int count, IntArray into, int at) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      values[i] = get(indexes[i]);
    }
    into.write(at, values, 0, count);
  }

  /** Writes a range as it is, four bytes an element. */
  void writeTo(FileWriter out, int from, int to) throws IOException {
    int[] chunk = new int[Math.min(CHUNK, to - from)];
    for (int at = from, length; at < to; at += length) {
      length = Math.min(CHUNK, to - at);
      read(at, chunk, length);
      out.writeInts(chunk, length);
    }
  }

  void write(long at, int[] values, int from, int count) {
    for (int done = 0, step; done < count; done += step) {
      int page = (int) ((at + done) >>> SHIFT);
      step = Math.min(count - done, PAGE - inPage(at + done));
      if (page >= heap.length || (heap[page] == null && mapped[page] == null)) {
        allocate(page);
      }
      int[] onHeap = heap[page];
      if (onHeap != null) {
        System.arraycopy(values, from + done, onHeap, inPage(at + done), step);
      } else {
        requireNonNull(mapped[page]).put(inPage(at + done), values, from + done, step);
      }
    }
  }

  private void allocate(int page) {
    if (page >= heap.length) {
      heap = Arrays.copyOf(heap, 2 * page + 1);
      mapped = Arrays.copyOf(mapped, heap.length);
    }
    heap[page] = scratch.heapPage();
    if (heap[page] == null) {
      ByteBuffer bytes = scratch.mappedPage();
      borrowed.add(bytes);
      mapped[page] = scratch.asInts(bytes);
    }
  }

  /** Gives the pages back, which makes every element zero again. */
  void clear() {
    borrowed.forEach(scratch::release);
    borrowed.clear();
    for (int[] page : heap) {
      if (page != null) {
        scratch.release(page);
      }
    }
    heap = new int[0][];
    mapped = new IntBuffer[0];
  }
}
