package dev.tendril.storage.internal;

/** A cursor over a snapshot's literals, quickest for ascending ids. It belongs to one thread. */
public interface LiteralReader extends ValueReader {
  LiteralKind moveTo(int literal);
}
