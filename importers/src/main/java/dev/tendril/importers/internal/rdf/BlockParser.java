package dev.tendril.importers.internal.rdf;

import static dev.tendril.importers.internal.rdf.Block.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.ByteWords;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.KeyBatch;
import dev.tendril.storage.internal.TermKeys;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Parses a block of N-Triples or N-Quads as bytes. It takes only lines that are plainly valid, and
 * leaves every other line to Rio, which has the last word and words the errors.
 */
final class BlockParser {
  private static final byte[] STRING = Vocabulary.STRING.getBytes(UTF_8);
  private static final byte[] LANG_STRING = Vocabulary.LANG_STRING.getBytes(UTF_8);

  /** How many of a block's predicates have their successors remembered. */
  private static final int REMEMBERED = 64;

  /**
   * An IRI that stood somewhere before, and may well stand there again. Files are mostly sorted by
   * subject and describe each in the same way, and comparing is cheaper than hashing.
   */
  private static final class Guess {
    int term = NONE;
    int start;
    int length;
  }

  private final Block block;
  private final boolean quads;
  private final byte[] blankScope;
  private final RioLines rio;
  private final IriCheck iris;
  private final byte[] text;
  private final int end;
  private int at;

  private final Guess subjectGuess = new Guess();
  private final Guess graphGuess = new Guess();
  private final Guess datatypeGuess = new Guess();
  private final Guess[] predicateAfter = new Guess[REMEMBERED];
  private final Guess[] objectOf = new Guess[REMEMBERED];
  private int lastPredicate;
  private final KeyBatch datatypes = new KeyBatch();

  BlockParser(Block block, boolean quads, String blankScope, RioLines rio) {
    this.block = block;
    this.quads = quads;
    this.blankScope = blankScope.getBytes(UTF_8);
    this.rio = rio;
    this.iris = new IriCheck(block.text);
    this.text = block.text;
    this.end = block.length;
    forgetGuesses();
  }

  void parse() {
    block.clear();
    while (at < end) {
      line();
    }
  }

  private void line() {
    int start = at;
    int nodes = block.nodes.size();
    int literals = block.literals.size();
    int predicates = block.predicates.size();
    int graphs = block.graphs.size();
    block.lines++;
    if (isAtLineEnd() || statement()) {
      skipToLineEnd();
    } else {
      // A line that turns out to be bad must leave no term behind.
      block.nodes.truncate(nodes);
      block.literals.truncate(literals);
      block.predicates.truncate(predicates);
      block.graphs.truncate(graphs);
      forgetGuesses();
      at = start;
      skipToLineEnd();
      rio.parse(block, start, at);
    }
    at += peek(0) == '\r' && peek(1) == '\n' ? 2 : 1;
  }

  private void forgetGuesses() {
    subjectGuess.term = NONE;
    graphGuess.term = NONE;
    Arrays.setAll(predicateAfter, unused -> new Guess());
    Arrays.setAll(objectOf, unused -> new Guess());
  }

  private void skipToLineEnd() {
    while (at < end && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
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
    int subject = node(block.nodes, subjectGuess);
    if (subject == NONE || skipSpaces() != '<') {
      return false;
    }
    int predicate = node(block.predicates, predicateAfter[lastPredicate]);
    if (predicate == NONE) {
      return false;
    }
    lastPredicate = predicate % REMEMBERED;
    boolean isLiteral = skipSpaces() == '"';
    int object = isLiteral ? literal() : node(block.nodes, objectOf[lastPredicate]);
    if (object == NONE) {
      return false;
    }
    int graph = NONE;
    if (skipSpaces() != '.') {
      graph = quads ? node(block.graphs, graphGuess) : NONE;
      if (graph == NONE || skipSpaces() != '.') {
        return false;
      }
    }
    at++;
    if (!isAtLineEnd()) {
      return false;
    }
    block.add(subject, predicate, isLiteral ? ~object : object, graph);
    return true;
  }

  private int node(KeyBatch batch, Guess guess) {
    int length = guess.length;
    if (guess.term != NONE
        && length <= end - at
        && Arrays.equals(text, at, at + length, text, guess.start, guess.start + length)) {
      at += length;
      return guess.term;
    }
    if (peek(0) != '<') {
      return peek(0) == '_' && peek(1) == ':' ? blank(batch) : NONE;
    }
    guess.start = at;
    guess.term = iri(batch);
    guess.length = at - guess.start;
    return guess.term;
  }

  private int iri(KeyBatch batch) {
    int from = at + 1;
    int to = findIriEnd(from);
    if (to == end || text[to] != '>') {
      return NONE;
    }
    at = to + 1;
    if (iris.isRewritten(from, to)) {
      return iris.isValid(from, to)
          ? batch.add(rio.iris().node(new String(text, from, to - from, UTF_8)))
          : NONE;
    }
    int known = batch.size();
    batch.beginKey(TermKeys.IRI);
    batch.append(text, from, to);
    int term = batch.endKey();
    if (term == known && !iris.isValid(from, to)) {
      batch.truncate(known);
      return NONE;
    }
    return term;
  }

  /** Finds the next {@code >}, space or control character. */
  private int findIriEnd(int from) {
    int i = from;
    for (; i + Long.BYTES <= end; i += Long.BYTES) {
      long word = ByteWords.at(text, i);
      long marks = ByteWords.markEqual(word, '>') | ByteWords.markBelow(word, '!');
      if (marks != 0) {
        return i + ByteWords.first(marks);
      }
    }
    while (i < end && text[i] != '>' && (text[i] & 0xFF) > ' ') {
      i++;
    }
    return i;
  }

  private boolean matches(byte[] expected, int from, int to) {
    return Arrays.equals(text, from, to, expected, 0, expected.length);
  }

  private int blank(KeyBatch batch) {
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
    batch.beginKey(TermKeys.BLANK);
    batch.append(blankScope, 0, blankScope.length);
    batch.append(text, from, at);
    return batch.endKey();
  }

  private int literal() {
    int from = at + 1;
    int to = skipPlainText(from);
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
      block.literals.append(text, from, to);
    } else if (!appendUnescaped(from, to)) {
      return NONE;
    }
    return block.literals.endKey();
  }

  /** Skips ASCII up to a quote, a backslash, a control character or the block's last bytes. */
  private int skipPlainText(int from) {
    int i = from;
    for (; i + Long.BYTES <= end; i += Long.BYTES) {
      long word = ByteWords.at(text, i);
      long marks =
          ByteWords.markEqual(word, '"')
              | ByteWords.markEqual(word, '\\')
              | ByteWords.markBelow(word, ' ')
              | ByteWords.markBeyondAscii(word);
      if (marks != 0) {
        return i + ByteWords.first(marks);
      }
    }
    return i;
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
      if (node(datatypes, datatypeGuess) == NONE
          || iris.isRewritten(from, at - 1)
          || matches(LANG_STRING, from, at - 1)) {
        return false;
      }
      if (!matches(STRING, from, at - 1)) {
        beginQualifiedKey(TermKeys.TYPED, from, at - 1);
        return true;
      }
    }
    block.literals.beginKey(TermKeys.STRING);
    return true;
  }

  private void beginQualifiedKey(byte kind, int from, int to) {
    block.literals.beginKey(kind);
    block.literals.append(text, from, to);
    block.literals.append((byte) 0);
  }

  private boolean appendUnescaped(int from, int to) {
    int i = from;
    while (i < to) {
      byte b = text[i++];
      if (b != '\\') {
        block.literals.append(b);
        continue;
      }
      byte escape = text[i++];
      int simple = "tbnrf\"'\\".indexOf(escape);
      if (simple >= 0) {
        block.literals.append((byte) "\t\b\n\r\f\"'\\".charAt(simple));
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
    block.literals.append(utf8, 0, utf8.length);
    return true;
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
