package dev.tendril.importers.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.write.ExportedGraph;
import dev.tendril.storage.internal.Library;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that Tendril knows of a file format. {@link Formats} builds each in one statement. */
public final class Format {
  /** The order in which one import reads its files, so that ids meet their definitions. */
  enum Stage {
    VOCABULARY,
    ANNOTATIONS,
    GRAPH
  }

  /** Reads one file. */
  public interface Parser {
    void read(Input input, Target target) throws IOException;
  }

  /** Tells whether a file whose name does not settle its format is in this one. */
  interface Recogniser {
    boolean test(Sample sample) throws IOException;
  }

  /** Writes a format that is text. */
  public interface TextWriter {
    void write(ExportedGraph graph, ExportOptions options, Writer out) throws IOException;
  }

  private final String name;
  private final List<String> extensions;
  private List<String> otherNames = List.of();
  private Stage stage = Stage.GRAPH;
  private @Nullable Parser parser;
  private @Nullable Recogniser recogniser;
  private @Nullable TextWriter writer;
  private @Nullable Library readingLibrary;
  private @Nullable Library writingLibrary;
  private boolean passesForList;
  private boolean holdsGraphs;
  private boolean binary;

  /** The extensions settle a file's format, and have no dot. */
  Format(String name, List<String> extensions) {
    this.name = name;
    this.extensions = extensions;
  }

  /** Adds names that flags take. As extensions they choose what to write, but not what to read. */
  Format alsoCalled(String... names) {
    otherNames = List.of(names);
    return this;
  }

  Format reads(Parser parser) {
    this.parser = parser;
    return this;
  }

  /** Names a library without which the format cannot be read. */
  Format readWith(Library library) {
    readingLibrary = library;
    return this;
  }

  /** Names a library without which it can be neither read nor written. */
  Format needs(Library library) {
    writingLibrary = library;
    return readWith(library);
  }

  Format at(Stage stage) {
    this.stage = stage;
    return this;
  }

  /** Leaves reading to the optional module, whose {@link OptionalFormat} has this name. */
  Format readByModule() {
    return reads((input, target) -> Plugins.optional(name, input).read(input, target));
  }

  /** Leaves writing to it as well. What it writes is no text. */
  Format writtenByModule() {
    binary = true;
    return this;
  }

  Format recognisedBy(Recogniser recogniser) {
    this.recogniser = recogniser;
    return this;
  }

  /** Recognises a file by how its first line that is no comment begins. */
  Format startingWith(String regex) {
    return recognisedBy(sample -> sample.startsWith(regex));
  }

  /** Recognises even files that are called a table or an edge list, as which they would misread. */
  Format unmaskedBy(Recogniser recogniser) {
    passesForList = true;
    return recognisedBy(recogniser);
  }

  Format writes(TextWriter writer) {
    this.writer = writer;
    return this;
  }

  Format withNamedGraphs() {
    holdsGraphs = true;
    return this;
  }

  public String name() {
    return name;
  }

  Stage stage() {
    return stage;
  }

  boolean hasExtension(String extension) {
    return extensions.contains(extension);
  }

  /** Takes a result of {@link Formats#simplify}. */
  boolean isCalled(String wanted) {
    return wanted.equals(Formats.simplify(name))
        || otherNames.contains(wanted)
        || extensions.contains(wanted);
  }

  boolean recognises(Sample sample, boolean calledList) throws IOException {
    return recogniser != null && (passesForList || !calledList) && recogniser.test(sample);
  }

  boolean isReadable() {
    return parser != null;
  }

  void read(Input input, Target target) throws IOException {
    if (readingLibrary != null) {
      input.require(readingLibrary, "The format " + name);
    }
    requireNonNull(parser).read(input, target);
  }

  boolean isWritable() {
    return writer != null || binary;
  }

  public boolean holdsGraphs() {
    return holdsGraphs;
  }

  public boolean isBinary() {
    return binary;
  }

  public void writeText(ExportedGraph graph, ExportOptions options, Writer out) throws IOException {
    if (writingLibrary != null) {
      writingLibrary.require("The format " + name);
    }
    requireNonNull(writer).write(graph, options, out);
  }

  public void writeBytes(ExportedGraph graph, ExportOptions options, OutputStream out)
      throws IOException {
    Plugins.optional(name, null).write(graph, options, out);
  }
}
