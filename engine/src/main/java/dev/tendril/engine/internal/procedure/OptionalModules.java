package dev.tendril.engine.internal.procedure;

import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** Finds what an optional module does for a procedure that the engine declares. */
public final class OptionalModules {
  /** Looking opens every jar, which takes much longer than a search by an index. */
  private static final Map<Class<?>, Optional<?>> FOUND = new ConcurrentHashMap<>();

  private OptionalModules() {}

  /** Returns the module's implementation of a service, if the application has the module. */
  public static <T> Optional<T> find(Class<T> service) {
    return FOUND
        .computeIfAbsent(
            service, type -> ServiceLoader.load(type, type.getClassLoader()).findFirst())
        .map(service::cast);
  }

  /**
   * Returns the module's implementation of {@code service}, or throws an error that says to add
   * {@code artifact}.
   */
  public static <T> T require(Class<T> service, String artifact, Call call) {
    return find(service)
        .orElseThrow(
            () ->
                call.error(
                    "This needs an optional module. Add the dependency dev.tendril:%s, in the version of tendril-engine."
                        .formatted(artifact)));
  }
}
