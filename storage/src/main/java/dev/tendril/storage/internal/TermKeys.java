package dev.tendril.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes by which dictionaries know a term: a kind byte, then UTF-8. A {@link #TAGGED} or {@link
 * #TYPED} literal has its language or datatype and a zero byte between the two. The most common
 * datatypes have kinds of their own instead, from {@link #INTEGER} on.
 */
public final class TermKeys {
  public static final byte IRI = 1;
  public static final byte BLANK = 2;
  public static final byte NAME = 3;
  public static final byte STRING = 4;
  public static final byte TAGGED = 5;

  /** Any datatype that has no kind of its own. */
  public static final byte TYPED = 6;

  /**
   * How files keep a vector: the {@link #hash} of its spelling (4), its length (4), its floats, and
   * the spelling unless it is the one that {@link Literal#of(float[])} gives.
   */
  public static final byte VECTOR = 7;

  /** An {@code xsd:integer}, and the first of the kinds that stand for a datatype. */
  public static final byte INTEGER = 8;

  private static final List<String> COMMON_TYPES =
      List.of(
          Vocabulary.INTEGER,
          Vocabulary.DOUBLE,
          Vocabulary.DECIMAL,
          Vocabulary.BOOLEAN,
          Vocabulary.DATE,
          Vocabulary.XSD + "dateTime",
          Vocabulary.XSD + "float",
          Vocabulary.XSD + "int",
          Vocabulary.XSD + "long");
  private static final byte[][] COMMON_TYPE_BYTES = new byte[COMMON_TYPES.size()][];
  private static final byte[] VECTOR_TYPE = Vocabulary.VECTOR.getBytes(UTF_8);
  private static final int VECTOR_HEAD_BYTES = 9;

  static {
    for (int i = 0; i < COMMON_TYPE_BYTES.length; i++) {
      COMMON_TYPE_BYTES[i] = COMMON_TYPES.get(i).getBytes(UTF_8);
    }
  }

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
      if (literal.isText()) {
        return key(STRING, literal.text());
      }
      int common = COMMON_TYPES.indexOf(literal.datatype());
      return common >= 0
          ? key((byte) (INTEGER + common), literal.text())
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

  /** Gives a {@link #TYPED} key its datatype's own kind, if it has one, and returns its new end. */
  static int abbreviate(byte[] key, int from, int to) {
    int start = textStart(key, from);
    for (int i = 0; i < COMMON_TYPE_BYTES.length; i++) {
      if (hasDatatype(key, from, start, COMMON_TYPE_BYTES[i])) {
        key[from] = (byte) (INTEGER + i);
        System.arraycopy(key, start, key, from + 1, to - start);
        return from + 1 + to - start;
      }
    }
    return to;
  }

  private static boolean hasDatatype(byte[] key, int from, int textStart, byte[] datatype) {
    return textStart - from - 2 == datatype.length
        && Arrays.equals(key, from + 1, textStart - 1, datatype, 0, datatype.length);
  }

  /** Returns a {@link #TYPED} key at an array's start in the form in which files keep it. */
  public static byte[] stored(byte[] key, int length) {
    Literal literal =
        hasDatatype(key, 0, textStart(key, 0), VECTOR_TYPE)
            ? (Literal) decode(key, 0, length)
            : null;
    float[] floats = literal == null ? null : literal.vector().orElse(null);
    if (literal == null || floats == null) {
      byte[] copy = Arrays.copyOf(key, length);
      return Arrays.copyOf(copy, abbreviate(copy, 0, length));
    }
    byte[] spelling =
        Literal.of(floats).equals(literal) ? new byte[0] : literal.text().getBytes(UTF_8);
    int end = VECTOR_HEAD_BYTES + Float.BYTES * floats.length;
    ByteBuffer packed = ByteBuffer.allocate(end + spelling.length).order(ByteOrder.LITTLE_ENDIAN);
    packed
        .put(VECTOR)
        .putInt(hash(key, 0, length))
        .putInt(floats.length)
        .asFloatBuffer()
        .put(floats);
    return packed.put(end, spelling).array();
  }

  /** Tells whether a key from a file, in any format, stands for the term of another key. */
  public static boolean isSameTerm(byte[] stored, byte[] key, int from, int to) {
    return Arrays.equals(stored, 0, stored.length, key, from, to)
        || (stored.length > 0
            && (stored[0] == TYPED || stored[0] == VECTOR)
            && decode(stored, 0, stored.length).equals(decode(key, from, to)));
  }

  /** Returns the numbers of a {@link #VECTOR} key. */
  public static float[] floats(byte[] key, int from) {
    ByteBuffer packed = ByteBuffer.wrap(key).order(ByteOrder.LITTLE_ENDIAN);
    float[] floats = new float[packed.getInt(from + 1 + Integer.BYTES)];
    packed.position(from + VECTOR_HEAD_BYTES).asFloatBuffer().get(floats);
    return floats;
  }

  private static Literal decodeVector(byte[] key, int from, int to) {
    float[] floats = floats(key, from);
    int start = from + VECTOR_HEAD_BYTES + Float.BYTES * floats.length;
    return start == to
        ? Literal.of(floats)
        : Literal.typed(new String(key, start, to - start, UTF_8), Vocabulary.VECTOR);
  }

  /** Returns the term whose key lies between two indexes. */
  public static Term decode(byte[] key, int from, int to) {
    if (key[from] == VECTOR) {
      return decodeVector(key, from, to);
    }
    int start = textStart(key, from);
    String text = new String(key, start, to - start, UTF_8);
    return switch (key[from]) {
      case IRI -> new Iri(text);
      case BLANK -> new Blank(text);
      case NAME -> new Name(text);
      case STRING -> Literal.of(text);
      case TAGGED -> Literal.tagged(text, new String(key, from + 1, start - from - 2, UTF_8));
      case TYPED -> Literal.typed(text, new String(key, from + 1, start - from - 2, UTF_8));
      default -> Literal.typed(text, COMMON_TYPES.get(key[from] - INTEGER));
    };
  }

  /**
   * Hashes a key's text alone, so that one probe finds a text in every language. Stored indexes
   * depend on this function: it is part of the file format.
   */
  public static int hash(byte[] key, int from, int to) {
    if (key[from] == VECTOR) {
      return (int) (long) LONGS.get(key, from + 1);
    }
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

  /** Returns where the text begins in a key of any kind but {@link #VECTOR}. */
  public static int textStart(byte[] key, int from) {
    int at = from + 1;
    if (key[from] == TAGGED || key[from] == TYPED) {
      while (key[at] != 0) {
        at++;
      }
      at++;
    }
    return at;
  }
}
