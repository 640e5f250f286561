package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.MappedFile;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Dictionary;
import dev.tendril.storage.internal.table.Generation;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.Relations;
import it.unimi.dsi.fastutil.HashCommon;

/** Verifies a generation: its checksums, and then that its parts agree with each other. */
final class Checker {
  private static final int PULSE = (1 << 16) - 1;

  private Checker() {}

  static void check(Generation generation, Monitor monitor) {
    generation.verifyChecksums(monitor);
    MappedFile names = generation.file(FileKind.NODES);
    checkTerms(generation.nodes(), names, monitor);
    checkTerms(generation.predicates(), names, monitor);
    checkTerms(generation.graphs(), names, monitor);
    checkTerms(generation.literals(), generation.file(FileKind.LITERALS), monitor);
    checkRows(generation, generation.edges(), generation.nodes(), FileKind.EDGES, monitor);
    checkRows(generation, generation.values(), generation.literals(), FileKind.VALUES, monitor);
  }

  private static void checkTerms(Dictionary terms, MappedFile file, Monitor monitor) {
    Dictionary.Reader keys = terms.keys();
    for (int id = 0; id < terms.limit(); id++) {
      if ((id & PULSE) == 0) {
        monitor.checkCancelled();
      }
      byte[] key = keys.next();
      if (key.length > 0
          && terms.find(key, 0, key.length, TermKeys.hash(key, 0, key.length)) != id) {
        throw file.damaged("its index does not lead to term " + id);
      }
    }
  }

  private static void checkRows(
      Generation generation, Relations all, Dictionary targets, FileKind kind, Monitor monitor) {
    MappedFile file = generation.file(kind);
    long count = 0;
    for (int predicate = 0; predicate < generation.predicates().limit(); predicate++) {
      Relation relation = all.get(predicate);
      if (relation == null) {
        continue;
      }
      count += relation.count();
      if (digest(relation, false, targets, file, monitor)
          != digest(relation, true, generation.nodes(), file, monitor)) {
        throw file.damaged("the two directions of predicate " + predicate + " differ");
      }
    }
    if (count != all.count()) {
      throw file.damaged("it counts " + all.count() + " statements and holds " + count);
    }
  }

  /** Sums a hash of every entry, which gives the same in whichever order they come. */
  private static long digest(
      Relation relation, boolean reversed, Dictionary farEnds, MappedFile file, Monitor monitor) {
    Csr rows = relation.rows(reversed);
    long sum = 0;
    for (int slot = 0; slot < rows.index().slots(); slot++) {
      if ((slot & PULSE) == 0) {
        monitor.checkCancelled();
      }
      long key = rows.index().key(slot);
      for (long at = rows.index().start(slot), end = rows.index().start(slot + 1); at < end; at++) {
        int far = rows.farEnd(at);
        if (far < 0 || far >= farEnds.limit() || farEnds.kind(far) == 0) {
          throw file.damaged("a statement leads to term " + far + ", which is not there");
        }
        long ends = reversed ? (long) far << Integer.SIZE | key : key << Integer.SIZE | far;
        sum += HashCommon.murmurHash3(HashCommon.murmurHash3(ends) + rows.tag(at));
      }
    }
    return sum;
  }
}
