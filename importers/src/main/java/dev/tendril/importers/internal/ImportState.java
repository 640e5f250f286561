package dev.tendril.importers.internal;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.table.Tables;
import dev.tendril.storage.internal.Loader;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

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
  private @Nullable Tables tables;

  public ImportState(Loader loader, ImportOptions options, int fileCount) {
    this.loader = loader;
    this.options = options;
    this.fileCount = fileCount;
    this.numbered = new NumberedNodes(loader, "");
    this.lettered = new NumberedNodes(loader, "n");
    this.updates = new Updates(loader, options.update());
  }

  public Tables tables() {
    if (tables == null) {
      tables = new Tables(loader, options, fileCount > 1);
    }
    return tables;
  }
}
