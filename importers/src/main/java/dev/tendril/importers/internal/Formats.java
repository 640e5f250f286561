package dev.tendril.importers.internal;

import dev.tendril.importers.GraphReader;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The formats that can be read, and which of them a file is in. */
final class Formats {
  /** Other names that people give formats. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "rdf",
          "rdfxml",
          "owl",
          "rdfxml",
          "txt",
          "edges",
          "matrixmarket",
          "mtx",
          "json",
          "nodelink");

  private final List<Format> formats = new ArrayList<>();
  private final Map<GraphReader, Format> plugins = new LinkedHashMap<>();

  Formats() {
    add("ntriples", Stage.VOCABULARY, NQuadsReader::readTriples, "nt", "ntriples");
    add("nquads", Stage.VOCABULARY, NQuadsReader::readQuads, "nq", "nquads");
    add("turtle", Stage.VOCABULARY, TurtleReader::readTurtle, "ttl", "turtle", "n3");
    add("trig", Stage.VOCABULARY, TurtleReader::readTrig, "trig");
    add("rdfxml", Stage.VOCABULARY, RdfXmlReader::read);
    add("jsonld", Stage.VOCABULARY, JsonLdReader::read, "jsonld");
    add("obo", Stage.VOCABULARY, OboReader::read, "obo");
    add("obographs", Stage.VOCABULARY, OboGraphsReader::read);
    add("gaf", Stage.ANNOTATIONS, GafReader::read, "gaf");
    add("csv", Stage.GRAPH, TableReader::read, "csv");
    add("tsv", Stage.GRAPH, TableReader::read, "tsv", "tab");
    add("graphml", Stage.GRAPH, GraphMlReader::read, "graphml", "graphmlz");
    add("dot", Stage.GRAPH, DotReader::read, "dot", "gv");
    add("gml", Stage.GRAPH, GmlReader::read, "gml");
    add("nodelink", Stage.GRAPH, NodeLinkReader::read);
    add("edges", Stage.GRAPH, EdgeListReader::readEdges, "edges", "edgelist", "el", "e");
    add("nodes", Stage.GRAPH, EdgeListReader::readNodes, "nodes", "nodelist", "v");
    add("arrows", Stage.GRAPH, ArrowReader::read, "graph");
    add("mtx", Stage.GRAPH, MatrixReader::read, "mtx", "mm");
    add("obj", Stage.GRAPH, ObjReader::read, "obj");
    add("idx", Stage.GRAPH, IdxReader::read, "idx");
    for (GraphReader reader : ServiceLoader.load(GraphReader.class)) {
      Format.Parser parser = (input, target) -> reader.read(new PluginFile(input, target));
      Format format =
          new Format(reader.name(), List.copyOf(reader.extensions()), Stage.GRAPH, parser);
      formats.add(format);
      plugins.put(reader, format);
    }
  }

  private void add(String name, Stage stage, Format.Parser parser, String... extensions) {
    formats.add(new Format(name, List.of(extensions), stage, parser));
  }

  List<String> names() {
    return formats.stream().map(Format::name).toList();
  }

  /** Goes by the options, then by the extension, then by the content. */
  Format of(Input input) throws IOException {
    String asked = input.options().format().orElse(null);
    if (asked != null) {
      return named(asked, input);
    }
    for (Format format : formats) {
      if (format.extensions().contains(input.extension())) {
        return format;
      }
    }
    for (Map.Entry<GraphReader, Format> plugin : plugins.entrySet()) {
      if (plugin.getKey().recognises(input.head())) {
        return plugin.getValue();
      }
    }
    String sniffed = IdxReader.recognises(input) ? "idx" : Sniffer.formatOf(input);
    if (sniffed == null && input.head().isBlank()) {
      throw input.error(0, "The file is empty.");
    }
    if (sniffed == null) {
      throw input.error(0, "The format is not recognised; name it with --input-format" + choices());
    }
    return named(sniffed, input);
  }

  /** Takes a format's name or extension, in any spelling such as N-Triples or RDF/XML. */
  private Format named(String name, Input input) {
    String wanted = ALIASES.getOrDefault(Importer.simplifyName(name), Importer.simplifyName(name));
    return Stream.concat(
            formats.stream().filter(format -> Importer.simplifyName(format.name()).equals(wanted)),
            formats.stream().filter(format -> format.extensions().contains(wanted)))
        .findFirst()
        .orElseThrow(
            () -> input.error(0, "No format is called " + BadRecord.quote(name) + choices()));
  }

  private String choices() {
    return " (" + String.join(", ", names()) + ").";
  }
}
