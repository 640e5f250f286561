package dev.tendril.querylang;

/** The text is no query. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Position position;

  public SyntaxException(String reason, Position position) {
    super(reason);
    this.position = position;
  }

  public Position position() {
    return position;
  }
}
