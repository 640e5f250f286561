package dev.tendril.storage.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/**
 * The language tags that some literals use, kept to tell whether two differ in letter case only.
 */
public final class LanguageTags {
  /** Stands for any tags at all, once there are too many to list. */
  public static final String UNKNOWN = "";

  private static final int MOST = 4096;

  private final Map<String, String> byLowerCase = new HashMap<>();
  private volatile boolean variants;

  public synchronized void add(String tag) {
    if (!variants) {
      String known = byLowerCase.putIfAbsent(tag.toLowerCase(Locale.ROOT), tag);
      variants =
          tag.equals(UNKNOWN) || byLowerCase.size() > MOST || (known != null && !known.equals(tag));
    }
  }

  public boolean mayHaveVariants() {
    return variants;
  }

  /** Returns the tags, ascending, or only {@link #UNKNOWN} if there may be variants. */
  public synchronized List<String> list() {
    return variants ? List.of(UNKNOWN) : List.copyOf(new TreeSet<>(byLowerCase.values()));
  }
}
