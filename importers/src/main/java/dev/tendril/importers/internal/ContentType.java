package dev.tendril.importers.internal;

/** Finds the type of a column that declares none, from all of its cells. */
public final class ContentType {
  private boolean allNumbers = true;
  private boolean allBooleans = true;
  private boolean someFinite;

  public void add(String cell) {
    if (cell.isEmpty()) {
      return;
    }
    allBooleans = allBooleans && Numbers.isBoolean(cell);
    if (allNumbers) {
      boolean finite = Numbers.isLossless(cell);
      someFinite |= finite;
      allNumbers = finite || Numbers.isSpecial(cell);
    }
  }

  /** A column of only "Nan" or "Inf" holds words. */
  public ValueType type() {
    if (allNumbers && someFinite) {
      return ValueType.NUMBER;
    }
    return allBooleans ? ValueType.BOOLEAN : ValueType.STRING;
  }
}
