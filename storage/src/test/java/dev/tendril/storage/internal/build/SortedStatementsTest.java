package dev.tendril.storage.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.MemoryDisk;
import dev.tendril.storage.internal.table.EdgeTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grouping, sorting and removing repeats, over many chunks, against plain lists. */
class SortedStatementsTest {
  private record Entry(int predicate, int from, int to, int number) {}

  @ParameterizedTest
  @CsvSource({"1,3", "1,200", "5,60", "700,4"})
  void entries_areThoseOfPlainLists(int predicates, int nodes) {
    Random random = new Random(predicates + nodes);
    Scratch scratch = new Scratch(new MemoryDisk(), 0, 8L * Scratch.PAGE_BYTES);
    StatementList list = new StatementList(scratch);
    Set<List<Integer>> seen = new HashSet<>();
    List<Entry> plain = new ArrayList<>();
    List<Integer> keptSources = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      int predicate = random.nextInt(predicates);
      int from = random.nextInt(nodes);
      int to = random.nextInt(nodes);
      int graph = random.nextInt(2);
      int flags = List.of(0, EdgeTable.UNDIRECTED, EdgeTable.STATEMENT).get(random.nextInt(3));
      list.add(from, predicate, to, graph, flags);
      if (seen.add(List.of(predicate, from, to, graph)) || flags != EdgeTable.STATEMENT) {
        plain.add(new Entry(predicate, from, to, 2 * keptSources.size()));
        if (flags == EdgeTable.UNDIRECTED && from != to) {
          seen.add(List.of(predicate, to, from, graph));
          plain.add(new Entry(predicate, to, from, 2 * keptSources.size() + 1));
        }
        keptSources.add(from);
      }
    }

    SortedStatements sorted =
        new SortedStatements(list, predicates, scratch, new RadixSort(scratch, Monitor.NONE));

    int[] sources = new int[list.size()];
    list.sources.read(0, sources, sources.length);
    assertThat(sources).isEqualTo(keptSources.stream().mapToInt(source -> source).toArray());
    plain.sort(Comparator.comparingInt(Entry::predicate).thenComparingInt(Entry::from));
    assertThat(entries(sorted, sorted.forward, predicates)).isEqualTo(plain);
    plain.sort(Comparator.comparingInt(Entry::predicate).thenComparingInt(Entry::to));
    assertThat(entries(sorted, sorted.reverse, predicates)).isEqualTo(plain);
  }

  private static List<Entry> entries(SortedStatements sorted, Records records, int predicates) {
    List<Entry> entries = new ArrayList<>();
    for (int predicate = 0; predicate < predicates; predicate++) {
      for (int at = sorted.start(predicate); at < sorted.start(predicate + 1); at++) {
        entries.add(
            new Entry(
                predicate,
                records.get(at, SortedStatements.FROM),
                records.get(at, SortedStatements.TO),
                records.get(at, SortedStatements.ENTRY)));
      }
    }
    return entries;
  }
}
