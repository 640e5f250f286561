package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.storage.internal.Library;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One file as its reader sees it: the text, the options, and where faults and guesses go. */
public final class Input {
  private static final int HEAD_BYTES = 1 << 16;
  private static final int MAX_NOTES = 100;
  private static final Pattern XML_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)");

  private final ByteSource source;
  private final ImportOptions options;
  private final Consumer<ImportReport.Skipped> skipped;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Long> tallies = new LinkedHashMap<>();
  private final Missing missing;
  private @Nullable String head;
  private boolean isShort;
  private @Nullable JsonShape jsonShape;

  public Input(ByteSource source, ImportOptions options, Consumer<ImportReport.Skipped> skipped) {
    this.source = source;
    this.options = options;
    this.skipped = skipped;
    this.missing = Missing.of(options);
  }

  public String name() {
    return source.name();
  }

  /** Returns the extension in lower case, without that of the compression. */
  public String extension() {
    return source.extension();
  }

  /** Returns the file's name without its folder and extensions, or "stdin". */
  public String stem() {
    return source.stem();
  }

  /** Returns the names of the folders and archives that the file lies in, from the inside out. */
  public List<String> folders() {
    return IntStream.iterate(1, level -> level + 1)
        .mapToObj(source::part)
        .takeWhile(part -> !part.isEmpty())
        .toList();
  }

  public ImportOptions options() {
    return options;
  }

  public Missing missing() {
    return missing;
  }

  /** Returns the IRI against which relative ones are resolved. */
  public String base() {
    return options.base().orElseGet(source::address);
  }

  /** Returns the file's start, roughly decoded, by which its format and layout are recognised. */
  public String head() throws IOException {
    if (head == null) {
      try (InputStream in = source.open()) {
        byte[] start = in.readNBytes(HEAD_BYTES);
        isShort = start.length < HEAD_BYTES;
        Charset charset =
            Optional.ofNullable(Encodings.byMark(start))
                .or(options::encoding)
                .or(() -> Optional.ofNullable(Encodings.byZeros(start)))
                .orElse(UTF_8);
        String text = new String(start, charset).replace("\uFEFF", "");
        int lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        boolean cutShort = start.length == HEAD_BYTES && lastBreak > text.length() / 2;
        head = cutShort ? text.substring(0, lastBreak) : text;
      }
    }
    return head;
  }

  /** After {@link #head}, tells whether that is the whole file. */
  boolean isShort() {
    return isShort;
  }

  /** Returns the outline of a file of JSON, which takes a pass over it the first time. */
  public JsonShape jsonShape() throws IOException {
    if (jsonShape == null) {
      jsonShape = JsonShape.of(this);
    }
    return jsonShape;
  }

  /** Opens the decompressed bytes as they are. */
  public InputStream bytes() throws IOException {
    return source.open();
  }

  /** Returns them as a file, which lasts as long as the import. */
  public Path file() throws IOException {
    return source.file();
  }

  /** Opens a format that prescribes UTF-8, so that nothing is guessed. Readers check the bytes. */
  public InputStream utf8() throws IOException {
    return utf8(null, false);
  }

  private InputStream utf8(@Nullable Charset declared, boolean guess) throws IOException {
    return Encodings.toUtf8(source.open(), options.encoding().orElse(declared), guess, this);
  }

  /** Opens the same as text. */
  public Reader utf8Text() throws IOException {
    return new StrictReader(utf8(), UTF_8, name());
  }

  public Lines lines() throws IOException {
    return new Lines(utf8(null, true), this);
  }

  /** Opens the text, in the encoding that the file declares, if it does. */
  public Reader text(@Nullable Charset declared) throws IOException {
    return new StrictReader(utf8(declared, true), UTF_8, name());
  }

  /** Opens XML. Editors leave its declaration as it is, so a claim to be Unicode proves nothing. */
  public Reader xml() throws IOException {
    Matcher declaration = XML_ENCODING.matcher(head());
    if (!declaration.lookingAt()
        || options.encoding().isPresent()
        || declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return text(null);
    }
    try {
      return text(Charset.forName(declaration.group(1)));
    } catch (IllegalArgumentException unknown) {
      throw error(1, "The encoding " + BadRecord.quote(declaration.group(1)) + " is unknown.");
    }
  }

  /** A part of the reading. */
  public interface Step {
    void run() throws IOException;
  }

  /** Runs a step of the reading, and words a failure of the disk. */
  public void run(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw source.unreadable(e);
    } catch (UncheckedIOException e) {
      throw source.unreadable(requireNonNull(e.getCause()));
    }
  }

  /** Reports the progress of a reader that reads the {@link #file} by itself. */
  public void progress(long done, long total) {
    checkCancelled();
    source.monitor().progress("Reading " + source.part(0), done, total);
  }

  /** For work that reads nothing for a while; reading checks by itself. */
  public void checkCancelled() {
    source.monitor().checkCancelled();
  }

  /** Refuses the file unless the application has a library that {@code use} needs. */
  public void require(Library library, String use) {
    String lack = library.whyUnusable(use);
    if (lack != null) {
      throw error(0, lack);
    }
  }

  /** Returns the exception for a fault that nothing can skip. */
  public BadInputException error(long line, String reason) {
    return new BadInputException(name(), line, BadRecord.printable(reason));
  }

  /** Fails on a bad record, or reports it if the import is lenient. */
  public void reject(long line, String reason) {
    if (!options.lenient()) {
      throw error(line, reason);
    }
    skipped.accept(
        new ImportReport.Skipped(name(), Math.max(line, 0), BadRecord.printable(reason)));
  }

  /** Adds a sentence to the report, once. */
  public void note(String sentence) {
    if (notes.size() < MAX_NOTES) {
      notes.add(BadRecord.printable(sentence));
    } else {
      notes.add("Further notes are left out.");
    }
  }

  /** Counts one more of something, which the report gives as {@code what: count}. */
  public void tally(String what) {
    tallies.merge(what, 1L, Long::sum);
  }

  /** Lets go of the file's start, which an import of many files cannot keep for all. */
  public void forgetHead() {
    head = null;
  }

  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    tallies.forEach((what, count) -> all.add(String.format(Locale.ROOT, "%s: %,d.", what, count)));
    return all;
  }
}
