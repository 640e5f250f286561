package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.overlay.OverlayTerms;
import java.io.IOException;
import java.util.function.LongSupplier;

/** One id space during an import: a snapshot's terms, and then the new ones. */
final class TermTable implements NewTerms {
  private final OverlayTerms.View base;
  private final int baseLimit;

  private final KeyList keys;
  private final TermIndex index;

  /** Of the new terms, in order. */
  private final IntArray hashes;

  private final IntArray blanks;
  private boolean anyTyped;

  TermTable(OverlayTerms.View base, Scratch scratch, LongSupplier expectedTerms) {
    this.base = base;

    baseLimit = base.limit();
    keys = new KeyList(scratch);
    index = new TermIndex(keys, scratch, expectedTerms);
    hashes = new IntArray(scratch);
    blanks = new IntArray(scratch);
  }

  @Override
  public int first() {
    return baseLimit;
  }

  @Override
  public boolean mayHaveValues() {
    return anyTyped;
  }

  @Override
  public int limit() {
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
    hashes.set((long) id - baseLimit, hash);
    anyTyped |= key[from] >= TermKeys.TYPED;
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
    return !blanks.isUntouched() || base.mayHaveBlanks();
  }

  /** Another thread may ask this while the table is written. */
  boolean isBlank(int id) {
    return id < baseLimit ? base.isBlank(id) : blanks.get(id) != 0;
  }

  /** Ends the finding and adding of terms. */
  void closeIndex() {
    index.close();
  }

  @Override
  public long write(DictionaryWriter dictionary) throws IOException {
    // One long loop can be left to the interpreter once its compiled form has been thrown away.
    for (int from = 0, length; from < keys.size(); from += length) {
      length = Math.min(IntArray.CHUNK, keys.size() - from);
      write(from, from + length, dictionary);
    }
    keys.clear();
    long section = dictionary.finish(baseLimit, hashes);
    hashes.clear();
    return section;
  }

  private void write(int from, int to, DictionaryWriter dictionary) throws IOException {
    for (int number = from; number < to; number++) {
      int length = keys.load(number);
      dictionary.add(keys.loaded(), length);
    }
  }
}
