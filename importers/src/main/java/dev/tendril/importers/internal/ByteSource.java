package dev.tendril.importers.internal;

import dev.tendril.importers.BadInputException;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes, decompressed, as often as a reader needs them. Standard input and pipes can be
 * read only once, so they are copied to a temporary file first.
 */
public final class ByteSource {
  private static final int TYPICAL_COMPRESSION_RATIO = 8;
  private static final String STANDARD_INPUT = "standard input";

  /** The path as the user would know it, which for an entry leads through its archive. */
  private final String name;

  private final String address;
  private final Monitor monitor;
  private final TempFolder scratch;
  private final Path stored;
  private final long size;
  private final Compression compression;
  private @Nullable Path unpacked;

  /** Opens a file, a pipe, or standard input if it is called {@code -}. */
  public ByteSource(Path named, Monitor monitor, TempFolder scratch) {
    this(
        named.toString().equals("-") ? STANDARD_INPUT : named.toString(),
        named.toAbsolutePath().normalize().toUri().toString(),
        named,
        monitor,
        scratch);
  }

  private ByteSource(String name, String address, Path file, Monitor monitor, TempFolder scratch) {
    this.name = name;
    this.address = address;
    this.monitor = monitor;
    this.scratch = scratch;
    try {
      stored = isStandardInput(file) || !Files.isRegularFile(file) ? spool(file) : file;
      size = Files.size(stored);
      try (InputStream in = Files.newInputStream(stored)) {
        compression = Compression.ofContent(in.readNBytes(Compression.SIGNATURE_BYTES));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (compression == Compression.NONE
        && size < Compression.SIGNATURE_BYTES
        && Compression.ofName(name) != Compression.NONE) {
      throw new BadInputException(name, 0, "The file is truncated: it ends before its data.");
    }
  }

  /** Returns an entry of this archive, which has been unpacked into a file. */
  ByteSource entry(String path, Path file) {
    return new ByteSource(
        name + "/" + BadRecord.printable(path),
        address + "/" + RdfSyntax.escape(path),
        file,
        monitor,
        scratch);
  }

  public static boolean isStandardInput(Path named) {
    return named.toString().equals("-");
  }

  private Path spool(Path named) throws IOException {
    try (InputStream pipe = isStandardInput(named) ? null : Files.newInputStream(named)) {
      Path copy = scratch.newFile();
      Files.copy(watched(pipe == null ? System.in : pipe, -1), copy);
      return copy;
    }
  }

  /** Returns the decompressed bytes as a file, for formats that are not read from front to back. */
  Path file() throws IOException {
    if (unpacked == null && compression != Compression.NONE) {
      try (InputStream in = open()) {
        unpacked = new Unpacking(this).copy(in);
      }
    }
    return unpacked == null ? stored : unpacked;
  }

  public String name() {
    return name;
  }

  /** Returns the last part of the name, or for 1 the one before it, and so on. */
  public String part(int fromEnd) {
    List<String> parts = List.of(name.replace(java.io.File.separatorChar, '/').split("/", -1));
    return fromEnd < parts.size() ? parts.get(parts.size() - 1 - fromEnd) : "";
  }

  public String extension() {
    return Compression.innerExtension(part(0));
  }

  String stem() {
    return name.equals(STANDARD_INPUT) ? "stdin" : Compression.stem(part(0));
  }

  TempFolder scratch() {
    return scratch;
  }

  public long size() {
    return size;
  }

  Monitor monitor() {
    return monitor;
  }

  String address() {
    return address;
  }

  public long expectedBytes() {
    return compression == Compression.NONE ? size : size * TYPICAL_COMPRESSION_RATIO;
  }

  /**
   * The stream fails unchecked, so that no parser can mistake damage for a bad record or an end.
   */
  InputStream open() throws IOException {
    InputStream file = watched(Files.newInputStream(stored), size);
    try {
      return compression == Compression.NONE ? file : checked(compression.decompress(file, name));
    } catch (IOException e) {
      file.close();
      throw damaged(e);
    }
  }

  private InputStream watched(InputStream file, long total) {
    String phase = "Reading " + part(0);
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
      return interrupted();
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

  public TendrilException unreadable(IOException cause) {
    return unreadable(name, cause);
  }

  public static TendrilException unreadable(String name, IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return interrupted();
    }
    String reason = "The file cannot be read (" + cause.getMessage() + ").";
    if (cause instanceof NoSuchFileException) {
      reason = "There is no such file.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "Permission to read the file is denied.";
    }
    return new BadInputException(name, 0, reason, cause);
  }

  /** Returns what to throw when the importing thread is interrupted. */
  public static CancelledException interrupted() {
    return new CancelledException("The import was interrupted.");
  }
}
