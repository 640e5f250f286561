package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.Indexer;
import dev.tendril.storage.internal.Slice;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.MappedIndex;
import dev.tendril.storage.internal.table.Segment;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;

/** Writes, checks and deletes the files of a store's {@link Index}es. */
final class IndexFiles {
  private static final class Installed {
    static final List<Indexer> INDEXERS =
        ServiceLoader.load(Indexer.class, Indexer.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();
  }

  private IndexFiles() {}

  /**
   * Writes the files that a snapshot's segments lack, from one segment on. Each appears under its
   * name only once it is whole.
   *
   * @param draft a number whose temporary files no tidying deletes meanwhile
   */
  static void complete(
      Disk disk, StoreSnapshot snapshot, int first, long draft, long budget, Monitor monitor)
      throws IOException {
    List<Segment> segments = snapshot.generation().segments();
    for (Index index : Index.of(snapshot)) {
      for (Indexer indexer : Installed.INDEXERS) {
        for (int i = first; i < segments.size() && indexer.kind().equals(index.kind()); i++) {
          FileId id = segments.get(i).id();
          String name = FileKind.indexName(id.number(), index.token());
          Slice slice = snapshot.slices().get(i);
          if (!disk.list().contains(name) && indexer.covers(index, slice)) {
            String temporary = FileKind.indexDraftName(draft);
            disk.delete(temporary);
            try (FileWriter out = new FileWriter(disk, temporary, id, FileKind.INDEX, monitor)) {
              MappedIndex.Writer parts = new MappedIndex.Writer(out);
              indexer.write(index, slice, parts, budget, monitor);
              parts.finish();
            }
            disk.rename(temporary, name);
          }
        }
      }
    }
  }

  static void check(StoreSnapshot snapshot, Monitor monitor) {
    for (Index index : Index.of(snapshot)) {
      for (Segment segment : snapshot.generation().segments()) {
        MappedIndex file = segment.index(index.token());
        if (file != null) {
          file.verifyChecksums(monitor);
        }
      }
    }
  }

  /** Deletes the files of the indexes that the last commit does not declare. */
  static void deleteUndeclared(Disk disk, Snapshot last) {
    try {
      for (String name : disk.list()) {
        long token = FileKind.indexToken(name);
        if (token >= 0 && Index.of(last).stream().noneMatch(index -> index.token() == token)) {
          disk.delete(name);
        }
      }
    } catch (IOException tryLater) {
      // They go at the next open, or with their segments.
    }
  }
}
