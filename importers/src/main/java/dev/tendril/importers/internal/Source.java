package dev.tendril.importers.internal;

import dev.tendril.importers.BadInputException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.TendrilException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A file's bytes, decompressed, as often as a reader needs them. Standard input and pipes can be
 * read only once, so they are copied to a temporary file first.
 */
final class Source implements Closeable {
  private static final int TYPICAL_COMPRESSION_RATIO = 8;

  private final Path named;
  private final Monitor monitor;
  private final Path stored;
  private final long size;
  private final Compression compression;

  Source(Path named, Monitor monitor) {
    this.named = named;
    this.monitor = monitor;
    if (!isStandardInput() && Files.isDirectory(named)) {
      throw new BadInputException(name(), 0, "This is a folder, not a data file.");
    }
    try {
      stored = !isStandardInput() && Files.isRegularFile(named) ? named : spool();
      size = Files.size(stored);
      try (InputStream in = Files.newInputStream(stored)) {
        compression = Compression.ofContent(in.readNBytes(Compression.SIGNATURE_BYTES));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (compression == Compression.NONE
        && size < Compression.SIGNATURE_BYTES
        && Compression.ofName(name()) != Compression.NONE) {
      throw new BadInputException(name(), 0, "The file is truncated: it ends before its data.");
    }
  }

  private boolean isStandardInput() {
    return named.toString().equals("-");
  }

  private Path spool() throws IOException {
    Path copy = Files.createTempFile("tendril-input", null);
    try (OutputStream out = Files.newOutputStream(copy);
        InputStream pipe = isStandardInput() ? null : Files.newInputStream(named)) {
      watched(pipe == null ? System.in : pipe, -1).transferTo(out);
      return copy;
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  String name() {
    return isStandardInput() ? "standard input" : named.toString();
  }

  String extension() {
    return Compression.innerExtension(String.valueOf(named.getFileName()));
  }

  String stem() {
    return isStandardInput() ? "stdin" : Compression.stem(String.valueOf(named.getFileName()));
  }

  Monitor monitor() {
    return monitor;
  }

  String address() {
    return named.toAbsolutePath().normalize().toUri().toString();
  }

  long expectedBytes() {
    return compression == Compression.NONE ? size : size * TYPICAL_COMPRESSION_RATIO;
  }

  /**
   * The stream fails unchecked, so that no parser can mistake damage for a bad record or an end.
   */
  InputStream open() throws IOException {
    InputStream file = watched(Files.newInputStream(stored), size);
    try {
      return compression == Compression.NONE ? file : checked(compression.decompress(file));
    } catch (IOException e) {
      file.close();
      throw damaged(e);
    }
  }

  private InputStream watched(InputStream file, long total) {
    String phase = "Reading " + (isStandardInput() ? name() : named.getFileName());
    return new BlockStream(file) {
      private long done;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        monitor.checkCancelled();
        int count = in.read(into, offset, length);
        done += Math.max(count, 0);
        monitor.progress(phase, done, total);
        return count;
      }
    };
  }

  private InputStream checked(InputStream decompressed) {
    return new BlockStream(decompressed) {
      @Override
      public int read(byte[] into, int offset, int length) {
        monitor.checkCancelled();
        try {
          return in.read(into, offset, length);
        } catch (TendrilException e) {
          throw e;
        } catch (IOException | RuntimeException e) {
          throw damaged(e);
        }
      }
    };
  }

  private TendrilException damaged(Exception cause) {
    if (Thread.currentThread().isInterrupted()) {
      return Importer.interrupted();
    }
    if (String.valueOf(cause.getMessage()).startsWith("Window size too large")) {
      return new BadInputException(
          name(),
          0,
          "zstd with a window above 8 MiB is not supported; unpack it with zstd -d.",
          cause);
    }
    String reason =
        "The %s data is truncated or damaged%s."
            .formatted(
                compression.name().toLowerCase(Locale.ROOT),
                cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")");
    return new BadInputException(name(), 0, reason, cause);
  }

  TendrilException unreadable(IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return Importer.interrupted();
    }
    String reason = "The file cannot be read (" + cause.getMessage() + ").";
    if (cause instanceof NoSuchFileException) {
      reason = "There is no such file.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "Permission to read the file is denied.";
    }
    return new BadInputException(name(), 0, reason, cause);
  }

  @Override
  public void close() {
    try {
      if (!stored.equals(named)) {
        Files.deleteIfExists(stored);
      }
    } catch (IOException stillOpen) {
      stored.toFile().deleteOnExit();
    }
  }
}
