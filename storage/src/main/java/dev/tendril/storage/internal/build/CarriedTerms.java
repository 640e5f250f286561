package dev.tendril.storage.internal.build;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.overlay.OverlayTerms;
import dev.tendril.storage.internal.table.Dictionary;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;

/** Terms that a merge copies from a snapshot, key by key, without looking any up. */
final class CarriedTerms implements NewTerms {
  private final OverlayTerms.View source;
  private final int first;
  private final int limit;
  private final int firstInSource;
  private final IntPredicate wanted;
  private final List<? extends Term> more;
  private final Scratch scratch;

  /** Takes all ids from one on, which stay as they are. */
  CarriedTerms(OverlayTerms.View source, int first, Scratch scratch) {
    this(source, first, source.limit(), first, id -> true, List.of(), scratch);
  }

  /** Takes the wanted ids from {@code firstInSource} on and then more terms, numbered anew. */
  CarriedTerms(
      OverlayTerms.View source,
      int first,
      int limit,
      int firstInSource,
      IntPredicate wanted,
      List<? extends Term> more,
      Scratch scratch) {
    this.source = source;
    this.first = first;
    this.limit = limit;
    this.firstInSource = firstInSource;
    this.wanted = wanted;
    this.more = more;
    this.scratch = scratch;
  }

  @Override
  public int first() {
    return first;
  }

  @Override
  public int limit() {
    return limit;
  }

  @Override
  public boolean mayHaveValues() {
    return true;
  }

  @Override
  public long write(DictionaryWriter dictionary) throws IOException {
    IntArray hashes = new IntArray(scratch);
    Dictionary.Cursor keys = new Dictionary.Cursor();
    for (int id = firstInSource; id < source.limit(); id++) {
      if (wanted.test(id)) {
        source.read(id, keys);
        add(keys, dictionary, hashes);
      }
    }
    for (Term term : more) {
      keys.take(TermKeys.encode(term));
      add(keys, dictionary, hashes);
    }
    long section = dictionary.finish(first, hashes);
    hashes.clear();
    return section;
  }

  private static void add(Dictionary.Cursor keys, DictionaryWriter dictionary, IntArray hashes)
      throws IOException {
    hashes.set(
        dictionary.size(), keys.length() == 0 ? 0 : TermKeys.hash(keys.key(), 0, keys.length()));
    dictionary.add(keys.key(), keys.length());
  }
}
