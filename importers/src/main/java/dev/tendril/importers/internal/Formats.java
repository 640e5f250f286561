package dev.tendril.importers.internal;

import dev.tendril.importers.GraphReader;
import dev.tendril.importers.internal.Format.Stage;
import dev.tendril.importers.internal.graph.IdxReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private boolean pluginsAdded;

  Formats() {
    for (BuiltInFormat format : BuiltInFormat.values()) {
      formats.add(format.format());
    }
  }

  /** This opens every jar on the class path, so it waits until no built-in format will do. */
  private void addPlugins() {
    if (pluginsAdded) {
      return;
    }
    pluginsAdded = true;
    for (GraphReader reader : ServiceLoader.load(GraphReader.class)) {
      Format.Parser parser = (input, target) -> reader.read(new PluginFile(input, target));
      Format format =
          new Format(reader.name(), List.copyOf(reader.extensions()), Stage.GRAPH, parser);
      formats.add(format);
      plugins.put(reader, format);
    }
  }

  /** Goes by the options, then by the extension, then by the content. */
  Format of(Input input) throws IOException {
    String asked = input.options().format().orElse(null);
    if (asked != null) {
      return named(asked, input);
    }
    Format byExtension = withExtension(input.extension());
    if (byExtension == null) {
      addPlugins();
      byExtension = withExtension(input.extension());
    }
    if (byExtension != null) {
      return byExtension;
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

  private @Nullable Format withExtension(String extension) {
    return formats.stream()
        .filter(format -> format.extensions().contains(extension))
        .findFirst()
        .orElse(null);
  }

  /** Takes a format's name or extension, in any spelling such as N-Triples or RDF/XML. */
  private Format named(String name, Input input) {
    addPlugins();
    String wanted = ALIASES.getOrDefault(Importer.simplifyName(name), Importer.simplifyName(name));
    return Stream.concat(
            formats.stream().filter(format -> Importer.simplifyName(format.name()).equals(wanted)),
            formats.stream().filter(format -> format.extensions().contains(wanted)))
        .findFirst()
        .orElseThrow(
            () -> input.error(0, "No format is called " + BadRecord.quote(name) + choices()));
  }

  private String choices() {
    return formats.stream().map(Format::name).collect(Collectors.joining(", ", " (", ")."));
  }
}
