package dev.tendril.spark.internal.query;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.commit.Stores;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What a task must know of its query to compute and print values as the embedded engine does. */
record Setting(Map<String, String> declared, Set<String> idSpaces, boolean fullIris)
    implements Serializable {
  /** The functions want a snapshot, though in a task they read nothing from it. */
  private static final Snapshot EMPTY = Stores.inMemory(StoreOptions.defaults()).snapshot();

  static Setting of(Run run) {
    return new Setting(
        new HashMap<>(run.prefixes().declared()),
        new HashSet<>(run.prefixes().idSpaces()),
        run.options().fullIris());
  }

  Environment environment() {
    Snapshot snapshot =
        Catalogue.view(EMPTY, new Prefixes(declared, idSpaces), (method, argument) -> {});
    QueryOptions options =
        fullIris ? QueryOptions.defaults().withFullIris() : QueryOptions.defaults();
    return new Environment(
        new Run(snapshot, Map.of(), options),
        new Terms(snapshot, null),
        Rdf4jExtensions.of(false),
        new Environment.Shared());
  }
}
