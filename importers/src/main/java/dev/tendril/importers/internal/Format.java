package dev.tendril.importers.internal;

import java.io.IOException;
import java.util.List;

/**
 * A format that can be read.
 *
 * @param name what {@code --input-format} calls it
 * @param extensions the extensions that settle a file's format, without their dots
 */
record Format(String name, List<String> extensions, Stage stage, Parser parser) {
  /** The order in which one import reads its files, so that ids meet their definitions. */
  enum Stage {
    VOCABULARY,
    ANNOTATIONS,
    GRAPH
  }

  interface Parser {
    void read(Input input, Target target) throws IOException;
  }
}
