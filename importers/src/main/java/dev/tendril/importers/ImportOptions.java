package dev.tendril.importers;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How files are read. Immutable: start from {@link #defaults}; each setter returns a copy. */
public final class ImportOptions {
  /** What a column of a table can stand for. */
  public enum Column {
    SOURCE,
    TARGET,
    PREDICATE,
    ID
  }

  /** How to take a date such as 03/04/2021. */
  public enum Dates {
    DAY_FIRST,
    MONTH_FIRST,
    /** No column that declares no type is one of dates or times. */
    TEXT
  }

  private static final ImportOptions DEFAULTS = new ImportOptions(new Settings());

  /** Changed only before the options that hold it are built. */
  private static final class Settings {
    @Nullable String format;
    @Nullable String base;
    @Nullable String matrix;
    @Nullable Charset encoding;
    @Nullable Character separator;
    @Nullable Character decimalMark;
    boolean lenient;
    boolean undirected;
    boolean owlRelations;
    boolean remoteContexts;
    boolean qualifiedIds;
    boolean normalizedIds;
    boolean update;
    @Nullable Dates dates;
    @Nullable List<String> missing;
    List<String> header = List.of();
    final Map<Column, String> columns = new EnumMap<>(Column.class);
    Consumer<ImportReport.Skipped> skipListener = skipped -> {};
  }

  private final Settings settings;

  private ImportOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns options that recognise each file by itself and stop at the first bad record. */
  public static ImportOptions defaults() {
    return DEFAULTS;
  }

  /** Reads every file in this format, such as {@code turtle}, whatever it is called. */
  public ImportOptions withFormat(String name) {
    return with(next -> next.format = requireNonNull(name));
  }

  public Optional<String> format() {
    return Optional.ofNullable(settings.format);
  }

  /** Resolves relative IRIs against this one instead of the file's own address. */
  public ImportOptions withBase(String iri) {
    if (!iri.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>\"]*")) {
      throw new IllegalArgumentException("The base must be an absolute IRI, not '" + iri + "'.");
    }
    return with(next -> next.base = iri);
  }

  public Optional<String> base() {
    return Optional.ofNullable(settings.base);
  }

  /** Reads the one Matrix Market or IDX file as a stored matrix of this name, and not as nodes. */
  public ImportOptions withMatrix(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("A matrix needs a name.");
    }
    return with(next -> next.matrix = name);
  }

  public Optional<String> matrix() {
    return Optional.ofNullable(settings.matrix);
  }

  /** Names the encoding of files that have no byte-order mark. */
  public ImportOptions withEncoding(Charset encoding) {
    return with(next -> next.encoding = requireNonNull(encoding));
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(settings.encoding);
  }

  /** Skips and reports bad records instead of failing. */
  public ImportOptions withLenient(boolean lenient) {
    return with(next -> next.lenient = lenient);
  }

  public boolean lenient() {
    return settings.lenient;
  }

  /** Hears of each skipped record at once, on the importing thread. */
  public ImportOptions withSkipListener(Consumer<ImportReport.Skipped> listener) {
    return with(next -> next.skipListener = requireNonNull(listener));
  }

  public Consumer<ImportReport.Skipped> skipListener() {
    return settings.skipListener;
  }

  /** Makes the edges of edge lists and tables undirected. */
  public ImportOptions withUndirected(boolean undirected) {
    return with(next -> next.undirected = undirected);
  }

  public boolean undirected() {
    return settings.undirected;
  }

  /** Adds an edge for each {@code A subClassOf (p some B)} in any RDF, as in {@code .owl} files. */
  public ImportOptions withOwlRelations(boolean owlRelations) {
    return with(next -> next.owlRelations = owlRelations);
  }

  public boolean owlRelations() {
    return settings.owlRelations;
  }

  /** Lets JSON-LD fetch the contexts it refers to, from the network or from other files. */
  public ImportOptions withRemoteContexts(boolean remoteContexts) {
    return with(next -> next.remoteContexts = remoteContexts);
  }

  public boolean remoteContexts() {
    return settings.remoteContexts;
  }

  /** Names the character between the cells of a table or the fields of an edge list. */
  public ImportOptions withSeparator(char separator) {
    if (separator > '~' || "\"\r\n\0".indexOf(separator) >= 0) {
      throw new IllegalArgumentException(
          "The separator must be an ASCII character other than a quote or a line break.");
    }
    return with(next -> next.separator = separator);
  }

  public Optional<Character> separator() {
    return Optional.ofNullable(settings.separator);
  }

  /** Says whether the numbers of a table or an edge list have a decimal point or comma. */
  public ImportOptions withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("The decimal mark must be '.' or ','.");
    }
    return with(next -> next.decimalMark = mark);
  }

  public Optional<Character> decimalMark() {
    return Optional.ofNullable(settings.decimalMark);
  }

  /** Gives a header to tables that have none. */
  public ImportOptions withHeader(List<String> names) {
    return with(next -> next.header = List.copyOf(names));
  }

  public List<String> header() {
    return settings.header;
  }

  /** Says which column of a table plays a role, by its name in any letter case. */
  public ImportOptions withColumn(Column role, String name) {
    return with(next -> next.columns.put(role, requireNonNull(name)));
  }

  public Optional<String> column(Column role) {
    return Optional.ofNullable(settings.columns.get(role));
  }

  /**
   * Keeps the ids of tables apart by their group: 7 becomes {@code Person/7} in a column called
   * {@code :ID(Person)} or {@code Person.id}, and in the column {@code id} of {@code Person.csv}.
   */
  public ImportOptions withQualifiedIds(boolean qualifiedIds) {
    return with(next -> next.qualifiedIds = qualifiedIds);
  }

  public boolean qualifiedIds() {
    return settings.qualifiedIds;
  }

  /** Brings the ids of graph and table files into Unicode's composed form, NFC. */
  public ImportOptions withNormalizedIds(boolean normalizedIds) {
    return with(next -> next.normalizedIds = normalizedIds);
  }

  public boolean normalizedIds() {
    return settings.normalizedIds;
  }

  /**
   * Lets the files' values replace the stored ones of the same node and property, and gives an edge
   * that the store holds the files' properties instead of a twin.
   */
  public ImportOptions withUpdate(boolean update) {
    return with(next -> next.update = update);
  }

  public boolean update() {
    return settings.update;
  }

  /** Says how to take the dates of a table in which day and month could be swapped. */
  public ImportOptions withDates(Dates dates) {
    return with(next -> next.dates = requireNonNull(dates));
  }

  public Optional<Dates> dates() {
    return Optional.ofNullable(settings.dates);
  }

  /**
   * Names the cells that are no value among numbers or dates, in place of NA, NULL and the like.
   */
  public ImportOptions withMissing(List<String> cells) {
    return with(next -> next.missing = List.copyOf(cells));
  }

  public Optional<List<String>> missing() {
    return Optional.ofNullable(settings.missing);
  }

  private ImportOptions with(Consumer<Settings> change) {
    Settings next = new Settings();
    next.format = settings.format;
    next.base = settings.base;
    next.matrix = settings.matrix;
    next.encoding = settings.encoding;
    next.separator = settings.separator;
    next.decimalMark = settings.decimalMark;
    next.lenient = settings.lenient;
    next.undirected = settings.undirected;
    next.owlRelations = settings.owlRelations;
    next.remoteContexts = settings.remoteContexts;
    next.qualifiedIds = settings.qualifiedIds;
    next.normalizedIds = settings.normalizedIds;
    next.update = settings.update;
    next.dates = settings.dates;
    next.missing = settings.missing;
    next.header = settings.header;
    next.columns.putAll(settings.columns);
    next.skipListener = settings.skipListener;
    change.accept(next);
    return new ImportOptions(next);
  }
}
