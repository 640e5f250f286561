package dev.tendril.engine.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What some short texts were lately parsed to. Any thread may use it. */
public final class RecentTexts<T> {
  private static final int MOST = 256;
  private static final int LONGEST = 4096;

  private final Map<String, T> parsed = new ConcurrentHashMap<>();

  public @Nullable T get(String text) {
    return parsed.get(text);
  }

  public void put(String text, T result) {
    if (parsed.size() >= MOST) {
      parsed.clear();
    }
    if (text.length() <= LONGEST) {
      parsed.put(text, result);
    }
  }
}
