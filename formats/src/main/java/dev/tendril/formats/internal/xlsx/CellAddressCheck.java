package dev.tendril.formats.internal.xlsx;

import java.io.IOException;

/**
 * Checks the addresses in the tags {@code <c r="B7">} of one XML part, as its bytes pass by. The
 * library fills a row up to whatever column an address names, so a wild one would exhaust the heap.
 */
final class CellAddressCheck {
  /** Excel's last column is XFD. */
  private static final int MOST_LETTERS = 3;

  private enum State {
    OUTSIDE,
    TAG_NAME,
    CELL_TAG,
    COLUMN,
    REST_OF_VALUE
  }

  private State state = State.OUTSIDE;
  private int nameLength;
  private byte lastOfName;
  private boolean nameHasEnded;
  private byte quote;
  private int letters;

  /** Takes the part's next {@code count} bytes. */
  void check(byte[] block, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      byte next = block[i];
      if (next == '<') {
        state = State.TAG_NAME;
        nameLength = 0;
        nameHasEnded = false;
      } else if (state != State.OUTSIDE && next != 0) {
        // Without its zero bytes, ASCII in UTF-16 reads like any other.
        state = after(next);
      }
    }
  }

  private State after(byte next) throws IOException {
    if (state == State.COLUMN || state == State.REST_OF_VALUE) {
      return next == quote ? State.CELL_TAG : state == State.COLUMN ? inColumn(next) : state;
    } else if (next == '>') {
      return State.OUTSIDE;
    } else if (next == '"' || next == '\'') {
      quote = next;
      letters = 0;
      nameHasEnded = true;
      return state == State.TAG_NAME
          ? State.OUTSIDE
          : nameIs('r') ? State.COLUMN : State.REST_OF_VALUE;
    } else if (next == '=' || (next > 0 && next <= ' ')) {
      nameHasEnded = true;
      return state == State.CELL_TAG || nameIs('c') ? State.CELL_TAG : State.OUTSIDE;
    }
    // A colon ends a prefix, which is no part of the local name.
    nameLength = next == ':' ? 0 : nameHasEnded ? 1 : nameLength + 1;
    nameHasEnded = false;
    lastOfName = next;
    return state;
  }

  private boolean nameIs(char letter) {
    return nameLength == 1 && lastOfName == letter;
  }

  private State inColumn(byte next) throws IOException {
    if (next >= '0' && next <= '9') {
      return State.REST_OF_VALUE;
    }
    if (next != '$' && (next < 0 || !Character.isLetter(next) || ++letters > MOST_LETTERS)) {
      throw new IOException("a cell's address names no column");
    }
    return State.COLUMN;
  }
}
