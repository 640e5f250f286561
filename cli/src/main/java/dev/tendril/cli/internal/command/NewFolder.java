package dev.tendril.cli.internal.command;

import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that was missing or empty, and can be put back that way. */
final class NewFolder {
  private final Path folder;

  /** The folder and its parents, as far as they were missing. */
  private final List<Path> missing = new ArrayList<>();

  private NewFolder(Path folder) {
    this.folder = folder;
    for (Path path = folder;
        path != null && Files.notExists(path, LinkOption.NOFOLLOW_LINKS);
        path = path.getParent()) {
      missing.add(path);
    }
  }

  /** Returns null if anything is at that place already, other than an empty folder. */
  static @Nullable NewFolder ifUnused(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        return entries.findAny().isEmpty() ? new NewFolder(folder) : null;
      }
    }
    // A path through a missing folder and back out of it may lead to one that is in use.
    return Files.notExists(folder) && Files.notExists(folder.normalize())
        ? new NewFolder(folder)
        : null;
  }

  /** Removes the store if it is still empty and unused, and the folders that were made for it. */
  void remove() throws IOException {
    Stores.deleteIfEmpty(folder);
    for (Path path : missing) {
      try {
        Files.deleteIfExists(path.normalize());
      } catch (DirectoryNotEmptyException inUse) {
        return;
      }
    }
  }
}
