package dev.tendril.importers.internal.rdf;

import static dev.tendril.importers.internal.rdf.Block.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Name;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.TermKeys;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Parses a block of N-Triples or N-Quads as bytes. It takes only lines that are plainly valid, and
 * leaves every other line to Rio, which has the last word and words the errors.
 */
final class BlockParser {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final byte[] STRING = Vocabulary.STRING.getBytes(UTF_8);
  private static final byte[] LANG_STRING = Vocabulary.LANG_STRING.getBytes(UTF_8);
  private static final List<byte[]> REWRITTEN_STARTS =
      Stream.concat(
              Stream.of(Name.NAMESPACE), Prefixes.BUILT_IN.keySet().stream().map(p -> p + ":"))
          .map(start -> start.getBytes(UTF_8))
          .toList();

  private final Block block;
  private final boolean quads;
  private final byte[] blankScope;
  private final RioLines rio;
  private final byte[] text;
  private final int end;
  private int at;

  // Files are mostly sorted by subject, and comparing is cheaper than hashing.
  private int lastSubject = NONE;
  private int lastSubjectStart;
  private int lastSubjectLength;

  BlockParser(Block block, boolean quads, String blankScope, RioLines rio) {
    this.block = block;
    this.quads = quads;
    this.blankScope = blankScope.getBytes(UTF_8);
    this.rio = rio;
    this.text = block.text;
    this.end = block.length;
  }

  void parse() {
    block.clear();
    while (at < end) {
      line();
    }
  }

  private void line() {
    int start = at;
    block.lines++;
    boolean taken = isAtLineEnd() || statement();
    if (!taken) {
      at = start;
    }
    while (at < end && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    if (!taken) {
      rio.parse(block, start, at);
    }
    at += peek(0) == '\r' && peek(1) == '\n' ? 2 : 1;
  }

  private int peek(int ahead) {
    return at + ahead < end ? text[at + ahead] : '\n';
  }

  private int skipSpaces() {
    while (peek(0) == ' ' || peek(0) == '\t') {
      at++;
    }
    return peek(0);
  }

  private boolean isAtLineEnd() {
    int next = skipSpaces();
    if (next == '#') {
      // A comment beyond ASCII has to be checked as UTF-8, like any other text.
      for (int ahead = 1; next >= 0 && next != '\n' && next != '\r'; ahead++) {
        next = peek(ahead);
      }
    }
    return next == '\n' || next == '\r';
  }

  private boolean statement() {
    int subject = subject();
    int predicate = subject != NONE && skipSpaces() == '<' ? iri() : NONE;
    if (predicate == NONE) {
      return false;
    }
    int object = skipSpaces() == '"' ? literal() : node();
    if (object == NONE) {
      return false;
    }
    int graph = NONE;
    if (skipSpaces() != '.') {
      graph = quads ? node() : NONE;
      if (graph == NONE || skipSpaces() != '.') {
        return false;
      }
    }
    at++;
    if (!isAtLineEnd()) {
      return false;
    }
    block.addStatement(subject, predicate, object, graph);
    return true;
  }

  private int subject() {
    int length = lastSubjectLength;
    if (lastSubject != NONE
        && at + length < end
        && text[at + length] == ' '
        && Arrays.equals(
            text, at, at + length, text, lastSubjectStart, lastSubjectStart + length)) {
      at += length;
    } else {
      lastSubjectStart = at;
      lastSubject = node();
      lastSubjectLength = at - lastSubjectStart;
    }
    return lastSubject;
  }

  private int node() {
    return peek(0) == '<' ? iri() : peek(0) == '_' && peek(1) == ':' ? blank() : NONE;
  }

  private int iri() {
    int from = at + 1;
    int to = findIriEnd(from);
    if (to == end || text[to] != '>') {
      return NONE;
    }
    at = to + 1;
    block.beginKey(TermKeys.IRI);
    block.append(text, from, to);
    int term = block.find();
    return term != NONE ? term : newIri(from, to);
  }

  /** Finds the next {@code >}, space or control character, eight bytes at a time. */
  private int findIriEnd(int from) {
    int i = from;
    for (; i + Long.BYTES <= end; i += Long.BYTES) {
      long word = (long) LONGS.get(text, i);
      long closers = word ^ ('>' * ONES);
      long found = (((closers - ONES) & ~closers) | ((word - '!' * ONES) & ~word)) & HIGH_BITS;
      if (found != 0) {
        return i + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
    while (i < end && text[i] != '>' && (text[i] & 0xFF) > ' ') {
      i++;
    }
    return i;
  }

  private int newIri(int from, int to) {
    if (!RdfSyntax.isPlainIri(text, from, to)) {
      String iri = new String(text, from, to - from, UTF_8);
      if (iri.indexOf(0xFFFD) >= 0 || !RdfSyntax.isIri(iri)) {
        return NONE;
      }
    }
    int term = block.add();
    if (text[from] != 'h') {
      for (byte[] start : REWRITTEN_STARTS) {
        if (matches(start, from, Math.min(to, from + start.length))) {
          block.rewritten.set(term);
        }
      }
    }
    return term;
  }

  private boolean matches(byte[] expected, int from, int to) {
    return Arrays.equals(text, from, to, expected, 0, expected.length);
  }

  private int blank() {
    at += 2;
    int from = at;
    while (isLetter(peek(0))
        || isDigit(peek(0))
        || peek(0) == '_'
        || (peek(0) == '-' && at > from)) {
      at++;
    }
    if (at == from || (peek(0) != ' ' && peek(0) != '\t')) {
      return NONE;
    }
    block.beginKey(TermKeys.BLANK);
    block.append(blankScope, 0, blankScope.length);
    block.append(text, from, at);
    return block.intern();
  }

  private int literal() {
    int from = at + 1;
    int to = from;
    int allBits = 0;
    boolean escaped = false;
    for (; to < end && text[to] != '"'; to++) {
      if (text[to] == '\\' && to + 1 < end) {
        escaped = true;
        to++;
      }
      if (text[to] == '\n' || text[to] == '\r') {
        return NONE;
      }
      allBits |= text[to];
    }
    if (to == end
        || (allBits < 0 && new String(text, from, to - from, UTF_8).indexOf(0xFFFD) >= 0)) {
      return NONE;
    }
    at = to + 1;
    if (!beginLiteralKey()) {
      return NONE;
    }
    if (!escaped) {
      block.append(text, from, to);
    } else if (!appendUnescaped(from, to)) {
      return NONE;
    }
    return block.intern();
  }

  /** Reads the language or datatype, which comes first in a key. */
  private boolean beginLiteralKey() {
    if (peek(0) == '@') {
      int from = ++at;
      while (isLetter(peek(0)) || (peek(0) == '-' && at > from && isLetter(peek(1)))) {
        at++;
      }
      beginQualifiedKey(TermKeys.TAGGED, from, at);
      return at > from && (peek(0) == ' ' || peek(0) == '\t' || peek(0) == '.');
    }
    if (peek(0) == '^' && peek(1) == '^' && peek(2) == '<') {
      at += 2;
      int from = at + 1;
      int datatype = iri();
      if (datatype == NONE || block.rewritten.get(datatype) || matches(LANG_STRING, from, at - 1)) {
        return false;
      }
      if (!matches(STRING, from, at - 1)) {
        beginQualifiedKey(TermKeys.TYPED, from, at - 1);
        return true;
      }
    }
    block.beginKey(TermKeys.STRING);
    return true;
  }

  private void beginQualifiedKey(byte kind, int from, int to) {
    block.beginKey(kind);
    block.append(text, from, to);
    block.append((byte) 0);
  }

  private boolean appendUnescaped(int from, int to) {
    int i = from;
    while (i < to) {
      byte b = text[i++];
      if (b != '\\') {
        block.append(b);
        continue;
      }
      byte escape = text[i++];
      int simple = "tbnrf\"'\\".indexOf(escape);
      if (simple >= 0) {
        block.append((byte) "\t\b\n\r\f\"'\\".charAt(simple));
        continue;
      }
      int digits = escape == 'u' ? 4 : 8;
      if ((escape != 'u' && escape != 'U') || i + digits > to || !appendCodePoint(i, i + digits)) {
        return false;
      }
      i += digits;
    }
    return true;
  }

  private boolean appendCodePoint(int from, int to) {
    int codePoint = 0;
    for (int i = from; i < to; i++) {
      if (!HexFormat.isHexDigit(text[i])) {
        return false;
      }
      codePoint = (codePoint << 4) | HexFormat.fromHexDigit(text[i]);
    }
    if (!Character.isValidCodePoint(codePoint) || (codePoint >= 0xD800 && codePoint <= 0xDFFF)) {
      return false;
    }
    byte[] utf8 = Character.toString(codePoint).getBytes(UTF_8);
    block.append(utf8, 0, utf8.length);
    return true;
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
