package dev.tendril.importers.internal;

import dev.tendril.importers.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies what an archive holds into the scratch folder, up to the limits on size and count. */
final class Unpacking {
  private final ByteSource archive;
  private final byte[] buffer = new byte[1 << 16];
  private long bytesLeft;
  private int entriesLeft = InputLimits.ENTRIES;

  Unpacking(ByteSource archive) {
    this.archive = archive;
    this.bytesLeft = InputLimits.unpackedBytes(archive.size());
  }

  /** Refuses early what an entry admits to. What it really holds is counted as it is copied. */
  void requireRoom(long bytes) {
    if (bytes > bytesLeft) {
      throw new BadInputException(archive.name(), 0, InputLimits.TOO_PACKED);
    }
  }

  Path copy(InputStream entry) throws IOException {
    if (--entriesLeft < 0) {
      throw new BadInputException(
          archive.name(), 0, "The archive holds more than the limit of 100,000 files.");
    }
    Path file = archive.scratch().newFile();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int count = entry.read(buffer); count >= 0; count = entry.read(buffer)) {
        archive.monitor().checkCancelled();
        requireRoom(count);
        bytesLeft -= count;
        out.write(buffer, 0, count);
      }
    }
    return file;
  }
}
