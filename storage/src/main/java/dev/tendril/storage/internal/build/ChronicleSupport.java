package dev.tendril.storage.internal.build;

import dev.tendril.storage.MemoryBudgetException;
import dev.tendril.storage.internal.io.Failures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Starts Chronicle Map if this JVM can run it, and otherwise says exactly what is missing. */
final class ChronicleSupport {
  private static final List<String> FLAGS =
      List.of(
          "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
          "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-exports=jdk.unsupported/sun.misc=ALL-UNNAMED",
          "--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED",
          "--add-opens=jdk.compiler/com.sun.tools.javac=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
          "--add-opens=java.base/java.io=ALL-UNNAMED",
          "--add-opens=java.base/java.util=ALL-UNNAMED");

  /** It compiles classes when it starts, and asks the JVM about itself. */
  private static final List<String> MODULES =
      List.of("jdk.compiler", "jdk.unsupported", "java.management");

  private ChronicleSupport() {}

  static Slots newSlots(Scratch scratch, int count) {
    List<String> missing = new ArrayList<>();
    if (ChronicleSupport.class.getResource("/net/openhft/chronicle/map/ChronicleMap.class")
        == null) {
      missing.add(
          "the dependency net.openhft:chronicle-map:2026.1 (excluding chronicle-analytics)");
    }
    List<String> flags = FLAGS.stream().filter(flag -> !isInEffect(flag)).toList();
    if (!flags.isEmpty()) {
      missing.add("the JVM flags " + String.join(" ", flags));
    }
    List<String> modules =
        MODULES.stream().filter(name -> ModuleLayer.boot().findModule(name).isEmpty()).toList();
    if (!modules.isEmpty()) {
      missing.add("a full JDK, since this runtime lacks " + String.join(", ", modules));
    }
    if (!missing.isEmpty()) {
      throw refusal(scratch, "let the terms go to disk by adding " + String.join(" and ", missing));
    }
    System.setProperty("chronicle.analytics.disable", "true");
    System.getProperties().putIfAbsent("chronicle.announcer.disable", "true");
    try {
      return ChronicleSlots.create(scratch.disk.path(scratch.newFileName()), count);
    } catch (IOException e) {
      throw Failures.cannot("write to", scratch.disk, e);
    } catch (AssertionError | LinkageError cannotStart) {
      throw refusal(
          scratch, "use a full JDK, since Chronicle Map cannot start on this one: " + cannotStart);
    }
  }

  private static MemoryBudgetException refusal(Scratch scratch, String remedy) {
    return new MemoryBudgetException(
        ("The import has more terms than fit its memory budget of %,d bytes. Raise it with"
                + " StoreOptions.withMemoryBudget, or %s")
            .formatted(scratch.budget, remedy));
  }

  private static boolean isInEffect(String flag) {
    String[] parts = flag.split("[=/]", -1);
    Module unnamed = ChronicleSupport.class.getClassLoader().getUnnamedModule();
    return ModuleLayer.boot()
        .findModule(parts[1])
        .map(
            module ->
                parts[0].equals("--add-opens")
                    ? module.isOpen(parts[2], unnamed)
                    : module.isExported(parts[2], unnamed))
        .orElse(true);
  }
}
