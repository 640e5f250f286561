package dev.tendril.importers.internal.registry;

import dev.tendril.importers.GraphReader;
import dev.tendril.importers.internal.Input;
import dev.tendril.storage.TendrilException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds formats on the class path. That opens every jar, so it waits until one is needed. */
final class Plugins {
  private Plugins() {}

  /** Returns the formats that applications have added. */
  static List<Format> readers() {
    List<Format> formats = new ArrayList<>();
    for (GraphReader reader : ServiceLoader.load(GraphReader.class)) {
      formats.add(
          new Format(reader.name(), List.copyOf(reader.extensions()))
              .recognisedBy(sample -> reader.recognises(sample.head()))
              .reads((input, target) -> reader.read(new PluginFile(input, target))));
    }
    return formats;
  }

  /** Returns one of the optional module's formats, for a file to read or else for an export. */
  static OptionalFormat optional(String name, @Nullable Input input) {
    for (OptionalFormat format :
        ServiceLoader.load(OptionalFormat.class, Plugins.class.getClassLoader())) {
      if (format.name().equals(name)) {
        return format;
      }
    }
    String reason = "The format " + name + " needs the dependency dev.tendril:tendril-formats.";
    throw input == null ? new TendrilException(reason) : input.error(0, reason);
  }
}
