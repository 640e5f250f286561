package dev.tendril.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The bytes by which dictionaries know a term: a kind byte, then UTF-8. A {@link #TAGGED} or {@link
 * #TYPED} literal has its language or datatype and a zero byte between the two.
 */
public final class TermKeys {
  public static final byte IRI = 1;
  public static final byte BLANK = 2;
  public static final byte NAME = 3;
  public static final byte STRING = 4;
  public static final byte TAGGED = 5;

  /** Any datatype but {@code xsd:string}, which is always {@link #STRING}. */
  public static final byte TYPED = 6;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private TermKeys() {}

  /**
   * Returns a term's key.
   *
   * @throws TendrilException if its text holds half a surrogate pair, which UTF-8 cannot keep
   */
  public static byte[] encode(Term term) {
    byte[] key = encodeIfStorable(term);
    if (key == null) {
      throw new TendrilException("Text with half of a UTF-16 surrogate pair cannot be stored.");
    }
    return key;
  }

  /** Returns a term's key, or null if no store can hold that term. */
  public static byte @Nullable [] encodeIfStorable(Term term) {
    if (term instanceof Literal literal) {
      if (!literal.language().isEmpty()) {
        return key(TAGGED, literal.language() + '\0' + literal.text());
      }
      return literal.isText()
          ? key(STRING, literal.text())
          : key(TYPED, literal.datatype() + '\0' + literal.text());
    }
    Term node = term instanceof Iri ? Node.ofIri(term.text()) : term;
    return key(node instanceof Iri ? IRI : node instanceof Name ? NAME : BLANK, node.text());
  }

  private static byte @Nullable [] key(byte kind, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && Character.isBmpCodePoint(text.codePointAt(i++))) {
        return null;
      }
    }
    byte[] utf8 = text.getBytes(UTF_8);
    byte[] key = new byte[utf8.length + 1];
    key[0] = kind;
    System.arraycopy(utf8, 0, key, 1, utf8.length);
    return key;
  }

  /** Returns the term whose key lies between two indexes. */
  public static Term decode(byte[] key, int from, int to) {
    int start = textStart(key, from);
    String text = new String(key, start, to - start, UTF_8);
    return switch (key[from]) {
      case IRI -> new Iri(text);
      case BLANK -> new Blank(text);
      case NAME -> new Name(text);
      case STRING -> Literal.of(text);
      case TAGGED -> Literal.tagged(text, new String(key, from + 1, start - from - 2, UTF_8));
      case TYPED -> Literal.typed(text, new String(key, from + 1, start - from - 2, UTF_8));
      default -> throw new IllegalArgumentException("Unknown kind of term " + key[from]);
    };
  }

  /**
   * Hashes a key's text alone, so that one probe finds a text in every language. Stored indexes
   * depend on this function: it is part of the file format.
   */
  public static int hash(byte[] key, int from, int to) {
    int at = textStart(key, from);
    long hash = (long) to - at;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = mix(hash ^ (long) LONGS.get(key, at));
    }
    return (int) (mix(mix(hash ^ tail(key, at, to))) >>> 32);
  }

  /** Reads fewer than eight bytes as a number, by one load if the array allows. */
  private static long tail(byte[] key, int from, int to) {
    if (from <= key.length - Long.BYTES) {
      return (long) LONGS.get(key, from) & ((1L << (Byte.SIZE * (to - from))) - 1);
    }
    long tail = 0;
    for (int i = to - 1; i >= from; i--) {
      tail = tail << 8 | (key[i] & 0xFF);
    }
    return tail;
  }

  private static long mix(long value) {
    long product = value * MULTIPLIER;
    return product ^ (product >>> 32);
  }

  private static int textStart(byte[] key, int from) {
    int at = from + 1;
    if (key[from] >= TAGGED) {
      while (key[at] != 0) {
        at++;
      }
      at++;
    }
    return at;
  }
}
