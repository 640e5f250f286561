package dev.tendril.importers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.ImportOptions;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Importing what the store holds already. */
final class UpdateTest extends FileCase {
  private static final ImportOptions UPDATE = STRICT.withUpdate(true);

  private Sandbox.Loaded twice(
      ImportOptions options, String extension, String first, String second) {
    return Sandbox.loadInTurn(
        options, files.write("1." + extension, first), files.write("2." + extension, second));
  }

  @Test
  void load_pointsOutTwins() {
    Sandbox.Loaded loaded = twice(STRICT, "txt", "1 2\n", "1 2\n");
    assertThat(loaded.lines()).containsExactly("1 edge 2", "1 edge 2");
    assertThat(loaded.notes()).contains("--update");
    assertThat(twice(STRICT, "txt", "1 2\n", "2 1\n2 1\n").notes()).isEmpty();
  }

  @Test
  void update_replacesOnlyTheValuesThatTheFileHas() {
    assertThat(
            twice(UPDATE, "csv", "id,n,tag\na,1,x\na,2,\nb,3,y\n", "id,n,tag\na,2,\na,4,\nc,5,\n")
                .lines())
        .containsExactly("a n = 2", "a n = 4", "a tag = 'x'", "b n = 3", "b tag = 'y'", "c n = 5");
    assertThat(
            twice(UPDATE, "nt", "<urn:a> <urn:p> \"1\" .\n", "<urn:a> <urn:p> \"2\" .\n").lines())
        .containsExactly("<urn:a> <urn:p> = '2'");
  }

  @Test
  void update_givesAStoredEdgeTheFilesProperties() {
    assertThat(
            twice(UPDATE, "csv", "from,to,w,old\na,b,1,x\n", "from,to,w,new\na,b,2.5,y\nb,a,3,z\n")
                .lines())
        .containsExactly("a edge b [new='y', old='x', w=2.5]", "b edge a [new='z', w=3]");
    assertThat(twice(UPDATE.withUndirected(true), "txt", "a b 1\n", "b a 2\n").lines())
        .containsExactly("a ~edge b [weight=2]");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30})
  void update_matchesParallelEdgesInTheirOrder(int stored) {
    String newer =
        IntStream.rangeClosed(0, stored)
            .mapToObj(i -> "a b " + (i + 1) + "\n")
            .collect(Collectors.joining());
    assertThat(twice(UPDATE, "txt", "a b 0\n".repeat(stored), newer).lines())
        .isEqualTo(files.load("fresh.txt", newer).lines());
  }
}
