package dev.tendril.cli.internal.command;

import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.StoreOptions;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How data files are read, by {@code import} and by every command whose source is such a file. */
public final class ImportFlags {
  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      order = 50,
      completionCandidates = FormatNames.ToRead.class,
      description =
          "Read every file in this format, whatever it is called: ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = "--base",
      paramLabel = "IRI",
      order = 50,
      description = "Resolve relative IRIs against this one.")
  private @Nullable String base;

  @Option(
      names = "--matrix",
      paramLabel = "NAME",
      order = 50,
      description = "Store a Matrix Market or IDX file as a matrix of this name.")
  private @Nullable String matrix;

  @Option(names = "--lenient", order = 50, description = "Skip and report bad records.")
  private boolean lenient;

  @Option(
      names = "--undirected",
      order = 50,
      description = "Make the edges of edge lists and tables undirected.")
  private boolean undirected;

  @Option(
      names = "--owl-relations",
      order = 50,
      description = "Add an edge for each 'A subClassOf (p some B)' in any RDF file.")
  private boolean owlRelations;

  @Option(
      names = "--remote-contexts",
      order = 50,
      description = "Let JSON-LD fetch the contexts it refers to.")
  private boolean remoteContexts;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 50,
      description = "The encoding of files without a byte-order mark, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--normalize-ids",
      order = 50,
      description = "Make one node of ids that differ only in Unicode normalisation.")
  private boolean normalizedIds;

  @Mixin private TableFlags tables = new TableFlags();

  @Mixin private MemoryFlag memory = new MemoryFlag();

  /** Returns the options, or throws the command's {@link Subcommand#badUsage}. */
  public ImportOptions importOptions(Subcommand command) {
    try {
      ImportOptions options =
          ImportOptions.defaults()
              .withLenient(lenient)
              .withNormalizedIds(normalizedIds)
              .withUndirected(undirected)
              .withOwlRelations(owlRelations)
              .withRemoteContexts(remoteContexts);
      options = tables.applyTo(options);
      options = encoding == null ? options : options.withEncoding(charset(encoding));
      options = format == null ? options : options.withFormat(format);
      options = matrix == null ? options : options.withMatrix(matrix);
      return base == null ? options : options.withBase(base);
    } catch (IllegalArgumentException e) {
      throw command.badUsage(String.valueOf(e.getMessage()));
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("No encoding is called '" + name + "'.", e);
    }
  }

  StoreOptions storeOptions(Subcommand command) {
    return memory.storeOptions(command);
  }
}
