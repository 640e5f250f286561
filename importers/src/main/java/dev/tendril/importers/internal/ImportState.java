package dev.tendril.importers.internal;

import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.internal.Loader;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What the files of one import share. */
public final class ImportState {
  final Loader loader;
  final NumberedNodes numbered;
  final NumberedNodes lettered;
  final Updates updates;

  /** The nodes whose ids have been compared with their other Unicode forms. */
  final BitSet spelled = new BitSet();

  private final ImportOptions options;
  private final int fileCount;
  private final Map<Class<?>, Object> shared = new HashMap<>();

  public ImportState(Loader loader, ImportOptions options, int fileCount) {
    this.loader = loader;
    this.options = options;
    this.fileCount = fileCount;
    this.numbered = new NumberedNodes(loader, "");
    this.lettered = new NumberedNodes(loader, "n");
    this.updates = new Updates(loader, options.update());
  }

  public Loader loader() {
    return loader;
  }

  public ImportOptions options() {
    return options;
  }

  public int fileCount() {
    return fileCount;
  }

  /** Returns this import's one instance of {@code type}, which {@code factory} makes at first. */
  public <T> T shared(Class<T> type, Supplier<T> factory) {
    return type.cast(shared.computeIfAbsent(type, unused -> factory.get()));
  }
}
