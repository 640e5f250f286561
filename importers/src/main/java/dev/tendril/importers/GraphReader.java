package dev.tendril.importers;

import java.io.IOException;
import java.util.List;

/**
 * Adds a format to import. List the class in {@code
 * META-INF/services/dev.tendril.importers.GraphReader}, and {@link java.util.ServiceLoader} finds
 * it. It takes the place of a built-in format of its name or extension only as {@code
 * docs/formats.md} says.
 */
public interface GraphReader {
  /** Returns the name by which {@link ImportOptions#withFormat} asks for this format. */
  String name();

  /** Returns the extensions of its files, in lower case and without the dot. */
  List<String> extensions();

  /**
   * Tells whether a file with no known extension, which starts with this text, is in the format.
   */
  default boolean recognises(String start) {
    return false;
  }

  /** Reads one file. Any exception abandons the whole import and leaves the store as it was. */
  void read(GraphFile file) throws IOException;
}
