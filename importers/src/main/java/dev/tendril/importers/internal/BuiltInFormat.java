package dev.tendril.importers.internal;

import dev.tendril.importers.internal.Format.Stage;
import dev.tendril.importers.internal.graph.ArrowReader;
import dev.tendril.importers.internal.graph.DotReader;
import dev.tendril.importers.internal.graph.EdgeListReader;
import dev.tendril.importers.internal.graph.GmlReader;
import dev.tendril.importers.internal.graph.GraphMlReader;
import dev.tendril.importers.internal.graph.IdxReader;
import dev.tendril.importers.internal.graph.MatrixReader;
import dev.tendril.importers.internal.graph.NodeLinkReader;
import dev.tendril.importers.internal.graph.ObjReader;
import dev.tendril.importers.internal.obo.GafReader;
import dev.tendril.importers.internal.obo.OboGraphsReader;
import dev.tendril.importers.internal.obo.OboReader;
import dev.tendril.importers.internal.rdf.JsonLdReader;
import dev.tendril.importers.internal.rdf.NQuadsReader;
import dev.tendril.importers.internal.rdf.RdfXmlReader;
import dev.tendril.importers.internal.rdf.TurtleReader;
import dev.tendril.importers.internal.table.TableReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The formats that Tendril reads by itself, each with the extensions that settle it. */
enum BuiltInFormat implements Format.Parser {
  NTRIPLES(Stage.VOCABULARY, "nt", "ntriples"),
  NQUADS(Stage.VOCABULARY, "nq", "nquads"),
  TURTLE(Stage.VOCABULARY, "ttl", "turtle", "n3"),
  TRIG(Stage.VOCABULARY, "trig"),
  RDFXML(Stage.VOCABULARY),
  JSONLD(Stage.VOCABULARY, "jsonld"),
  OBO(Stage.VOCABULARY, "obo"),
  OBOGRAPHS(Stage.VOCABULARY),
  GAF(Stage.ANNOTATIONS, "gaf"),
  CSV(Stage.GRAPH, "csv"),
  TSV(Stage.GRAPH, "tsv", "tab"),
  GRAPHML(Stage.GRAPH, "graphml", "graphmlz"),
  DOT(Stage.GRAPH, "dot", "gv"),
  GML(Stage.GRAPH, "gml"),
  NODELINK(Stage.GRAPH),
  EDGES(Stage.GRAPH, "edges", "edgelist", "el", "e"),
  NODES(Stage.GRAPH, "nodes", "nodelist", "v"),
  ARROWS(Stage.GRAPH, "graph"),
  MTX(Stage.GRAPH, "mtx", "mm"),
  OBJ(Stage.GRAPH, "obj"),
  IDX(Stage.GRAPH, "idx");

  private final Stage stage;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> extensions;

  BuiltInFormat(Stage stage, String... extensions) {
    this.stage = stage;
    this.extensions = List.of(extensions);
  }

  Format format() {
    return new Format(name().toLowerCase(Locale.ROOT), extensions, stage, this);
  }

  /** Unlike a table of method references, a switch loads only the reader that is used. */
  @Override
  public void read(Input input, Target target) throws IOException {
    switch (this) {
      case NTRIPLES -> NQuadsReader.readTriples(input, target);
      case NQUADS -> NQuadsReader.readQuads(input, target);
      case TURTLE -> TurtleReader.readTurtle(input, target);
      case TRIG -> TurtleReader.readTrig(input, target);
      case RDFXML -> RdfXmlReader.read(input, target);
      case JSONLD -> JsonLdReader.read(input, target);
      case OBO -> OboReader.read(input, target);
      case OBOGRAPHS -> OboGraphsReader.read(input, target);
      case GAF -> GafReader.read(input, target);
      case CSV -> TableReader.read(input, target);
      case TSV -> TableReader.read(input, target);
      case GRAPHML -> GraphMlReader.read(input, target);
      case DOT -> DotReader.read(input, target);
      case GML -> GmlReader.read(input, target);
      case NODELINK -> NodeLinkReader.read(input, target);
      case EDGES -> EdgeListReader.readEdges(input, target);
      case NODES -> EdgeListReader.readNodes(input, target);
      case ARROWS -> ArrowReader.read(input, target);
      case MTX -> MatrixReader.read(input, target);
      case OBJ -> ObjReader.read(input, target);
      case IDX -> IdxReader.read(input, target);
    }
  }
}
