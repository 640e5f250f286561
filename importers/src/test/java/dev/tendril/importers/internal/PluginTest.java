package dev.tendril.importers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.GraphFile;
import dev.tendril.importers.GraphReader;
import dev.tendril.storage.Literal;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public final class PluginTest extends FileCase {
  /** A format of lines such as {@code a=b}. */
  public static final class Pairs implements GraphReader {
    @Override
    public String name() {
      return "pairs";
    }

    @Override
    public List<String> extensions() {
      return List.of("pairs");
    }

    @Override
    public boolean recognises(String start) {
      return start.startsWith("PAIRS");
    }

    @Override
    public void read(GraphFile file) throws IOException {
      try (BufferedReader text = file.text()) {
        List<String> lines = text.lines().toList();
        for (int i = 1; i < lines.size(); i++) {
          String[] ends = lines.get(i).split("=", -1);
          if (ends.length == 2) {
            file.addNode(ends[0], Map.of("label", Literal.of("first")));
            file.addEdge(ends[0], "is_a", ends[1], false, Map.of("line", Literal.of(i + 1)));
          } else {
            file.reject(i + 1, "No equals sign.");
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.pairs", "unmarked"})
  void load_findsTheReaderByExtensionOrContent(String name) {
    assertThat(files.load(name, "PAIRS\na=GO:1\n").lines())
        .containsExactly("a rdfs:label = 'first'", "a rdfs:subClassOf GO:1 [line=2]");
  }

  @Test
  void reject_failsOrSkips() {
    files.assertRefused("g.pairs", "PAIRS\nab\n", 2, "No equals sign");
    assertThat(files.load("g", "\nab\n", LENIENT.withFormat("pairs")).skippedLines())
        .containsExactly(2L);
  }
}
