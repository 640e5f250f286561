package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphProceduresTest {
  private static final Path DATA = Path.of(System.getProperty("tendril.root"), "docs", "data");
  private static final Tendril db = Tendril.inMemory();

  @BeforeAll
  static void load() {
    db.load(
        DATA.resolve("trails.csv"), DATA.resolve("processes.obo"), DATA.resolve("processes.gaf"));
  }

  @AfterAll
  static void close() {
    db.close();
  }

  private static String rows(Result result) {
    return result.stream()
        .map(
            row ->
                result.columns().stream().map(row::text).collect(Collectors.joining(" ")).strip())
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          bfs(from: summit, maxDepth: 1, direction: in, @).OrderBy(node); bridge 1 summit, hut 1 summit, summit 0
          dfs(from: lake, @); lake, mill lake, bridge mill, summit bridge, hut bridge
          neighborhood(of: hut, order: 2, minDistance: 2, direction: both, @).OrderBy(node); lake 2, mill 2
          shortestPath(from: lake, to: summit, avoid: hut, weight: minutes, @).Max(distance); 125.0
          shortestPath(from: lake, to: summit, avoid: V(lake).Out(trail), @).Count(); 0
          shortestPaths(from: bridge, @); bridge 0, summit 1, hut 1
          allShortestPaths(nodes: V(lake, mill), weight: minutes); lake lake 0.0, lake mill 20.0, mill mill 0.0
          eulerTrail(lexical: true, direction: both, @); bridge, hut, summit, bridge, lake, mill, bridge
          hamiltonPath(from: hut, edges: trail|lift); hut, summit, lake, mill, bridge
          components(nodes: V(lake, mill, hut), @); lake 0, mill 0, hut 1
          strongComponents(edges: trail|lift).Max(component); 0
          topologicalSort(direction: in, @); summit, hut, bridge, mill, lake
          cycle(containing: summit, edges: trail|lift); summit, lake, bridge
          isAcyclic(@); true
          isAcyclic(edges: trial).Count(); 0
          isUnicyclic(nodes: V(lake, mill, bridge)); true
          isConnected(); false
          isBipartite(@); false
          isMultipartite(k: 3, @); true
          isPlanar(); true
          bridges(edges: lift, weight: minutes); summit lake 10.0
          spanningForest(weight: minutes, @).Sum(weight); 110.0
          articulationPoints(@); bridge
          cliques(minSize: 3, @).GroupCount(clique); 0 3, 1 3
          coreNumbers(@).Min(core); 2
          maxFlow(from: lake, to: summit, weight: minutes, @); 65.0
          maxFlowEdges(from: bridge, to: summit, @); bridge summit 1, bridge hut 1, hut summit 1
          minCut(method: random, seed: 3, weight: minutes, @); 35.0
          minCutSides(weight: minutes, @).Where(side = 1); mill 1
          degrees(edges: lift); lake 1 0, summit 0 1
          degrees(edges: lift, weight: minutes, direction: both); lake 10.0 10.0, summit 10.0 10.0
          pageRank(from: summit, damping: 0.5, iterations: 1, edges: lift); lake 0.5, summit 0.5
          betweenness(direction: both, @).Where(score > 0); bridge 4.0
          closeness(edges: lift); lake 0.0, summit 1.0
          triangles(@).Sum(triangles); 6
          labelPropagation(iterations: 1, edges: lift); lake 0, summit 1
          leiden(resolution: 0, @).Max(community); 0
          maxSpacingClusters(k: 2, weight: minutes, @).Where(cluster = 1); summit 1 40.0, hut 1 40.0
          maxSpacingClusters(k: 1, edges: lift); lake 0, summit 0
          similarity(a: EX:0000003, b: EX:0000004, measure: jaccard); 0.4
          enrichment(study: V(EX:0000006).In(annotated_with)).Limit(1).Sum(studyCount); 6
          """)
  void call_yieldsItsRows(String call, String expected) {
    assertThat(rows(db.query("CALL " + call.replace("@", "edges: trail")))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          topologicalSort(edges: trail|lift); lake -> bridge -> summit -> lake
          bfs(from: lake, edges: trail, weight: metres); between lake and mill has no weight
          maxFlow(from: lake, to: lake); two different nodes
          maxSpacingClusters(k: 9, edges: trail); its 5 nodes, but is 9
          pageRank(damping: 1); below 1
          """)
  void badInput_isExplained(String call, String message) {
    assertThatThrownBy(() -> rows(db.query("CALL " + call)))
        .isInstanceOf(TendrilException.class)
        .hasMessageContaining(message);
  }

  @Test
  void startOutsideTheSubgraph_givesAWarningAndNoRows() {
    Result result = db.query("CALL shortestPaths(from: mill, edges: lift)");
    assertThat(rows(result)).isEmpty();
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("mill is not in the subgraph");
  }

  @Test
  void geneList_isReadAsPeopleKeepIt() {
    String query = "CALL enrichment(study: $genes)";
    Result untidy =
        db.query(
            query,
            Map.of("genes", List.of("Symbol", "Xyz9", "\"gro1\",GRO2", "DEMO:3", "Gro1", "lake")));
    assertThat(rows(untidy))
        .isNotEmpty()
        .isEqualTo(rows(db.query(query, Map.of("genes", List.of("Gro1", "Gro2", "Gro3")))));
    assertThat(untidy.warnings())
        .containsExactly(
            "Entries of 'study' that name no annotated gene are left out: Xyz9.",
            "Study genes outside the population are dropped: lake.");
  }

  @Test
  void geneList_namesASymbolThatTwoGenesHave(@TempDir Path folder) throws IOException {
    String rows = Files.readString(DATA.resolve("processes.gaf")).replace("Gro2", "Gro1");
    try (Tendril twins = Tendril.inMemory()) {
      twins.load(
          DATA.resolve("processes.obo"), Files.writeString(folder.resolve("twins.gaf"), rows));
      Result result = twins.query("CALL enrichment(study: [Gro1, Tra1]).Max(studyCount)");
      assertThat(rows(result)).isEqualTo("1");
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .contains("several genes", "Gro1 (", " or ");
    }
  }
}
