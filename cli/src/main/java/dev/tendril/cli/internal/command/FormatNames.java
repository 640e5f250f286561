package dev.tendril.cli.internal.command;

import dev.tendril.importers.internal.registry.Formats;
import java.util.Iterator;

/** The names of the file formats, for help and completion. They are looked up only then. */
final class FormatNames {
  static final class ToRead implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Formats.readable().iterator();
    }
  }

  static final class ToWrite implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Formats.writable().iterator();
    }
  }

  private FormatNames() {}
}
