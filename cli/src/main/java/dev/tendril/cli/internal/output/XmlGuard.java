package dev.tendril.cli.internal.output;

import java.io.IOException;
import java.io.Writer;

/** Passes text on, but fails at a character that XML 1.0 cannot hold even as a reference. */
public final class XmlGuard extends Writer {
  /** The answer has no well-formed XML. */
  public static final class UnfitException extends UnfitAnswerException {
    private static final long serialVersionUID = 1L;

    private UnfitException(char unfit) {
      super(
          "The answer holds the character U+%04X, which XML forbids. Ask for another format."
              .formatted((int) unfit));
    }
  }

  private final Writer out;

  XmlGuard(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    for (int i = from; i < from + length; i++) {
      char c = text[i];
      if (c < ' ' ? c != '\t' && c != '\n' && c != '\r' : c >= 0xFFFE) {
        throw new UnfitException(c);
      }
    }
    out.write(text, from, length);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
