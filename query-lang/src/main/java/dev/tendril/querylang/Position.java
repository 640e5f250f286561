package dev.tendril.querylang;

/**
 * A place in a query's text.
 *
 * @param offset how many code points precede it
 */
public record Position(String text, int offset) {
  /** The position of whatever was not built from text. */
  public static final Position NONE = new Position("", -1);

  private static final int CONTEXT = 60;

  /** Returns the line, from 1, or 0 for {@link #NONE}. */
  public int line() {
    return offset < 0 ? 0 : (int) (text.substring(0, index()) + ' ').lines().count();
  }

  /** Returns the column, in code points from 1, or 0 for {@link #NONE}. */
  public int column() {
    return offset < 0 ? 0 : text.codePointCount(lineStart(), index()) + 1;
  }

  /** Returns a message with this place before it, and its line and a caret under it. */
  public String annotate(String message) {
    if (offset < 0) {
      return message;
    }
    int[] line = text.substring(lineStart()).lines().findFirst().orElse("").codePoints().toArray();
    int at = Math.min(column() - 1, line.length);
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(line.length, at + CONTEXT);
    String lead = from > 0 ? "..." : "";
    String shown = new String(line, from, to - from).replaceAll("\\p{Cc}", " ");
    return "line %s, column %s: %s\n  %s\n  %s^"
        .formatted(
            line(),
            column(),
            message,
            lead + shown + (to < line.length ? "..." : ""),
            " ".repeat(lead.length() + at - from));
  }

  private int index() {
    return text.offsetByCodePoints(0, offset);
  }

  private int lineStart() {
    return Math.max(text.lastIndexOf('\n', index() - 1), text.lastIndexOf('\r', index() - 1)) + 1;
  }
}
