package dev.tendril.importers.internal;

import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Loader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes whose names are one prefix and a small number by an array, which is quicker than
 * by hashing.
 */
final class NumberedNodes {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int NUMBER_BITS = 27;

  private final Loader loader;
  private final String prefix;

  /** Node ids plus one. */
  private int[][] pages = {};

  /** Scattered numbers would each take a page, so the pages get a sixteenth of the heap. */
  private long pagesLeft = Runtime.getRuntime().maxMemory() / 16 / (Integer.BYTES * PAGE_SIZE);

  NumberedNodes(Loader loader, String prefix) {
    this.prefix = prefix;
    this.loader = loader;
  }

  /** Returns the node that a number, which is not negative, names, adding it if it is new. */
  int node(long number) {
    int[] page = number >>> NUMBER_BITS == 0 ? page((int) (number >>> PAGE_BITS)) : null;
    if (page == null) {
      return loader.node(new Name(prefix + number));
    }
    int slot = (int) number & (PAGE_SIZE - 1);
    if (page[slot] == 0) {
      page[slot] = loader.node(new Name(prefix + number)) + 1;
    }
    return page[slot] - 1;
  }

  /**
   * Puts the nodes that {@code numbers[0..count)} name into {@code into}, adding the new ones. The
   * first loop decides nothing by what it reads, so its cache misses overlap.
   */
  void nodes(long[] numbers, int[] into, int count) {
    for (int i = 0; i < count; i++) {
      long index = numbers[i] >>> PAGE_BITS;
      int[] page = index < pages.length ? pages[(int) index] : null;
      into[i] = page == null ? -1 : page[(int) numbers[i] & (PAGE_SIZE - 1)] - 1;
    }
    for (int i = 0; i < count; i++) {
      if (into[i] < 0) {
        into[i] = node(numbers[i]);
      }
    }
  }

  private int @Nullable [] page(int index) {
    if (index >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(index + 1, 2 * pages.length));
    }
    if (pages[index] == null && pagesLeft > 0) {
      pagesLeft--;
      pages[index] = new int[PAGE_SIZE];
    }
    return pages[index];
  }
}
