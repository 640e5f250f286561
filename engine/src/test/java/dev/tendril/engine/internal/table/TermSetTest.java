package dev.tendril.engine.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 64, 65, 5000, 50_000_000})
  void agreesWithHashSet_asTableAndAsBitmap(int limit) {
    Random random = new Random(limit);
    TermSet set = new TermSet(limit, limit);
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
}
