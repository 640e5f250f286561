package dev.tendril.querylang.algebra;

import org.jspecify.annotations.Nullable;

/** A variable, and so also the name of a column. */
public record Var(String name) implements Expr {
  /** Returns a variable that no query can spell. The caller keeps the numbers apart. */
  public static Var generated(String purpose, int number) {
    return new Var("\0" + purpose + number);
  }

  public boolean isGenerated() {
    return name.startsWith("\0");
  }

  // Written out, because linking a record's own methods slows the first query.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Var that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return !isGenerated()
        ? "?" + name
        : name.contains("#")
            ? name.substring(1).replaceFirst("#(1$)?", "")
            : "_" + name.substring(1);
  }
}
