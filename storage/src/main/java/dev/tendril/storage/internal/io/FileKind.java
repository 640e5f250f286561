package dev.tendril.storage.internal.io;

import java.util.Locale;

/** The files of a store. A kind's code stands in its header and never changes. */
public enum FileKind {
  MANIFEST(1),
  NODES(2),
  LITERALS(3),
  EDGES(4),
  VALUES(5),
  LOG(6);

  public static final String MANIFEST_NAME = "manifest";
  public static final String DRAFT_NAME = "manifest.draft";
  public static final String LOCK_NAME = "lock";

  private static final String SCRATCH = "scratch";

  final int code;

  FileKind(int code) {
    this.code = code;
  }

  /** Returns this file's name in a generation, such as {@code 7.edges}. */
  public String fileName(long generation) {
    return this == MANIFEST ? MANIFEST_NAME : name(generation, name().toLowerCase(Locale.ROOT));
  }

  /** Returns the name of a temporary file that serves the building of a generation. */
  public static String scratchName(long generation, int number) {
    return name(generation, SCRATCH + number);
  }

  private static String name(long generation, String suffix) {
    return generation + "." + suffix;
  }

  /** Returns the generation that a file belongs to, or -1 if it is no such file. */
  public static long generationOf(String name) {
    int dot = name.indexOf('.');
    if (dot < 0 || !isNumber(name.substring(0, dot))) {
      return -1;
    }
    long generation = Long.parseLong(name, 0, dot, 10);
    for (FileKind kind : values()) {
      if (kind.fileName(generation).equals(name)) {
        return generation;
      }
    }
    return isScratch(name) ? generation : -1;
  }

  /** Tells whether a generation's file is a temporary one. */
  public static boolean isScratch(String name) {
    int suffix = name.indexOf('.') + 1;
    return name.startsWith(SCRATCH, suffix) && isNumber(name.substring(suffix + SCRATCH.length()));
  }

  private static boolean isNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 19;
  }
}
