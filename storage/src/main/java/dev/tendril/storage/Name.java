package dev.tendril.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** A node known by a plain name, such as {@code alice}, {@code 007} or {@code New York}. */
public record Name(String text) implements Node {
  /** Where RDF sees names. */
  public static final String NAMESPACE = "urn:tendril:name:";

  public Name {
    requireNonNull(text, "text");
  }

  /** Returns the IRI under which RDF sees this name. */
  public String toIri() {
    return NAMESPACE + URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Only the exact spelling of {@link #toIri} counts, so that no two IRIs become one node. */
  static @Nullable Name fromIri(String iri) {
    if (!iri.startsWith(NAMESPACE)) {
      return null;
    }
    try {
      Name name = new Name(URLDecoder.decode(iri.substring(NAMESPACE.length()), UTF_8));
      return name.toIri().equals(iri) ? name : null;
    } catch (IllegalArgumentException malformedEscape) {
      return null;
    }
  }

  // Written out, because linking a record's own methods slows the start of every import.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Name that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
