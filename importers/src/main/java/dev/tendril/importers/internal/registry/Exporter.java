package dev.tendril.importers.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.internal.Compression;
import dev.tendril.importers.internal.write.ExportedGraph;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Library;
import dev.tendril.storage.internal.Snapshot;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Chooses the writer for a file, and puts the file under its name only once it is whole. */
public final class Exporter {
  private final Snapshot snapshot;
  private final @Nullable BitSet nodes;
  private final ExportOptions options;
  private final Monitor monitor;

  /** Exports the subgraph on some nodes, given by id, or the whole snapshot if they are null. */
  public Exporter(
      Snapshot snapshot, @Nullable BitSet nodes, ExportOptions options, Monitor monitor) {
    this.snapshot = snapshot;
    this.nodes = nodes;
    this.options = options;
    this.monitor = monitor;
  }

  /**
   * Checks that there is a format for a file, or for a stream if the file is null.
   *
   * @throws TendrilException if neither the options nor the extension name one
   */
  public static void requireFormat(@Nullable Path file, ExportOptions options) {
    choose(file, options);
  }

  private static Format choose(@Nullable Path file, ExportOptions options) {
    Library.requireModulesOfFormats();
    String extension =
        file == null ? "" : Compression.innerExtension(String.valueOf(file.getFileName()));
    String wanted = Formats.simplify(options.format().orElse(extension));
    if (options.canonical().isPresent() && !wanted.equals("nquads") && !wanted.equals("nq")) {
      throw new TendrilException("Only N-Quads can be canonical, not '" + wanted + "'.");
    }
    Format format = Formats.toWrite(wanted);
    if (format != null && format.isBinary() && file == null) {
      throw new TendrilException(
          "The format " + format.name() + " is no text; name a file for it.");
    }
    if (format != null) {
      return format;
    }
    throw new TendrilException(
        (wanted.isEmpty()
                ? "No extension names the format to write"
                : "No format to write is called '" + wanted + "'")
            + "; --output-format takes "
            + String.join(", ", Formats.writable())
            + ".");
  }

  /** Flushes the writer, and leaves it open. */
  public ExportReport to(Writer out) {
    try {
      return write(choose(null, options), out);
    } catch (IOException e) {
      throw failure("The export", e);
    }
  }

  public ExportReport to(Path file) {
    Format format = choose(file, options);
    Compression compression = Compression.ofName(file.toString());
    try {
      if (Files.isDirectory(file)) {
        throw new TendrilException(file + " is a folder; name a file to export to.");
      }
      if (!Files.exists(file)) {
        return replace(file, format, compression);
      }
      // A pipe or device must be written, not replaced, and a link must stay one.
      return Files.isRegularFile(file)
          ? replace(file.toRealPath(), format, compression)
          : writeFile(file, format, compression);
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  private ExportReport replace(Path file, Format format, Compression compression)
      throws IOException {
    Path draft = Files.createFile(file.resolveSibling(".tendril-" + UUID.randomUUID() + ".part"));
    try {
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        var permissions = Files.getPosixFilePermissions(file);
        permissions.add(java.nio.file.attribute.PosixFilePermission.OWNER_WRITE);
        Files.setPosixFilePermissions(draft, permissions);
      }
      ExportReport report = writeFile(draft, format, compression);
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      return report;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private ExportReport writeFile(Path file, Format format, Compression compression)
      throws IOException {
    try (OutputStream plain = new BufferedOutputStream(Files.newOutputStream(file));
        OutputStream out = compression.compress(plain)) {
      if (!format.isBinary()) {
        return write(format, new OutputStreamWriter(out, UTF_8));
      }
      ExportedGraph graph = new ExportedGraph(snapshot, nodes, format.holdsGraphs(), monitor);
      format.writeBytes(graph, options, out);
      return report(format, graph);
    }
  }

  private ExportReport write(Format format, Writer out) throws IOException {
    ExportedGraph graph = new ExportedGraph(snapshot, nodes, format.holdsGraphs(), monitor);
    Writer text = new BufferedWriter(out, 1 << 16);
    try {
      format.writeText(graph, options, text);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    text.flush();
    return report(format, graph);
  }

  private ExportReport report(Format format, ExportedGraph graph) {
    if (!format.name().equals("dot")) {
      int marks =
          options.highlighted().size()
              + options.highlightedEdges().size()
              + options.paths().size()
              + options.numbered().size()
              + options.clusters().size();
      graph.lose("Highlights, numbers and clusters, which only DOT draws", marks);
    }
    return new ExportReport(format.name(), graph.nodeCount(), graph.edgeCount(), graph.losses());
  }

  private static TendrilException failure(String what, IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return new CancelledException("The export was interrupted.");
    }
    String reason =
        cause instanceof NoSuchFileException
            ? "its folder does not exist"
            : cause instanceof AccessDeniedException ? "permission is denied" : cause.getMessage();
    return new TendrilException(what + " cannot be written: " + reason + ".", cause);
  }
}
