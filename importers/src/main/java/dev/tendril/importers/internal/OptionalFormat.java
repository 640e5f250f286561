package dev.tendril.importers.internal;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.write.Subgraph;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A format that needs a heavy library. {@link Formats} lists and recognises it, and the module
 * {@code tendril-formats} provides this as a service.
 */
public interface OptionalFormat extends Format.Parser {
  String name();

  default void write(Subgraph graph, ExportOptions options, OutputStream out) throws IOException {
    throw new UnsupportedOperationException(name() + " is not listed as a format to write");
  }
}
