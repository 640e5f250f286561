package dev.tendril.importers;

import dev.tendril.storage.Literal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/**
 * A file that a {@link GraphReader} reads, and where its content goes. It is valid during that one
 * call, on that thread. Ids, predicates and property names follow the rules of the built-in graph
 * formats: {@code GO:0008150} is an IRI, and {@code label} is {@code rdfs:label}.
 */
public interface GraphFile {
  ImportOptions options();

  /** Opens the file from its start, decompressed. The caller closes the stream. */
  InputStream bytes() throws IOException;

  /** Opens it as text, whatever its encoding, without a byte-order mark. The caller closes it. */
  BufferedReader text() throws IOException;

  /** Adds a node if it is new, and gives it these properties. */
  void addNode(String id, Map<String, Literal> properties);

  /** Adds an edge, even a parallel one, and its ends if they are new. */
  void addEdge(
      String source,
      String predicate,
      String target,
      boolean undirected,
      Map<String, Literal> properties);

  /**
   * Reports a bad record, and returns only if the import is lenient.
   *
   * @throws BadInputException if it is not
   */
  void reject(long line, String reason);

  /** Adds a sentence to the report, such as what was guessed. */
  void note(String sentence);
}
