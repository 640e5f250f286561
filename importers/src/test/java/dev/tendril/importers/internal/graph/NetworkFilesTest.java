package dev.tendril.importers.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.internal.FileCase;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** GEXF, Pajek, and the formats that look like edge lists. */
final class NetworkFilesTest extends FileCase {
  @Test
  void gexf_keepsTypesDefaultsNestingAndDirections() {
    String text =
        """
   <gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><graph defaultedgetype="directed">
   <attributes class="node"><attribute id="0" title="n" type="integer"><default>7</default></attribute>
   <attribute id="1" title="tags" type="liststring"/></attributes>
   <nodes><node id="a" label="A"><attvalues><attvalue for="0" value="1"/><attvalue for="1" value="[x, y]"/></attvalues>
   <viz:color r="255" g="0" b="16"/><nodes><node id="b"/></nodes></node></nodes>
   <edges><edge source="a" target="b" weight="2.5" kind="road"/><edge source="b" target="a" type="mutual"/></edges>
   </graph></gexf>
   """;
    assertThat(files.load("g.xml", text).lines())
        .containsExactly(
            "a color = '#ff0010'",
            "a n = 1",
            "a rdfs:label = 'A'",
            "a road b [weight=2.5]",
            "a tags = 'x'",
            "a tags = 'y'",
            "b n = 7",
            "b parent = 'a'",
            "b ~edge a");
    files.assertRefused(
        "g.gexf", text.replace("value=\"1\"", "value=\"one\""), 4, "Expected an integer");
  }

  @Test
  void pajek_readsEveryFormOfLinks() {
    String text =
        """
   *Vertices 3
   1 "New York" 0.5 0.25
   *Arcs :1 "cites"
   1 2 2 c Red
   *Edgeslist
   1 2 3
   *Matrix
   0 0 0 0 0 4 0 0 0
   *Partition side.clu
   *Vertices 3
   1 1 2
   """;
    assertThat(files.load("g.net", text).lines())
        .containsExactly(
            "1 cites 2 [c='Red', weight=2]",
            "1 rdfs:label = 'New York'",
            "1 side = 1",
            "1 x = 0.5",
            "1 y = 0.25",
            "1 ~edge 2",
            "1 ~edge 3",
            "2 edge 3 [weight=4]",
            "2 side = 1",
            "3 side = 2");
    files.assertRefused("g.net", "*Vertices 2\n*Arcs\n1 3\n", 3, "a vertex from 1 to 2");
    files.assertRefused("g.net", "*Vertices 2\n\"\"\n", 2, "empty quotes");
  }

  static Stream<Arguments> lookalikes() {
    return Stream.of(
        Arguments.of("1 pp 2 3\n4\n", "1 pp 2; 1 pp 3; 4"),
        Arguments.of(
            "1 First one\n2\n#\n1 2 near\n",
            "1 edge 2 [rdfs:label='near']; 1 rdfs:label = 'First one'"),
        Arguments.of("# a\nb 2\n# b\nc 3\n", "a ~edge b [weight=2]; b ~edge c [weight=3]"),
        Arguments.of("0 1 0\n0 0 5\n0 0 0\n", "0 edge 1 [weight=1]; 1 edge 2 [weight=5]"),
        Arguments.of(",a,b\na,0,2\nb,0,0\n", "a edge b [weight=2]"),
        Arguments.of("% sym unweighted\n1 2\n", "1 ~edge 2"),
        Arguments.of("% bip positive\n1 1 3 900\n", "left/1 ~edge right/1 [time=900, weight=3]"),
        Arguments.of("# a\n1 2\n# b\n3 4\n", "1 edge 2; 3 edge 4"),
        Arguments.of(
            "1 2 3\n2 3 1\n3 1 2\n",
            "1 edge 2 [weight=3]; 2 edge 3 [weight=1]; 3 edge 1 [weight=2]"));
  }

  @ParameterizedTest
  @MethodSource("lookalikes")
  void load_tellsAnEdgeListFromWhatLooksLikeOne(String text, String graph) {
    assertThat(String.join("; ", files.load("g.txt", text).lines())).isEqualTo(graph);
  }

  @Test
  void load_emptyTextFileIsAListOfNoEdges() {
    assertThat(files.load("g.txt", "").notes()).contains("The file is empty.");
  }

  @Test
  void sif_headerIsNoEdgeAndTabsAllowSpaces() {
    assertThat(files.load("g.sif", "source\tinteraction\ttarget\na b\tbinds\tc\n").lines())
        .containsExactly("a b binds c");
    assertThat(files.load("g.sif", "node1 pp node2\n").lines()).containsExactly("node1 pp node2");
    files.assertRefused("g.sif", "a pp b\na pp\n", 2, "its targets");
  }
}
