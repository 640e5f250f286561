package dev.tendril.engine.internal.procedure.ontology;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds genes by id, by symbol, by the accession in their id, or by those in another case. */
final class GeneNames {
  private final Call call;
  private final BitSet annotated = new BitSet();
  private final Map<String, Set<Integer>> bySymbol = new HashMap<>();
  private final Map<String, Set<Integer>> byFoldedSymbol = new HashMap<>();
  private final Map<String, Set<Integer>> byFoldedAccession = new HashMap<>();

  GeneNames(Call call, IntStream annotatedGenes) {
    this.call = call;
    Snapshot snapshot = call.snapshot();
    Rows labels =
        snapshot.values(Selection.of(snapshot.predicateId(Vocabulary.LABEL)), Direction.OUT);
    for (int gene : annotatedGenes.toArray()) {
      call.scope().run().spend(1);
      annotated.set(gene);
      for (int i = 0, count = labels.moveTo(gene); i < count; i++) {
        String symbol = snapshot.literal(labels.get(i)).text();
        add(bySymbol, symbol, gene);
        add(byFoldedSymbol, fold(symbol), gene);
      }
      Node node = snapshot.node(gene);
      String id = call.scope().run().prefixes().print(node);
      String accession =
          id.startsWith("<")
              ? node.text().replaceFirst(".*[/#]", "")
              : id.substring(id.indexOf(':') + 1);
      add(byFoldedAccession, fold(accession), gene);
    }
  }

  private static void add(Map<String, Set<Integer>> index, String name, int gene) {
    index.computeIfAbsent(name, key -> new TreeSet<>()).add(gene);
  }

  /** Returns the genes that an entry may name, ascending. */
  Set<Integer> find(String entry) {
    int id = call.scope().nodes().find(new Operand.Text(entry, Position.NONE));
    if (id != ABSENT && annotated.get(id)) {
      return Set.of(id);
    }
    Set<Integer> genes = bySymbol.get(entry);
    genes = genes != null ? genes : byFoldedSymbol.get(fold(entry));
    genes = genes != null ? genes : byFoldedAccession.get(fold(entry));
    return genes != null ? genes : id != ABSENT ? Set.of(id) : Set.of();
  }

  static String fold(String symbol) {
    return symbol.toLowerCase(Locale.ROOT);
  }
}
