package dev.tendril.engine.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 64, 65, 5000, 50_000_000})
  void agreesWithHashSet_asTableAndAsBitmap(int limit) {
    Random random = new Random(limit);
    IdSet set = new IdSet(limit, limit);
    Set<Integer> plain = new HashSet<>();
    for (int i = 0; i < 120_000; i++) {
      int term = random.nextInt(-limit, limit);
      if (set.contains(term) != plain.contains(term) || set.add(term) != plain.add(term)) {
        throw new AssertionError("They differ on " + term + " after " + i);
      }
    }
    assertThat(plain).allMatch(set::contains);
    assertThat(set.nodeCount()).isEqualTo(plain.stream().filter(term -> term >= 0).count());
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 0", "10, 9000, 0", "9000, 10, 0", "9000, 9000, 0", "9000, 9000, -500"})
  void filter_agreesWithHashSet(int size, int otherSize, int least) {
    Random random = new Random(size);
    List<Integer> these = random.ints(size, least, 20_000).boxed().toList();
    Set<Integer> those = new HashSet<>(random.ints(otherSize, least, 20_000).boxed().toList());
    those.add(these.get(0));
    IdSet set = new IdSet(20_000, 500);
    IdSet other = new IdSet(20_000, 500);
    these.forEach(set::add);
    those.forEach(other::add);
    for (boolean inside : new boolean[] {true, false}) {
      IdSet kept = set.filter(other, inside);
      List<Integer> found = new ArrayList<>();
      Arrays.stream(kept.toArray()).forEach(found::add);
      found.sort(null);
      assertThat(found)
          .isEqualTo(
              these.stream()
                  .filter(term -> those.contains(term) == inside)
                  .sorted()
                  .distinct()
                  .toList());
      assertThat(kept.size()).isEqualTo(found.size());
    }
  }
}
