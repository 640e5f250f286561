package dev.tendril.importers.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A temporary folder for one import, made when first needed. Its files are known by number. */
public final class TempFolder implements Closeable {
  private final List<Path> files = new ArrayList<>();
  private @Nullable Path folder;

  /** Returns the path for a new file. No name from the input ever becomes part of it. */
  Path newFile() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("tendril-input");
    }
    Path file = folder.resolve(Integer.toString(files.size()));
    files.add(file);
    return file;
  }

  @Override
  public void close() {
    files.forEach(TempFolder::delete);
    if (folder != null) {
      delete(folder);
    }
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException stillOpen) {
      path.toFile().deleteOnExit();
    }
  }
}
