package dev.tendril.importers.internal.registry;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.write.ExportedGraph;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A format that needs a heavy library. {@link Formats} lists and recognises it, and the module
 * {@code tendril-formats} provides this as a service.
 */
public interface OptionalFormat extends Format.Parser {
  String name();

  default void write(ExportedGraph graph, ExportOptions options, OutputStream out)
      throws IOException {
    throw new UnsupportedOperationException(name() + " is not listed as a format to write");
  }
}
