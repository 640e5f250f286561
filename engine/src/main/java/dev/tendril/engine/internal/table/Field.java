package dev.tendril.engine.internal.table;

/** A column's name and what it holds. */
public record Field(String name, Type type) {
  /** What a column holds. */
  public enum Type {
    /** Stored nodes or literals. */
    ID,
    INTEGER,
    REAL,
    PREDICATE,
    /** Any term. */
    VALUE
  }

  /** Declares a column of stored nodes. */
  public static Field node(String name) {
    return new Field(name, Type.ID);
  }

  public static Field integer(String name) {
    return new Field(name, Type.INTEGER);
  }

  public static Field real(String name) {
    return new Field(name, Type.REAL);
  }

  /** Declares a column of booleans, text or any other terms, whose cells may be empty. */
  public static Field value(String name) {
    return new Field(name, Type.VALUE);
  }
}
