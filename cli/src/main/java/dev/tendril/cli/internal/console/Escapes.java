package dev.tendril.cli.internal.console;

import java.util.HexFormat;

/** Keeps text from being taken for the syntax of an output format. */
public final class Escapes {
  private Escapes() {}

  public static String tsv(String text) {
    return text.replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }

  /** Spells out control characters, which a terminal would obey. */
  public static String visible(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\t' -> shown.append("\\t");
        case '\n' -> shown.append("\\n");
        case '\r' -> shown.append("\\r");
        default -> {
          if (Character.isISOControl(c)) {
            shown.append("\\u").append(HexFormat.of().toHexDigits(c));
          } else {
            shown.append(c);
          }
        }
      }
    }
    return shown.toString();
  }

  public static String json(String text) {
    return '"' + visible(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  public static String csv(String text) {
    boolean quoted = text.chars().anyMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
