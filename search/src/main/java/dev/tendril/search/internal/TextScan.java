package dev.tendril.search.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.procedure.search.IndexedTexts;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Slice;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the texts of a slice that a search or an index is about. */
final class TextScan {
  /** One text of a node, cut into words. Its language is one that has a stemmer, or empty. */
  record Text(
      int node, int predicate, int literal, boolean synonym, List<String> words, String language) {}

  private TextScan() {}

  static IntStream predicates(IndexedTexts texts, Slice slice) {
    return Arrays.stream(slice.predicates())
        .filter(id -> texts.has(slice.snapshot().predicate(id)));
  }

  static void forEach(IndexedTexts texts, Slice slice, Monitor monitor, Consumer<Text> visitor) {
    LiteralReader reader = slice.snapshot().literals();
    int longest = texts.kind() == IndexedTexts.Kind.SHORT ? IndexedTexts.SHORT : Integer.MAX_VALUE;
    int[] visited = {0};
    for (int predicate : predicates(texts, slice).toArray()) {
      boolean synonym = IndexedTexts.isSynonym(slice.snapshot().predicate(predicate));
      slice.forEach(
          predicate,
          (node, literal) -> {
            if (++visited[0] % 1024 == 0) {
              monitor.checkCancelled();
            }
            if (reader.moveTo(literal).isText()) {
              byte[] bytes = reader.text();
              int length = reader.textEnd() - reader.textStart();
              List<String> words =
                  length > longest
                      ? List.of()
                      : Words.of(new String(bytes, reader.textStart(), length, UTF_8));
              if (!words.isEmpty()) {
                String language =
                    reader.kind() == LiteralKind.TAGGED
                        ? Words.languageOf(reader.literal().language())
                        : "";
                visitor.accept(new Text(node, predicate, literal, synonym, words, language));
              }
            }
          });
    }
  }
}
