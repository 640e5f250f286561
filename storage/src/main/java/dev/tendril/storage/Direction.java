package dev.tendril.storage;

/** Which way directed edges are followed. An undirected edge leads both ways, once, in each. */
public enum Direction {
  /** From source to target. */
  OUT,
  /** From target to source. */
  IN,
  /** Either way; a loop is followed once. */
  BOTH;

  /** Returns the direction that leads back. */
  public Direction reversed() {
    return switch (this) {
      case OUT -> IN;
      case IN -> OUT;
      case BOTH -> BOTH;
    };
  }
}
