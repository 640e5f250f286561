package dev.tendril.storage.internal.io;

import java.util.Locale;

/** The files of a store. A kind's code stands in its header and never changes. */
public enum FileKind {
  MANIFEST(1),
  NODES(2),
  LITERALS(3),
  EDGES(4),
  VALUES(5),
  LOG(6),
  /** What an indexer has derived from a segment. Its name ends in the index's token. */
  INDEX(7);

  public static final String MANIFEST_NAME = "manifest";
  public static final String DRAFT_NAME = "manifest.draft";
  public static final String LOCK_NAME = "lock";

  private static final String SCRATCH = "scratch";
  private static final String INDEX_SUFFIX = "index";

  final int code;

  FileKind(int code) {
    this.code = code;
  }

  /** Returns this file's name for a number, such as {@code 7.edges}. */
  public String fileName(long number) {
    return this == MANIFEST ? MANIFEST_NAME : name(number, name().toLowerCase(Locale.ROOT));
  }

  /** Returns the name of a temporary file that serves the building of a segment. */
  public static String scratchName(long number, int part) {
    return name(number, SCRATCH + part);
  }

  /** Returns the temporary name of an index's file while it is written. */
  public static String indexDraftName(long number) {
    return scratchName(number, Integer.MAX_VALUE);
  }

  public static String indexName(long number, long token) {
    return name(number, INDEX_SUFFIX + token);
  }

  /** Returns the token in the name of an index's file, or -1 for any other name. */
  public static long indexToken(String name) {
    int suffix = name.indexOf('.') + 1;
    String token =
        name.startsWith(INDEX_SUFFIX, suffix) ? name.substring(suffix + INDEX_SUFFIX.length()) : "";
    return suffix > 0 && isNumber(name.substring(0, suffix - 1)) && isNumber(token)
        ? Long.parseLong(token)
        : -1;
  }

  private static String name(long number, String suffix) {
    return number + "." + suffix;
  }

  /** Returns the number of a segment's file or of a log, or -1 for any other name. */
  public static long numberOf(String name) {
    int dot = name.indexOf('.');
    if (dot < 0 || !isNumber(name.substring(0, dot))) {
      return -1;
    }
    long number = Long.parseLong(name, 0, dot, 10);
    for (FileKind kind : values()) {
      if (kind.fileName(number).equals(name)) {
        return number;
      }
    }
    return isScratch(name) || indexToken(name) >= 0 ? number : -1;
  }

  /** Tells whether a file only says who writes, and holds no data. */
  public static boolean isForLocking(String name) {
    return name.equals(LOCK_NAME) || name.startsWith(WriterMark.PREFIX);
  }

  /** Tells whether a numbered file is a temporary one. */
  public static boolean isScratch(String name) {
    int suffix = name.indexOf('.') + 1;
    return name.startsWith(SCRATCH, suffix) && isNumber(name.substring(suffix + SCRATCH.length()));
  }

  static boolean isNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 19;
  }
}
