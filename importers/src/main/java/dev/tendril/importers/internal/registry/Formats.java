package dev.tendril.importers.internal.registry;

import static dev.tendril.importers.internal.registry.Format.Stage.ANNOTATIONS;
import static dev.tendril.importers.internal.registry.Format.Stage.VOCABULARY;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.graph.AdjacencyReader;
import dev.tendril.importers.internal.graph.ArrowReader;
import dev.tendril.importers.internal.graph.DotReader;
import dev.tendril.importers.internal.graph.EdgeListReader;
import dev.tendril.importers.internal.graph.GexfReader;
import dev.tendril.importers.internal.graph.GmlReader;
import dev.tendril.importers.internal.graph.GraphMlReader;
import dev.tendril.importers.internal.graph.IdxReader;
import dev.tendril.importers.internal.graph.Konect;
import dev.tendril.importers.internal.graph.LglReader;
import dev.tendril.importers.internal.graph.MatrixReader;
import dev.tendril.importers.internal.graph.ObjReader;
import dev.tendril.importers.internal.graph.PajekReader;
import dev.tendril.importers.internal.graph.SifReader;
import dev.tendril.importers.internal.graph.TgfReader;
import dev.tendril.importers.internal.json.ApocReader;
import dev.tendril.importers.internal.json.CytoscapeReader;
import dev.tendril.importers.internal.json.GraphSonReader;
import dev.tendril.importers.internal.json.NodeLinkReader;
import dev.tendril.importers.internal.json.RecordTable;
import dev.tendril.importers.internal.obo.GafReader;
import dev.tendril.importers.internal.obo.GeneSetReader;
import dev.tendril.importers.internal.obo.GpadReader;
import dev.tendril.importers.internal.obo.HpoaReader;
import dev.tendril.importers.internal.obo.OboGraphsReader;
import dev.tendril.importers.internal.obo.OboReader;
import dev.tendril.importers.internal.rdf.JsonLdReader;
import dev.tendril.importers.internal.rdf.NQuadsReader;
import dev.tendril.importers.internal.rdf.RdfContent;
import dev.tendril.importers.internal.rdf.RdfXmlReader;
import dev.tendril.importers.internal.rdf.TurtleReader;
import dev.tendril.importers.internal.table.DelimitedTable;
import dev.tendril.importers.internal.table.SssomReader;
import dev.tendril.importers.internal.write.DotWriter;
import dev.tendril.importers.internal.write.GexfWriter;
import dev.tendril.importers.internal.write.GmlWriter;
import dev.tendril.importers.internal.write.GraphMlWriter;
import dev.tendril.importers.internal.write.ListWriter;
import dev.tendril.importers.internal.write.NodeLinkWriter;
import dev.tendril.importers.internal.write.OboWriter;
import dev.tendril.importers.internal.write.RdfWriter;
import dev.tendril.importers.internal.write.TableWriter;
import dev.tendril.storage.internal.Library;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The formats that Tendril reads and writes. To add one, write its class and give it an entry here.
 */
public final class Formats {
  /**
   * In the order in which a file's content is tried, so the loosest tests come last. A method
   * reference loads its class, so the readers that are built on RDF4J are called from lambdas.
   */
  private static final List<Format> BUILT_IN =
      List.of(
          format("idx").recognisedBy(IdxReader::recognises).reads(IdxReader::read),
          format("parquet", "pq", "parq")
              .recognisedBy(s -> s.isBinary("PAR1"))
              .readByModule()
              .writtenByModule(),
          format("xlsx", "xlsm").recognisedBy(s -> s.isBinary("PK\3\4")).readByModule(),
          format("gaf").at(ANNOTATIONS).unmaskedBy(GafReader::recognises).reads(GafReader::read),
          format("gpad", "gpa")
              .at(ANNOTATIONS)
              .unmaskedBy(GpadReader::recognises)
              .reads(GpadReader::read),
          format("hpoa").at(ANNOTATIONS).unmaskedBy(HpoaReader::recognises).reads(HpoaReader::read),
          format("ntriples", "nt")
              .at(VOCABULARY)
              .reads(NQuadsReader::readTriples)
              .writes(RdfWriter::writeTriples),
          format("nquads", "nq")
              .at(VOCABULARY)
              .recognisedBy(RdfContent::isQuads)
              .reads(NQuadsReader::readQuads)
              .writes(RdfWriter::writeQuads)
              .withNamedGraphs(),
          format("mtx", "mm")
              .alsoCalled("matrixmarket")
              .startingWith("%%?MatrixMarket")
              .reads(MatrixReader::read)
              .writes(ListWriter::writeMatrix),
          format("obo")
              .at(VOCABULARY)
              .startingWith(
                  "format-version:|\\[(Term|Typedef|Instance)]|(ontology|data-version): (?!<)")
              .reads(OboReader::read)
              .writes(OboWriter::write),
          format("ofn")
              .alsoCalled("functional")
              .at(VOCABULARY)
              .startingWith("(Prefix|Ontology)\\s*\\(")
              .readByModule(),
          format("omn")
              .alsoCalled("manchester")
              .at(VOCABULARY)
              .startingWith("Prefix:\\s+\\S*:\\s*<|Ontology:\\s")
              .readByModule(),
          format("owx")
              .alsoCalled("owlxml")
              .at(VOCABULARY)
              .recognisedBy(RdfContent::isOwlXml)
              .readByModule(),
          format("turtle", "ttl", "n3")
              .at(VOCABULARY)
              .needs(Library.RIO_TURTLE)
              .reads((input, target) -> TurtleReader.readTurtle(input, target))
              .writes(RdfWriter::writeTurtle),
          format("trig")
              .at(VOCABULARY)
              .recognisedBy(RdfContent::isTrig)
              .needs(Library.RIO_TRIG)
              .reads((input, target) -> TurtleReader.readTrig(input, target))
              .writes(RdfWriter::writeTrig)
              .withNamedGraphs(),
          format("graphml", "graphmlz")
              .recognisedBy(s -> s.xmlRoot().equals("graphml"))
              .needs(Library.WOODSTOX)
              .reads(GraphMlReader::read)
              .writes(GraphMlWriter::write)
              .withNamedGraphs(),
          format("gexf")
              .recognisedBy(s -> s.xmlRoot().equals("gexf"))
              .needs(Library.WOODSTOX)
              .reads(GexfReader::read)
              .writes(GexfWriter::write),
          format("rdfxml")
              .alsoCalled("rdf", "owl")
              .at(VOCABULARY)
              .recognisedBy(RdfContent::isXml)
              .needs(Library.RIO_RDFXML)
              .reads((input, target) -> RdfXmlReader.read(input, target))
              .writes(RdfWriter::writeXml),
          format("dot", "gv")
              .startingWith(
                  "(strict\\s+)?(di)?graph\\b\\s*(\"[^\"]*\"|[^\\s{\\[]+)?\\s*(\\{|//|/\\*)")
              .reads(DotReader::read)
              .writes(DotWriter::write),
          format("gml")
              .startingWith("(\\w+\\s+(\"[^\"]*\"|[\\d.]+)\\s+){0,9}graph\\s*\\[")
              .reads(GmlReader::read)
              .writes(GmlWriter::write),
          format("arrows", "graph")
              .startingWith("((true|false)[ \\t]+){2}(true|false)\\b")
              .reads(ArrowReader::read)
              .writes(ListWriter::writeArrows),
          format("obj")
              .startingWith("((mtllib|o|g) .*\\s+){0,9}v(\\s+[-+.\\de]+){3}")
              .reads(ObjReader::read),
          format("pajek", "paj")
              .alsoCalled("net")
              .unmaskedBy(PajekReader::recognises)
              .reads(PajekReader::read),
          format("graphson").recognisedBy(GraphSonReader::recognises).reads(GraphSonReader::read),
          format("obographs")
              .at(VOCABULARY)
              .recognisedBy(OboGraphsReader::recognises)
              .reads(OboGraphsReader::read),
          format("jsonld")
              .at(VOCABULARY)
              .recognisedBy(RdfContent::isJsonLd)
              .readWith(Library.RIO_JSONLD)
              .reads((input, target) -> JsonLdReader.read(input, target))
              .writes(RdfWriter::writeJsonLd)
              .withNamedGraphs(),
          format("cytoscape", "cyjs")
              .recognisedBy(CytoscapeReader::recognises)
              .reads(CytoscapeReader::read),
          format("apoc").recognisedBy(ApocReader::recognises).reads(ApocReader::read),
          format("records")
              .alsoCalled("jsonl", "ndjson")
              .recognisedBy(RecordTable::recognises)
              .reads(RecordTable::read),
          format("nodelink")
              .alsoCalled("json")
              .recognisedBy(NodeLinkReader::recognises)
              .reads(NodeLinkReader::read)
              .writes(NodeLinkWriter::write),
          format("d3").writes(NodeLinkWriter::writeLinks),
          format("networkx").writes(NodeLinkWriter::writeEdges),
          format("konect").unmaskedBy(Konect::recognises).reads(EdgeListReader::readEdges),
          format("sssom").unmaskedBy(SssomReader::recognises).reads(SssomReader::read),
          format("adjacency").unmaskedBy(AdjacencyReader::recognises).reads(AdjacencyReader::read),
          format("associations")
              .at(ANNOTATIONS)
              .unmaskedBy(GeneSetReader::listsTerms)
              .reads(GeneSetReader::readTerms),
          format("gmt")
              .at(ANNOTATIONS)
              .unmaskedBy(GeneSetReader::listsMembers)
              .reads(GeneSetReader::readMembers),
          format("tgf").unmaskedBy(TgfReader::recognises).reads(TgfReader::read),
          format("lgl").unmaskedBy(LglReader::recognises).reads(LglReader::read),
          format("sif").unmaskedBy(SifReader::recognises).reads(SifReader::read),
          format("tsv", "tab")
              .alsoCalled("kgx")
              .recognisedBy(s -> DelimitedTable.recognises(s, true))
              .needs(Library.FAST_CSV)
              .reads(DelimitedTable::read)
              .writes(TableWriter::writeTsv),
          format("csv")
              .recognisedBy(s -> DelimitedTable.recognises(s, false))
              .needs(Library.FAST_CSV)
              .reads(DelimitedTable::read)
              .writes(TableWriter::writeCsv),
          format("edges", "edgelist", "el", "e", "ncol")
              .alsoCalled("txt")
              .recognisedBy(EdgeListReader::recognises)
              .reads(EdgeListReader::readEdges)
              .writes(ListWriter::writeEdges),
          format("nodes", "nodelist", "v")
              .reads(EdgeListReader::readNodes)
              .writes(ListWriter::writeNodes));

  /** The formats whose extensions people also give to more particular ones. */
  private static final Set<String> LISTS = Set.of("csv", "tsv", "edges");

  /** An application may have its own reader for any other format, and then that one is used. */
  private static final Set<String> RESERVED =
      Set.of(
          ("ntriples nquads turtle trig rdfxml jsonld obo obographs gaf csv tsv graphml dot gml"
                  + " nodelink edges nodes arrows mtx obj idx")
              .split(" ", -1));

  private @Nullable List<Format> plugins;

  /** The name is the format's first extension. */
  private static Format format(String name, String... extensions) {
    return new Format(name, Stream.concat(Stream.of(name), Stream.of(extensions)).toList());
  }

  /** Drops the case and punctuation from a format's name, as in N-Triples or RDF/XML. */
  public static String simplify(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-/_. ]", "");
  }

  public static List<String> readable() {
    return BUILT_IN.stream().filter(Format::isReadable).map(Format::name).sorted().toList();
  }

  public static List<String> writable() {
    return BUILT_IN.stream().filter(Format::isWritable).map(Format::name).sorted().toList();
  }

  /** Returns the format to write that has this simplified name or extension, if there is one. */
  public static @Nullable Format toWrite(String wanted) {
    return first(BUILT_IN, format -> format.isWritable() && format.isCalled(wanted));
  }

  /**
   * Goes by the options, then by the extension, then by the content. Returns null if none tells.
   */
  @Nullable Format of(Input input) throws IOException {
    String asked = input.options().format().orElse(null);
    if (asked != null) {
      return named(asked, input);
    }
    Predicate<Format> byExtension =
        format -> format.isReadable() && format.hasExtension(input.extension());
    Format named = find(byExtension);
    if (named != null && !LISTS.contains(named.name())) {
      return named;
    }
    Sample sample = new Sample(input, DelimitedTable::hasHeader);
    for (List<Format> formats : named == null ? List.of(plugins(), BUILT_IN) : List.of(BUILT_IN)) {
      for (Format format : formats) {
        if (format.recognises(sample, named != null)) {
          return format;
        }
      }
    }
    return named;
  }

  private Format named(String name, Input input) {
    String wanted = simplify(name);
    Format format = find(each -> each.isReadable() && each.isCalled(wanted));
    if (format == null) {
      throw input.error(0, "No format is called " + BadRecord.quote(name) + choices());
    }
    return format;
  }

  private @Nullable Format find(Predicate<Format> test) {
    Format builtIn = first(BUILT_IN, test);
    if (builtIn != null && RESERVED.contains(builtIn.name())) {
      return builtIn;
    }
    Format added = first(plugins(), test);
    return added == null ? builtIn : added;
  }

  private List<Format> plugins() {
    if (plugins == null) {
      plugins = Plugins.readers();
    }
    return plugins;
  }

  private static @Nullable Format first(List<Format> formats, Predicate<Format> test) {
    return formats.stream().filter(test).findFirst().orElse(null);
  }

  /** Ends a sentence with the names of all formats that can be read. */
  String choices() {
    return Stream.concat(readable().stream(), plugins().stream().map(Format::name))
        .collect(Collectors.joining(", ", " (", ")."));
  }
}
