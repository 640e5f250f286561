package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.InputLimits;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual nodes and edges of GraphML past the XML parser, which is several times quicker:
 *
 * <pre>{@code
 * <node id="a"><data key="k">text</data></node>
 * <edge id="e" source="a" target="b"/>
 * }</pre>
 *
 * <p>The parser gets its text through this reader, in pieces that end before such an element. When
 * it has used a piece up and stands between two children of a graph, whole elements can be taken
 * from the text. One with anything else in it is left to the parser, with which tests compare this.
 */
final class PlainElements extends Reader {
  private static final int CHARS = 1 << 15;

  /** An element longer than this may be left to the parser. */
  private static final int AHEAD = 1 << 12;

  private static final char[] NODE = "<node".toCharArray();
  private static final char[] EDGE = "<edge".toCharArray();
  private static final char[] SOURCE = " source=\"".toCharArray();
  private static final char[] TARGET = " target=\"".toCharArray();
  private static final char[] ID = " id=\"".toCharArray();
  private static final char[] DATA = "<data key=\"".toCharArray();
  private static final char[] END_OF_DATA = "</data>".toCharArray();
  private static final char[] END_OF_NODE = "</node>".toCharArray();
  private static final char[] END_OF_EDGE = "</edge>".toCharArray();

  // The element that was found last. A node has an id, and an edge has its ends.
  boolean isEdge;
  @Nullable String id;
  String source = "";
  String target = "";

  final List<String> keys = new ArrayList<>();
  final List<String> texts = new ArrayList<>();

  private final Reader in;

  /** A zero after the last character stops every scan. */
  private final char[] chars = new char[CHARS + 1];

  private int start;
  private int end;
  private boolean ended;
  private int at;
  private int linesAhead;
  private long linesTaken;

  /** Characters given to the parser since its last event; it buffers names and comments whole. */
  private long pending;

  PlainElements(Reader in) {
    this.in = in;
  }

  void progress() {
    pending = 0;
  }

  /** Returns how many line ends the parser has not seen. */
  long linesTaken() {
    return linesTaken;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    fill();
    if (start == end) {
      return -1;
    }
    int count = endOfPiece(Math.min(end, start + length)) - start;
    System.arraycopy(chars, start, into, offset, count);
    start += count;
    pending += count;
    if (pending > InputLimits.TEXT + 2 * CHARS) {
      throw new BadRecord(InputLimits.TOO_LONG);
    }
    return count;
  }

  private int endOfPiece(int limit) {
    for (int i = start; i < limit; i++) {
      if (chars[i] == '>') {
        at = i + 1;
        skipSpaces();
        if (skip(EDGE) || skip(NODE)) {
          return i + 1;
        }
      }
    }
    return limit;
  }

  private void fill() throws IOException {
    if (end - start < AHEAD && !ended) {
      refill();
    }
  }

  private void refill() throws IOException {
    System.arraycopy(chars, start, chars, 0, end - start);
    end -= start;
    start = 0;
    while (end < CHARS && !ended) {
      int count = in.read(chars, end, CHARS - end);
      ended = count < 0;
      end += Math.max(count, 0);
    }
    chars[end] = 0;
  }

  /** Tells whether a plain element comes next. It stays in the text until it is {@link #take}n. */
  boolean find() throws IOException {
    fill();
    at = start;
    linesAhead = 0;
    keys.clear();
    texts.clear();
    skipSpaces();
    isEdge = skip(EDGE);
    if (!(isEdge || skip(NODE)) || !attributes()) {
      return false;
    }
    skipSpaces();
    if (skip('/')) {
      return skip('>');
    }
    if (!skip('>')) {
      return false;
    }
    for (skipSpaces(); skip(DATA); skipSpaces()) {
      String key = value();
      String text = key != null && skip('>') ? plainText('<') : null;
      if (text == null || !skip(END_OF_DATA)) {
        return false;
      }
      keys.add(key);
      texts.add(text);
    }
    return skip(isEdge ? END_OF_EDGE : END_OF_NODE);
  }

  void take() {
    start = at;
    linesTaken += linesAhead;
  }

  /** Programs write an edge's id first or last. */
  private boolean attributes() {
    id = null;
    if (!optionalId() || !isEdge) {
      return id != null;
    }
    String from = skip(SOURCE) ? value() : null;
    String to = from != null && skip(TARGET) ? value() : null;
    if (from == null || to == null) {
      return false;
    }
    source = from;
    target = to;
    return id != null || optionalId();
  }

  private boolean optionalId() {
    if (!skip(ID)) {
      return true;
    }
    id = value();
    return id != null;
  }

  private @Nullable String value() {
    String value = plainText('"');
    return skip('"') ? value : null;
  }

  /** Reads up to a delimiter, or to whatever XML would check, replace or count as a line's end. */
  private String plainText(char delimiter) {
    int from = at;
    int i = from;
    while (chars[i] != delimiter && isPlain(chars[i])) {
      i++;
    }
    at = i;
    return new String(chars, from, i - from);
  }

  private static boolean isPlain(char c) {
    return c < 0x7F
        ? c >= ' ' && c != '&' && c != '<' && c != '>'
        : c >= 0xA0 && c < Character.MIN_SURROGATE && c != 0x2028;
  }

  private void skipSpaces() {
    for (char c = chars[at];
        c == ' ' || c == '\n' || c == '\t' || (c == '\r' && chars[at + 1] == '\n');
        c = chars[++at]) {
      linesAhead += c == '\n' ? 1 : 0;
    }
  }

  private boolean skip(char expected) {
    boolean found = chars[at] == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean skip(char[] expected) {
    int i = 0;
    while (i < expected.length && chars[at + i] == expected[i]) {
      i++;
    }
    at += i == expected.length ? i : 0;
    return i == expected.length;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
