package dev.tendril.algorithms.ontology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.CycleException;
import dev.tendril.algorithms.traversal.Reached;
import org.junit.jupiter.api.Test;

class HierarchyTest {
  // 0 is the root; 3 and 4 both lie under 1 and 2; 5 lies under 3 and straight under the root.
  private final Hierarchy hierarchy =
      Hierarchy.of(
          Adjacency.builder(7)
              .edge(1, 0)
              .edge(2, 0)
              .edge(3, 1)
              .edge(3, 2)
              .edge(4, 2)
              .edge(4, 1)
              .edge(5, 3)
              .edge(5, 0)
              .edge(0, 0)
              .build());

  @Test
  void roots_haveChildrenAndNoParentButThemselves() {
    assertThat(hierarchy.roots()).containsExactly(0);
    assertThat(hierarchy.withObsolete(term -> term == 0).roots()).isEmpty();
  }

  @Test
  void descendants_comeAtTheirLeastDepth() {
    Reached below = hierarchy.descendants(0);
    assertThat(below.nodes()).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
    assertThat(below.depth(below.indexOf(5))).isEqualTo(1);
    assertThat(hierarchy.ancestors(4).nodes()).containsExactly(2, 1, 0);
    assertThat(hierarchy.ancestors(6).size()).isZero();
  }

  @Test
  void depthBelow_isZeroForItselfAndNegativeUpwards() {
    assertThat(hierarchy.depthBelow(5, 1)).isEqualTo(2);
    assertThat(hierarchy.depthBelow(5, 5)).isZero();
    assertThat(hierarchy.isDescendant(1, 5)).isFalse();
  }

  @Test
  void commonAncestors_leaveOutANearerOneThatIsNotLowest() {
    assertThat(hierarchy.commonAncestors(5, 4))
        .containsExactly(new CommonAncestor(1, 2, 1), new CommonAncestor(2, 2, 1));
    assertThat(hierarchy.commonAncestors(5, 6)).isEmpty();
  }

  @Test
  void depths_giveTheShortestAndTheLongestWay() {
    Depths depths = hierarchy.depths();
    assertThat(depths.level(5)).isEqualTo(1);
    assertThat(depths.depth(5)).isEqualTo(3);
  }

  @Test
  void cycle_isEquallyLowButHasNoDepth() {
    Hierarchy cyclic =
        Hierarchy.of(
            Adjacency.builder(5).edge(0, 2).edge(1, 3).edge(2, 3).edge(3, 2).edge(3, 4).build());
    assertThat(cyclic.commonAncestors(0, 1)).extracting(CommonAncestor::node).containsExactly(2, 3);
    assertThatThrownBy(cyclic::depths)
        .isInstanceOf(CycleException.class)
        .hasMessageEndingWith(": 2 -> 3 -> 2");
  }
}
