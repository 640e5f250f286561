package dev.tendril.importers.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dialects of JSON, each recognised by its content. An apostrophe stands for a quote. */
final class JsonFilesTest extends FileCase {
  private Sandbox.Loaded load(String json, ImportOptions options) {
    return files.load("g.json", json.replace('\'', '"'), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'source': 'a', 'target': 'b', 'type': 'T', 'w': 2}]",
        "{'from': 'a', 'to': 'b', 'relation': 'T', 'w': 2}\n",
        "[['source', 'target', 'type', 'w'], ['a', 'b', 'T', 2]]",
        "{'elements': {'edges': [{'data': {'source': 'a', 'target': 'b', 'interaction': 'T', 'w': 2}}]}}",
        "[{'data': {'id': 'a'}}, {'data': {'source': 'a', 'target': 'b', 'interaction': 'T', 'w': 2}}]",
        "{'type': 'node', 'id': 'a'}\n{'type': 'relationship', 'id': '0', 'label': 'T', 'start': {'id': 'a'}, 'end': {'id': 'b'}, 'properties': {'w': 2}}",
        "{'nodes': [], 'rels': [{'label': 'T', 'start': {'id': 'a'}, 'end': {'id': 'b'}, 'properties': {'w': 2}}]}",
        "{'id': 'a', 'outE': {'T': [{'inV': 'b', 'properties': {'w': {'@type': 'g:Int32', '@value': 2}}}]}}\n{'id': 'b', 'inE': {'T': [{'outV': 'a'}]}}",
        "{'vertices': [{'_id': 'a', '_type': 'vertex'}], 'edges': [{'_type': 'edge', '_outV': 'a', '_inV': 'b', '_label': 'T', 'w': 2}]}",
        "{'directed': true, 'nodes': [], 'connections': [{'from': 'a', 'to': 'b', 'predicate': 'T', 'w': 2}]}",
        "{'directed': true, 'nodes': [], 'more': {'links': [{'source': 'a', 'target': 'b', 'predicate': 'T', 'w': 2}]}}",
        "{'result': {'graph': {'directed': true, 'edges': [{'source': 'a', 'target': 'b', 'relation': 'T', 'w': 2}]}}}",
        "{'directed': true, 'nodes': [{'id': 'a'}, {'id': 'b'}], 'adjacency': [[{'id': 'b', 'predicate': 'T', 'w': 2}], []]}",
      })
  void load_findsTheEdgeWhereverItLies(String json) {
    assertThat(load(json, STRICT).lines()).containsExactly("a T b [w=2]");
  }

  @Test
  void load_findsTheEdgesAfterManyNodesUnderTheirIds() {
    String nodes =
        IntStream.range(0, 25_000)
            .mapToObj(i -> "'n" + i + "': {}")
            .collect(Collectors.joining(","));
    assertThat(
            load(
                    "{'graph': {'nodes': {"
                        + nodes
                        + "}, 'edges': [{'source': 'n1', 'target': 'n2'}]}}",
                    STRICT)
                .snapshot()
                .edgeCount())
        .isEqualTo(1);
  }

  @Test
  void load_neverLeavesEdgesOutQuietly() {
    String ties = "{'nodes': [{'id': 1}, {'id': 2}], 'ties': [{'x': 1, 'y': 2}]}";
    assertThatThrownBy(() -> load(ties, STRICT))
        .hasMessageContainingAll("'ties'", "--source-column");
    assertThat(load(ties, ends("x", "y")).lines()).containsExactly("1 ~edge 2");
    assertThatThrownBy(
            () -> load("{'nodes': ['a', 'b'], 'links': [], 'pairs': [['a', 'b']]}", STRICT))
        .hasMessageContaining("'pairs'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "{'nodes': %s}"})
  void load_listsOfNeighboursBecomeEdgesOnRequest(String around) {
    String json =
        around.formatted("[{'id': 1, 'knows': [2, {'id': 3}]}, {'id': 2, 'knows': []}, {'id': 4}]");
    assertThat(load(json, STRICT).notes()).contains("--source-column", "--target-column");
    assertThat(load(json, ends("id", "knows")).lines())
        .containsExactly("1 edge 2", "1 edge 3", "4");
  }

  private static ImportOptions ends(String source, String target) {
    return STRICT.withColumn(Column.SOURCE, source).withColumn(Column.TARGET, target);
  }

  @Test
  void records_keepTheirTypesAndFlattenObjects() {
    String json =
        "{'rows': [{'key': 1, 'zip': '101', 'at': {'x': 1.5}, 'on': '2020-01-05', 'tags': ['p', 'q']}]}";
    ImportOptions options = STRICT.withColumn(Column.ID, "key");
    assertThat(load(json, options).lines())
        .containsExactly(
            "1 at.x = 1.5",
            "1 on = '2020-01-05'<date>",
            "1 tags = 'p'",
            "1 tags = 'q'",
            "1 zip = '101'");
    assertThat(load(json, options).notes()).contains("'zip' is text", "--decimal .");
    assertThat(load(json, options.withDecimalMark('.')).lines()).contains("1 zip = 101");
  }

  @Test
  void export_servesBothLinksAndEdges() throws IOException {
    Sandbox.Loaded graph = files.load("g.txt", "a b\n");
    Path file = files.path("out.json");
    graph.export(file, ExportOptions.defaults());
    assertThat(Files.readString(file)).contains("\"links\"", "\"edges\"");
    assertThat(Sandbox.load(STRICT, file).lines()).containsExactly("a edge b");
    graph.export(file, ExportOptions.defaults().withFormat("d3"));
    assertThat(Files.readString(file)).contains("\"links\"").doesNotContain("\"edges\"");
    graph.export(file, ExportOptions.defaults().withFormat("networkx"));
    assertThat(Files.readString(file)).contains("\"edges\"").doesNotContain("\"links\"");
  }
}
