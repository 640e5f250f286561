package dev.tendril.engine.internal.naming;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.internal.ScriptReader;
import dev.tendril.querylang.traversal.Script;

/** Parses the traversal language, and reports a fault as the public API does. */
public final class Scripts {
  private Scripts() {}

  public static Script parse(String text) {
    try {
      return ScriptReader.read(text);
    } catch (SyntaxException e) {
      throw Run.error(e.position(), String.valueOf(e.getMessage()));
    }
  }
}
