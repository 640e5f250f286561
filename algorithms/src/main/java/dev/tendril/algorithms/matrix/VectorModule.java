package dev.tendril.algorithms.matrix;

import java.lang.module.ModuleFinder;

/**
 * Finds the incubating vector module, or loads it where the application allows that.
 *
 * <p>A JVM started with {@code --add-modules} prints a warning that no flag silences, and starts
 * more slowly. So the {@code tendril} command instead exports to us the call with which the JDK
 * loads its own modules late, and only a run that reaches a kernel pays.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final String LOADING = "jdk.internal.module";

  private VectorModule() {}

  /** Returns whether the module can now be used. */
  static boolean load() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    if (!Object.class.getModule().isExported(LOADING, VectorModule.class.getModule())
        || ModuleFinder.ofSystem().find(NAME).isEmpty()) {
      return false;
    }
    Class.forName(LOADING + ".Modules").getMethod("loadModule", String.class).invoke(null, NAME);
    return true;
  }
}
