package dev.tendril.engine.internal.stored;

import dev.tendril.storage.Iri;
import dev.tendril.storage.internal.Snapshot;

/** Where {@code CALL reason} keeps what follows from the other statements. */
public final class Inferred {
  public static final Iri GRAPH = new Iri("urn:tendril:inferred");

  /** The entry of the metadata that names the profile of the last run. */
  public static final String PROFILE = "reasoning";

  /** The entry that is there as long as no statement has changed since. */
  public static final String CURRENT = Snapshot.UNTIL_CHANGED + "reasoning";

  private Inferred() {}

  public static long count(Snapshot snapshot) {
    int graph = snapshot.graphId(GRAPH);
    return graph == Snapshot.ABSENT ? 0 : snapshot.statementCount(graph);
  }
}
