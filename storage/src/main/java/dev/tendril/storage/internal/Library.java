package dev.tendril.storage.internal;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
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
  RIO_NQUADS("rio-nquads", "rio.nquads.NQuadsParserFactory"),
  RIO_TURTLE("rio-turtle", "rio.turtle.TurtleParserFactory"),
  RIO_TRIG("rio-trig", "rio.trig.TriGParserFactory"),
  RIO_RDFXML("rio-rdfxml", "rio.rdfxml.RDFXMLParserFactory"),
  RIO_JSONLD("rio-jsonld", "rio.jsonld.JSONLDParserFactory"),
  RDF4J_SAIL("sail-base", "sail.base.SailStore"),
  RDF4J_EVALUATION("queryalgebra-evaluation", "query.algebra.evaluation.TripleSource");

  private static final String OLDEST_RDF4J = "5.0.0";

  private final String coordinates;
  private final String probe;
  private final String oldest;
  private volatile @Nullable Boolean present;

  /** What is wrong with the library, to follow "X needs"; empty if nothing is. */
  private volatile @Nullable String fault;

  /** Takes {@code group:artifact} or the name of an RDF4J module, and a class in that. */
  Library(String name, String probe) {
    boolean rdf4j = name.indexOf(':') < 0;
    this.coordinates = rdf4j ? "org.eclipse.rdf4j:rdf4j-" + name : name;
    this.probe = rdf4j ? "org.eclipse.rdf4j." + probe : probe;
    this.oldest = rdf4j ? OLDEST_RDF4J : "";
  }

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
