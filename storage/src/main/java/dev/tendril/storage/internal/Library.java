package dev.tendril.storage.internal;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A library that an application may have left out, or may hold at an older version. Each is looked
 * for once, when it is first needed.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its fields only remember what was found.
public enum Library {
  JACKSON(
      "com.fasterxml.jackson.core:jackson-core", "com.fasterxml.jackson.core.JsonToken", "2.16.0"),
  WOODSTOX("com.fasterxml.woodstox:woodstox-core", "com.ctc.wstx.api.CommonConfig"),
  FAST_CSV("de.siegmar:fastcsv", "de.siegmar.fastcsv.writer.LineDelimiter"),
  COMMONS_COMPRESS(
      "org.apache.commons:commons-compress", "org.apache.commons.compress.archivers.ArchiveEntry"),
  XZ("org.tukaani:xz", "org.tukaani.xz.XZ"),
  AIRCOMPRESSOR("io.airlift:aircompressor", "io.airlift.compress.Compressor"),
  TITANIUM("com.apicatalog:titanium-rdfc", "com.apicatalog.rdf.canon.RdfCanon"),
  RIO_NQUADS(
      "org.eclipse.rdf4j:rdf4j-rio-nquads",
      "org.eclipse.rdf4j.rio.nquads.NQuadsParserFactory",
      "5.0.0"),
  RIO_TURTLE(
      "org.eclipse.rdf4j:rdf4j-rio-turtle",
      "org.eclipse.rdf4j.rio.turtle.TurtleParserFactory",
      "5.0.0"),
  RIO_TRIG(
      "org.eclipse.rdf4j:rdf4j-rio-trig", "org.eclipse.rdf4j.rio.trig.TriGParserFactory", "5.0.0"),
  RIO_RDFXML(
      "org.eclipse.rdf4j:rdf4j-rio-rdfxml",
      "org.eclipse.rdf4j.rio.rdfxml.RDFXMLParserFactory",
      "5.0.0"),
  RIO_JSONLD(
      "org.eclipse.rdf4j:rdf4j-rio-jsonld",
      "org.eclipse.rdf4j.rio.jsonld.JSONLDParserFactory",
      "5.1.0"),
  RDF4J_SAIL("org.eclipse.rdf4j:rdf4j-sail-base", "org.eclipse.rdf4j.sail.base.SailStore", "5.1.6"),
  RDF4J_EVALUATION(
      "org.eclipse.rdf4j:rdf4j-queryalgebra-evaluation",
      "org.eclipse.rdf4j.query.algebra.evaluation.TripleSource",
      "5.1.6");

  private final String coordinates;
  private final String probe;
  private final String oldest;
  private volatile @Nullable Boolean present;

  /** What is wrong with the library, to follow "X needs"; empty if nothing is. */
  private volatile @Nullable String fault;

  Library(String coordinates, String probe) {
    this(coordinates, probe, "");
  }

  /**
   * Takes {@code group:artifact}, a class in that, and the oldest version that the tests pass on.
   */
  Library(String coordinates, String probe, String oldest) {
    this.coordinates = coordinates;
    this.probe = probe;
    this.oldest = oldest;
  }

  /** Tells whether the application has the library, at any version. */
  public boolean isPresent() {
    Boolean known = present;
    if (known == null) {
      known = probeClass() != null;
      present = known;
    }
    return known;
  }

  /**
   * Throws unless the library is there and recent enough.
   *
   * @param use what needs it, as the subject of a sentence
   */
  public void require(String use) {
    String reason = whyUnusable(use);
    if (reason != null) {
      throw new TendrilException(reason);
    }
  }

  /**
   * Throws if a modular application has not required the libraries that the formats are built on.
   */
  public static void requireModulesOfFormats() {
    if (Library.class.getModule().isNamed()) {
      for (Library library : List.of(JACKSON, WOODSTOX, FAST_CSV)) {
        if (!library.isPresent()) {
          library.require("Reading or writing a file");
        }
      }
    }
  }

  /** Returns the message that {@link #require} would throw, or null if the library is usable. */
  public @Nullable String whyUnusable(String use) {
    String known = fault;
    if (known == null) {
      known = findFault();
      fault = known;
    }
    return known.isEmpty() ? null : use + " needs " + known;
  }

  private String findFault() {
    Class<?> type = probeClass();
    if (type == null) {
      return "the dependency "
          + coordinates
          + (Library.class.getModule().isNamed()
              ? ". On the module path, the application must also require its module."
              : ".");
    }
    String version = oldest.isEmpty() ? null : versionOf(type);
    return version != null && isOlder(version, oldest)
        ? coordinates + " " + oldest + " or later, but the application has " + version + "."
        : "";
  }

  private @Nullable Class<?> probeClass() {
    try {
      return Class.forName(probe, false, Library.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  /** A jar that was repackaged may not tell its version, and is then trusted. */
  private @Nullable String versionOf(Class<?> type) {
    String path = "/META-INF/maven/" + coordinates.replace(':', '/') + "/pom.properties";
    try (InputStream in = type.getResourceAsStream(path)) {
      Properties pom = new Properties();
      if (in != null) {
        pom.load(in);
      }
      return pom.getProperty("version");
    } catch (IOException unreadable) {
      return null;
    }
  }

  static boolean isOlder(String version, String than) {
    int[] numbers = numbers(version);
    return numbers.length > 0 && Arrays.compare(Arrays.copyOf(numbers, 3), numbers(than)) < 0;
  }

  private static int[] numbers(String version) {
    return Pattern.compile("[.-]")
        .splitAsStream(version)
        .takeWhile(part -> part.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt)
        .toArray();
  }
}
