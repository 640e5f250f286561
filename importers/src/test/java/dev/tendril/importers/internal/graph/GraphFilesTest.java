package dev.tendril.importers.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.storage.Vocabulary;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class GraphFilesTest extends FileCase {
  private static String graphMl(String content) {
    return "<graphml xmlns='http://graphml.graphdrawing.org/xmlns' xmlns:y='urn:y'>\n"
        + content
        + "</graphml>";
  }

  @Test
  void graphMl_readsKeysDefaultsAndDirections() {
    Sandbox.Loaded loaded =
        files.load(
            "g.graphml",
            graphMl(
                """
        <key id="k" for="node" attr.name="on" attr.type="boolean"><desc>lit</desc><default>True</default></key>
        <key id="k" for="edge" attr.name="weight" attr.type="double"/><key id="labelE" for="edge"/>
        <key id="n" attr.name="zip"/>
        <graph id="G" edgedefault="undirected"><desc>demo</desc><data key="n">1</data>
          <edge source="a" target="b"><data key="k"> 2 </data></edge>
          <edge source="a" target="b" directed="true"><data key="labelE">p</data></edge>
          <node id="a"><data key="k">0</data><data key="n">0<![CDATA[1]]></data></node><node id="b"/>
        </graph>"""));
    assertThat(loaded.lines())
        .containsExactly(
            "a on = false", "a p b", "a zip = '01'", "a ~edge b [weight=2.0]", "b on = true");
    assertThat(loaded.snapshot().metadata())
        .isEqualTo(
            Map.of(
                "graph//name",
                "G",
                "graph//description",
                "demo",
                "graph//attribute/zip",
                "string 1",
                "key/node/on/default",
                "boolean true",
                "key/node/on/description",
                "lit"));
  }

  @Test
  void graphMl_flattensGroupsAndReadsYedsLabels() {
    Sandbox.Loaded loaded =
        files.load(
            "g.graphml",
            graphMl(
                """
        <key id="g" yfiles.type="nodegraphics"/>
        <graph edgedefault="directed"><node id="box"><graph>
          <node id="a"><data key="g"><y:Shape><y:NodeLabel/><y:NodeLabel>Cup<y:Model/>
          </y:NodeLabel></y:Shape></data></node><edge source="a" target="a"/>
        </graph></node></graph>"""));
    assertThat(loaded.lines()).containsExactly("a edge a", "a rdfs:label = 'Cup'", "box");
    assertThat(loaded.snapshot().metadata()).containsEntry("group/box/members", "1");
  }

  @Test
  void graphMl_makesSeveralGraphsNamedOnes() {
    assertThat(
            files
                .load(
                    "g.graphml",
                    graphMl("<graph id='one'><edge source='a' target='b'/></graph><graph/>"))
                .lines())
        .containsExactly("a edge b in one");
  }

  @Test
  void graphMl_rejectsBadElements() {
    String text =
        graphMl(
            """
        <key id="n" attr.type="int"/><graph edgedefault="directed">
        <edge source="a" target="b"><data key="n">x</data></edge>
        <edge source="a"/>
        <hyperedge><endpoint node="a"/></hyperedge>
        <node id="c"/></graph>""");
    files.assertRefused("g.graphml", text, 3, "integer");
    assertThat(files.load("g.graphml", text, LENIENT).lines()).containsExactly("c");
    assertThat(files.load("g.graphml", text, LENIENT).skippedLines()).containsExactly(3L, 4L, 5L);
    files.assertRefused("g.graphml", "<graphml>\n<graph>\n<node id='a'/>", 3, "end of the file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      digraph { a -> {b c} -> d } => a edge b; a edge c; b edge d; c edge d
      Graph { a, b -- c } => a ~edge c; b ~edge c
      strict graph { a -- b [x=1] b -- a [y=2] a -- a } => a ~edge a; a ~edge b [x=1, y=2]
      digraph { a:p:n -> b [predicate=007, dir=none] } => a 007 b [dir='none', tailport='p:n']
      digraph { a; node [s=1]; a; b; { node [s=2] c } d [s=""] } => a; b s = 1; c s = 2; d
      digraph { subgraph s { edge [w=1] a } subgraph s { b -> b } c -> subgraph s {} } => b edge b [w=1]; c edge a; c edge b
      digraph { a [n=1][n=2; z=01] b [z=2, t=TRUE] } => a n = 2; a z = '01'; b t = true; b z = '2'
      digraph { "a" + "\\"b" [label=<<b>x</b> y>] /* c */ "\\\\" -1.5 } => -1.5; \\\\; a"b rdfs:label = '<b>x</b> y'
      graph { a } digraph { b } => a; b
      """)
  void dot_followsGraphviz(String text, String expected) {
    assertThat(String.join("; ", files.load("g.dot", text).lines())).isEqualTo(expected);
  }

  @Test
  void dot_honoursItsCharsetAndNoMentionOfOne() {
    byte[] latin = "graph { charset=latin1; áâãä }".getBytes(Charset.forName("ISO-8859-1"));
    assertThat(Sandbox.load(STRICT, files.write("g.dot", latin)).lines()).containsExactly("áâãä");
    assertThat(files.load("g.dot", "graph { é // charset=latin1\n }").lines()).containsExactly("é");
  }

  @Test
  void dot_rejectsBadStatements() {
    String text = "digraph {\na -- b\nc -> d\n2nd -> e; f\n}";
    files.assertRefused("g.dot", text, 2, "'->'");
    assertThat(files.load("g.dot", text, LENIENT).lines()).containsExactly("c edge d", "f");
    assertThat(files.load("g.dot", text, LENIENT).skippedLines()).containsExactly(2L, 4L);
    files.assertRefused("g.dot", "graph {\na [label=\"x]\n}", 2, "quote");
    files.assertRefused("g.dot", "graph {\na -- b\n", 2, "end of the file");
    files.assertRefused("g.dot", "graph {\na [label=<x]\n}", 2, "end of the file");
  }

  @Test
  void gml_readsListsEntitiesAndAnyOrder() {
    String text =
        """
        Creator "me" graph [ edge [ source 1 target 1 w -INF line [ x 1 x 2 ] ]
          node [ id 1 label "&Auml;&#38;&b" on TRUE zip "01" at [ x 1.5E1 ] ] directed True ]""";
    assertThat(files.load("g.gml", text).lines())
        .containsExactly(
            "1 at.x = 15.0",
            "1 edge 1 [line.x.2=2, line.x=1, w=-INF]",
            "1 on = true",
            "1 rdfs:label = 'Ä&&b'",
            "1 zip = '01'");
    files.assertRefused(
        "g.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, "no node has that id");
    files.assertRefused("g.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", 2, "Two nodes");
    files.assertRefused("g.gml", "graph [ node [ id 1\nnode [ id 2 ] ]", 2, "']' is missing");
  }

  @Test
  void nodeLink_readsTheDialects() {
    assertThat(
            files
                .load(
                    "g.json",
                    """
        {"edges": [{"source": 1, "target": [0, 1], "key": 0, "w": null}], "directed": true, "multigraph": true,
         "nodes": [{"id": 1, "pos": [1, 1], "tags": ["a", "b"], "m": {"x": NaN}}, {"id": [0, 1]}]}""")
                .lines())
        .containsExactly(
            "1 edge [0,1]",
            "1 m.x = NaN",
            "1 pos = '[1,1]'<" + Vocabulary.RDF + "JSON>",
            "1 tags = 'a'",
            "1 tags = 'b'");
    assertThat(
            files
                .load(
                    "g.json",
                    """
        {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}""")
                .lines())
        .containsExactly("b ~edge a");
    files.assertRefused("g.json", "{\"links\": [\n{\"source\": 1}]}", 2, "target");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      007 7 1e1 => 007 edge 7 [weight=10.0]
      a#1   b 1,5 => a#1 edge b [weight=1.5]
      Boston\tRoute 66|a\tb => Boston edge Route 66; a edge b
      a b\t2|c d\t3 => a edge b [weight=2]; c edge d [weight=3]
      "New York" b => New York edge b
      a, b|c,d,2 => a edge b; c edge d [weight=2]
      0,0 0,1 => 0,0 edge 0,1
      % note|Source Target|a b => a edge b
      a b {}|a b {'weight': 3, 'on': True} => a edge b; a edge b [on=true, weight=3]
      """)
  void edgeList_readsTheUsualForms(String lines, String expected) {
    assertThat(String.join("; ", files.load("g.edges", lines.replace('|', '\n')).lines()))
        .isEqualTo(expected);
  }

  @Test
  void edgeList_readsNumbersAsTheReaderOfTextDoes() {
    Random random = new Random(3);
    List<String> words =
        List.of(
            "0",
            "1",
            "01",
            "42",
            "4096",
            "134217728",
            "5000000000",
            "12345678901234567890",
            "-1",
            "1.",
            "1e3",
            "x",
            "");
    for (String separator : List.of(" ", "\t", ",")) {
      StringBuilder text = new StringBuilder(("1" + separator + "2\n").repeat(1_000));
      for (int i = 0; i < 3_000; i++) {
        text.append(words.get(random.nextInt(words.size())))
            .append(separator)
            .append(words.get(random.nextInt(words.size())));
        String fraction =
            random.nextInt(1_000)
                + "."
                + Long.toString(random.nextLong() >>> 1).substring(random.nextInt(10));
        text.append(
                List.of(
                        "",
                        separator + words.get(random.nextInt(words.size())),
                        separator + fraction)
                    .get(i % 3))
            .append('\n');
      }
      Path file = files.write("g.edges", text.toString());
      Sandbox.Loaded fast =
          Sandbox.loadWith(
              (input, target) -> new EdgeListReader(input, target).read(true), LENIENT, file);
      Sandbox.Loaded plain =
          Sandbox.loadWith(
              (input, target) -> new EdgeListReader(input, target).read(false), LENIENT, file);
      assertThat(fast.lines()).hasSizeGreaterThan(3_000).isEqualTo(plain.lines());
      assertThat(fast.skippedLines()).isNotEmpty().isEqualTo(plain.skippedLines());
    }
  }

  @Test
  void arrows_readNodesEdgesAndWeights() {
    assertThat(
            files
                .load("g.graph", "False TRUE true\nalone\na -- b -2\nNew York -- c 1.5\nd--e\n")
                .lines())
        .containsExactly(
            "New York ~edge c [weight=1.5]", "a ~edge b [weight=-2]", "alone", "d ~edge e");
    files.assertRefused("g.graph", "7 11\n", 1, "three booleans");
    files.assertRefused("g.graph", "true true false\na -- b c\n", 2, "weight");
    files.assertRefused("g.graph", "true false false\na --\n", 2, "a -- b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      coordinate pattern general|2 3 1|1 2 => 1 edge 2 [weight=1]; 3
      coordinate integer symmetric|2 2 2|2 1 0|2 2 5 => 2 ~edge 1 [weight=0]; 2 ~edge 2 [weight=5]
      COORDINATE Real skew-symmetric|2 2 1|2 1 4D0 => 1 edge 2 [weight=-4.0]; 2 edge 1 [weight=4.0]
      coordinate complex hermitian|2 2 1|2 1 1 2 => 1 edge 2 [imaginary=-2.0, weight=1.0]; 2 edge 1 [imaginary=2.0, weight=1.0]
      array integer general|2 2|0|2|3|0 => 1 edge 2 [weight=3]; 2 edge 1 [weight=2]
      array integer symmetric|2 2|1|2|3 => 1 ~edge 1 [weight=1]; 2 ~edge 1 [weight=2]; 2 ~edge 2 [weight=3]
      array integer skew-symmetric|3 3|0|0|7 => 1; 2 edge 3 [weight=-7]; 3 edge 2 [weight=7]
      """)
  void matrixMarket_readsEveryKind(String lines, String expected) {
    assertThat(
            String.join(
                "; ",
                files.load("m.mtx", "%%MatrixMarket matrix " + lines.replace('|', '\n')).lines()))
        .isEqualTo(expected);
  }

  @Test
  void matrixMarket_holdsAFileToItsHeader() {
    String banner = "%%MatrixMarket matrix coordinate pattern general\n";
    files.assertRefused("m.mtx", banner + "1000000000000 2 1\n", 2, "limit");
    files.assertRefused("m.mtx", banner + "2 2 99999999999999999999\n", 2, "limit");
    files.assertRefused("m.mtx", banner + "90000000 2 2\n1 1\n", 3, "truncated");
    files.assertRefused("m.mtx", banner + "2 2 1\n1 1\n2 2\n", 4, "only 1");
    files.assertRefused("m.mtx", banner + "2 2 1\n0 1\n", 3, "from 1 to 2");
  }

  @Test
  void obj_splitsPolygonsAsFans() {
    String vertices = "v 0 0 0\n".repeat(5);
    assertThat(
            files.load("m.obj", vertices + "vt 0 0\nf 1/1 2//1 \\\n -3/1/1 4\nf 3 2 1\n").lines())
        .containsExactly("1 ~edge 2", "1 ~edge 3", "1 ~edge 4", "2 ~edge 3", "3 ~edge 4", "5");
    files.assertRefused("m.obj", vertices + "f 1 2 6\n", 6, "none of the 5");
  }

  @Test
  void graphMl_keepsTheGraphsDescriptionOverTheFiles() {
    String file = "<graphml><desc>file</desc><graph><desc>own</desc></graph></graphml>";
    assertThat(files.load("d.graphml", file).snapshot().metadata())
        .containsEntry("graph//description", "own");
  }

  @Test
  void dot_mergesEdgesOfOneKeyAndKeepsTheirPorts() {
    String file = "graph { a -- b [key=k]; b:e -- a:w [key=k]; a -- b [key=j] }";
    assertThat(files.load("k.dot", file).lines())
        .containsExactly("a ~edge b [headport='e', key='k', tailport='w']", "a ~edge b [key='j']");
  }
}
