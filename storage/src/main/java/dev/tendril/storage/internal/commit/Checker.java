package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.MappedFile;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.stack.TermStack;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Dictionary;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.Relations;
import dev.tendril.storage.internal.table.Segment;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Verifies a generation: its checksums, and then that its parts agree with each other. */
final class Checker {
  private static final int PULSE = (1 << 16) - 1;

  private final Segment segment;
  private final Generation generation;
  private final Monitor monitor;

  private Checker(Segment segment, Generation generation, Monitor monitor) {
    this.segment = segment;
    this.generation = generation;
    this.monitor = monitor;
  }

  static void check(Generation generation, Monitor monitor) {
    for (Segment segment : generation.segments()) {
      segment.verifyChecksums(monitor);
    }
    Segment below = null;
    for (Segment segment : generation.segments()) {
      new Checker(segment, generation, monitor).check(below);
      below = segment;
    }
  }

  private void check(@Nullable Segment below) {
    checkTerms(Segment::nodes, below, FileKind.NODES);
    checkTerms(Segment::predicates, below, FileKind.NODES);
    checkTerms(Segment::graphs, below, FileKind.NODES);
    checkTerms(Segment::literals, below, FileKind.LITERALS);
    for (boolean ofEdges : new boolean[] {true, false}) {
      checkRows(segment.added(ofEdges).relations(), ofEdges);
      Segment.Statements removed = segment.removed(ofEdges);
      if (removed != null) {
        checkRows(removed.relations(), ofEdges);
      }
    }
  }

  private void checkTerms(
      Function<Segment, Dictionary> space, @Nullable Segment below, FileKind kind) {
    Dictionary terms = space.apply(segment);
    if (below != null && space.apply(below).limit() != terms.first()) {
      throw segment.file(kind).damaged("its ids do not go on from those of the segment below");
    }
    Dictionary.Cursor keys = new Dictionary.Cursor();
    for (int id = terms.first(); id < terms.limit(); id++) {
      if ((id & PULSE) == 0) {
        monitor.checkCancelled();
      }
      keys.moveTo(terms, id);
      int length = keys.length();
      if (length > 0
          && terms.find(keys.key(), 0, length, TermKeys.hash(keys.key(), 0, length)) != id) {
        throw segment.file(kind).damaged("its index does not lead to term " + id);
      }
    }
  }

  private void checkRows(Relations all, boolean ofEdges) {
    MappedFile file = segment.file(ofEdges ? FileKind.EDGES : FileKind.VALUES);
    TermStack targets = ofEdges ? generation.nodes() : generation.literals();
    long count = 0;
    for (int predicate = 0; predicate < all.predicateLimit(); predicate++) {
      Relation relation = all.get(predicate);
      if (relation == null) {
        continue;
      }
      count += relation.count();
      long digest = digest(relation.forward(), false, targets, file);
      Csr sorted = relation.sortedForward();
      if (digest != digest(relation.reverse(), true, generation.nodes(), file)
          || (sorted != null
              && !sorted.hasOwnTags()
              && digest != digest(sorted, false, targets, file))) {
        throw file.damaged("the orders of predicate " + predicate + " hold different statements");
      }
    }
    if (count != all.count()) {
      throw file.damaged("it counts " + all.count() + " statements and holds " + count);
    }
  }

  /** Sums a hash of every entry, which gives the same in whichever order they come. */
  private long digest(Csr rows, boolean reversed, TermStack farEnds, MappedFile file) {
    long sum = 0;
    for (int slot = 0, at = 0; slot < rows.index().slots(); slot++) {
      if ((slot & PULSE) == 0) {
        monitor.checkCancelled();
      }
      int key = rows.index().key(slot);
      for (long end = rows.index().start(slot + 1); at < end; at++) {
        int far = rows.farEnd(at);
        if (far < 0 || far >= farEnds.limit() || farEnds.dictionaryOf(far).kind(far) == 0) {
          throw file.damaged("a statement leads to term " + far + ", which is not there");
        }
        long ends = reversed ? (long) far << Integer.SIZE | key : (long) key << Integer.SIZE | far;
        sum += HashCommon.murmurHash3(HashCommon.murmurHash3(ends) + rows.tag(key, at));
      }
    }
    return sum;
  }
}
