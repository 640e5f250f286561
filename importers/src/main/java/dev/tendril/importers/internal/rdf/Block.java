package dev.tendril.importers.internal.rdf;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.KeyBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whole lines of N-Triples or N-Quads, and the statements found in them. Terms are numbered within
 * the block, so that each distinct one is checked and looked up in the store once. A block passes
 * between threads, and is used again.
 */
final class Block {
  static final int NONE = -1;

  /** Subject, predicate, object and graph. */
  static final int STATEMENT_INTS = 4;

  /** A bad line, counted from the block's start. */
  record Fault(int line, String reason) {}

  byte[] text = {};
  int length;
  int lines;
  final List<Fault> faults = new ArrayList<>();
  final KeyBatch nodes = new KeyBatch();
  final KeyBatch literals = new KeyBatch();
  final KeyBatch predicates = new KeyBatch();
  final KeyBatch graphs = new KeyBatch();

  /** Each statement's terms by number. A literal's is inverted, and the graph may be none. */
  int[] statements = new int[STATEMENT_INTS << 8];

  int statementInts;

  void clear() {
    lines = 0;
    statementInts = 0;
    faults.clear();
    List.of(nodes, literals, predicates, graphs).forEach(KeyBatch::clear);
  }

  void add(Node subject, Node predicate, Term object, @Nullable Node graph) {
    add(
        nodes.add(subject),
        predicates.add(predicate),
        object instanceof Literal ? ~literals.add(object) : nodes.add(object),
        graph == null ? NONE : graphs.add(graph));
  }

  void add(int subject, int predicate, int object, int graph) {
    if (statementInts == statements.length) {
      statements = Arrays.copyOf(statements, 2 * statementInts);
    }
    statements[statementInts] = subject;
    statements[statementInts + 1] = predicate;
    statements[statementInts + 2] = object;
    statements[statementInts + 3] = graph;
    statementInts += STATEMENT_INTS;
  }
}
