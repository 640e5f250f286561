package dev.tendril.engine.internal.procedure;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.ontology.Annotations;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.querylang.Operand;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the genes in one list by id, by symbol, or by symbol in another letter case. */
final class GeneNames {
  private static final Pattern SEPARATOR = Pattern.compile("[\\h,;]+");
  private static final Pattern QUOTES = Pattern.compile("^[\"']+|[\"']+$");

  private final Call call;
  private final Adjacency names;
  private final BitSet annotated = new BitSet();
  private final Map<String, Set<Integer>> bySymbol = new HashMap<>();
  private final Map<String, Set<Integer>> byFoldedSymbol = new HashMap<>();
  private final BitSet found = new BitSet();
  private final Set<String> unknown = new LinkedHashSet<>();
  private final Set<String> ambiguous = new LinkedHashSet<>();

  GeneNames(Call call, Annotations annotations) {
    this.call = call;
    names = annotations.hierarchy().edges();
    Snapshot snapshot = call.snapshot();
    Rows labels =
        snapshot.values(Selection.of(snapshot.predicateId(Vocabulary.LABEL)), Direction.OUT);
    for (int gene : annotations.genes().toArray()) {
      annotated.set(gene);
      for (int i = 0, count = labels.moveTo(gene); i < count; i++) {
        String symbol = snapshot.literal(labels.get(i)).text();
        bySymbol.computeIfAbsent(symbol, key -> new TreeSet<>()).add(gene);
        byFoldedSymbol.computeIfAbsent(fold(symbol), key -> new TreeSet<>()).add(gene);
      }
    }
  }

  int[] resolve(String argument, List<Operand> entries) {
    entries.forEach(this::addEntry);
    if (!unknown.isEmpty()) {
      call.warn(
          "Entries of '%s' that name no annotated gene are left out: %s"
              .formatted(argument, GeneList.abridge(List.copyOf(unknown))));
    }
    if (!ambiguous.isEmpty()) {
      call.warn(
          "Entries of '%s' that name several genes are left out; give their ids: %s"
              .formatted(argument, GeneList.abridge(List.copyOf(ambiguous))));
    }
    return found.stream().toArray();
  }

  /** A line that names nothing as a whole may be a row of a table, or many genes side by side. */
  private void addEntry(Operand entry) {
    String text = Operands.plainText(entry);
    if (text == null) {
      int id = call.scope().nodes().resolve(entry);
      if (id != ABSENT) {
        found.set(id);
      }
    } else if (!add(new Operand.Text(text, entry.at()))) {
      SEPARATOR
          .splitAsStream(text)
          .map(word -> QUOTES.matcher(word).replaceAll(""))
          .filter(word -> !word.isEmpty() && !add(new Operand.Text(word, entry.at())))
          .forEach(unknown::add);
    }
  }

  private boolean add(Operand.Text entry) {
    int id = call.scope().nodes().find(entry);
    Set<Integer> genes =
        bySymbol.getOrDefault(entry.text(), byFoldedSymbol.get(fold(entry.text())));
    if (id != ABSENT && (genes == null || annotated.get(id))) {
      found.set(id);
    } else if (genes == null) {
      return false;
    } else if (genes.size() == 1) {
      found.set(genes.iterator().next());
    } else {
      ambiguous.add(
          genes.stream()
              .map(names::name)
              .collect(Collectors.joining(" or ", entry.text() + " (", ")")));
    }
    return true;
  }

  private static String fold(String symbol) {
    return symbol.toLowerCase(Locale.ROOT);
  }
}
