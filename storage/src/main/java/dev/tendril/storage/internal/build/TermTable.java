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
  private final Terms.View base;
  private final int baseLimit;
  private final Scratch scratch;
  private final KeyList keys;
  private final TermIndex index;

  /** By id; those of the snapshot's terms are filled in when the table is written. */
  private final IntArray hashes;

  private final IntArray blanks;

  TermTable(Terms.View base, Scratch scratch, LongSupplier expectedTerms) {
    this.base = base;
    this.scratch = scratch;
    baseLimit = base.limit();
    keys = new KeyList(scratch);
    index = new TermIndex(keys, scratch, expectedTerms);
    hashes = new IntArray(scratch);
    blanks = new IntArray(scratch);
  }

  int limit() {
    return baseLimit + keys.size();
  }

  int find(byte[] key, int from, int to, int hash) {
    int number = index.find(key, from, to, hash);
    if (number != ABSENT) {
      return baseLimit + number;
    }
    return baseLimit == 0 ? ABSENT : base.find(key, from, to, hash);
  }

  void prefetch(int[] expected, int from, int to) {
    index.prefetch(expected, from, to);
  }

  /** Returns a term's id, and adds the term if it is not there. */
  int intern(byte[] key, int from, int to, int hash) {
    int known = find(key, from, to, hash);
    if (known != ABSENT) {
      return known;
    }
    if (limit() == Limits.TERMS) {
      throw Limits.tooManyTerms();
    }
    int id = baseLimit + index.addMissing(key, from, to, hash);
    hashes.set(id, hash);
    if (key[from] == TermKeys.BLANK) {
      blanks.set(id, 1);
    }
    return id;
  }

  Term get(int id) {
    if (id < baseLimit) {
      return base.get(id);
    }
    int length = keys.load(id - baseLimit);
    return TermKeys.decode(keys.loaded(), 0, length);
  }

  boolean mayHaveBlanks() {
    return !blanks.isUntouched() || baseLimit > 0;
  }

  /** Another thread may ask this while the table is written. */
  boolean isBlank(int id) {
    return id < baseLimit ? base.isBlank(id) : blanks.get(id) != 0;
  }

  /** Ends the finding and adding of terms. */
  void closeIndex() {
    index.close();
  }

  /** Writes the terms whose ids pass a test, numbered anew, and returns the section's offset. */
  long write(FileWriter out, IntPredicate keep) throws IOException {
    DictionaryWriter dictionary = new DictionaryWriter(out, scratch);
    Supplier<byte[]> baseKeys = base.keys();
    // One long loop can be left to the interpreter once its compiled form has been thrown away.
    for (int from = 0, length; from < limit(); from += length) {
      length = Math.min(IntArray.CHUNK, limit() - from);
      write(from, from + length, keep, baseKeys, dictionary);
    }
    keys.clear();
    long section = dictionary.finish(hashes);
    hashes.clear();
    return section;
  }

  private void write(
      int from, int to, IntPredicate keep, Supplier<byte[]> baseKeys, DictionaryWriter dictionary)
      throws IOException {
    for (int id = from; id < Math.min(to, baseLimit); id++) {
      byte[] key = baseKeys.get();
      if (keep.test(id)) {
        hashes.set(dictionary.limit(), key.length == 0 ? 0 : TermKeys.hash(key, 0, key.length));
        dictionary.add(key, key.length);
      }
    }
    for (int id = Math.max(from, baseLimit); id < to; id++) {
      if (keep.test(id)) {
        if (dictionary.limit() < id) {
          hashes.set(dictionary.limit(), hashes.get(id));
        }
        int length = keys.load(id - baseLimit);
        dictionary.add(keys.loaded(), length);
      }
    }
  }
}
