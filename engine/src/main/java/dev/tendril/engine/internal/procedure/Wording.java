package dev.tendril.engine.internal.procedure;

import java.util.Collection;
import java.util.stream.Collectors;

/** Words that the warnings of several procedures share. */
public final class Wording {
  private static final int MOST_LISTED = 20;

  private Wording() {}

  /** Returns the end of a sentence that lists the first {@code names} and counts the others. */
  public static String abridge(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more." : ".");
  }
}
