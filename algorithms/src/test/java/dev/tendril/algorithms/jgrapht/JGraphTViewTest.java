package dev.tendril.algorithms.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.WeightedEdge;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;

class JGraphTViewTest {
  @Test
  void view_answersAsJGraphTsOwnGraphDoes() {
    Graphs.forAll(
        100,
        12,
        3,
        sample -> {
          Graph<Integer, WeightedEdge> view = JGraphTView.of(sample.graph());
          Graph<Integer, Integer> own =
              view.getType().isDirected() ? sample.directed() : sample.undirected();
          assertThat(view.vertexSet()).isEqualTo(own.vertexSet());
          assertThat(view.edgeSet()).hasSameSizeAs(own.edgeSet()).allMatch(view::containsEdge);
          for (int node : sample.nodes()) {
            assertThat(view.edgesOf(node)).hasSameSizeAs(own.edgesOf(node));
            assertThat(view.incomingEdgesOf(node))
                .hasSameSizeAs(own.incomingEdgesOf(node))
                .isSubsetOf(view.edgeSet());
            assertThat(view.getAllEdges(0, node)).hasSameSizeAs(own.getAllEdges(0, node));
            assertThat(List.of(view.degreeOf(node), view.inDegreeOf(node), view.outDegreeOf(node)))
                .containsExactly(own.degreeOf(node), own.inDegreeOf(node), own.outDegreeOf(node));
            assertThat(new DijkstraShortestPath<>(view).getPathWeight(0, node))
                .isEqualTo(new DijkstraShortestPath<>(own).getPathWeight(0, node));
          }
          assertThat(view.getAllEdges(0, -1)).isNull();
          assertThatThrownBy(() -> view.removeVertex(0))
              .isInstanceOf(UnsupportedOperationException.class);
        });
  }
}
