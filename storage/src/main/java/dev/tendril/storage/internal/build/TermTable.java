package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.overlay.Terms;
import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** One id space while a generation is built: a snapshot's terms, and then the new ones. */
final class TermTable {
  private static final int FIRST_SLOTS = 1 << 8;

  /** An index this small is not worth a place in the budget. */
  private static final int FREE_SLOTS = 1 << 14;

  private final Terms.View base;
  private final Scratch scratch;
  private final LongSupplier expectedTerms;
  private final KeyList keys;
  private final IntArray hashes;
  private final IntArray blanks;
  private TermIndex index = new HeapIndex(FIRST_SLOTS);
  private long reservedBytes;
  private boolean anyNewBlank;

  TermTable(Terms.View base, Scratch scratch, LongSupplier expectedTerms) {
    this.base = base;
    this.scratch = scratch;
    this.expectedTerms = expectedTerms;
    keys = new KeyList(scratch);
    hashes = new IntArray(scratch);
    blanks = new IntArray(scratch);
  }

  int limit() {
    return base.limit() + keys.size();
  }

  int find(byte[] key, int from, int to, int hash) {
    int number = index.findOrAdd(hash, keys, key, from, to, ABSENT);
    if (number != ABSENT) {
      return base.limit() + number;
    }
    return base.limit() == 0 ? ABSENT : base.find(key, from, to, hash);
  }

  void prefetch(int[] expected, int count) {
    if (index instanceof HeapIndex onHeap) {
      onHeap.prefetch(expected, count);
    }
  }

  /** Returns a term's id, and adds the term if it is not there. */
  int intern(byte[] key, int from, int to, int hash) {
    int stored = base.limit() == 0 ? ABSENT : base.find(key, from, to, hash);
    if (stored != ABSENT) {
      return stored;
    }
    int number = keys.size();
    if (number == index.capacity()) {
      grow();
    }
    int known = index.findOrAdd(hash, keys, key, from, to, number);
    if (known != ABSENT) {
      return base.limit() + known;
    }
    if (limit() == Limits.TERMS) {
      throw Limits.tooManyTerms();
    }
    keys.add(key, from, to);
    hashes.set(number, hash);
    if (key[from] == TermKeys.BLANK) {
      blanks.set(number, 1);
      anyNewBlank = true;
    }
    return base.limit() + number;
  }

  private void grow() {
    long releasedBytes = reservedBytes;
    if (index instanceof HeapIndex onHeap && reserve(2L * onHeap.slotCount())) {
      index = onHeap.doubled();
    } else {
      // A guess is worth a few times what has been seen; a wild one would waste the disk.
      long guess = Math.min(expectedTerms.getAsLong(), 64L * keys.size());
      closeIndex();
      index = ChronicleSupport.newIndex(scratch, Math.max(guess, 3L * keys.size()));
      for (int number = 0; number < keys.size(); number++) {
        index.add(hashes.get(number), number);
      }
      reservedBytes = 0;
    }
    scratch.reserveIndex(-releasedBytes);
  }

  private boolean reserve(long slots) {
    long bytes = slots <= FREE_SLOTS ? 0 : slots * Long.BYTES;
    if (slots > HeapIndex.MOST_SLOTS || !scratch.reserveIndex(bytes)) {
      return false;
    }
    reservedBytes = bytes;
    return true;
  }

  Term get(int id) {
    if (id < base.limit()) {
      return base.get(id);
    }
    byte[] key = keys.get(id - base.limit());
    return TermKeys.decode(key, 0, key.length);
  }

  boolean mayHaveBlanks() {
    return anyNewBlank || base.limit() > 0;
  }

  boolean isBlank(int id) {
    return id < base.limit() ? base.isBlank(id) : blanks.get(id - base.limit()) != 0;
  }

  private static int hashOf(byte[] key) {
    return key.length == 0 ? 0 : TermKeys.hash(key, 0, key.length);
  }

  /** Ends the finding and adding of terms. */
  void closeIndex() {
    index.close();
    index = new HeapIndex(FIRST_SLOTS);
  }

  /** Writes the terms whose ids pass a test, numbered anew, and returns the section's offset. */
  long write(FileWriter out, IntPredicate keep) throws IOException {
    DictionaryWriter dictionary = new DictionaryWriter(out, scratch);
    Supplier<byte[]> baseKeys = base.keys();
    for (int id = 0, limit = limit(); id < limit; id++) {
      byte[] key = id < base.limit() ? baseKeys.get() : keys.get(id - base.limit());
      if (keep.test(id)) {
        dictionary.add(key, id < base.limit() ? hashOf(key) : hashes.get(id - base.limit()));
      }
    }
    hashes.clear();
    return dictionary.finish();
  }
}
