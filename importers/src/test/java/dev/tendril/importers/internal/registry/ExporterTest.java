package dev.tendril.importers.internal.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Snapshot;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ExporterTest extends FileCase {
  private static final ExportOptions PLAIN = ExportOptions.defaults();

  private static String text(Sandbox.Loaded graph, ExportOptions options) {
    StringWriter out = new StringWriter();
    new Exporter(graph.snapshot(), null, options, Monitor.NONE).to(out);
    return out.toString();
  }

  private Sandbox.Loaded again(Sandbox.Loaded graph, String name) {
    graph.export(files.path(name), PLAIN);
    return Sandbox.load(STRICT, files.path(name));
  }

  @Test
  void to_failureKeepsTheOldFileAndLeavesNoOther() throws IOException {
    Path file = files.write("g.nt", "old");
    Snapshot snapshot = files.load("g.edges", "a b\n").snapshot();
    Monitor cancelling =
        new Monitor() {
          @Override
          public void checkCancelled() {
            throw new CancelledException("Stopped.");
          }
        };
    assertThatThrownBy(() -> new Exporter(snapshot, null, PLAIN, cancelling).to(file))
        .isInstanceOf(CancelledException.class);
    assertThat(file).hasContent("old");
    try (Stream<Path> left = Files.list(file.getParent())) {
      assertThat(left).hasSize(2);
    }
  }

  @Test
  void to_explainsABadName() {
    Sandbox.Loaded graph = files.load("g.edges", "a b\n");
    assertThatThrownBy(() -> graph.export(files.path("g.png"), PLAIN))
        .hasMessageContaining("graphml");
    assertThatThrownBy(() -> graph.export(files.path("none/g.nt"), PLAIN))
        .hasMessageContaining("folder does not exist");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "xz", "zst"})
  void to_compressesByExtension(String extension) throws IOException {
    assertThat(again(files.load("g.edges", "a b\n".repeat(500)), "g.csv." + extension).lines())
        .hasSize(500);
    assertThat(Files.size(files.path("g.csv." + extension))).isLessThan(300);
  }

  @Test
  void to_writesTheSubgraphOnChosenNodes() {
    Snapshot snapshot = files.load("g.dot", "digraph { a [n=1] b c [n=2] a -> b -> c }").snapshot();
    BitSet chosen = new BitSet();
    chosen.set(0, 2);
    ExportReport report =
        new Exporter(snapshot, chosen, PLAIN, Monitor.NONE).to(files.path("g.ttl"));
    assertThat(report.toString()).isEqualTo("Exported 2 nodes and 1 edges as turtle.");
    assertThat(Sandbox.load(STRICT, files.path("g.ttl")).lines())
        .containsExactly("a edge b", "a n = 1");
  }

  @Test
  void to_countsWhatRdfCannotHold() {
    assertThat(
            files
                .load("g.dot", "graph G { a -- b [w=1] a -- b c }")
                .export(files.path("g.nt"), PLAIN)
                .losses())
        .containsExactly(
            "Parallel edges merged: 1.",
            "Nodes in no statement left out: 1.",
            "Values of edges' properties left out: 1.",
            "Undirected edges written in one direction: 2.",
            "The graph's own name, description and attributes left out: 1.");
  }

  @Test
  void to_writesAStatementOfTwoGraphsOnceWhereGraphsMerge() {
    String quad = "<urn:x:a> <urn:x:p> _:b <urn:x:%d> .\n";
    assertThat(
            text(
                files.load("g.nq", quad.replace("%d", "1") + quad.replace("%d", "2")),
                PLAIN.withFormat("csv")))
        .isEqualTo("source,target,predicate\nurn:x:a,_:b1_b,urn:x:p\n");
  }

  @Test
  void csv_handsASpreadsheetNoFormula() {
    assertThat(
            text(
                files.load("g.dot", "digraph { \"=1+1\" -> \"@a\" [\"+k\"=\"-b\", n=-2] }"),
                PLAIN.withFormat("csv")))
        .isEqualTo("source,target,predicate,'+k,n\n'=1+1,'@a,edge,'-b,-2\n");
  }

  @Test
  void dot_drawsMarks() {
    List<Name> path = List.of(new Name("a"), new Name("b"));
    ExportOptions marks =
        PLAIN
            .withFormat("dot")
            .withPath(path)
            .withNumbered(path)
            .withClusters(Map.of(new Name("c"), "\\N &amp;"));
    assertThat(text(files.load("g.edges", "a b\nb a\nb c\n"), marks))
        .isEqualTo(
            """
            digraph {
              tendril_escaped=true;
              a [color=red, penwidth=2, xlabel=1];
              b [color=red, penwidth=2, xlabel=2];
              c;
              subgraph cluster_0 {
                label="\\\\N &#38;amp;";
                c;
              }
              a -> b [color=red, penwidth=2];
              b -> a;
              b -> c;
            }
            """);
  }

  @Test
  void dot_keepsClustersAndLongText() {
    String text = "\\\\é😀".repeat(3_000);
    Sandbox.Loaded graph =
        files.load(
            "g.dot",
            "digraph G { rankdir=LR subgraph cluster_a { label=A a subgraph cluster_b { b [t=\""
                + text
                + "\"] } } }");
    Sandbox.Loaded copy = again(graph, "copy.dot");
    assertThat(copy.snapshot().metadata())
        .containsEntry("group/cluster_b/parent", "cluster_a")
        .isEqualTo(graph.snapshot().metadata());
    assertThat(copy.lines()).isEqualTo(graph.lines());
  }

  @Test
  void graphMl_keepsGraphsKeysAndGroups() {
    Sandbox.Loaded graph =
        files.load(
            "g.graphml",
            """
        <graphml><key id="k" for="node" attr.type="long"><desc>size</desc><default>3</default></key>
        <key id="g" for="graph" attr.type="double"/>
        <graph id="one" edgedefault="directed"><desc>first</desc><data key="g">1.5</data>
          <node id="box"><graph><node id="a"/></graph></node></graph>
        <graph id="two" edgedefault="undirected"><node id="b"/><edge source="b" target="b"/></graph></graphml>""");
    Sandbox.Loaded copy = again(graph, "copy.graphml");
    assertThat(copy.snapshot().metadata()).hasSize(6).isEqualTo(graph.snapshot().metadata());
    assertThat(copy.lines()).isEqualTo(graph.lines());
  }

  @ParameterizedTest
  @ValueSource(strings = {"graphml", "dot", "gml", "json"})
  void to_keepsTheGraphsOwnAttributes(String extension) {
    Sandbox.Loaded graph =
        files.load(
            "g.json",
            "{\"nodes\": [], \"graph\": {\"name\": \"a \\\"b\\\"\", \"description\": \"c\", \"year\": 2020}}");
    assertThat(again(graph, "copy." + extension).snapshot().metadata())
        .hasSize(3)
        .isEqualTo(graph.snapshot().metadata());
  }
}
