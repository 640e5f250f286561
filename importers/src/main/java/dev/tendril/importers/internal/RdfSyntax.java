package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/**
 * Checks language tags and absolute IRIs (RFC 3987): the usual ones by a table, the others by a
 * pattern.
 */
public final class RdfSyntax {
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final boolean[] LETTER = table(LETTERS);
  private static final boolean[] HEX = table("0123456789ABCDEFabcdef");
  private static final boolean[] SCHEME = table(LETTERS + "0123456789+.-");
  private static final boolean[] HOST = table(LETTERS + "0123456789.-");
  private static final boolean[] PATH = table(LETTERS + "0123456789-._~!$&'()*+,;=:@/?");

  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]++(-[a-zA-Z0-9]++)*+");

  private RdfSyntax() {}

  public static boolean isLanguageTag(String tag) {
    return LANGUAGE.matcher(tag).matches();
  }

  private static boolean[] table(String members) {
    boolean[] table = new boolean[256];
    members.chars().forEach(c -> table[c] = true);
    return table;
  }

  public static boolean isIri(String iri) {
    byte[] bytes = iri.getBytes(UTF_8);
    return isPlainIri(bytes, 0, bytes.length) || AnyIri.matches(iri);
  }

  /** Compiled only for an unusual IRI. */
  private static final class AnyIri {
    private static final String PLAIN =
        "\\w.~!$&'()*+,;=%\\-\\xA0-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFEF"
            + "\\x{10000}-\\x{DFFFD}\\x{E1000}-\\x{EFFFD}";
    private static final String PRIVATE = "\\uE000-\\uF8FF\\x{F0000}-\\x{10FFFD}";
    private static final Pattern WHOLE =
        Pattern.compile(
            ("[A-Za-z][A-Za-z0-9+.-]*+:"
                    + "(//([PLAIN:]*+@)?(\\[[PLAIN:]*+]|[PLAIN]*+)(:\\d{0,9})?(?![^/?#])|(?!//))"
                    + "[PLAIN:@/]*+(\\?[PLAIN:@/?PRIVATE]*+)?(#[PLAIN:@/?]*+)?")
                .replace("PLAIN", PLAIN)
                .replace("PRIVATE", PRIVATE));
    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    /** Other parsers refuse a web host that starts like an address and ends like no domain. */
    private static final Pattern BAD_ADDRESS =
        Pattern.compile(
            "(?i)https?://([^/?#@]*+@)?+(?!((25[0-5]|2[0-4]\\d|[01]?\\d?\\d)(\\.(?=\\d)|(?![^:/]))){4}(?![^:/]))"
                + "\\d[^:/?#]*\\.[a-z]*+[^a-z.:/?#][^.:/?#]*+(?![^:/?#])");

    static boolean matches(String iri) {
      return WHOLE.matcher(iri).matches()
          && iri.codePoints().noneMatch(c -> (c & 0xFFFE) == 0xFFFE)
          && !BAD_ESCAPE.matcher(iri).find()
          && !BAD_ADDRESS.matcher(iri).lookingAt();
    }
  }

  /** Percent-encodes what cannot stand in the path of an IRI. */
  public static String escape(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (isPlainPath(bytes, 0, bytes.length)) {
      return text;
    }
    StringBuilder escaped = new StringBuilder(text.length());
    for (byte b : bytes) {
      if (PATH[b & 0xFF]) {
        escaped.append((char) b);
      } else {
        escaped.append("%%%02X".formatted(b & 0xFF));
      }
    }
    return escaped.toString();
  }

  /** Returns true only for valid IRIs, though not for all of them. */
  public static boolean isPlainIri(byte[] iri, int from, int to) {
    int at = skip(SCHEME, iri, from, to);
    if (at + 1 >= to || iri[at] != ':' || !LETTER[iri[from] & 0xFF]) {
      return false;
    }
    at++;
    if (at + 1 < to && iri[at] == '/' && iri[at + 1] == '/') {
      int host = at + 2;
      at = skip(HOST, iri, host, to);
      if (at == host
          || !LETTER[iri[host] & 0xFF]
          || (at < to && iri[at] != '/' && iri[at] != '#')) {
        return false;
      }
    }
    boolean inFragment = false;
    for (at = skip(PATH, iri, at, to); at < to; at = skip(PATH, iri, at + 1, to)) {
      if (iri[at] == '#' && !inFragment) {
        inFragment = true;
      } else if (iri[at] != '%' || skip(HEX, iri, at + 1, Math.min(to, at + 3)) != at + 3) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns where a plain IRI's namespace ends: after its last slash or hash, unless that is one of
   * the two before a host. Any plain path may follow there. Returns the start if there is none.
   */
  public static int namespaceEnd(byte[] iri, int from, int to) {
    int at = to - 1;
    while (at > from && iri[at] != '/' && iri[at] != '#') {
      at--;
    }
    return at > from && iri[at - 1] != '/' && iri[at - 1] != ':' ? at + 1 : from;
  }

  public static boolean isPlainPath(byte[] path, int from, int to) {
    return skip(PATH, path, from, to) == to;
  }

  private static int skip(boolean[] members, byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && members[bytes[at] & 0xFF]) {
      at++;
    }
    return at;
  }
}
